#include "scheme/values.h"
#include "number/enclose.h"
#include "number/evaluate.h"
#include "number/measured.h"
#include "number/unknowns.h"
#include "scheme/tableau.h"

/* 110 digits, for entries that have no exact form. */
enum { APPROXIMATION_BITS = 368 };
#define MAX_TOTAL_BITS 2e9

static Unknowns *collect_unknowns(const prk_tableau *tableau, const Field *field)
{
    bool any = false;
    for (size_t i = 0; i < entry_count(&tableau->written); i++)
        any = any || (tableau->cells[i].expr && tableau->cells[i].expr->has_unknown);
    if (!any)
        return NULL;
    const char *names[MAX_UNKNOWNS];
    size_t count = 0;
    for (size_t i = 0; i < tableau->draft->symbol_count; i++) {
        const Symbol *symbol = &tableau->draft->symbols[i];
        if (!symbol->definition && !symbol->text.text)
            names[count++] = symbol->name;
    }
    return unknowns_new(names, count, field);
}

static void start_over(prk_tableau *tableau, Evaluator *evaluator)
{
    Coefficients *written = &tableau->written;
    tableau->unknowns = evaluator->unknowns = collect_unknowns(tableau, evaluator->field);
    Ring ring = tableau->unknowns ? ring_function(tableau->unknowns) : evaluator->ring;
    coefficients_init(written, ring, written);
}

static void discard_values(prk_tableau *tableau)
{
    coefficients_clear(&tableau->written);
    unknowns_free(tableau->unknowns);
    tableau->unknowns = NULL;
}

static void set_radius(prk_tableau *tableau, size_t index, Real radius)
{
    if (!tableau->radii)
        tableau->radii = allocate(entry_count(&tableau->written), sizeof(Real));
    tableau->radii[index] = real_add(tableau->radii[index], radius);
}

static Evaluation approximate(prk_tableau *tableau, size_t index)
{
    const Cell *cell = &tableau->cells[index];
    arb_t ball;
    arb_init(ball);
    bool found = false;
    for (slong bits = APPROXIMATION_BITS + 64; !found && bits < 16L * APPROXIMATION_BITS;
         bits *= 2) {
        expr_enclose(ball, cell->expr, NULL, bits);
        found = arb_is_finite(ball) && mag_cmp_2exp_si(arb_radref(ball), -APPROXIMATION_BITS) < 0;
    }
    if (found && !arb_contains_zero(ball)) {
        arf_get_fmpq(&tableau->written.values[index].rational, arb_midref(ball));
        set_radius(tableau, index, real_of(ldexp(1, -APPROXIMATION_BITS)));
    } else if (found) {
        fmpq_zero(&tableau->written.values[index].rational);
    }
    arb_clear(ball);
    return found || MISREAD(tableau->reading, cell->place,
                            "this entry is undefined, not real, or too large")
               ? EVALUATED
               : EVALUATION_FAILED;
}

static bool fits_a_double(const Ring *ring, const Num *x)
{
    return ring_is(ring, RING_FUNCTION) || num_bits(ring, x) < MAX_MAGNITUDE_BITS / 4 ||
           !real_less(real_of(ldexp(1, MAX_MAGNITUDE_BITS)), real_abs(num_get_real(ring, x)));
}

static Evaluation evaluate_cells(prk_tableau *tableau, Evaluator *evaluator, size_t *place)
{
    const Ring *ring = &tableau->written.ring;
    double total_bits = 0;
    for (size_t i = 0; i < entry_count(&tableau->written); i++) {
        const Expr *expr = tableau->cells[i].expr;
        Num *value = &tableau->written.values[i];
        if (!expr)
            continue;
        *place = tableau->cells[i].place;
        Evaluation outcome = tableau->unknowns ? evaluate_function(evaluator, ring, value, expr)
                                               : evaluate_number(evaluator, value, expr);
        if (tableau->approximated && outcome > EVALUATION_FAILED)
            outcome = approximate(tableau, i);
        if (outcome != EVALUATED)
            return outcome;
        total_bits += (double)num_bits(ring, value);
        if (fits_a_double(ring, value) && total_bits <= MAX_TOTAL_BITS)
            continue;
        TOO_MUCH(
            tableau->reading, *place,
            "an entry may be at most 2^%d in size, and all entries together may have %.0e bits",
            MAX_MAGNITUDE_BITS, MAX_TOTAL_BITS);
        return EVALUATION_FAILED;
    }
    return EVALUATED;
}

static bool evaluate_exactly_if_possible(prk_tableau *tableau)
{
    Reading *reading = tableau->reading;
    Evaluator evaluator;
    evaluator_init(&evaluator, &reading->source, reading->error);
    Evaluation outcome;
    for (size_t place = NO_PLACE;;) {
        start_over(tableau, &evaluator);
        outcome = evaluate_cells(tableau, &evaluator, &place);
        if (outcome <= EVALUATION_FAILED)
            break;
        bool has_unknowns = tableau->unknowns != NULL;
        discard_values(tableau);
        if (outcome == FIELD_TOO_SMALL && evaluator_extend(&evaluator))
            continue;
        if (has_unknowns) {
            MISREAD(reading, place,
                    "this entry has no exact algebraic form, which a tableau with unknowns needs");
            break;
        }
        evaluator_clear(&evaluator);
        evaluator_init(&evaluator, &reading->source, reading->error);
        tableau->approximated = true;
    }
    forget_roots(&evaluator);
    tableau->field = evaluator.field;
    evaluator.field = NULL;
    evaluator_clear(&evaluator);
    return outcome == EVALUATED;
}

Real entry_radius(const Precision *precision, const Expr *expr)
{
    if (!expr)
        return (Real){0};
    if (expr->kind == EXPR_NEGATE)
        return entry_radius(precision, expr->left);
    if (expr->kind == EXPR_NUMBER)
        return rounding_radius(precision, expr);
    if (!expr_is_rounded(precision, expr))
        return (Real){0};
    arb_t ball;
    arb_init(ball);
    expr_enclose(ball, expr, precision,
                 256 + 4 * (precision->digits + 2 * precision->longest_fraction));
    Real radius = arb_is_finite(ball) ? ball_radius(ball) : (Real){0};
    arb_clear(ball);
    return radius;
}

static void find_radii(prk_tableau *tableau)
{
    size_t count = entry_count(&tableau->written);
    tableau->precision.float_bits = tableau->reading->float_bits;
    for (size_t i = 0; i < count; i++)
        precision_survey(&tableau->precision, tableau->cells[i].expr);
    if (tableau->unknowns && tableau->precision.digits > 0)
        reading_warn(tableau->reading, tableau->draft, "assumed", tableau->draft->place,
                     "beside unknowns, decimals count as exact, whatever --tol says; write the "
                     "rounded ones as fractions, or give the unknowns values");
    if (tableau->unknowns ||
        (tableau->precision.digits == 0 && tableau->precision.longest_fraction == 0))
        return;
    for (size_t i = 0; i < count; i++) {
        /* An entry that comes out as zero is structure, not a rounded number. */
        if (num_is_zero(&tableau->written.ring, &tableau->written.values[i]))
            continue;
        Real radius = entry_radius(&tableau->precision, tableau->cells[i].expr);
        if (!real_is_zero(radius))
            set_radius(tableau, i, radius);
    }
}

/* The numbers are the solver's own, so that residuals are those that it has. */
static void take_observed(prk_tableau *tableau, const Observed *observed)
{
    Coefficients *written = &tableau->written;
    int places = places_within(observed->time_radius);
    arf_t value;
    arf_init(value);
    coefficients_init(written, ring_rational(), written);
    tableau->radii = allocate(entry_count(written), sizeof(Real));
    for (size_t i = 0; i < entry_count(written); i++) {
        if (observed->values[i] == 0)
            continue;
        EntryPlace place = entry_place(written, i);
        arf_set_d(value, observed->values[i]);
        arf_get_fmpq(&written->values[i].rational, value);
        tableau->radii[i] = real_of(observed->radii[place.part * written->stages + place.column]);
    }
    arf_clear(value);
    tableau->precision = (Precision){.digits = places, .places = places};
    tableau->approximated = true;
    tableau->leaks = observed->leaks;
    tableau->leak_count = observed->leak_count;
}

bool tableau_evaluate(prk_tableau *tableau)
{
    if (tableau->draft->observed) {
        take_observed(tableau, tableau->draft->observed);
        return true;
    }
    if (!evaluate_exactly_if_possible(tableau))
        return false;
    find_radii(tableau);
    return true;
}
