/* The program's text is never rewritten, only its literals and signs are, in place. So the result
 * is in the file's language without this code knowing it. In any doubt there is no correction. */
#include "repair/spelling.h"
#include "number/expr_parse.h"
#include "number/expr_print.h"

enum { MOST_PIECES = 16 };

/* The literals and signs of a formula, and what stands around them. */
typedef struct {
    Span literals[MOST_PIECES], signs[MOST_PIECES];
    size_t literal_count, sign_count;
    Span lead;         /* a sign before everything else; it is not among `signs` */
    const char *frame; /* the text with # for a literal and ~ for a sign, and no lead */
} Formula;

static const char DIGITS[] = "0123456789", EXPONENT_LETTERS[] = "eEdDqQ";

static size_t skip(Span text, size_t at, const char *set)
{
    while (at < text.length && is_one_of(text.text[at], set))
        at++;
    return at;
}

static size_t mantissa_length(Span literal)
{
    return skip(literal, 0, "0123456789.");
}

/* The literal at the start of the text, without a suffix such as L or _dp; empty if there is none.
 */
static Span literal_at(Span text)
{
    size_t end = mantissa_length(text);
    if (skip(text, 0, ".") == end)
        return span_slice(text, 0, 0);
    if (end < text.length && is_one_of(text.text[end], EXPONENT_LETTERS)) {
        size_t digits = skip(text, end + 1, "+-"), after = skip(text, digits, DIGITS);
        end = after > digits ? after : end;
    }
    return span_slice(text, 0, end);
}

static bool is_in_name(char c)
{
    return is_letter(c) || is_digit(c) || c == '_';
}

/* False if it has too many pieces. In a program, a wrapper's name may stand before the lead. */
static bool take_apart(Formula *formula, Span text, bool is_program, Pool *pool)
{
    char *frame = pool_allocate(pool, text.length + 1, 1), *end = frame;
    *formula = (Formula){.frame = frame};
    for (size_t at = 0, length; at < text.length; at += length) {
        bool in_name = at > 0 && is_in_name(text.text[at - 1]);
        Span literal = literal_at(span_slice(text, at, in_name ? at : text.length));
        bool is_first = formula->literal_count == 0 && !formula->lead.text;
        length = FLINT_MAX(literal.length, 1);
        if (formula->literal_count == MOST_PIECES || formula->sign_count == MOST_PIECES)
            return false;
        if (literal.length > 0) {
            formula->literals[formula->literal_count++] = literal;
            *end++ = '#';
        } else if (!is_one_of(text.text[at], "+-")) {
            *end++ = text.text[at];
        } else if (is_program ? is_first : at == 0) {
            formula->lead = span_slice(text, at, at + 1);
        } else {
            formula->signs[formula->sign_count++] = span_slice(text, at, at + 1);
            *end++ = '~';
        }
    }
    return true;
}

static bool is_negated(const Formula *formula)
{
    return span_is(formula->lead, "-");
}

static bool is_whole(Span literal)
{
    return skip(literal, 0, DIGITS) == literal.length;
}

static bool have_same_value(Span first, Span second)
{
    fmpq_t x, y;
    fmpq_init(x);
    fmpq_init(y);
    bool equal = parse_rational(x, first) && parse_rational(y, second) && fmpq_equal(x, y);
    fmpq_clear(x);
    fmpq_clear(y);
    return equal;
}

static bool has_whole_value(const Expr *expr, Pool *pool)
{
    fmpq_t x;
    fmpq_init(x);
    bool whole = parse_rational(x, span_of(expr_text(expr, PLAIN_STYLE, pool))) &&
                 fmpz_is_one(fmpq_denref(x));
    fmpq_clear(x);
    return whole;
}

/* Whether the numbers of `expr` are the program's literals from `*next` on, by place and value.
 * An index, a constant from elsewhere and a factor that scaled the entry all fail this. */
static bool is_made_of(const Expr *expr, const Formula *program, size_t *next, Pool *pool)
{
    size_t first = *next;
    if (expr->kind == EXPR_NUMBER)
        return (*next)++ < program->literal_count &&
               program->literals[first].place == expr->place &&
               have_same_value(program->literals[first], span_of(expr->text));
    if (expr->kind == EXPR_NAME || expr->kind == EXPR_POWER ||
        (expr->left && !is_made_of(expr->left, program, next, pool)) ||
        (expr->right && !is_made_of(expr->right, program, next, pool)))
        return false;
    /* 1/3 shows that the language does not truncate. 4/2 does not, and 5/2 might be 2. */
    while (first < *next && is_whole(program->literals[first]))
        first++;
    return expr->kind != EXPR_DIVIDE || first < *next || !has_whole_value(expr, pool);
}

static bool have_same_signs(const Formula *first, const Formula *second)
{
    bool equal = first->sign_count == second->sign_count && is_negated(first) == is_negated(second);
    for (size_t i = 0; equal && i < first->sign_count; i++)
        equal = *first->signs[i].text == *second->signs[i].text;
    return equal;
}

/* Adds `value` in the style of the literal `old`. False if that would change the literal's type. */
static bool add_literal(Text *out, Span old, Span value)
{
    Span digits = span_slice(value, 0, mantissa_length(value));
    Span old_digits = span_slice(old, 0, mantissa_length(old));
    Span power = span_from(value, digits.length + 1),
         old_power = span_from(old, old_digits.length + 1);
    Span exponent = power.length ? power : span_of("0");
    if (is_whole(old) ? !is_whole(value) : power.length > 0 && old_power.length == 0)
        return false;
    /* A leading zero would make it octal. */
    while (digits.length > 1 && *digits.text == '0' && is_digit(digits.text[1]))
        digits = span_from(digits, 1);
    if (*old.text == '.' && digits.length > 2 && span_starts(digits, "0."))
        digits = span_from(digits, 1);
    text_add_bytes(out, digits.text, digits.length);
    if (span_has(old_digits, ".") && !span_has(digits, "."))
        text_add(out, old_digits.text[old_digits.length - 1] == '.' ? "." : ".0");
    if (old_power.length > 0) {
        exponent = have_same_value(exponent, old_power) ? old_power : exponent;
        text_add_char(out, old.text[old_digits.length]);
        text_add_bytes(out, exponent.text, exponent.length);
    }
    return true;
}

/* Copies the text, with the literals and signs of `wanted` for those of `program`. */
static bool add_corrected(Text *out, Span text, const Formula *program, const Formula *wanted)
{
    size_t literal = 0, sign = 0;
    bool flips = is_negated(program) != is_negated(wanted);
    for (const char *at = text.text; at < text.text + text.length;) {
        if (literal < program->literal_count && at == program->literals[literal].text) {
            Span old = program->literals[literal], value = wanted->literals[literal];
            if (literal++ == 0 && flips && !program->lead.text)
                text_add_char(out, '-');
            if (have_same_value(old, value))
                text_add_bytes(out, old.text, old.length);
            else if (!add_literal(out, old, value))
                return false;
            at += old.length;
            continue;
        }
        if (sign < program->sign_count && at == program->signs[sign].text)
            text_add_char(out, *wanted->signs[sign++].text);
        else if (at == program->lead.text && flips)
            text_add(out, is_negated(wanted) ? "-" : "");
        else
            text_add_char(out, *at);
        at++;
    }
    return true;
}

/* Lines with a comment or a mark of continuation, as in Fortran's column 6, cannot be joined. */
static bool can_be_one_line(Span text)
{
    static const char *const marks[] = {"&", "\\", "#", "!", "%", "//", "..."};
    Span rest = text, line;
    span_split(&rest, "\n", &line);
    if (line.length == text.length)
        return true;
    for (size_t i = 0; i < COUNT_OF(marks); i++)
        if (span_has(text, marks[i]))
            return false;
    while (span_split(&rest, "\n", &line))
        if (skip(line, 0, " ") == 5)
            return false;
    return true;
}

static const char *one_line(Span text, Pool *pool)
{
    text = span_trim(text);
    char *line = clean_line(pool, text.text, text.length), *end = line;
    for (const char *c = line; *c; c++)
        if (*c != ' ' || c[1] != ' ')
            *end++ = *c;
    *end = '\0';
    return line;
}

/* What is assigned to, with its indices, is left alone. */
static Span assigned_value(Span text)
{
    size_t start = text.length;
    while (start > 0 && text.text[start - 1] != '=')
        start--;
    return span_from(text, start);
}

static const char *corrected(const prk_repair *repair, Span text, const Expr *expr, Pool *pool)
{
    Formula program, found, wanted;
    size_t used = 0;
    if (!expr || !can_be_one_line(text) ||
        !take_apart(&program, assigned_value(text), true, pool) ||
        !take_apart(&found, span_of(repair->found), false, pool) ||
        !take_apart(&wanted, span_of(repair->suggested), false, pool))
        return NULL;
    bool says_found = is_made_of(expr, &program, &used, pool) && used == program.literal_count &&
                      have_same_signs(&program, &found);
    /* A new minus goes before the first literal, so that must not be inside a sum or a root. */
    bool can_negate = is_negated(&found) || !is_negated(&wanted) || *found.frame == '#';
    if (!says_found || !can_negate || !same(found.frame, wanted.frame))
        return NULL;
    Text out = {0};
    const char *line = add_corrected(&out, text, &program, &wanted)
                           ? one_line(span_of(text_string(&out)), pool)
                           : NULL;
    text_clear(&out);
    return line;
}

void locate_repair(prk_repair *repair, const Source *source, const Cell *cell, Pool *pool)
{
    const char *file = source_label(source, cell->place);
    repair->file = same(file, source->label) ? NULL : file;
    repair->line = source_line(source, cell->place);
    if (cell->length == 0 || cell->place == NO_PLACE)
        return;
    Span text = source_span(source, cell->place, cell->place + cell->length);
    repair->spelling = one_line(text, pool);
    repair->suggested_spelling = corrected(repair, text, cell->expr, pool);
}
