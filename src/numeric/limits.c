#include "numeric/limits.h"

#include "base/lapack.h"
#include "base/parallel.h"
#include "numeric/matrix_limit.h"
#include "numeric/mesh_limit.h"

#define COMMON_OPERATORS "upwind upwind3 upwind5 central2 diffusion dg1"

/* The second mesh has twice the cells if that leaves at most FEW_CELLS, and else half. */
enum { USUAL_CELLS = 40, FEW_CELLS = 200 };

static bool has_matrices(const prk_options *options)
{
    return options->matrix_files || options->matrix_count > 0;
}

static bool describes_mesh(const prk_options *options)
{
    return chosen_operators(options).count > 0 || options->buffer.given ||
           options->split != SPLIT_CELL;
}

bool asks_for_limits(const prk_options *options)
{
    return has_matrices(options) || describes_mesh(options);
}

static OperatorList choose_operators(const prk_options *options)
{
    OperatorList list = chosen_operators(options);
    for (size_t i = 0; chosen_operators(options).count == 0 && i < NAMED_OPERATORS; i++)
        if (is_among(OPERATORS[i].name, COMMON_OPERATORS))
            list.items[list.count++] = OPERATORS[i];
    return list;
}

static WholeList choose_meshes(const prk_options *options, int levels)
{
    WholeList cells = options->m;
    if (cells.count == 0)
        cells.values[cells.count++] = FLINT_MAX(USUAL_CELLS, 4 * least_cells(levels));
    int m = cells.values[0];
    if (cells.count == 1)
        cells.values[cells.count++] =
            2 * m <= FEW_CELLS || m / 2 < least_cells(levels) ? 2 * m : m / 2;
    return cells;
}

static void place_on_mesh(Limit *limit, int levels, int m, const prk_options *options)
{
    limit->mesh = (NestedMesh){&limit->symbol,
                               levels,
                               m,
                               whole_or(options->buffer, 0),
                               limit->parts.rates,
                               (Split)options->split,
                               .is_periodic = true};
    prk_step_limit *shown = &limit->shown;
    shown->operator_name = limit->space.name;
    shown->split = SPLIT_NAMES[options->split];
    shown->m = m;
    shown->buffer = limit->mesh.buffer;
    shown->rates = limit->parts.rates;
    shown->part_limits = limit->parts.of;
    shown->parts_limit = limit->parts.least;
}

static void list_meshes(Limits *limits, const Rates *rates, const Intervals *intervals,
                        const prk_options *options)
{
    const Analysis *analysis = limits->job.analysis;
    OperatorList operators = choose_operators(options);
    WholeList cells = choose_meshes(options, analysis->meant.parts);
    limits->mesh_count = cells.count;
    limits->count = cells.count * operators.count;
    limits->rows = allocate(limits->count, sizeof(Limit));
    Limit *limit = limits->rows;
    for (size_t n = 0; n < cells.count; n++) {
        for (size_t i = 0; i < operators.count; i++, limit++) {
            const Operator *space = &operators.items[i];
            limit_init(limit);
            limit->space = *space;
            limit->space.stencil = pool_copy(&limit->pool, space->stencil);
            limit->symbol = symbol_of(space);
            limit->parts =
                n > 0 ? limits->rows[i].parts
                      : find_part_limits(analysis, rates, intervals, space, MAX_ANALYSIS_WORK / 2);
            place_on_mesh(limit, analysis->meant.parts, cells.values[n], options);
            limits->job.expected += mesh_limit_cost(limit, &limits->job);
        }
    }
}

/* The last are the largest, as a rule, and so go first. */
static void search_row(size_t index, void *context)
{
    Limits *limits = context;
    find_mesh_limit(&limits->rows[limits->count - 1 - index], &limits->job);
}

static bool search_matrices(Limits *limits, const prk_options *options, prk_error *error)
{
    if (describes_mesh(options))
        return FAIL(error, PRK_ERROR_INPUT,
                    "--matrices takes the place of --operator, --stencil, --split and --buffer");
    if (!load_matrices(&limits->job.matrices, limits->job.analysis->tableau, options, error))
        return false;
    limits->count = limits->mesh_count = 1;
    limits->rows = allocate(1, sizeof(Limit));
    limit_init(limits->rows);
    limits->rows->shown.operator_name = "matrices";
    find_matrix_limit(limits->rows, &limits->job);
    return true;
}

/* What was asked for by name must give at least one answer on the first mesh. */
static bool require_answer(const Limits *limits, prk_error *error)
{
    const Limit *first = limits->rows;
    const char *name = limits->job.analysis->tableau->name;
    for (size_t i = 0; i < operator_count(limits); i++)
        if (first[i].shown.status != PRK_LIMIT_UNDECIDED &&
            first[i].shown.status != PRK_LIMIT_NEEDS_RATES)
            return true;
    if (first->shown.status == PRK_LIMIT_NEEDS_RATES)
        return FAIL(error, PRK_ERROR_UNSUITED,
                    "%s has no rates, and with %s a part's own limit is 0 or infinite; give "
                    "--rates, or --matrices for an additive scheme",
                    name, first->space.name);
    return FAIL(error, first->error.status, "%s: no stable step was found, since %s", name,
                first->error.message);
}

bool find_limits(Limits *limits, const Analysis *analysis, const Rates *rates,
                 const Intervals *intervals, const prk_options *options, prk_error *error)
{
    LimitJob *job = &limits->job;
    prk_error missing = {0};
    limits->are_asked_for = asks_for_limits(options);
    if (!lapack_load("the stable step", limits->are_asked_for ? error : &missing)) {
        limits->why_none = pool_copy(&limits->pool, missing.message);
        return !limits->are_asked_for;
    }
    limits->has_rates = rates->used.count > 0;
    job->analysis = analysis;
    job->steps = whole_or(options->steps, DEFAULT_STEPS);
    job->work = limits->are_asked_for ? MAX_SEARCH_WORK : MAX_ANALYSIS_WORK / 4;
    job->options = options;
    if (coefficients_are_triangular(&analysis->entries.written))
        scheme_rows_init(&job->rows, &analysis->entries.written);
    pthread_mutex_init(&job->lock, NULL);
    bool ok = !has_matrices(options) || search_matrices(limits, options, error);
    if (!has_matrices(options)) {
        list_meshes(limits, rates, intervals, options);
        parallel_for(limits->count, whole_or(options->threads, 0), search_row, limits);
    }
    pthread_mutex_destroy(&job->lock);
    job->options = NULL;
    return ok && (!limits->are_asked_for || require_answer(limits, error));
}

void limits_clear(Limits *limits)
{
    for (size_t i = 0; i < limits->count; i++)
        pool_clear(&limits->rows[i].pool);
    free(limits->rows);
    scheme_rows_clear(&limits->job.rows);
    splitting_clear(&limits->job.matrices);
    pool_clear(&limits->pool);
}
