/* Decides which sums are formed where, and with which evaluation. */
#include "stepping/stepper.h"

static Combination combination_of(Stepper *stepper, int row, unsigned parts)
{
    const Coefficients *shape = &stepper->method->shape;
    size_t most = (size_t)row * (size_t)__builtin_popcount(parts), count = 0;
    double *factors = pool_allocate(&stepper->pool, most, sizeof(double));
    const double **terms = pool_allocate(&stepper->pool, most, sizeof(double *));
    for (int j = 0; j < row; j++) {
        for (int k = 0; k < shape->parts; k++) {
            double factor = stepper->method->values[entry_index(shape, k, row, j)];
            if (!(parts >> k & 1) || factor == 0)
                continue;
            factors[count] = factor;
            terms[count++] = slope_of(stepper, k, j);
        }
    }
    return (Combination){{0, 0}, count, factors, terms, 0};
}

/* Places of one tile that have one role. */
typedef struct {
    size_t tile;
    Run cells;
    Role role;
} Segment;

/* The newest slope can only be the last term. */
static Combination take_own(Combination combination, const double *slope)
{
    if (combination.count > 0 && combination.terms[combination.count - 1] == slope)
        combination.own = combination.factors[--combination.count];
    return combination;
}

static void add_cells(Pool *pool, TilePlan *plan, Combination combination, Run cells)
{
    Combination *last = plan->count ? &plan->combinations[plan->count - 1] : NULL;
    combination.cells = cells;
    if (last && last->cells.end == cells.begin && last->terms == combination.terms)
        last->cells.end = cells.end;
    else
        *POOL_PUSH(pool, plan->combinations, plan->count) = combination;
}

/* Where one part is evaluated, the next row's sum goes with that evaluation. Where several are, or
 * none, it comes after them all. */
static void plan_pass(Stepper *stepper, Pass *pass, const Segment *segments, size_t count,
                      bool has_roles)
{
    enum { REMEMBERED = 13 };
    const Method *method = stepper->method;
    int parts = method->shape.parts;
    bool is_last = pass + 1 == stepper->passes + stepper->pass_count;
    int row = is_last ? method->shape.stages : pass[1].stage;
    unsigned readers = is_last ? UINT16_MAX : pass[1].is_u ? 0 : method->evaluates[row];
    Combination known[REMEMBERED], none = {0};
    unsigned known_writers[REMEMBERED] = {0};
    pass->plans = pool_allocate(&stepper->pool, stepper->tiling.count * ((size_t)parts + 1),
                                sizeof(TilePlan));

    for (const Segment *segment = segments; segment != END_OF(segments, count); segment++) {
        TilePlan *plans = plans_of(stepper, pass, segment->tile);
        unsigned writers = segment->role.writes, slot = writers % REMEMBERED,
                 active = has_roles ? writers & method->evaluates[pass->stage] : 0;
        bool is_fused = __builtin_popcount(active) == 1;
        if (known_writers[slot] != writers)
            known[slot] = combination_of(stepper, row, writers);
        known_writers[slot] = writers;
        for (; active; active &= active - 1) {
            int part = __builtin_ctz(active);
            add_cells(&stepper->pool, &plans[part],
                      is_fused ? take_own(known[slot], slope_of(stepper, part, pass->stage)) : none,
                      segment->cells);
        }
        if (!is_fused && (segment->role.reads | writers) & readers)
            add_cells(&stepper->pool, &plans[parts], known[slot], segment->cells);
    }
}

void stepper_plan(Stepper *stepper, const Role *roles)
{
    const Coefficients *shape = &stepper->method->shape;
    const Tiling *tiling = &stepper->tiling;
    uint16_t all = (uint16_t)((1U << shape->parts) - 1);
    Segment *segments = NULL;
    size_t count = 0;
    pool_clear(&stepper->pool);
    for (size_t tile = 0; tile < tiling->count; tile++) {
        size_t start = tile_start(tiling, tile),
               span = FLINT_MIN(tiling->span, tiling->size - start);
        for (size_t begin = 0, end; begin < span; begin = end) {
            Role role = roles ? roles[start + begin] : (Role){all, all};
            end = roles ? begin + 1 : span;
            while (end < span && roles[start + end].writes == role.writes &&
                   roles[start + end].reads == role.reads)
                end++;
            if (role.writes)
                *POOL_PUSH(&stepper->pool, segments, count) = (Segment){tile, {begin, end}, role};
        }
    }
    for (size_t n = 0; n < stepper->pass_count; n++)
        stepper->passes[n].is_u = combination_of(stepper, stepper->passes[n].stage, all).count == 0;
    for (size_t n = 0; n < stepper->pass_count; n++)
        plan_pass(stepper, &stepper->passes[n], segments, count, roles != NULL);
}
