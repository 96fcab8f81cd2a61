#include "numeric/norm_banded.h"

#include "base/lapack.h"
#include "base/parallel.h"
#include "numeric/upwind.h"
#include "structure/stages.h"
#include "words/words.h"

enum { COLUMNS = 32 };

/* Stands for 0 in a right side, so that decaying columns never become subnormal, which is slow. */
#define FLOOR 1e-200

void banded_init(Banded *banded, const Analysis *analysis, const PartList *rates,
                 const Operator *space, int threads)
{
    const Coefficients *scheme = &analysis->meant;
    size_t length = (size_t)scheme->stages + 1;
    *banded = (Banded){.symbol = symbol_of(space),
                       .depth = chain_depth(&analysis->entries.written),
                       .threads = threads};
    scheme_rows_init(&banded->rows, &analysis->entries.written);
    for (int k = 0; k < scheme->parts; k++) {
        Num *vector = error_vector(scheme, analysis->stage_order + 1, k);
        banded->rates[k] = rates->values[k];
        banded->error_vectors[k] = allocate(length, sizeof(double));
        for (size_t i = 0; i < length; i++)
            banded->error_vectors[k][i] = num_get_double(&scheme->ring, &vector[i]);
        nums_free(&scheme->ring, vector, length);
    }
}

void banded_clear(Banded *banded)
{
    for (int k = 0; k < MAX_PARTS; k++)
        free(banded->error_vectors[k]);
    scheme_rows_clear(&banded->rows);
}

static int reach_left(const Banded *banded)
{
    return banded->depth * FLINT_MAX(0, 1 - banded->symbol.first);
}

static int reach_right(const Banded *banded)
{
    return banded->depth * FLINT_MAX(0, banded->symbol.last);
}

int banded_reach(const Banded *banded)
{
    return reach_left(banded) + reach_right(banded);
}

/* One run. Both matrices are in LAPACK's band storage, with room for the factors. */
typedef struct {
    const Banded *banded;
    const Splitting *splitting;
    const Sources *sources;
    int n, below, above, height;
    double nu, norm;
    double *left, *right;
    bool is_done, is_singular;
} BandRun;

static double *band_entry(const BandRun *run, double *band, int row, int column)
{
    return band + (size_t)column * (size_t)run->height +
           (size_t)(run->below + run->above + row - column);
}

/* Columns that are a band's width apart never meet in a row, so one vector probes them all. */
static void assemble_band(BandRun *run, LinearStep *step, double *band, const Sources *sources)
{
    int period = FLINT_MIN(run->below + run->above + 1, run->n), width = (int)step->width;
    for (int first = 0; first < period; first += width) {
        memset(step->input, 0, step->block * sizeof(double));
        for (int j = 0; j < run->n; j++)
            if (j % period >= first && j % period < first + width)
                step->input[(size_t)j * step->width + (size_t)(j % period - first)] = 1;
        linear_step_apply(step, sources);
        for (int j = 0; j < run->n; j++) {
            int probe = j % period - first, end = FLINT_MIN(run->n, j + run->below + 1);
            for (int i = FLINT_MAX(0, j - run->above); probe >= 0 && probe < width && i < end; i++)
                *band_entry(run, band, i, j) =
                    step->output[(size_t)i * step->width + (size_t)probe];
        }
    }
}

/* `block` has room for COLUMNS columns, and then for the rows' sums. */
static void solve_columns(BandRun *run, const Lapack *lapack, const int *pivots, double *block)
{
    size_t n = (size_t)run->n;
    double *sums = block + COLUMNS * n;
    for (int first = 0, info; first < run->n; first += COLUMNS) {
        int count = FLINT_MIN(COLUMNS, run->n - first);
        for (size_t at = 0; at < COLUMNS * n; at++)
            block[at] = FLOOR;
        for (int j = first; j < first + count; j++)
            for (int i = FLINT_MAX(0, j - run->above); i <= j + run->below && i < run->n; i++)
                block[(size_t)(j - first) * n + (size_t)i] += *band_entry(run, run->right, i, j);
        lapack->dgbtrs("N", &run->n, &run->below, &run->above, &count, run->left, &run->height,
                       pivots, block, &run->n, &info, 1);
        for (size_t j = 0; j < (size_t)count; j++)
            for (size_t i = 0; i < n; i++)
                sums[i] += fabs(block[j * n + i]);
    }
    for (size_t i = 0; i < n; i++)
        run->norm = sums[i] < INFINITY ? fmax(run->norm, sums[i]) : INFINITY;
    run->norm = run->norm < sqrt(FLOOR) ? 0 : run->norm;
}

static void run_once(size_t index, void *context)
{
    BandRun *run = (BandRun *)context + index;
    prk_error ignored;
    const Lapack *lapack = lapack_load("W", &ignored);
    size_t n = (size_t)run->n, size = n * (size_t)run->height;
    LinearStep step;
    int info, *pivots = allocate(n, sizeof *pivots);
    run->left = allocate_large(2 * size + (COLUMNS + 1) * n, sizeof(double), &ignored);
    run->is_done = linear_step_init(&step, &run->banded->rows, run->splitting,
                                    (size_t)run->below + (size_t)run->above + 1, &ignored) &&
                   run->left;
    if (run->is_done) {
        run->right = run->left + size;
        linear_step_set_size(&step, run->nu);
        assemble_band(run, &step, run->left, NULL);
        assemble_band(run, &step, run->right, run->sources);
        lapack->dgbtrf(&run->n, &run->n, &run->below, &run->above, run->left, &run->height, pivots,
                       &info);
        run->is_singular = info != 0;
        if (!run->is_singular)
            solve_columns(run, lapack, pivots, run->right + size);
    }
    linear_step_clear(&step);
    free(run->left);
    free(pivots);
}

static prk_norm_status judge(const BandRun *first, const BandRun *second)
{
    /* Z is then a diagonal matrix times a skew one of odd size, and Z v = 0 gives R v = v. */
    if (first->banded->symbol.kind == SYMBOL_IMAGINARY && first->n % 2)
        return PRK_NORM_SINGULAR;
    if (isinf(first->norm))
        return PRK_NORM_OVERFLOW;
    return !first->is_singular && !second->is_singular &&
                   fabs(first->norm - second->norm) <= NORM_TOLERANCE * first->norm
               ? PRK_NORM_FOUND
               : PRK_NORM_UNTRUSTED;
}

/* A second run, at a ν that differs in its last bits, has other rounding errors. */
static bool run_twice(BandRun *runs, int m)
{
    const Banded *banded = runs->banded;
    NestedMesh mesh = {&banded->symbol, banded->rows.parts, m, 0, banded->rates, SPLIT_CELL, false};
    Splitting splitting = split_mesh(&mesh);
    unsigned char *parts = allocate(splitting.size, 1);
    Sources sources = {.parts = parts};
    for (int i = 0; i < runs->n; i++)
        parts[i] = (unsigned char)level_of_cell(mesh.levels, m, i / banded->symbol.unknowns);
    for (int k = 0; k < mesh.levels; k++)
        sources.factors[k] = banded->error_vectors[k];
    runs->splitting = &splitting;
    runs->sources = &sources;
    runs[1] = runs[0];
    runs[1].nu *= 1 + 13 * DBL_EPSILON;
    parallel_for(2, banded->threads, run_once, runs);
    free(parts);
    splitting_clear(&splitting);
    return runs[0].is_done && runs[1].is_done;
}

bool banded_norm(prk_norm *point, const Banded *banded, int m, double nu, Budget *budget)
{
    int unknowns = banded->symbol.unknowns;
    BandRun runs[2] = {{.banded = banded, .n = m * unknowns, .nu = nu}};
    runs->below = FLINT_MIN((reach_left(banded) + 1) * unknowns, runs->n) - 1;
    runs->above = FLINT_MIN((reach_right(banded) + 1) * unknowns, runs->n) - 1;
    runs->height = 2 * runs->below + runs->above + 1;
    double n = runs->n, terms = 8.0 * unknowns * banded->rows.stages;
    for (int k = 0; k < banded->rows.parts; k++)
        terms += (double)banded->rows.of[k].count;
    if (!budget_spend(budget, n * (n + terms) * (runs->height + 40.0)) || !run_twice(runs, m))
        return false;
    prk_norm_status status = judge(runs, runs + 1);
    bool is_found = status == PRK_NORM_FOUND;
    *point = (prk_norm){m, nu, status, is_found ? runs->norm : NAN, NULL, NULL, is_found ? 0 : NAN};
    return true;
}
