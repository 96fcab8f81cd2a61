#include "repair/typos.h"

#include "number/enclose.h"
#include "number/evaluate.h"
#include "number/expr_parse.h"

enum { LONGEST_TEXT = 200 };

typedef struct {
    const char *written;
    arb_t target, value;
    arf_t distance;
    slong precision;
    Text trial, best;
} Search;

static bool has_decimal_part(const char *text)
{
    for (const char *point = strchr(text, '.'); point; point = strchr(point + 1, '.'))
        if (is_digit(point[1 + strspn(point + 1, "0")]))
            return true;
    return false;
}

/* Nobody writes .3/4 for 3/40. */
static bool is_natural(const char *written, const char *trial)
{
    return !strchr(written, '/') || has_decimal_part(written) || !has_decimal_part(trial);
}

/* With 5 for 05, and 0.5 for .5 unless the writer does without such zeros. */
static const char *tidied(const char *written, const char *text, Pool *pool)
{
    Text out = {0};
    bool bare_points = written[*written == '-'] == '.';
    for (const char *c = text; *c; c++) {
        bool starts = out.length == 0 || !is_one_of(out.data[out.length - 1], "0123456789.e");
        bool in_exponent = out.length > 1 && out.data[out.length - 2] == 'e';
        if (starts && *c == '.' && !bare_points)
            text_add_char(&out, '0');
        if (!starts || in_exponent || *c != '0' || !is_digit(c[1]))
            text_add_char(&out, *c);
    }
    return text_into_pool(&out, pool);
}

/* Tries the text with `dropped` characters at `at` replaced. */
static void try_edit(Search *search, size_t at, size_t dropped, const char *inserted, size_t length)
{
    Text *trial = &search->trial;
    text_truncate(trial, 0);
    text_add_bytes(trial, search->written, at);
    text_add_bytes(trial, inserted, length);
    text_add(trial, search->written + at + dropped);
    fmpq_t rational;
    fmpq_init(rational);
    bool is_number = !same(trial->data, search->written) &&
                     is_natural(search->written, trial->data) &&
                     parse_rational(rational, span_of(trial->data));
    if (is_number && arb_contains_fmpq(search->target, rational)) {
        arf_struct *distance = arb_midref(search->value);
        arb_set_fmpq(search->value, rational, search->precision);
        arf_sub(distance, distance, arb_midref(search->target), search->precision, ARF_RND_NEAR);
        if (search->best.length == 0 || arf_cmpabs(distance, search->distance) < 0) {
            arf_set(search->distance, distance);
            text_truncate(&search->best, 0);
            text_add(&search->best, trial->data);
        }
    }
    fmpq_clear(rational);
}

static void try_edits_at(Search *search, size_t at)
{
    const char *here = search->written + at;
    bool beside_digit = is_digit(*here) || (at > 0 && is_digit(here[-1]));
    for (const char *digit = "0123456789"; *digit && beside_digit; digit++) {
        if (is_digit(*here))
            try_edit(search, at, 1, digit, 1);
        try_edit(search, at, 0, digit, 1);
    }
    if (is_digit(*here) || is_one_of(*here, "-."))
        try_edit(search, at, 1, "", 0);
    if (is_one_of(*here, "+-") && at > 0)
        try_edit(search, at, 1, *here == '+' ? "-" : "+", 1);
    if (*here && here[1] && (is_digit(*here) || *here == '.') &&
        (is_digit(here[1]) || here[1] == '.'))
        try_edit(search, at, 2, (const char[]){here[1], *here}, 2);
    if (beside_digit)
        try_edit(search, at, 0, ".", 1);
}

const char *nearest_typo(const char *written, const arb_t target, Real slack, slong precision,
                         Pool *pool)
{
    size_t length = strlen(written);
    if (length > LONGEST_TEXT || strpbrk(written, "cs^"))
        return NULL;
    Search search = {.written = written, .precision = precision};
    arb_init(search.target);
    arb_init(search.value);
    arf_init(search.distance);
    arb_set(search.target, target);
    ball_widen(search.target, slack);
    if (*written != '-')
        try_edit(&search, 0, 0, "-", 1);
    for (size_t at = 0; at <= length; at++)
        try_edits_at(&search, at);
    const char *best = search.best.length ? tidied(written, search.best.data, pool) : NULL;
    arb_clear(search.target);
    arb_clear(search.value);
    arf_clear(search.distance);
    text_clear(&search.trial);
    text_clear(&search.best);
    return best;
}
