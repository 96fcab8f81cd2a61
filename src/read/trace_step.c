/* Calls that reach no output are dropped, and calls at one state become one stage. */
#include "read/trace_step.h"
#include "number/measured.h"
#include "scheme/blocks.h"

/* A component is rounded relative to the largest value that it takes. Doubles have digits to spare,
 * so they get room for longer formulas, such as those of SUNDIALS' MRIStep, and for small steps
 * that are differences of times. */
enum { LAST_PLACES = 16, SPARE_LAST_PLACES = 256 };
#define LEAST_RADIUS (2 * DBL_EPSILON)

typedef struct {
    Reading *reading;
    const TracedStep *step;
    Observed *observed;
    Pool pool;
    double *radii;     /* of each call's weights */
    unsigned *outputs; /* a bit for each that a call reaches */
    int *stage_of;     /* each call that reaches one */
    /* A row has `room` columns for each part. The stages' rows are followed by b and bhat. */
    size_t room, width, stages;
    double *rows[MAX_STAGES + 2];
    int *callers; /* like a row: the first call of that part at that stage, from 1 */
} Stager;

static double radius_at(const TracedStep *step, double size)
{
    return fmax(LAST_PLACES * step->epsilon * size,
                fmax(SPARE_LAST_PLACES * DBL_EPSILON * fmin(size, 1), LEAST_RADIUS));
}

/* For times and constants, which every small step rounds once more. */
static double running_radius(const TracedStep *step, double size)
{
    return radius_at(step, size * (1 + (double)step->call_count / (4 * LAST_PLACES)));
}

/* The calls, then the result, the estimate if there is one, and the dense lines; then NULL. */
static const TracedState *state_at(const TracedStep *step, size_t n, Output *output)
{
    size_t first_dense = step->call_count + 1 + (step->estimate != NULL);
    *output = n == step->call_count ? OUTPUT_RESULT
              : n < first_dense     ? OUTPUT_EMBEDDING
                                    : OUTPUT_DENSE;
    if (n < first_dense)
        return n < step->call_count    ? &step->calls[n]
               : n == step->call_count ? step->result
                                       : step->estimate;
    return n - first_dense < step->dense_count ? &step->dense[n - first_dense] : NULL;
}

static unsigned outputs_of(const Stager *stager, size_t n, Output output)
{
    const TracedStep *step = stager->step;
    if (n < step->call_count)
        return stager->outputs[n];
    return 1U << output |
           (output == OUTPUT_RESULT && step->estimates_error ? 1U << OUTPUT_EMBEDDING : 0);
}

/* Returns the number of calls that reach an output. */
static size_t follow_outputs(Stager *stager)
{
    const TracedStep *step = stager->step;
    const TracedState *state;
    Output output;
    size_t n = 0, kept = 0;
    for (; (state = state_at(step, n, &output)); n++)
        for (size_t j = 0; j < state->weight_count; j++)
            stager->radii[j] = fmax(stager->radii[j], radius_at(step, fabs(state->weights[j])));
    while (n-- > 0) {
        state = state_at(step, n, &output);
        unsigned outputs = outputs_of(stager, n, output);
        kept += outputs && n < step->call_count;
        for (size_t j = 0; j < state->weight_count; j++)
            stager->outputs[j] |= fabs(state->weights[j]) > stager->radii[j] ? outputs : 0;
    }
    return kept;
}

static size_t column_of(const Stager *stager, size_t call, size_t stage)
{
    return (size_t)stager->step->calls[call].part * stager->room + stage;
}

/* The weights of the calls before `end`, summed over each stage. */
static double *merged_row(Stager *stager, const TracedState *state, size_t end)
{
    double *row = pool_allocate(&stager->pool, stager->width, sizeof *row);
    for (size_t j = 0; j < FLINT_MIN(end, state->weight_count); j++)
        if (stager->outputs[j])
            row[column_of(stager, j, (size_t)stager->stage_of[j])] += state->weights[j];
    return row;
}

/* `row` lacks the call's own weight. Two calls of one part must also agree on the time. */
static bool is_at_stage(const Stager *stager, size_t call, const double *row, size_t stage)
{
    const TracedStep *step = stager->step;
    size_t own = column_of(stager, call, stage);
    int other = stager->callers[own];
    if (other && fabs(step->calls[other - 1].time - step->calls[call].time) >
                     stager->observed->time_radius * fabs(step->h))
        return false;
    for (size_t j = stager->stages; j-- > 0;) {
        for (size_t n = j; n < stager->width; n += stager->room) {
            double x = row[n] + (n == own ? step->calls[call].weights[call] : 0);
            if (x != stager->rows[stage][n] &&
                fabs(x - stager->rows[stage][n]) > radius_at(step, fabs(x)))
                return false;
        }
    }
    return true;
}

static bool place_call(Stager *stager, size_t call)
{
    const TracedState *state = &stager->step->calls[call];
    double *row = merged_row(stager, state, call);
    size_t stage = 0;
    while (stage < stager->stages && !is_at_stage(stager, call, row, stage))
        stage++;
    if (stage == stager->room)
        return TOO_MUCH(stager->reading, state->place, "more stages than the limit of %d",
                        MAX_STAGES);
    size_t own = column_of(stager, call, stage);
    if (stage == stager->stages) {
        row[own] = state->weights[call];
        stager->rows[stager->stages++] = row;
    }
    stager->stage_of[call] = (int)stage;
    stager->callers[own] = stager->callers[own] ? stager->callers[own] : (int)call + 1;
    return true;
}

/* xᵀA for one part. It replaces x, since A is lower triangular. */
static void times_part(const Stager *stager, double *x, size_t part)
{
    for (size_t j = 0; j < stager->stages; j++) {
        x[j] *= stager->rows[j][part * stager->room + j];
        for (size_t i = j + 1; i < stager->stages; i++)
            x[j] += x[i] * stager->rows[i][part * stager->room + j];
    }
}

/* The sign of an estimate e matters only if the embedding has the higher order: then, in the first
 * condition that e does not pass, it is the error of b or minus that. The conditions
 * bᵀA^m c^k = k!/(m + k + 1)! of the first part are enough to tell. */
static bool is_minus_the_error(Stager *stager, const double *b, const double *e)
{
    enum { HIGHEST = 14 };
    size_t s = stager->stages;
    double *c = pool_allocate(&stager->pool, (1 + 2 * HIGHEST) * s, sizeof *c), *left = c + s;
    for (size_t n = 0; n < s * s; n++)
        c[n / s] += stager->rows[n / s][n % s];
    for (size_t order = 1; order <= HIGHEST; order++) {
        double *last = left + 2 * (order - 1) * s, target = 1;
        for (size_t row = 0; row < 2; row++) {
            memcpy(last + row * s, order > 1 ? last + row * s - 2 * s : row ? e : b, s * sizeof *c);
            if (order > 1)
                times_part(stager, last + row * s, 0);
        }
        for (size_t m = 0; m < order; m++) {
            target /= (double)(order - m);
            double miss = -target, estimate = 0, size = target;
            for (size_t i = 0; i < s; i++) {
                double power = pow(c[i], (double)(order - 1 - m));
                miss += left[2 * m * s + i] * power;
                estimate += left[(2 * m + 1) * s + i] * power;
                size += fabs(left[2 * m * s + i] * power);
            }
            if (fabs(estimate) > LAST_PLACES * radius_at(stager->step, size))
                return fabs(miss + estimate) < fabs(estimate) / LAST_PLACES;
        }
    }
    return false;
}

static void add_weights(Stager *stager)
{
    const TracedStep *step = stager->step;
    double *b = stager->rows[stager->stages] = merged_row(stager, step->result, SIZE_MAX);
    if (!step->estimate)
        return;
    double *bhat = stager->rows[stager->stages + 1] = merged_row(stager, step->estimate, SIZE_MAX);
    if (!step->estimates_error)
        return;
    double sign = is_minus_the_error(stager, b, bhat) ? -1 : 1;
    for (size_t n = 0; n < stager->width; n++)
        bhat[n] = b[n] - sign * bhat[n];
}

static Cell cell_of(Stager *stager, double x, double radius, size_t place)
{
    return (Cell){
        expr_of_measured(&stager->reading->expressions, x, radius, stager->step->epsilon, place),
        place, 0};
}

/* The call that row i stands for: the part's own, if it has one there. */
static const TracedState *state_of_row(const Stager *stager, size_t part, size_t i)
{
    if (i >= stager->stages)
        return i == stager->stages ? stager->step->result : stager->step->estimate;
    int call = stager->callers[part * stager->room + i];
    for (size_t n = i; !call; n += stager->room)
        call = stager->callers[n];
    return &stager->step->calls[call - 1];
}

/* A part that is not called at a stage has its row's sum for a time. */
static void fill_part(Stager *stager, Draft *draft, size_t part, double *values)
{
    const TracedStep *step = stager->step;
    const Observed *observed = stager->observed;
    size_t s = stager->stages;
    CellRow *c = &draft->parts[part].c;
    *c = (CellRow){true, draft->place, pool_allocate(&stager->reading->pool, s, sizeof(Cell)), s};
    for (size_t i = 0; i < s + 1 + (step->estimate != NULL); i++, values += s) {
        const TracedState *state = state_of_row(stager, part, i);
        Cell *cells = additive_row(draft, part, i);
        double time = 0;
        memcpy(values, stager->rows[i] + part * stager->room, s * sizeof *values);
        for (size_t j = 0; j < s; j++) {
            /* Long traces repeat most of the row above. */
            cells[j] =
                i > 0 && values[j] == (values - s)[j]
                    ? (Cell){additive_row(draft, part, i - 1)[j].expr, state->place, 0}
                    : cell_of(stager, values[j], observed->radii[part * s + j], state->place);
            time += values[j];
        }
        if (i < s && (size_t)state->part == part)
            time = (state->time - step->t) / step->h;
        if (i < s)
            c->cells[i] = cell_of(stager, time, observed->time_radius, state->place);
    }
}

static void describe_columns(Stager *stager)
{
    const TracedStep *step = stager->step;
    Pool *pool = &stager->reading->pool;
    size_t s = stager->stages, count = (size_t)step->parts * s;
    double *radii = pool_allocate(pool, count, sizeof *radii);
    ObservedCall *calls = pool_allocate(pool, count, sizeof *calls);
    for (size_t j = step->call_count; j-- > 0;) {
        size_t n = (size_t)step->calls[j].part * s + (size_t)stager->stage_of[j];
        if (!stager->outputs[j])
            continue;
        radii[n] += stager->radii[j];
        calls[n] = (ObservedCall){(int)j + 1, step->calls[j].place};
    }
    stager->observed->radii = radii;
    stager->observed->calls = calls;
    for (const TracedState *dense = step->dense; dense != END_OF(step->dense, step->dense_count);
         dense++) {
        double *row = merged_row(stager, dense, SIZE_MAX),
               *weights = pool_allocate(pool, count, sizeof *weights);
        for (size_t n = 0; n < count; n++)
            weights[n] = row[n / s * stager->room + n % s];
        *POOL_PUSH(pool, stager->observed->samples, stager->observed->sample_count) =
            (DenseSample){(dense->time - step->t) / step->h, dense->place, weights};
    }
}

static void list_leaks(Stager *stager)
{
    static const char *const names[OUTPUTS] = {"the result", "the estimate", "the dense output"};
    const TracedStep *step = stager->step;
    Pool *pool = &stager->reading->pool;
    const TracedState *state;
    Output output;
    double largest = 1;
    for (size_t n = 0; (state = state_at(step, n, &output)); n++) {
        unsigned outputs = outputs_of(stager, n, output);
        for (size_t j = 0; outputs && j < state->weight_count; j++)
            largest = fmax(largest, fabs(state->weights[j]));
        if (!outputs || state->drift == 0)
            continue;
        int share = state != step->estimate || !step->estimates_error;
        double allowed = running_radius(step, largest);
        const char *message =
            pool_printf(pool, "%s (line %d) holds %.*g times the old solution, not %d",
                        n < step->call_count ? pool_printf(pool, "the state of call %zu", n + 1)
                                             : names[output],
                        source_line(&stager->reading->source, state->place),
                        places_within(allowed) + 1, share + state->drift, share);
        *POOL_PUSH(pool, stager->observed->leaks, stager->observed->leak_count) =
            (Leak){message, state->place, real_of(fabs(state->drift)), real_of(allowed), outputs};
    }
}

static Draft *fill_draft(Stager *stager)
{
    const TracedStep *step = stager->step;
    Reading *reading = stager->reading;
    size_t s = stager->stages, parts = (size_t)step->parts,
           count = (s + 1 + (step->estimate != NULL)) * s;
    if ((reading->cell_count += parts * count) > MAX_ENTRIES) {
        TOO_MUCH(reading, step->draft->place,
                 "%zu part%s of %zu stages pass the limit of %d entries in a file", parts,
                 plural(parts), s, MAX_ENTRIES);
        return NULL;
    }
    Draft *draft = step->draft, *filled = additive_draft(reading, draft, parts, s, step->estimate);
    if (!filled)
        return NULL;
    *draft = *filled; /* warnings point to the first */
    double *values = pool_allocate(&reading->pool, parts * count, sizeof *values);
    add_weights(stager);
    describe_columns(stager);
    list_leaks(stager);
    for (size_t k = 0; k < parts; k++)
        fill_part(stager, draft, k, values + k * count);
    stager->observed->values = values;
    draft->observed = stager->observed;
    draft->credit = "observed in one step of a solver";
    return !has_error(reading) ? draft : NULL;
}

Draft *traced_draft(Reading *reading, const TracedStep *step)
{
    Stager stager = {reading, step, .observed = pool_allocate(&reading->pool, 1, sizeof(Observed))};
    stager.radii = pool_allocate(&stager.pool, step->call_count, sizeof(double));
    stager.outputs = pool_allocate(&stager.pool, step->call_count, sizeof(unsigned));
    stager.stage_of = pool_allocate(&stager.pool, step->call_count, sizeof(int));
    size_t kept = follow_outputs(&stager);
    *stager.observed = (Observed){.epsilon = step->epsilon,
                                  .time_radius = running_radius(step, 1 + fabs(step->t / step->h)),
                                  .call_count = step->call_count,
                                  .dropped_count = step->call_count - kept};
    stager.room = FLINT_MIN(kept, MAX_STAGES);
    stager.width = stager.room * (size_t)step->parts;
    stager.callers = pool_allocate(&stager.pool, stager.width, sizeof(int));
    bool ok = kept > 0 || MISREAD(reading, step->result->place,
                                  "the result depends on no call of f; was the step rejected, or "
                                  "is this the old state?");
    for (size_t call = 0; ok && call < step->call_count; call++)
        ok = !stager.outputs[call] || place_call(&stager, call);
    Draft *draft = ok ? fill_draft(&stager) : NULL;
    pool_clear(&stager.pool);
    return draft;
}
