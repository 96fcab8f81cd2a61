/* Subcycling with matched stages. Each level takes its own steps of the base method. In the rows of
 * a faster level, a slower part combines its own stages so as to give the same Taylor series. */
#include "design/builder.h"
#include "design/linear_system.h"
#include "order/stage_weights.h"
#include "structure/stages.h"

/* Writes `steps` steps of the base, the weights included, on the stages from `first` on. */
static void fill_steps(Coefficients *out, int part, const Coefficients *base, int first, int steps,
                       bool with_weights)
{
    int s = base->stages;
    for (int row = 0; row < steps * s + with_weights; row++) {
        Num *entries = row_of(out, part, row < steps * s ? first + row : out->stages) + first;
        for (int j = 0; j < row; j++)
            num_scale(&base->ring, &entries[j],
                      row_of(base, 0, j / s < row / s ? s : row % s) + j % s, 1, (ulong)steps);
    }
}

/* One large step beside the small steps that cover it. */
typedef struct {
    const Coefficients *base;
    Coefficients small;
    StageWeights weights[2]; /* of the two */
    LinearSystem *system;
    Budget *budget;
} Matching;

/* The large step's stages must give this tree the weight that it has in each small stage. */
static bool match_tree(Matching *matching, int32_t shape)
{
    const Ring *ring = &matching->base->ring;
    size_t s = (size_t)matching->base->stages, width = matching->system->width;
    Num *equation = nums_new(ring, width);
    nums_set(ring, equation, matching->weights[0].phi[shape], s);
    matrix_times(&matching->small, equation + s, 0, matching->weights[1].phi[shape]);
    bool solved = system_add(matching->system, equation);
    nums_free(ring, equation, width);
    return solved;
}

/* Adds all the trees of an order, or only its chain. */
static bool match_order(Matching *matching, int order, bool only_chain)
{
    if (!stage_weights_reach(&matching->weights[0], order, matching->budget) ||
        !stage_weights_reach(&matching->weights[1], order, matching->budget))
        return false;
    const Forest *forest = &matching->weights[0].forest;
    bool solved = true;
    for (int32_t shape = forest->start[order]; solved && shape < forest->start[order + 1]; shape++)
        solved = (only_chain && !shape_is_chain(forest, shape)) || match_tree(matching, shape);
    return solved;
}

static void keep_system(Matching *matching, LinearSystem *before, bool keep_new)
{
    system_free(keep_new ? before : matching->system);
    if (!keep_new)
        matching->system = before;
}

/* Past the order at which all trees match, a chain still gains one on linear problems. It is taken
 * unless that makes the entries much larger. */
static void match_chains(Matching *matching, int order, int wanted)
{
    enum { MOST_GROWTH = 2 };
    Budget budget = {QUICK_ANALYSIS_WORK};
    matching->budget = &budget;
    double most = MOST_GROWTH * system_shrink(matching->system, &budget);
    for (bool taken = true; taken && order <= wanted; order++) {
        LinearSystem *before = system_copy(matching->system);
        taken =
            match_order(matching, order, true) && system_shrink(matching->system, &budget) <= most;
        keep_system(matching, before, taken);
    }
    matching->budget = NULL;
}

/* Up to `wanted` if it can. Returns the order that it reached. */
static int match_trees(Matching *matching, int wanted)
{
    int matched = 0;
    for (bool taken = true; taken && matched < wanted; matched += taken) {
        LinearSystem *before = system_copy(matching->system);
        taken = match_order(matching, matched + 1, false);
        keep_system(matching, before, taken);
    }
    match_chains(matching, matched + 1, wanted);
    return matched;
}

typedef struct {
    int first, steps; /* its first stage, and its rate */
} Level;

static void fill_matched_rows(Coefficients *out, int part, const Matching *matching, Level slow,
                              Level fast)
{
    const Ring *ring = &out->ring;
    const LinearSystem *system = matching->system;
    int s = matching->base->stages, per_step = matching->small.stages;
    for (int row = 0; row < fast.steps * s; row++) {
        Num *entries = row_of(out, part, fast.first + row) + slow.first;
        size_t done = (size_t)(row / per_step) * (size_t)s;
        nums_set(ring, entries, weights_of(out, part) + slow.first, done);
        for (size_t i = 0; i < system->rank; i++) {
            const Num *x = &system->rows[i][s + row % per_step];
            if (!num_is_zero(ring, x))
                num_scale(ring, &entries[done + system->pivots[i]], x, 1, (ulong)slow.steps);
        }
    }
}

/* Returns the order up to which the stages agree. */
static int match_levels(Construction *job, int part, Level slow, Level fast, int wanted,
                        Budget *budget)
{
    const Coefficients *base = &job->base->meant;
    int ratio = fast.steps / slow.steps;
    /* A stage that the weights do not need would cost one more evaluation. */
    bool unused[MAX_STAGES];
    mark_used_stages(base, false, unused);
    for (int j = 0; j < base->stages; j++)
        unused[j] = !unused[j];

    Matching matching = {.base = base, .budget = budget};
    runge_kutta_init(&matching.small, base->ring, 1, ratio * base->stages, false);
    fill_steps(&matching.small, 0, base, 0, ratio, false);
    stage_weights_init(&matching.weights[0], base, 0);
    stage_weights_init(&matching.weights[1], &matching.small, 0);
    matching.system =
        system_new(base->ring, (size_t)base->stages, (size_t)matching.small.stages, unused);
    int matched = match_trees(&matching, wanted);
    fill_matched_rows(&job->scheme, part, &matching, slow, fast);
    system_free(matching.system);
    stage_weights_clear(&matching.weights[0]);
    stage_weights_clear(&matching.weights[1]);
    coefficients_clear(&matching.small);
    return matched;
}

static bool build(Construction *job)
{
    const Coefficients *base = &job->base->meant;
    int parts = job->rates->count;
    Level levels[MAX_PARTS];
    double stages = 0;
    for (int k = 0; k < parts; k++) {
        levels[k] = (Level){(int)fmin(stages, MAX_STAGES), job->rates->values[k]};
        stages += (double)levels[k].steps * base->stages;
    }
    if (!require_base_method(job->base, job->error) ||
        !tableau_require_numbers(job->base->tableau, job->error) || !require_nested_rates(job) ||
        !start_scheme(job, stages))
        return false;

    Budget budget = {MAX_ORDER_WORK};
    int p =
        find_order(&job->base->entries, (OrderSearch){.known = &job->base->order}, &budget, NULL)
            .order;
    budget.left = MAX_ANALYSIS_WORK;
    job->order = p;
    for (int k = 0; k < parts; k++) {
        for (int level = 0; level <= k; level++)
            fill_steps(&job->scheme, k, base, levels[level].first, levels[level].steps, level == k);
        for (int level = k + 1; level < parts; level++) {
            int matched =
                match_levels(job, k, levels[k], levels[level], FLINT_MAX(1, p - 1), &budget);
            job->order = FLINT_MIN(job->order, matched + 1);
        }
    }
    job->interface_order = job->order;
    if (job->order < p)
        text_printf(&job->remark,
                    "the base has order %d, but its stages can match those of the small steps only "
                    "up to order %d; expect order %d at the interfaces",
                    p, job->order - 1, job->order);
    return !budget_is_spent(&budget) ||
           FAIL(job->error, PRK_ERROR_LIMIT,
                "matching the stages passes the limit on work; choose lower rates");
}

const Builder SUBCYCLE_BUILDER = {"subcycle", build};
