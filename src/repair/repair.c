/* Each entry in turn is solved for in balls. A value that survives is spelt as a person would have
 * written it, and that spelling is put through the full check. */
#include "repair/repair.h"
#include "number/expr_parse.h"
#include "number/expr_print.h"
#include "repair/ranking.h"
#include "repair/spelling.h"
#include "repair/suspects.h"
#include "scheme/runge_kutta.h"
#include "scheme/storage.h"
#include "scheme/values.h"

#include "number/enclose.h"
#include "number/evaluate.h"
#include "repair/c_repairs.h"
#include "repair/typos.h"

enum { MOST_REPAIRS = 10, LONGEST_FRACTION_BITS = 80, CONFIRMING_DIGITS = 6 };

typedef struct {
    const Analysis *analysis;
    const prk_tableau *own; /* as it was written: its entries are the ones to be changed */
    Entries given;          /* of that */
    const Claims *claims;
    Budget budget;
    Pool *pool;
    Probes probes;
    EntrySolver balls, exact;
    Entries trial; /* over the exact solver's numbers */
    Entries doubles;
    bool is_tiny; /* the claims fail, but hold for the doubles */
    Real *radii;
    const Abscissae *suspect_rows; /* if any, a repair must bring one of them into line with c */
    CRepairs of_c;                 /* what the best repair still needs */
    Repairs result;
} Finder;

static void finder_init(Finder *finder, const Analysis *analysis, const Claims *claims, double work,
                        Pool *pool)
{
    *finder = (Finder){.analysis = analysis,
                       .own = as_written(analysis->tableau),
                       .given = analysis->entries,
                       .claims = claims,
                       .budget = {work},
                       .pool = pool};
    Entries *entries = &finder->given;
    const Coefficients *written = &entries->written;
    entries->written = finder->own->written;
    entries->radii = entries->radii ? finder->own->radii : NULL;
    finder->trial = *entries;
    finder->probes = probes_collect(&analysis->entries, entries, claims, &finder->budget);
    finder->doubles = entries_as_doubles(&analysis->entries, &finder->probes.pool);
    slong precision =
        FLINT_MAX(entries->precision, FLINT_MIN(2 * coefficients_bits(written) + 128, 1024));
    Coefficients copy;
    coefficients_convert(&copy, ring_ball(precision), written, entries->radii);
    solver_init(&finder->balls, copy, entries->tolerance, &finder->budget);
    coefficients_convert(&copy, written->ring, written, NULL);
    solver_init(&finder->exact, copy, (Real){0}, &finder->budget);
    finder->trial.written = copy;
    if (!entries->radii)
        return;
    finder->radii = allocate(entry_count(written), sizeof(Real));
    finder->trial.radii =
        memcpy(finder->radii, entries->radii, entry_count(written) * sizeof(Real));
}

static void finder_clear(Finder *finder)
{
    solver_clear(&finder->balls);
    solver_clear(&finder->exact);
    pool_clear(&finder->probes.pool);
    free(finder->radii);
}

static void restore(Finder *finder, size_t entry)
{
    solver_set(&finder->exact, entry, &finder->given.written.values[entry]);
    if (finder->radii)
        finder->radii[entry] = finder->given.radii[entry];
}

static bool trial_satisfies_claims(Finder *finder)
{
    budget_spend(&finder->budget, 300 * (double)entry_count(&finder->trial.written));
    budget_spend(&finder->budget, finder->exact.form_cost);
    Entries butcher = butcher_entries(&finder->trial);
    bool satisfies = !coefficients_fault(&finder->trial.written).cause &&
                     entries_satisfy_claims(&butcher, finder->claims, &finder->budget);
    butcher_entries_clear(&butcher, &finder->trial);
    return satisfies;
}

static Real radius_of_text(Finder *finder, const char *text)
{
    prk_error ignored;
    ExprReader reader = {.pool = finder->pool,
                         .source = &finder->analysis->tableau->reading->source,
                         .syntax = SYNTAX_PLAIN,
                         .error = &ignored};
    const Expr *expr = finder->radii && text ? expr_parse(&reader, span_of(text)) : NULL;
    return expr ? entry_radius(&finder->analysis->tableau->precision, expr) : (Real){0};
}

static Real size_of_change(const Finder *finder, size_t entry)
{
    const Ring *ring = &finder->trial.written.ring;
    Num *change = nums_new(ring, 1);
    num_sub(ring, change, &finder->trial.written.values[entry],
            &finder->given.written.values[entry]);
    Real size = real_abs(num_get_real(ring, change));
    nums_free(ring, change, 1);
    return size;
}

/* A value with fewer digits has a wider radius, so it may pass without being any better. */
static bool only_rounds(const Finder *finder, size_t entry)
{
    return finder->radii && !real_less(finder->radii[entry], size_of_change(finder, entry));
}

/* Leaves the value in the trial tableau if it meets the claims. */
static bool try_text(Finder *finder, size_t entry, const char *text)
{
    const Ring *ring = &finder->trial.written.ring;
    fmpq_t rational;
    fmpq_init(rational);
    bool fits = text && parse_rational(rational, span_of(text));
    if (fits) {
        num_set_fmpq(ring, &finder->trial.written.values[entry], rational);
        if (finder->radii)
            finder->radii[entry] = radius_of_text(finder, text);
        fits = !only_rounds(finder, entry) && trial_satisfies_claims(finder);
    }
    if (!fits)
        restore(finder, entry);
    fmpq_clear(rational);
    return fits;
}

static const char *try_exact_value(Finder *finder, size_t entry)
{
    const Ring *ring = &finder->trial.written.ring;
    Num *x = nums_new(ring, 1);
    const char *text = NULL;
    /* If other entries are rounded, no value meets all the probes exactly. So only the first is
     * solved, and its solution is believed only if it is short. */
    bool strict = entries_are_strict(&finder->trial);
    Probes probes = finder->probes;
    if (!strict)
        probes.count = probes.failing = 1;
    if (!finder->analysis->entries.has_decimals &&
        solver_solve(&finder->exact, &probes, entry, x) &&
        (strict || num_bits(ring, x) <= LONGEST_FRACTION_BITS)) {
        solver_set(&finder->exact, entry, x);
        if (trial_satisfies_claims(finder))
            text = num_text(ring, x, finder->pool);
        else
            restore(finder, entry);
    }
    nums_free(ring, x, 1);
    return text;
}

static const char *spell_value(Finder *finder, size_t entry, const Num *x, Repair *repair)
{
    const Ring *balls = &finder->balls.scheme.ring;
    const char *found = repair->change.found, *plain = num_text(balls, x, finder->pool);
    const char *typo = nearest_typo(found, &x->ball, radius_of_text(finder, found),
                                    balls->precision, finder->pool);
    bool is_fraction = !strpbrk(plain, ".e");
    /* A typo such as 12/4 for 12/5 gives a fraction that cancels, which nobody would have written.
     */
    if (typo && is_fraction && strchr(typo, '/') && strspn(typo, "-0123456789/") == strlen(typo) &&
        !same(typo, plain) && strlen(typo) < 8)
        typo = NULL;
    repair->is_typo = try_text(finder, entry, typo);
    if (repair->is_typo)
        return typo;
    if (is_fraction && try_text(finder, entry, plain))
        return plain;
    const char *exact = try_exact_value(finder, entry);
    if (exact)
        return exact;
    return !is_fraction && !entries_are_strict(&finder->trial) && try_text(finder, entry, plain)
               ? plain
               : NULL;
}

static void keep(Finder *finder, Repair repair)
{
    Repairs *result = &finder->result;
    Repair *slot = POOL_PUSH(finder->pool, result->repairs, result->count);
    for (; slot > result->repairs && slot[-1].cost > repair.cost; slot--)
        *slot = slot[-1];
    *slot = repair;
    if (slot != result->repairs)
        return;
    Entries butcher = butcher_entries(&finder->trial);
    finder->of_c = find_c_repairs(finder->analysis->tableau, &butcher, finder->claims,
                                  &finder->budget, finder->pool);
    butcher_entries_clear(&butcher, &finder->trial);
}

/* An entry of a storage form moves all the later stages. */
static bool is_in_suspect_row(const Finder *finder, const Abscissae *abscissae, size_t entry)
{
    if (finder->analysis->tableau->form)
        return abscissae->count > 0;
    EntryPlace place = entry_place(&finder->trial.written, entry);
    return mismatch_at(abscissae, place.part, place.row) != NULL;
}

static bool still_disagrees_with_c(const Finder *finder, size_t entry)
{
    Entries butcher = butcher_entries(&finder->trial);
    Abscissae after = compare_abscissae(finder->analysis->tableau, &butcher, finder->pool);
    butcher_entries_clear(&butcher, &finder->trial);
    return is_in_suspect_row(finder, &after, entry);
}

/* Whether the digits of a long number that follow the changed one fit too well for chance. `x` is
 * the ball of values that fit. */
static bool later_digits_confirm(const Finder *finder, size_t entry, const Num *x)
{
    const prk_tableau *tableau = finder->own;
    Real own = entry_radius(&tableau->precision, tableau->cells[entry].expr);
    Real doubt = real_max(own, ball_radius(&x->ball));
    return !real_is_zero(own) && real_less(real_mul(doubt, real_power_of_ten(CONFIRMING_DIGITS)),
                                           size_of_change(finder, entry));
}

/* Shows a slip in a decimal that is too long for the search among spellings. */
static bool changes_one_digit(const Finder *finder, size_t entry)
{
    Real change = size_of_change(finder, entry);
    long place = (long)floor((double)real_log2(change) * log10(2)) - 1;
    double units = (double)real_get(real_div(change, real_power_of_ten(place)));
    while (units >= 9.5)
        units /= 10;
    return fabs(units - round(units)) < pow(10, -CONFIRMING_DIGITS);
}

static bool is_credible(const Finder *finder, size_t entry, const Num *x, const Repair *repair)
{
    return !finder->is_tiny || (later_digits_confirm(finder, entry, x) &&
                                (repair->is_typo || changes_one_digit(finder, entry)));
}

static void try_entry(Finder *finder, size_t entry, Num *x)
{
    const prk_tableau *tableau = finder->own;
    if ((finder->suspect_rows && !is_in_suspect_row(finder, finder->suspect_rows, entry)) ||
        !solver_solve(&finder->balls, &finder->probes, entry, x))
        return;
    Array array = array_of_entry(&tableau->written, entry);
    int s = tableau->written.stages, within = (int)(entry - array.first);
    Repair repair = {.change = {.array = array_name(array, finder->pool),
                                .part = array.part + 1,
                                .row = array.kind->form == FORM_MATRIX ? within / s + 1 : 0,
                                .column = within % s + 1}};
    repair.change.found = expr_text(tableau->cells[entry].expr, PLAIN_STYLE, finder->pool);
    budget_spend(&finder->budget, 5e4 * (double)strlen(repair.change.found));
    repair.change.suggested = spell_value(finder, entry, x, &repair);
    if (!repair.change.suggested)
        return;
    locate_repair(&repair.change, &tableau->reading->source, &tableau->cells[entry], finder->pool);
    repair.cost = repair_cost(finder->analysis, &finder->trial, entry, &repair.change,
                              repair.is_typo, finder->claims->of[CLAIM_ORDER].values[0]);
    if (is_credible(finder, entry, x, &repair) &&
        (!finder->suspect_rows || !still_disagrees_with_c(finder, entry)))
        keep(finder, repair);
    restore(finder, entry);
}

/* Entries that are there come first, in case the budget runs out. A zero above the diagonal of a
 * triangular scheme is taken as meant, and so is one on the diagonal of an explicit scheme. */
static void try_entries(Finder *finder)
{
    const Coefficients *written = &finder->given.written;
    int reach = coefficients_are_explicit(written)     ? -1
                : coefficients_are_triangular(written) ? 0
                                                       : written->stages;
    Num *x = nums_new(&finder->balls.scheme.ring, 1);
    for (int zeros = 0; zeros < 2; zeros++) {
        for (size_t entry = entry_count(written);
             entry-- > 0 && !budget_is_spent(&finder->budget);) {
            Array array = array_of_entry(written, entry);
            int within = (int)(entry - array.first);
            bool may_be_missing = array.kind->form != FORM_MATRIX ||
                                  within % written->stages <= within / written->stages + reach;
            bool is_zero = num_is_zero(&written->ring, &written->values[entry]);
            if (is_zero == zeros && (!is_zero || may_be_missing))
                try_entry(finder, entry, x);
        }
    }
    nums_free(&finder->balls.scheme.ring, x, 1);
}

static bool try_weights(Finder *finder, WeightsRepair kind)
{
    const Entries *given = &finder->analysis->entries;
    const Coefficients *scheme = &finder->trial.written;
    size_t s = (size_t)scheme->stages, count = (size_t)scheme->parts * s;
    for (size_t n = 0; n < count; n++) {
        size_t b = entry_index(scheme, (int)(n / s), scheme->stages, (int)(n % s)), bhat = b + s;
        const Num *first = &given->written.values[b], *second = &given->written.values[bhat];
        if (kind == WEIGHTS_SWAPPED) {
            num_set(&scheme->ring, &scheme->values[b], second);
            num_set(&scheme->ring, &scheme->values[bhat], first);
        } else {
            num_sub(&scheme->ring, &scheme->values[bhat], first, second);
        }
        if (finder->radii)
            finder->radii[b] = finder->radii[bhat] = real_add(given->radii[b], given->radii[bhat]);
    }
    bool fits = trial_satisfies_claims(finder);
    for (size_t n = 0; n < 2 * count; n++)
        restore(finder, entry_index(scheme, (int)(n / s / 2), scheme->stages + (int)(n / s % 2),
                                    (int)(n % s)));
    if (fits)
        finder->result.weights = kind;
    return fits;
}

static bool nearly_has_order(const Finder *finder, ClaimKind kind)
{
    const PartList *claim = &finder->claims->of[kind];
    if (claim->count == 0 || claim->values[0] <= 0)
        return true;
    Budget budget = finder->budget;
    OrderSearch search = {.question = {.embedded = kind == CLAIM_EMBEDDED_ORDER},
                          .enough = claim->values[0],
                          .measure = true};
    Order order = find_order(&finder->analysis->entries, search, &budget, NULL);
    return FLINT_MAX(order.order, order.looser_order) >= claim->values[0];
}

/* The better row meets the other's claim too, so an exchange would hide that row's near miss. */
static bool try_swap(Finder *finder)
{
    bool is_narrow =
        nearly_has_order(finder, CLAIM_ORDER) && nearly_has_order(finder, CLAIM_EMBEDDED_ORDER);
    return !(is_narrow && finder->probes.all[0].kind == PROBE_TREE) &&
           try_weights(finder, WEIGHTS_SWAPPED);
}

static void add_c_repairs(Repairs *repairs, CRepairs of_c, Pool *pool)
{
    for (size_t i = 0; i < of_c.count; i++) {
        of_c.changes[i].is_further = repairs->count > 0;
        *POOL_PUSH(pool, repairs->repairs, repairs->count) = (Repair){.change = of_c.changes[i]};
    }
}

/* A miss that rounding to doubles could cause is seldom a typo, and many entries could absorb it.
 */
static bool fails_in_doubles(const Finder *finder)
{
    Budget budget = finder->budget;
    return !entries_satisfy_claims(&finder->doubles, finder->claims, &budget);
}

/* For entries that meet the claims, at least as doubles. The same goes for c as for them, but
 * exact entries give the better text. */
static CRepairs repair_only_c(Finder *finder)
{
    const Analysis *analysis = finder->analysis;
    Budget budget = finder->budget;
    CRepairs repairs =
        find_c_repairs(analysis->tableau, &finder->doubles, finder->claims, &budget, finder->pool);
    if (finder->is_tiny || (repairs.count == 0 && !budget_is_spent(&budget)))
        return repairs;
    return find_c_repairs(analysis->tableau, &analysis->entries, finder->claims, &finder->budget,
                          finder->pool);
}

Repairs find_repairs(const Analysis *analysis, const Claims *claims, const Abscissae *suspect_rows,
                     double work, Pool *pool)
{
    Finder finder;
    finder_init(&finder, analysis, claims, work, pool);
    finder.suspect_rows = suspect_rows;
    Repairs *result = &finder.result;
    finder.is_tiny = finder.probes.failing > 0 && !fails_in_doubles(&finder);
    result->searched = finder.probes.failing > 0 && !finder.is_tiny;
    bool explained = result->searched && is_runge_kutta(&analysis->meant) &&
                     analysis->meant.embedded && !suspect_rows &&
                     (try_swap(&finder) || try_weights(&finder, WEIGHTS_DIFFERENCE));
    if (finder.probes.failing > 0 && !explained)
        try_entries(&finder);
    result->searched = result->searched || result->count > 0;
    if (!result->searched && !suspect_rows)
        finder.of_c = repair_only_c(&finder);
    result->cut_short = budget_is_spent(&finder.budget);
    result->count = FLINT_MIN(result->count, MOST_REPAIRS);
    if (result->searched && !explained && result->count == 0)
        result->suspects = find_suspects(analysis, &finder.probes, &finder.balls, pool);
    add_c_repairs(result, finder.of_c, pool);
    finder_clear(&finder);
    return *result;
}
