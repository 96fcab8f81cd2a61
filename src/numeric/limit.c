#include "numeric/limit.h"

void limit_init(Limit *limit)
{
    *limit = (Limit){.shown = {.m = -1,
                               .buffer = -1,
                               .buffer_needed = -1,
                               .status = PRK_LIMIT_UNDECIDED,
                               .parts_limit = NAN,
                               .stable_nu = NAN,
                               .power_norm = NAN,
                               .weak_growth_until = NAN}};
}

static bool refuse_work(Limit *limit)
{
    return FAIL(&limit->error, PRK_ERROR_LIMIT, "the search passes the limit on work");
}

bool radii_init(Radii *radii, LimitJob *job, Limit *limit, const Splitting *splitting,
                Budget *budget)
{
    *radii = (Radii){job, limit, .budget = budget, .cost = radius_cost(&job->rows, splitting)};
    return (USUAL_RADII * radii->cost <= job->work || refuse_work(limit)) &&
           step_matrix_init(&radii->matrix, &job->rows, splitting, &limit->error);
}

void radii_clear(Radii *radii)
{
    step_matrix_clear(&radii->matrix);
}

/* How long a search takes is not known, so the fraction only approaches 1. */
static void report_progress(LimitJob *job, double work)
{
    if (!job->options)
        return;
    pthread_mutex_lock(&job->lock);
    job->done += work;
    options_report_progress(job->options, tanh(1.5 * job->done / job->expected));
    pthread_mutex_unlock(&job->lock);
}

double paid_radius(void *context, double step)
{
    Radii *radii = context;
    if (!budget_spend(radii->budget, radii->cost)) {
        refuse_work(radii->limit);
        return NAN;
    }
    double radius = spectral_radius(&radii->matrix, step);
    if (isnan(radius))
        error_set(&radii->limit->error, PRK_ERROR_SYSTEM, "LAPACK did not find the eigenvalues");
    report_progress(radii->job, radii->cost);
    return radius;
}

void settle_limit(Limit *limit, double step, Radii *radii)
{
    limit->shown.stable_nu = step;
    limit->shown.status = isnan(step)   ? PRK_LIMIT_UNDECIDED
                          : isinf(step) ? PRK_LIMIT_UNLIMITED
                                        : PRK_LIMIT_FOUND;
    if (radii && isfinite(step) && step > 0 &&
        budget_spend(radii->budget, radii->job->steps * pow((double)radii->matrix.size, 3) / 16))
        limit->shown.power_norm =
            largest_power(&radii->matrix, POWER_SHARE * step, radii->job->steps);
}
