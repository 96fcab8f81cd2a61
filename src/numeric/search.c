#include "numeric/search.h"

#include <math.h>
#include <string.h>

enum { MOST_SECANTS = 12, MOST_HALVINGS = 80, MOST_GRID_STEPS = 400 };

/* The relative width of the last bracket. */
#define RESOLUTION 1e-6

SearchGrid geometric_grid(double first, double last, int density)
{
    return (SearchGrid){(int)fmin(2 + density * log2(last / first), MOST_GRID_STEPS), first, last};
}

static double grid_step(SearchGrid grid, int index)
{
    return grid.first > 0 ? grid.first * pow(grid.last / grid.first, index / (grid.count - 1.0))
                          : grid.last * (index + 1) / grid.count;
}

double radius_at(Search *search, double step)
{
    size_t at = 0;
    while (at < search->count && search->samples[at].step < step)
        at++;
    if (at < search->count && search->samples[at].step == step)
        return search->samples[at].radius;
    POOL_PUSH(search->pool, search->samples, search->count)->step = step;
    RadiusSample *slot = search->samples + at;
    memmove(slot + 1, slot, (search->count - 1 - at) * sizeof *slot);
    *slot = (RadiusSample){step, search->radius(search->context, step)};
    return slot->radius;
}

/* On the stable side the radius is flat at 1, so only the last two steps that grow can show where
 * the growth begins. */
static double close_in(Search *search, double low, RadiusSample high, double bound)
{
    RadiusSample before = {NAN, NAN};
    for (int n = 0; n < MOST_HALVINGS && high.step - low > RESOLUTION * high.step; n++) {
        double slope = (before.radius - high.radius) / (before.step - high.step),
               secant = high.step -
                        fmax((high.radius - 1 - bound) / slope, 0.9 * RESOLUTION * high.step);
        bool is_of_use = n < MOST_SECANTS && slope > 0 && isfinite(slope) && secant > low;
        double step = is_of_use ? secant : (low + high.step) / 2, radius = radius_at(search, step);
        if (isnan(radius))
            return NAN;
        if (radius <= 1 + bound) {
            low = step;
        } else {
            before = high;
            high = (RadiusSample){step, radius};
        }
    }
    return low;
}

double find_limit(Search *search, SearchGrid grid, double bound)
{
    for (int i = 0; i < grid.count; i++) {
        RadiusSample sample = {grid_step(grid, i), radius_at(search, grid_step(grid, i))};
        if (isnan(sample.radius))
            return NAN;
        if (sample.radius > 1 + bound)
            return close_in(search, i ? grid_step(grid, i - 1) : 0, sample, bound);
    }
    return INFINITY;
}

prk_answer is_stable_throughout(Search *search, SearchGrid grid, double bound)
{
    for (int i = grid.count; i-- > 0;) {
        double radius = radius_at(search, grid_step(grid, i));
        if (!(radius <= 1 + bound))
            return isnan(radius) ? PRK_UNKNOWN : PRK_NO;
    }
    return PRK_YES;
}
