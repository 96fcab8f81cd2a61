/* A stage vector starts with one number for each stage: a tree's weight in Y_i. Then comes a
 * polynomial in τ for each stage: its weight in v(τ). A slow root takes the numbers of its
 * subtrees, and a fast one integrates their polynomials. So an implicit stage needs no solve. */
#include "scheme/infinitesimal.h"

bool is_infinitesimal(const Coefficients *scheme)
{
    return scheme->family->weights.graft == infinitesimal_graft;
}

StageProblem stage_problem(const Coefficients *scheme, int stage, bool embedded)
{
    StageProblem problem = {0};
    num_init(&scheme->ring, &problem.length);
    ((const InfinitesimalFamily *)scheme->family)
        ->describe(scheme, stage, embedded && stage + 1 == scheme->stages, &problem);
    return problem;
}

static void row_times(const Coefficients *scheme, Num *out, const Num *row, const Num *x)
{
    if (!row)
        nums_zero(&scheme->ring, out, 1);
    else if (x)
        nums_dot(&scheme->ring, out, row, x, (size_t)scheme->stages);
    else
        nums_sum(&scheme->ring, out, row, (size_t)scheme->stages);
}

/* The coefficient of τ^power in Σ_j P^part_j x_j. A NULL x is all ones. */
static void forcing_term(const Coefficients *scheme, Num *out, const StageProblem *problem,
                         int part, int power, const Num *x)
{
    row_times(scheme, out, problem->forcing[part][power], x);
    for (int n = 0; problem->time_scale && n <= power; n++)
        num_mul(&scheme->ring, out, out, problem->time_scale);
}

Fault find_misplaced_entry(const Coefficients *scheme, int kind, bool strictly_lower)
{
    size_t s = (size_t)scheme->stages;
    for (int power = 0; power < scheme->copies[kind]; power++) {
        size_t first = array_at(scheme, kind, 0, power).first;
        for (size_t n = 0; n < (strictly_lower ? s * s : s); n++)
            if (n % s >= n / s && !num_is_zero(&scheme->ring, &scheme->values[first + n]))
                return (Fault){
                    n < s ? "the first stage is the old solution, so the first row must be zero"
                          : "a stage can only start from earlier ones, so this entry must be zero",
                    first + n};
    }
    return (Fault){0};
}

/* Each vertex but the root raises the degree by one for each matrix, at most. */
size_t infinitesimal_width(const Coefficients *scheme, int order)
{
    int powers = 1;
    for (int kind = 0; kind < MAX_ARRAY_KINDS; kind++)
        powers = FLINT_MAX(powers, scheme->copies[kind]);
    return (size_t)scheme->stages * (size_t)((order - 1) * powers + 2);
}

size_t infinitesimal_width_read(const Coefficients *scheme, int part, size_t width)
{
    return part + 1 == scheme->parts ? width : (size_t)scheme->stages;
}

static size_t terms_in(const Coefficients *scheme, size_t width)
{
    return width / (size_t)scheme->stages - 1;
}

/* The number of terms, less the zeros at the end. */
static size_t length_of(const Ring *ring, const Num *polynomial, size_t terms)
{
    while (terms > 0 && num_is_absent(ring, &polynomial[terms - 1]))
        terms--;
    return terms;
}

void infinitesimal_start(const Coefficients *scheme, Num *out, size_t width)
{
    size_t s = (size_t)scheme->stages, terms = terms_in(scheme, width);
    nums_zero(&scheme->ring, out, width);
    num_set_fraction(&scheme->ring, out, 1, 1);
    for (size_t i = 0; i < s; i++) {
        num_set(&scheme->ring, &out[i], out);
        if (terms > 0)
            num_set(&scheme->ring, &out[s + i * terms], out);
    }
}

void infinitesimal_multiply(const Coefficients *scheme, Num *out, const Num *x, const Num *y,
                            size_t width)
{
    const Ring *ring = &scheme->ring;
    size_t s = (size_t)scheme->stages, terms = terms_in(scheme, width);
    nums_zero(ring, out, width);
    for (size_t i = 0; i < s; i++) {
        size_t at = s + i * terms, length = length_of(ring, y + at, terms);
        num_mul(ring, &out[i], &x[i], &y[i]);
        for (size_t n = 0, end = length_of(ring, x + at, terms); n < end; n++)
            nums_addmul(ring, out + at + n, y + at, FLINT_MIN(length, terms - n), &x[at + n]);
    }
}

/* A root that is put below x. */
typedef struct {
    const Coefficients *scheme;
    int part;
    bool embedded;
    const Num *x;
    size_t terms;
    Num *ends; /* its weight in each Y_i */
} Root;

/* Adds one term of v(τ) to v(1), and to the polynomial unless that is NULL. */
static void add_term(const Root *root, Num *end, Num *polynomial, size_t power, const Num *term)
{
    const Ring *ring = &root->scheme->ring;
    if (num_is_absent(ring, term))
        return;
    num_add(ring, end, end, term);
    if (polynomial)
        num_add(ring, &polynomial[power], &polynomial[power], term);
}

static size_t powers_in(const StageProblem *problem, int part)
{
    size_t count = 0;
    while (count < MAX_POWERS && problem->forcing[part][count])
        count++;
    return count;
}

/* The stages that this one starts from must be done, and its polynomial zero. */
static void solve_stage(const Root *root, int stage, const StageProblem *problem, Num *polynomial)
{
    const Coefficients *scheme = root->scheme;
    const Ring *ring = &scheme->ring;
    bool is_fast = root->part + 1 == scheme->parts;
    const Num *above =
        is_fast ? root->x + (size_t)scheme->stages + (size_t)stage * root->terms : NULL;
    Num term, *end = &root->ends[stage];
    num_init(ring, &term);
    if (problem->alpha)
        row_times(scheme, &term, problem->alpha, root->ends);
    add_term(root, end, polynomial, 0, problem->alpha ? &term : &root->ends[problem->start]);
    if (problem->gamma) {
        row_times(scheme, &term, problem->gamma, root->ends);
        add_term(root, end, polynomial, 1, &term);
    }
    for (size_t n = 0, length = is_fast ? length_of(ring, above, root->terms)
                                        : powers_in(problem, root->part);
         n < length; n++) {
        if (is_fast && num_is_absent(ring, &above[n]))
            continue;
        if (is_fast)
            num_mul(ring, &term, &above[n], &problem->length);
        else
            forcing_term(scheme, &term, problem, root->part, (int)n, root->x);
        if (n > 0 && !num_is_absent(ring, &term))
            num_scale(ring, &term, &term, 1, n + 1);
        add_term(root, end, polynomial, n + 1, &term);
    }
    if (!is_fast && problem->correction[root->part]) {
        row_times(scheme, &term, problem->correction[root->part], root->x);
        add_term(root, end, NULL, 0, &term);
    }
    num_clear(ring, &term);
}

void infinitesimal_graft(const Coefficients *scheme, Num *out, int part, bool embedded,
                         const Num *x, size_t width)
{
    Root root = {scheme, part, embedded, x, terms_in(scheme, width), out};
    nums_zero(&scheme->ring, out, width);
    for (int i = 1; i < scheme->stages; i++) {
        StageProblem problem = stage_problem(scheme, i, embedded);
        solve_stage(&root, i, &problem,
                    root.terms ? out + (size_t)scheme->stages + (size_t)i * root.terms : NULL);
        num_clear(&scheme->ring, &problem.length);
    }
}

/* Solves a stage, after those that it starts from. */
static void solve_end(const Root *root, int stage, bool *done)
{
    if (stage == 0 || done[stage])
        return;
    StageProblem problem = stage_problem(root->scheme, stage, root->embedded);
    for (int j = 1; j < stage; j++)
        if (j == problem.start || problem.alpha || problem.gamma)
            solve_end(root, j, done);
    solve_stage(root, stage, &problem, NULL);
    num_clear(&root->scheme->ring, &problem.length);
    done[stage] = true;
}

void infinitesimal_weigh(const Coefficients *scheme, Num *out, int part, bool embedded,
                         const Num *x, size_t width)
{
    size_t s = (size_t)scheme->stages;
    Root root = {scheme, part, embedded, x, terms_in(scheme, width), nums_new(&scheme->ring, s)};
    bool done[MAX_STAGES] = {false};
    solve_end(&root, scheme->stages - 1, done);
    num_set(&scheme->ring, out, &root.ends[s - 1]);
    nums_free(&scheme->ring, root.ends, s);
}

/* The slow terms must add up to d at the end of the stage. Unless d is zero they must do so all
 * along, so the other equations have the factor d. */
static void stage_inconsistencies(const Coefficients *scheme, Num *residuals,
                                  const StageProblem *problem, int part)
{
    const Ring *ring = &scheme->ring;
    size_t stride = (size_t)scheme->parts * (size_t)scheme->stages;
    for (int n = 0; n <= MAX_POWERS; n++) {
        Num *own = residuals + (size_t)n * stride;
        if (n < MAX_POWERS)
            forcing_term(scheme, own, problem, part, n, NULL);
        else
            row_times(scheme, own, problem->correction[part], NULL);
        if (n == 0)
            continue;
        num_scale(ring, own, own, 1, n < MAX_POWERS ? (ulong)n + 1 : 1);
        num_add(ring, residuals, residuals, own);
        num_mul(ring, own, own, &problem->length);
    }
    num_sub(ring, residuals, residuals, &problem->length);
}

void infinitesimal_inconsistencies(const Coefficients *scheme, Num *residuals, int unused)
{
    (void)unused;
    for (int i = 1; i < scheme->stages; i++) {
        StageProblem problem = stage_problem(scheme, i, false);
        for (int k = 0; k + 1 < scheme->parts; k++)
            stage_inconsistencies(scheme, residuals + (size_t)k * (size_t)scheme->stages + i,
                                  &problem, k);
        num_clear(&scheme->ring, &problem.length);
    }
}
