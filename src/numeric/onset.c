#include "numeric/onset.h"

/* Samples past the limit, which crowd towards it, and how far they go. */
enum { LATE_SAMPLES = 8 };
#define LAST_SHARE 0.25

static double plain_radius(void *matrix, double step)
{
    return spectral_radius(matrix, step);
}

static void find_mode(Onset *onset, StepMatrix *matrix, double step, size_t unknowns, Pool *pool)
{
    double *sizes = pool_allocate(pool, matrix->size, sizeof *sizes), largest = 0;
    if (!leading_mode(matrix, step, sizes))
        return;
    onset->places = matrix->size / unknowns;
    onset->mode = pool_allocate(pool, onset->places, sizeof(double));
    for (size_t i = 0; i < matrix->size; i++) {
        onset->mode[i / unknowns] = hypot(onset->mode[i / unknowns], sizes[i]);
        largest = fmax(largest, onset->mode[i / unknowns]);
    }
    for (size_t i = 0; i < onset->places; i++)
        onset->mode[i] /= largest;
}

/* The search's own samples, and then the first step past the limit that grows clearly, or NaN. */
static double sample_past(Search *search, const Limit *limit)
{
    double step = limit->shown.stable_nu, first = NAN;
    for (size_t i = 0; i < limit->search.count; i++)
        if (limit->search.samples[i].step < (1 + LAST_SHARE) * step)
            *POOL_PUSH(search->pool, search->samples, search->count) = limit->search.samples[i];
    radius_at(search, step / 100);
    radius_at(search, (1 - 1e-6) * step);
    for (int n = 1; n <= LATE_SAMPLES; n++) {
        double late = step * (1 + LAST_SHARE * n * n / (LATE_SAMPLES * LATE_SAMPLES));
        if (radius_at(search, late) > 1 + TIGHT_BOUND && isnan(first))
            first = late;
    }
    return first;
}

Onset find_onset(const Limits *limits, const Limit *limit, Pool *pool)
{
    Onset onset = {0};
    if (isnan(limit->shown.power_norm))
        return onset;
    Splitting mesh = is_on_mesh(limit) ? split_mesh(&limit->mesh) : (Splitting){0};
    StepMatrix matrix;
    prk_error ignored;
    if (step_matrix_init(&matrix, &limits->job.rows,
                         is_on_mesh(limit) ? &mesh : &limits->job.matrices, &ignored)) {
        Search search = {plain_radius, &matrix, pool, NULL, 0};
        double first = sample_past(&search, limit);
        onset = (Onset){search.samples, search.count, NULL, 0};
        if (!isnan(first))
            find_mode(&onset, &matrix, first, (size_t)FLINT_MAX(limit->symbol.unknowns, 1), pool);
    }
    step_matrix_clear(&matrix);
    splitting_clear(&mesh);
    return onset;
}
