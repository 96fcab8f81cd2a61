#include "settings/claims.h"

#include "base/json_out.h"

#include <math.h>

const char *const CLAIM_KEYS[CLAIM_KINDS] = {"order",
                                             "order_with_c",
                                             "embedded_order",
                                             "separable_order",
                                             "exact_order",
                                             "stage_order",
                                             "weak_stage_order",
                                             "dense_order",
                                             "part_orders",
                                             "rates",
                                             "parts",
                                             "stages",
                                             "explicit",
                                             "internally_consistent",
                                             "conservative",
                                             "symplectic",
                                             "stiffly_accurate",
                                             "a_stable",
                                             "l_stable",
                                             "ssp_coefficient"};

/* A short decimal such as 0.1 must not pass for a number that is far smaller. */
#define LARGEST_RELATIVE_SLACK 0.01

enum { LARGEST_EXPONENT = 99 };

bool part_list_parse(PartList *list, Span span, int least, int most)
{
    span = span_trim(span);
    if (span_starts(span, "[") && span.text[span.length - 1] == ']')
        span = span_slice(span, 1, span.length - 1);
    const char *separator = span_has(span, ",") ? "," : span_has(span, ":") ? ":" : " ";
    PartList parsed = {0};
    for (Span item; span_split(&span, separator, &item);) {
        if (item.length == 0 && *separator == ' ')
            continue;
        if (span_is(span_from(item, span_find(item, ".")), ".0"))
            item.length -= 2;
        if (parsed.count == MAX_PARTS ||
            !span_get_int(item, least, most, &parsed.values[parsed.count++]))
            return false;
    }
    *list = parsed;
    return parsed.count > 0;
}

void part_list_print(Text *out, const PartList *list)
{
    for (int i = 0; i < list->count; i++)
        text_printf(out, i ? ", %d" : "%d", list->values[i]);
}

const char *standard_key(Span key, Pool *pool)
{
    key = span_trim(key);
    char *name = clean_line(pool, key.text,
                            key.length > MAX_NAME_BYTES ? utf8_prefix(key.text, MAX_NAME_BYTES)
                                                        : key.length);
    for (char *c = name; *c; c++)
        *c = (char)(is_one_of(*c, " -") ? '_' : lower_case(*c));
    return name;
}

/* Reads digits with at most one point. `places` is -1 if there is no point. */
static bool parse_digits(Span span, double *value, int *places)
{
    size_t point = span_find(span, ".");
    *value = 0;
    *places = (int)span.length - (int)point - 1;
    for (size_t i = 0; i < span.length; i++) {
        if (i == point)
            continue;
        if (!is_digit(span.text[i]))
            return false;
        *value = 10 * *value + (span.text[i] - '0');
    }
    return span.length > (*places >= 0 ? 1u : 0u);
}

static bool parse_fraction(ClaimedReal *real, Span span)
{
    size_t bar = span_find(span, "/");
    double top, bottom;
    int places;
    if (!parse_digits(span_trim(span_slice(span, 0, bar)), &top, &places) || places >= 0 ||
        !parse_digits(span_trim(span_from(span, bar + 1)), &bottom, &places) || places >= 0 ||
        bottom == 0)
        return false;
    *real = (ClaimedReal){top / bottom, 0};
    return true;
}

static bool parse_exponent(Span span, int *exponent)
{
    bool is_negative = span_starts(span, "-");
    bool ok = span_get_int(span_from(span, is_negative || span_starts(span, "+")), 0,
                           LARGEST_EXPONENT, exponent);
    *exponent = is_negative ? -*exponent : *exponent;
    return ok;
}

/* A whole number is exact. */
static bool parse_decimal(ClaimedReal *real, Span span)
{
    size_t mark = span_find(span, span_has(span, "E") ? "E" : "e");
    double digits;
    int places, exponent = 0;
    if (!parse_digits(span_slice(span, 0, mark), &digits, &places) ||
        (mark < span.length && !parse_exponent(span_from(span, mark + 1), &exponent)))
        return false;
    double scale = pow(10, (places > 0 ? places : 0) - exponent);
    real->value = digits / scale;
    real->slack = places < 0 && mark == span.length
                      ? 0
                      : fmin(0.5 / scale, LARGEST_RELATIVE_SLACK * real->value);
    return true;
}

static bool parse_real(ClaimedReal *real, const char *text)
{
    *real = (ClaimedReal){INFINITY, 0};
    if (same_ignoring_case(text, "inf") || same_ignoring_case(text, "infinity"))
        return true;
    return (strchr(text, '/') ? parse_fraction : parse_decimal)(real, span_of(text));
}

static const char *real_spelling(const PartList *claim)
{
    return (const char *)claim->values;
}

ClaimedReal claimed_real(const PartList *claim)
{
    ClaimedReal real;
    parse_real(&real, real_spelling(claim));
    return real;
}

static bool keep_real(PartList *claim, Span value)
{
    ClaimedReal real;
    value = span_trim(value);
    if (value.length >= sizeof claim->values || memchr(value.text, '\0', value.length))
        return false;
    *claim = (PartList){.count = 1};
    memcpy(claim->values, value.text, value.length);
    return parse_real(&real, real_spelling(claim));
}

static const char *wanted_value(ClaimKind kind, Pool *pool)
{
    if (kind == CLAIM_SSP_COEFFICIENT)
        return pool_printf(pool,
                           "a decimal, a fraction or inf, with no sign and at most %zu characters",
                           MAX_PARTS * sizeof(int) - 1);
    return claim_is_boolean(kind) ? "true or false"
           : claim_is_list(kind)  ? "a whole number for each part"
                                  : "a whole number";
}

static bool parse_value(PartList *claim, ClaimKind kind, Span value, Pool *pool)
{
    static const char *const answers[] = {"false", "true", "no", "yes"};
    if (kind == CLAIM_SSP_COEFFICIENT)
        return keep_real(claim, value);
    if (!claim_is_boolean(kind))
        return part_list_parse(claim, value, 0, MAX_RATE) &&
               (claim->count == 1 || claim_is_list(kind));
    int answer = word_index(standard_key(value, pool), answers, COUNT_OF(answers));
    *claim = (PartList){1, {answer % 2}};
    return answer >= 0;
}

static bool reject_key(const Source *source, Span key, const char *name, prk_error *error)
{
    const char *near = prk_nearest_word(name, CLAIM_KEYS, CLAIM_KINDS);
    if (near)
        return BAD_INPUT(source, key.place, error, "unknown key '%.40s'; did you mean '%s'?", name,
                         near);
    Text known = {0};
    for (int kind = 0; kind < CLAIM_KINDS; kind++)
        text_printf(&known, kind ? ", %s" : "%s", CLAIM_KEYS[kind]);
    source_error(source, key.place, error, PRK_ERROR_INPUT,
                 "unknown key '%.40s'; the claims are %s", name, known.data);
    text_clear(&known);
    return false;
}

bool claims_set(Claims *claims, const Source *source, Span key, Span value, prk_error *error)
{
    Pool pool = {0};
    const char *name = standard_key(key, &pool);
    int index = word_index(name, CLAIM_KEYS, CLAIM_KINDS);
    ClaimKind kind = (ClaimKind)index;
    PartList claim = {0};
    bool ok = index >= 0 || reject_key(source, key, name, error);
    if (ok && claims->of[kind].count > 0)
        ok = BAD_INPUT(source, key.place, error, "'%s' is given twice", name);
    if (ok && !parse_value(&claim, kind, value, &pool))
        ok = BAD_INPUT(source, value.place, error, "'%s' must be %s, not '%s'", name,
                       wanted_value(kind, &pool), span_excerpt(value, &pool));
    if (ok)
        claims->of[kind] = claim;
    pool_clear(&pool);
    return ok;
}

void claim_print_value(Text *out, ClaimKind kind, const PartList *value)
{
    if (claim_is_boolean(kind))
        text_add(out, value->values[0] ? "true" : "false");
    else if (kind == CLAIM_SSP_COEFFICIENT)
        text_add(out, real_spelling(value));
    else
        part_list_print(out, value);
}

void json_claim(Text *out, const char *key, ClaimKind kind, const PartList *value)
{
    if (value->count == 0)
        json_null(out, key);
    else if (claim_is_boolean(kind))
        json_bool(out, key, value->values[0]);
    else if (kind == CLAIM_SSP_COEFFICIENT)
        json_string(out, key, real_spelling(value));
    else if (claim_is_list(kind))
        json_counts(out, key, value->values, (size_t)value->count);
    else
        json_count(out, key, value->values[0]);
}

void json_claims(Text *out, const Claims *claims)
{
    json_open(out, "claims", '{');
    for (int kind = 0; kind < CLAIM_KINDS; kind++)
        if (claims->of[kind].count > 0)
            json_claim(out, CLAIM_KEYS[kind], (ClaimKind)kind, &claims->of[kind]);
    json_close(out, '}');
}
