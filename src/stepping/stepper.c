#include "stepping/stepper.h"

/* Room for some places and an overrun. An odd number of cache lines keeps the arrays from competing
 * for the same ones. */
static size_t room_for(size_t places)
{
    return ((places / OVERRUN + 2) | 1) * OVERRUN;
}

bool stepper_init(Stepper *stepper, const Method *method, const Kernels *kernels, Tiling tiling,
                  prk_error *error)
{
    size_t s = (size_t)method->shape.stages, slots = (size_t)method->shape.parts * s, used = 0;
    *stepper = (Stepper){.method = method, .kernels = kernels, .tiling = tiling};
    stepper->passes = allocate(s, sizeof(Pass));
    stepper->slopes = allocate(slots, sizeof(double *));
    for (size_t j = 0; j < s; j++) {
        used += (size_t)__builtin_popcount(method->evaluates[j]);
        if (method->evaluates[j])
            stepper->passes[stepper->pass_count++].stage = (int)j;
    }
    stepper->kept_tiles =
        tiling.wraps ? tiling.count : FLINT_MIN(tiling.count, stepper->pass_count);
    size_t whole = room_for(tiling.size), ring = stepper->kept_tiles * room_for(tiling.span);
    double places = 3 * (double)whole + (double)used * (double)ring; /* may not fit in a size_t */
    if (!(stepper->storage =
              allocate_large((size_t)fmin(places, (double)(SIZE_MAX / 2)), sizeof(double), error)))
        return false;
    stepper->u = stepper->storage;
    stepper->v[0] = stepper->u + whole;
    stepper->v[1] = stepper->v[0] + whole;
    for (size_t slot = 0, next = 0; slot < slots; slot++)
        if (method->evaluates[slot % s] >> slot / s & 1)
            stepper->slopes[slot] = stepper->v[1] + whole + next++ * ring;
    return true;
}

void stepper_clear(Stepper *stepper)
{
    free(stepper->storage);
    free(stepper->slopes);
    free(stepper->passes);
    pool_clear(&stepper->pool);
}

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
            terms[count++] = stepper->slopes[k * shape->stages + j];
        }
    }
    return (Combination){{0, 0}, count, factors, terms};
}

/* Places of one tile that have one role. */
typedef struct {
    size_t tile;
    Run cells;
    Role role;
} Segment;

static TilePlan *plan_row(Stepper *stepper, int row, const Segment *segments, size_t count)
{
    enum { REMEMBERED = 13 };
    const Method *method = stepper->method;
    bool is_stage = row < method->shape.stages;
    unsigned all = (1U << method->shape.parts) - 1,
             readers = is_stage ? method->evaluates[row] : all;
    if (is_stage && combination_of(stepper, row, all).count == 0)
        return NULL;
    TilePlan *plans = pool_allocate(&stepper->pool, stepper->tiling.count, sizeof(TilePlan));
    Combination known[REMEMBERED];
    unsigned known_parts[REMEMBERED] = {0}, last_parts = 0;
    for (const Segment *segment = segments; segment != END_OF(segments, count); segment++) {
        TilePlan *plan = &plans[segment->tile];
        unsigned parts = segment->role.writes, slot = parts % REMEMBERED;
        if (parts == 0 || !((segment->role.reads | parts) & readers))
            continue;
        if (known_parts[slot] != parts)
            known[slot] = combination_of(stepper, row, parts);
        known_parts[slot] = parts;
        if (plan->count == 0 || parts != last_parts ||
            plan->combinations[plan->count - 1].cells.end != segment->cells.begin) {
            known[slot].cells.begin = segment->cells.begin;
            *POOL_PUSH(&stepper->pool, plan->combinations, plan->count) = known[slot];
        }
        plan->combinations[plan->count - 1].cells.end = segment->cells.end;
        last_parts = parts;
    }
    return plans;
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
            *POOL_PUSH(&stepper->pool, segments, count) = (Segment){tile, {begin, end}, role};
        }
    }
    for (size_t n = 0; n < stepper->pass_count; n++)
        stepper->passes[n].next_row = plan_row(
            stepper, n + 1 < stepper->pass_count ? stepper->passes[n + 1].stage : shape->stages,
            segments, count);
}

void seams_add(Seams *seams, Pool *pool, Seam face)
{
    if (face.parts[0] != face.parts[1])
        *POOL_PUSH(pool, seams->items, seams->count) = face;
}

static void gather_fluxes(Seams *seams, const Method *method, int part, int stage)
{
    double weight = method->values[entry_index(&method->shape, part, method->shape.stages, stage)];
    for (size_t n = 0; weight != 0 && n < seams->count; n++) {
        Seam *seam = &seams->items[n];
        if (seam->parts[0] == part)
            seam->mismatch += weight * *seam->fluxes[0];
        if (seam->parts[1] == part)
            seam->mismatch -= weight * *seam->fluxes[1];
    }
}

static void reflux(const Seams *seams, double *u, double dt)
{
    for (const Seam *seam = seams->items; seam != END_OF(seams->items, seams->count); seam++)
        u[seam->cells[seam->parts[1] < seam->parts[0]]] += dt * seam->mismatch;
}

/* Evaluates pass n on a tile, and forms the next row there. */
static bool visit_tile(Stepper *stepper, const System *system, size_t n, size_t tile, double t,
                       double dt)
{
    const Method *method = stepper->method;
    const Pass *pass = &stepper->passes[n];
    int j = pass->stage;
    size_t start = tile_start(&stepper->tiling, tile),
           shift = tile % stepper->kept_tiles * room_for(stepper->tiling.span);
    Visit visit = {j, tile, t + method->c[j] * dt,
                   n > 0 && pass[-1].next_row ? stepper->v[n % 2] : stepper->u};
    Seams *seams = &system->seams[tile];
    for (size_t i = 0; n == 0 && i < seams->count; i++)
        seams->items[i].mismatch = 0;
    if (system->prepare)
        system->prepare(system->context, &visit);
    for (int k = 0; k < method->shape.parts; k++) {
        if (!(method->evaluates[j] >> k & 1))
            continue;
        if (!system->evaluate(system->context, &visit, k,
                              stepper->slopes[k * method->shape.stages + j] + shift))
            return false;
        gather_fluxes(seams, method, k, j);
    }
    if (pass->next_row)
        stepper->kernels->combine(stepper->v[(n + 1) % 2] + start, stepper->u + start, dt, shift,
                                  pass->next_row[tile].combinations, pass->next_row[tile].count);
    return true;
}

bool stepper_step(Stepper *stepper, const System *system, double t, double dt)
{
    size_t passes = stepper->pass_count, tiles = stepper->tiling.count,
           lag = stepper->tiling.wraps ? tiles : 1;
    if (passes == 0)
        return true;
    /* The first pass is at tile `front`, or past the end, and each next one `lag` tiles behind. */
    for (size_t front = 0, first = 0; first < passes; front++) {
        for (size_t n = first; n < passes && n * lag <= front; n++)
            if (!visit_tile(stepper, system, n, front - n * lag, t, dt))
                return false;
        first += front - first * lag == tiles - 1;
    }
    double *next = stepper->v[passes % 2];
    for (size_t tile = 0; tile < tiles; tile++)
        reflux(&system->seams[tile], next, dt);
    stepper->v[passes % 2] = stepper->u;
    stepper->u = next;
    return true;
}
