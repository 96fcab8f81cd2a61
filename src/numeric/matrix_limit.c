#include "numeric/matrix_limit.h"

#include "base/lapack.h"
#include "numeric/matrix_market.h"
#include "stability/scalar_step.h"

/* Steps of the search to a doubling of Δt: for up to FEW_UNKNOWNS, and for more. */
enum { FINE_DENSITY = 8, COARSE_DENSITY = 2, FEW_UNKNOWNS = 200 };

/* The search's ends, in the shortest and the longest time scale of the matrices. */
#define FIRST_STEP 0.25
#define LAST_STEP 1e4

/* As shares of the spectral radius: the rounding error of a simple and of a defective eigenvalue.
 */
#define SIMPLE_ERROR 1e-12
#define DEFECTIVE_ERROR 1e-6

static bool check_count(size_t count, const prk_tableau *tableau, prk_error *error)
{
    size_t parts = (size_t)tableau->written.parts;
    return count == parts || FAIL(error, PRK_ERROR_INPUT,
                                  "%s has %zu part%s and needs a matrix for each, but got %zu",
                                  tableau->name, parts, plural(parts), count);
}

static bool check_size(Splitting *matrices, int part, const char *label, prk_error *error)
{
    size_t size = matrices->matrices[part].size;
    matrices->size = matrices->matrices->size;
    return size == matrices->size ||
           FAIL(error, PRK_ERROR_INPUT, "%s is %zu × %zu, but the first matrix is %zu × %zu", label,
                size, size, matrices->size, matrices->size);
}

bool load_matrices(Splitting *matrices, const prk_tableau *tableau, const prk_options *options,
                   prk_error *error)
{
    if (options->matrix_files && options->matrix_count > 0)
        return FAIL(error, PRK_ERROR_INPUT, "give the matrices as files or from memory, not both");
    Pool pool = {0};
    const char **paths = NULL;
    size_t count = 0;
    for (Span rest = span_of(options->matrix_files ? options->matrix_files : ""), item;
         options->matrix_files && span_split(&rest, ",", &item);) {
        item = span_trim(item);
        *POOL_PUSH(&pool, paths, count) = pool_copy_bytes(&pool, item.text, item.length);
    }
    bool ok = check_count(count + (size_t)options->matrix_count, tableau, error);
    matrices->parts = tableau->written.parts;
    for (int k = 0; ok && k < matrices->parts; k++) {
        Matrix *matrix = &matrices->matrices[k];
        if (!paths)
            *matrix = matrix_copy(&options->matrices[k]);
        ok = (!paths || read_matrix_market(matrix, paths[k], options, error)) &&
             check_size(matrices, k, paths ? paths[k] : pool_printf(&pool, "matrix %d", k + 1),
                        error);
    }
    pool_clear(&pool);
    return ok;
}

/* The eigenvalues of the matrices' sum, and the sizes that set the time scales. */
typedef struct {
    size_t count;
    double complex *values;
    double radius, least_norm, largest_norm;
    ScalarStep step; /* for a scheme of one part */
} SumSpectrum;

/* Rounding splits a defective eigenvalue on the imaginary axis into two on either side of it. */
static void join_split_pairs(SumSpectrum *sum)
{
    for (double complex *right = sum->values; right < sum->values + sum->count; right++) {
        double offset = creal(*right);
        if (offset <= 0 || offset > DEFECTIVE_ERROR * sum->radius)
            continue;
        for (double complex *left = sum->values; left < sum->values + sum->count; left++)
            if (creal(*right) > 0 && cabs(*left + conj(*right)) < offset / 10)
                *left = *right = cimag(*right) * I;
    }
}

static bool find_sum_spectrum(SumSpectrum *sum, const Splitting *matrices, prk_error *error)
{
    size_t n = matrices->size;
    double *dense = allocate_large(2 * n * n, sizeof *dense, error);
    if (!dense)
        return false;
    for (int k = 0; k < matrices->parts; k++) {
        memset(dense + n * n, 0, n * n * sizeof *dense);
        matrix_add_to_dense(dense + n * n, &matrices->matrices[k], 1);
        matrix_add_to_dense(dense, &matrices->matrices[k], 1);
        double norm = dense_norm(dense + n * n, n);
        sum->largest_norm = fmax(sum->largest_norm, norm);
        sum->least_norm = norm > 0 ? fmin(sum->least_norm, norm) : sum->least_norm;
    }
    bool ok = (sum->largest_norm < 1e150 && sum->least_norm > 1e-150 && sum->largest_norm > 0) ||
              FAIL(error, PRK_ERROR_INPUT,
                   sum->largest_norm > 0 ? "the norms of the matrices must be from 1e-150 to 1e150"
                                         : "all the matrices are zero");
    ok = ok && (dense_eigenvalues(sum->values, NULL, dense, n) ||
                FAIL(error, PRK_ERROR_SYSTEM, "LAPACK did not find the eigenvalues"));
    for (size_t i = 0; ok && i < n; i++)
        sum->radius = fmax(sum->radius, cabs(sum->values[i]));
    if (ok)
        join_split_pairs(sum);
    free(dense);
    return ok;
}

/* With one part, R is a function of the matrix, and so are its eigenvalues. */
static double scalar_radius(void *context, double dt)
{
    const SumSpectrum *sum = context;
    double radius = 0;
    for (size_t i = 0; i < sum->count; i++)
        radius = fmax(radius, scalar_growth(&sum->step, dt * sum->values[i]));
    return radius;
}

static SearchGrid choose_grid(const SumSpectrum *sum, int parts)
{
    double slowest = fmin(sum->least_norm, fmax(sum->radius, DEFECTIVE_ERROR * sum->largest_norm));
    return geometric_grid(FIRST_STEP / sum->largest_norm, LAST_STEP / slowest,
                          parts == 1 || sum->count <= FEW_UNKNOWNS ? FINE_DENSITY : COARSE_DENSITY);
}

/* Growth that is slow beside the largest eigenvalue counts once it decides the search. */
static bool has_growing_mode(const Limit *limit, const SumSpectrum *sum, double dt)
{
    double rate = limit->growth_rate;
    return rate > DEFECTIVE_ERROR * sum->radius || rate * dt > LOOSE_BOUND / 2;
}

/* A radius that crosses 1 is below it a little earlier. One that creeps up from 1 is not. */
static void settle_step(Limit *limit, double dt, Radii *radii)
{
    if (isfinite(dt) && dt > 0 && radius_at(&limit->search, 0.9 * dt) > 1 + LOOSE_BOUND / 10)
        limit->shown.weak_growth_until = dt;
    settle_limit(limit, dt, radii);
}

static void search_matrices(Limit *limit, LimitJob *job, SumSpectrum *sum, Radii *radii)
{
    const Coefficients *scheme = &job->analysis->entries.written;
    Budget budget = {MAX_ANALYSIS_WORK};
    double dt = 0;
    for (size_t i = 0; i < sum->count; i++)
        if (creal(sum->values[i]) > SIMPLE_ERROR * sum->radius)
            limit->growth_rate = fmax(limit->growth_rate, creal(sum->values[i]));
    limit->grid = choose_grid(sum, scheme->parts);
    limit->search = scheme->parts == 1 ? (Search){scalar_radius, sum, &limit->pool, NULL, 0}
                                       : (Search){paid_radius, radii, &limit->pool, NULL, 0};
    if (scheme->parts == 1 && !scalar_step_init(&sum->step, scheme, 0, &budget))
        error_set(&limit->error, PRK_ERROR_LIMIT, "R(z) passes the limit on work");
    else if (has_growing_mode(limit, sum, 0) ||
             has_growing_mode(limit, sum,
                              dt = find_limit(&limit->search, limit->grid, LOOSE_BOUND)))
        limit->shown.status = PRK_LIMIT_GROWING;
    else
        settle_step(limit, dt, radii);
    if (scheme->parts == 1)
        scalar_step_clear(&sum->step);
}

void find_matrix_limit(Limit *limit, LimitJob *job)
{
    const Splitting *matrices = &job->matrices;
    bool is_triangular = job->rows.parts > 0;
    SumSpectrum sum = {.count = matrices->size,
                       .values = allocate(matrices->size, sizeof(double complex)),
                       .least_norm = INFINITY};
    Budget budget = {2 * job->work};
    Radii radii = {0};
    if (!is_triangular && matrices->parts > 1)
        error_set(&limit->error, PRK_ERROR_UNSUITED,
                  "the parts must be explicit or diagonally implicit");
    else if ((!is_triangular || radii_init(&radii, job, limit, matrices, &budget)) &&
             find_sum_spectrum(&sum, matrices, &limit->error)) {
        job->expected = USUAL_RADII * radii.cost;
        search_matrices(limit, job, &sum, is_triangular ? &radii : NULL);
    }
    radii_clear(&radii);
    free(sum.values);
}
