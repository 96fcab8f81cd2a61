#include "write/spelling.h"
#include "number/expr_parse.h"
#include "number/expr_print.h"
#include "scheme/runge_kutta.h"

#include "number/enclose.h"
#include "number/evaluate.h"
#include "scheme/abscissae.h"
#include "scheme/entries.h"

static Spelling spelling_new(const Coefficients *scheme)
{
    Spelling spelling = {.shape = *scheme};
    spelling.entries = pool_allocate(&spelling.pool, entry_count(scheme), sizeof(char *));
    spelling.c = pool_allocate(&spelling.pool, (size_t)scheme->stages, sizeof(char *));
    return spelling;
}

/* Spaces would split an entry in some formats. */
static const char *compact(const Ring *ring, const Num *x, Pool *pool)
{
    if (num_is_absent(ring, x))
        return "0";
    char *text = num_text(ring, x, pool), *end = text;
    for (const char *c = text; *c; c++)
        if (*c != ' ')
            *end++ = *c;
    *end = '\0';
    return text;
}

/* Trailing zeros tell the precision of a rounded number, and are dropped from an exact one. */
static void add_decimal(Text *out, const Ring *ring, const Num *x, int digits)
{
    fmpq_t exact, rounded;
    fmpq_init(exact);
    fmpq_init(rounded);
    spell_digits(out, ring, x, digits);
    if (!strchr(out->data, 'e') && strchr(out->data, '.') && num_get_fmpq(ring, exact, x) &&
        parse_rational(rounded, span_of(out->data)) && fmpq_equal(exact, rounded)) {
        while (out->data[out->length - 1] == '0')
            text_truncate(out, out->length - 1);
        if (out->data[out->length - 1] == '.')
            text_truncate(out, out->length - 1);
    }
    fmpq_clear(exact);
    fmpq_clear(rounded);
}

static const char *in_style(const char *plain, ExprStyle style, Pool *pool)
{
    prk_error ignored;
    Source source = {.label = "", .text = ""};
    ExprReader reader = {
        .pool = pool, .source = &source, .syntax = SYNTAX_PLAIN, .error = &ignored};
    const Expr *expr = style.syntax == SYNTAX_PLAIN ? NULL : expr_parse(&reader, span_of(plain));
    return expr ? expr_text(expr, style, pool) : plain;
}

static const char *rounded_text(const Ring *ring, const Num *x, SpellingRule rule, Pool *pool)
{
    Text text = {0};
    if (rule.as_double)
        text_add_double(&text, num_get_double(ring, x));
    else
        add_decimal(&text, ring, x, rule.digits);
    /* Those who ask for decimals want the language's own. */
    return in_style(text_into_pool(&text, pool),
                    rule.style.syntax == SYNTAX_PYTHON ? PLAIN_STYLE : rule.style, pool);
}

/* Entries with no exact form are kept to 110 digits, and more are worked out afresh. */
static void enclose_afresh(Coefficients *balls, const prk_tableau *tableau, int digits)
{
    const Coefficients *written = &tableau->written;
    coefficients_init(balls, ring_ball(4L * digits + 2L * MAX_MAGNITUDE_BITS), written);
    for (size_t i = 0; i < entry_count(written); i++)
        if (!num_is_zero(&written->ring, &written->values[i]))
            expr_enclose(&balls->values[i].ball, tableau->cells[i].expr, NULL,
                         balls->ring.precision);
}

/* The row sums, but for an entry of the file's own c that is something else. */
static void spell_rounded_abscissae(Spelling *spelling, const prk_tableau *tableau,
                                    const Coefficients *scheme, SpellingRule rule)
{
    Entries entries = entries_of(tableau, options_or_defaults(NULL));
    Abscissae given = compare_abscissae(tableau, &entries, &spelling->pool);
    const CellRow *column = given.columns[scheme->parts - 1];
    Ring balls = ring_ball(4L * rule.digits + 2L * MAX_MAGNITUDE_BITS);
    Num *sums = row_sums(scheme, scheme->parts - 1), *own = nums_new(&balls, 1);
    for (int i = 0; i < scheme->stages; i++)
        spelling->c[i] = num_is_zero(&scheme->ring, &sums[i])
                             ? "0"
                             : rounded_text(&scheme->ring, &sums[i], rule, &spelling->pool);
    for (const Mismatch *row = given.mismatches; row != END_OF(given.mismatches, given.count);
         row++) {
        if (!column || row->cell != &column->cells[row->stage])
            continue;
        expr_enclose(&own->ball, row->cell->expr, NULL, balls.precision);
        spelling->c[row->stage] =
            num_is_zero(&balls, own) ? "0" : rounded_text(&balls, own, rule, &spelling->pool);
    }
    nums_free(&scheme->ring, sums, (size_t)scheme->stages);
    nums_free(&balls, own, 1);
}

static void spell_rounded(Spelling *spelling, const prk_tableau *whole, SpellingRule rule)
{
    const prk_tableau *tableau = as_written(whole);
    Coefficients scheme = tableau->written;
    bool afresh = tableau->approximated && !tableau->draft->observed;
    if (afresh)
        enclose_afresh(&scheme, tableau, rule.digits);
    for (size_t i = 0; i < entry_count(&scheme); i++) {
        bool is_exact = !tableau->radii || real_is_zero(tableau->radii[i]);
        const Coefficients *from = is_exact ? &tableau->written : &scheme;
        spelling->entries[i] =
            num_is_absent(&from->ring, &from->values[i])
                ? "0"
                : rounded_text(&from->ring, &from->values[i], rule, &spelling->pool);
    }
    if (whole->form) {
        Coefficients butcher;
        runge_kutta_init(&butcher, scheme.ring, scheme.parts, scheme.stages, false);
        scheme.family->to_tableau(&butcher, &scheme);
        spell_rounded_abscissae(spelling, whole, &butcher, rule);
        coefficients_clear(&butcher);
    } else if (is_runge_kutta(&scheme)) {
        spell_rounded_abscissae(spelling, tableau, &scheme, rule);
    }
    if (afresh)
        coefficients_clear(&scheme);
}

static void spell_abscissae(Spelling *spelling, const prk_tableau *tableau, ExprStyle style)
{
    const Draft *draft = tableau->draft;
    const CellRow *given =
        draft->c.given || tableau->form ? &draft->c : &draft->parts[draft->part_count - 1].c;
    Coefficients scheme = tableau->written;
    if (tableau->radii)
        coefficients_convert(&scheme, ring_ball(tableau_ball_precision(tableau)), &tableau->written,
                             tableau->radii);
    Num *c = row_sums(&scheme, scheme.parts - 1);
    for (int i = 0; i < scheme.stages; i++)
        spelling->c[i] = given->given ? expr_text(given->cells[i].expr, style, &spelling->pool)
                                      : in_style(compact(&scheme.ring, &c[i], &spelling->pool),
                                                 style, &spelling->pool);
    nums_free(&scheme.ring, c, (size_t)scheme.stages);
    if (tableau->radii)
        coefficients_clear(&scheme);
}

Spelling spell_tableau(const prk_tableau *tableau, SpellingRule rule)
{
    const prk_tableau *own = as_written(tableau);
    Spelling spelling = spelling_new(&own->written);
    spelling.is_c_given = tableau->draft->c.given;
    spelling.syntax = rule.style.syntax;
    if (rule.digits > 0 || rule.as_double) {
        spell_rounded(&spelling, tableau, rule);
        return spelling;
    }
    for (size_t i = 0; i < entry_count(&own->written); i++)
        spelling.entries[i] =
            own->cells[i].expr ? expr_text(own->cells[i].expr, rule.style, &spelling.pool) : "0";
    if (is_runge_kutta(&tableau->written))
        spell_abscissae(&spelling, tableau, rule.style);
    return spelling;
}

/* Decimals that are only a quarter longer are not worth rounding. */
int digits_shown(const prk_tableau *tableau, int room)
{
    return tableau->precision.digits > room + room / 4 && !tableau->unknowns ? room : 0;
}

bool has_column_c(const Spelling *spelling)
{
    return is_runge_kutta(&spelling->shape) || is_storage_form(spelling->shape.family);
}

bool dense_has_constant(const Spelling *spelling)
{
    const Coefficients *shape = &spelling->shape;
    for (int n = 0; n < shape->parts * shape->stages; n++)
        if (!same(spelling->entries[array_at(shape, KIND_DENSE, n / shape->stages, 0).first +
                                    (size_t)(n % shape->stages)],
                  "0"))
            return true;
    return false;
}
