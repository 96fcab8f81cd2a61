#include "design/elimination.h"

typedef struct {
    const Ring *ring;
    Solutions *cases;
    size_t count, open; /* `open` counts the cases that are done or still to come */
} Solver;

Solutions solutions_new(const Ring *ring)
{
    const Unknowns *unknowns = ring->unknowns;
    Solutions solutions = {.values = nums_new(ring, (size_t)unknowns->count)};
    for (slong i = 0; i < unknowns->count; i++)
        function_set_unknown(ring, &solutions.values[i], i);
    for (size_t i = 0; i < unknowns->divisor_count; i++)
        set_add_factors(ring, &solutions.nonzero, &unknowns->divisors[i], NULL);
    return solutions;
}

static Solutions solutions_copy(const Ring *ring, const Solutions *solutions)
{
    Solutions copy = *solutions;
    copy.equations = set_copy(ring, &solutions->equations);
    copy.nonzero = set_copy(ring, &solutions->nonzero);
    copy.values = nums_new(ring, (size_t)ring->unknowns->count);
    nums_set(ring, copy.values, solutions->values, (size_t)ring->unknowns->count);
    return copy;
}

void solutions_clear(const Ring *ring, Solutions *solutions)
{
    set_clear(ring, &solutions->equations);
    set_clear(ring, &solutions->nonzero);
    nums_free(ring, solutions->values, (size_t)ring->unknowns->count);
}

static bool substitute(const Ring *ring, Num *x, slong unknown, const Num *value)
{
    Num *top = nums_new(ring, 2), *bottom = top + 1;
    function_substitute(ring, top, numerator_of(x), unknown, value);
    function_substitute(ring, bottom, fmpz_mpoly_q_denref(x->function), unknown, value);
    bool defined = !num_is_zero(ring, bottom);
    if (defined)
        num_div(ring, x, top, bottom);
    nums_free(ring, top, 2);
    return defined;
}

bool solutions_evaluate(const Ring *ring, const Solutions *solutions, Num *out, const Num *x)
{
    num_set(ring, out, x);
    for (slong i = 0; i < ring->unknowns->count; i++)
        if (solutions->eliminated[i] && !substitute(ring, out, i, &solutions->values[i]))
            return false;
    return true;
}

/* Drops repeated factors and those known not to be zero. False if nothing is left to be zero. */
static bool add_equation(const Ring *ring, PolynomialSet *equations, const PolynomialSet *nonzero,
                         const Num *x)
{
    if (num_is_zero(ring, x))
        return true;
    PolynomialSet factors = {0};
    Num *product = nums_new_ones(ring, 1);
    set_add_factors(ring, &factors, numerator_of(x), nonzero);
    for (size_t i = 0; i < factors.count; i++)
        num_mul(ring, product, product, &factors.items[i]);
    bool possible = factors.count > 0;
    set_add(ring, equations, numerator_of(product));
    nums_free(ring, product, 1);
    set_clear(ring, &factors);
    return possible;
}

/* After the polynomials have changed. False if the solutions has become empty. */
static bool tidy(const Ring *ring, Solutions *solutions)
{
    PolynomialSet nonzero = {0}, equations = {0};
    bool possible = true;
    for (size_t i = 0; possible && i < solutions->nonzero.count; i++) {
        possible = !num_is_zero(ring, &solutions->nonzero.items[i]);
        set_add_factors(ring, &nonzero, numerator_of(&solutions->nonzero.items[i]), NULL);
    }
    for (size_t i = 0; possible && i < solutions->equations.count; i++)
        possible = add_equation(ring, &equations, &nonzero, &solutions->equations.items[i]);
    set_clear(ring, &solutions->nonzero);
    set_clear(ring, &solutions->equations);
    solutions->nonzero = nonzero;
    solutions->equations = equations;
    return possible;
}

/* An equation slope × unknown + rest = 0. */
typedef struct {
    size_t equation;
    slong unknown;
    bool is_safe; /* the slope cannot be zero */
    long cost;
} Pivot;

static void get_coefficient(const Ring *ring, Num *out, const Solutions *solutions, Pivot pivot,
                            ulong power)
{
    fmpz_mpoly_get_coeff_vars_ui(numerator_of(out),
                                 numerator_of(&solutions->equations.items[pivot.equation]),
                                 &pivot.unknown, &power, 1, ring->unknowns->context);
}

/* A constant slope is best, then one known not to be zero. Later unknowns go first, which leaves
 * the earlier ones as parameters. */
static Pivot choose_pivot(const Ring *ring, const Solutions *solutions)
{
    Pivot best = {.unknown = -1};
    Num *slope = nums_new(ring, 1);
    for (size_t i = 0; i < solutions->equations.count; i++) {
        const fmpz_mpoly_struct *equation = numerator_of(&solutions->equations.items[i]);
        for (slong unknown = ring->unknowns->count; unknown-- > 0;) {
            Pivot pivot = {i, unknown, false, equation->length};
            if (fmpz_mpoly_degree_si(equation, unknown, ring->unknowns->context) != 1 ||
                (best.unknown >= 0 && best.cost <= pivot.cost))
                continue;
            PolynomialSet doubts = {0};
            get_coefficient(ring, slope, solutions, pivot, 1);
            set_add_factors(ring, &doubts, numerator_of(slope), &solutions->nonzero);
            pivot.is_safe = doubts.count == 0;
            if (!polynomial_is_constant(ring->unknowns, numerator_of(slope)))
                pivot.cost +=
                    (pivot.is_safe ? 100000 : 10000000) + 1000 * numerator_of(slope)->length;
            if (best.unknown < 0 || pivot.cost < best.cost)
                best = pivot;
            set_clear(ring, &doubts);
        }
    }
    nums_free(ring, slope, 1);
    return best;
}

static bool eliminate(const Ring *ring, Solutions *solutions, Pivot pivot)
{
    Num *value = nums_new(ring, 2), *slope = value + 1;
    get_coefficient(ring, value, solutions, pivot, 0);
    get_coefficient(ring, slope, solutions, pivot, 1);
    set_add_factors(ring, &solutions->nonzero, numerator_of(slope), NULL);
    num_div(ring, value, value, slope);
    num_scale(ring, value, value, -1, 1);
    PolynomialSet all[] = {solutions->nonzero,
                           solutions->equations,
                           {solutions->values, (size_t)ring->unknowns->count}};
    bool possible = true;
    for (size_t n = 0; n < COUNT_OF(all); n++)
        for (size_t i = 0; possible && i < all[n].count; i++)
            possible = substitute(ring, &all[n].items[i], pivot.unknown, value);
    solutions->eliminated[pivot.unknown] = true;
    nums_free(ring, value, 2);
    return possible;
}

/* The polynomial on which to split: a factor of an equation, or else the pivot's slope. */
static bool find_split(const Ring *ring, const Solutions *solutions, Pivot pivot, Num *out)
{
    bool found = false;
    for (size_t i = 0; !found && i < solutions->equations.count; i++) {
        PolynomialSet factors = {0};
        set_add_factors(ring, &factors, numerator_of(&solutions->equations.items[i]), NULL);
        found = factors.count > 1;
        if (found)
            num_set(ring, out, factors.items);
        set_clear(ring, &factors);
    }
    if (!found && pivot.unknown >= 0)
        get_coefficient(ring, out, solutions, pivot, 1);
    return found || pivot.unknown >= 0;
}

/* Adds "zero = 0", and removes its multiples from the other equations. */
static void assume_zero(const Ring *ring, Solutions *solutions, const Num *zero)
{
    Num *quotient = nums_new(ring, 2), *remainder = quotient + 1;
    fmpz_t scale;
    fmpz_init(scale);
    for (Num *equation = solutions->equations.items;
         equation != END_OF(solutions->equations.items, solutions->equations.count); equation++) {
        fmpz_mpoly_quasidivrem(scale, numerator_of(quotient), numerator_of(remainder),
                               numerator_of(equation), numerator_of(zero), ring->unknowns->context);
        /* The sum reduces it in the number field. */
        nums_zero(ring, equation, 1);
        num_add(ring, equation, equation, remainder);
    }
    set_add(ring, &solutions->equations, numerator_of(zero));
    fmpz_clear(scale);
    nums_free(ring, quotient, 2);
}

static void solve(Solver *solver, Solutions solutions, int depth);

static bool split(Solver *solver, const Solutions *solutions, Pivot pivot, int depth)
{
    const Ring *ring = solver->ring;
    Num *doubt = nums_new(ring, 1);
    bool found = solver->open < MAX_SOLVER_CASES && depth < MAX_SOLVER_CASES &&
                 find_split(ring, solutions, pivot, doubt);
    if (found) {
        Solutions nonzero = solutions_copy(ring, solutions), zero = solutions_copy(ring, solutions);
        set_add_factors(ring, &nonzero.nonzero, numerator_of(doubt), NULL);
        assume_zero(ring, &zero, doubt);
        solver->open++;
        solve(solver, nonzero, depth + 1);
        solve(solver, zero, depth + 1);
    }
    nums_free(ring, doubt, 1);
    return found;
}

static void solve(Solver *solver, Solutions solutions, int depth)
{
    const Ring *ring = solver->ring;
    Pivot pivot = {.unknown = -1};
    bool possible = tidy(ring, &solutions);
    while (possible && !budget_is_spent(ring->budget) &&
           (pivot = choose_pivot(ring, &solutions)).is_safe)
        possible = eliminate(ring, &solutions, pivot) && tidy(ring, &solutions);
    possible = possible && !budget_is_spent(ring->budget);
    if (possible && !split(solver, &solutions, pivot, depth)) {
        solver->cases[solver->count++] = solutions;
        return;
    }
    solver->open -= !possible;
    solutions_clear(ring, &solutions);
}

size_t eliminate_linear(const Ring *ring, const Solutions *solutions, Solutions *cases)
{
    Solver solver = {ring, cases, 0, 1};
    solve(&solver, solutions_copy(ring, solutions), 0);
    return solver.count;
}
