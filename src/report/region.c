#include "report/region.h"

#include <complex.h>

enum { SAMPLES = 201, EDGES = 2 * SAMPLES * SAMPLES, SHADE_STEP = 3 };

typedef struct {
    double *terms[2]; /* of P and of Q, in powers of z/unit, so that they fit doubles */
    double unit;
    int degrees[2];
    Point low;
    double spacing;
    double heights[SAMPLES][SAMPLES]; /* log |R|, by row */
    int links[EDGES][2];              /* for each crossed edge, its neighbours on the line; or -1 */
} Samples;

static double height_at(const Samples *region, double x, double y)
{
    double complex values[2] = {0, 0};
    for (int n = 0; n < 2; n++)
        for (int i = region->degrees[n]; i >= 0; i--)
            values[n] = values[n] * ((x + y * I) / region->unit) + region->terms[n][i];
    return fmax(-50, fmin(50, log(cabs(values[0]) / cabs(values[1]))));
}

/* How far the boundary reaches along rays, for a region or a complement that is bounded. */
static void fit_window(Samples *region, const Intervals *intervals)
{
    enum { RAYS = 24, PROBES = 160 };
    double farthest = 4 * fmax(4, isfinite(intervals->real.value)
                                      ? intervals->real.value / 2
                                      : 2 * FLINT_MAX(region->degrees[0], region->degrees[1])),
           left = -1, right = 1, top = 1;
    for (int ray = 0; ray <= RAYS; ray++) {
        double dx = cos(M_PI * ray / RAYS) * farthest / PROBES,
               dy = sin(M_PI * ray / RAYS) * farthest / PROBES;
        for (int i = 1; i < PROBES; i++) {
            if ((height_at(region, i * dx, i * dy) <= 1e-9) ==
                (height_at(region, (i + 1) * dx, (i + 1) * dy) <= 1e-9))
                continue;
            left = fmin(left, (i + 1) * dx);
            right = fmax(right, (i + 1) * dx);
            top = fmax(top, (i + 1) * dy);
        }
    }
    double half = 1.15 * fmax(fmax((right - left) / 2, top), 2);
    region->low = (Point){(left + right) / 2 - half, -half};
    region->spacing = 2 * half / (SAMPLES - 1);
}

/* Edge 2n goes right from sample n, and edge 2n + 1 goes up. */
static bool find_crossing(const Samples *region, int edge, Point *point)
{
    int up = edge % 2, x = edge / 2 % SAMPLES, y = edge / 2 / SAMPLES;
    double from = region->heights[y][x], to = region->heights[y + up][x + !up];
    if ((from <= 0) == (to <= 0))
        return false;
    double share = from / (from - to);
    *point = (Point){region->low.x + (x + !up * share) * region->spacing,
                     region->low.y + (y + up * share) * region->spacing};
    return true;
}

static void link_crossings(Samples *region)
{
    memset(region->links, -1, sizeof region->links);
    for (int n = 0; n < SAMPLES * (SAMPLES - 1); n++) {
        const int sides[] = {2 * n, 2 * n + 1, 2 * (n + SAMPLES), 2 * (n + 1) + 1};
        int first = -1;
        Point ignored;
        for (size_t i = 0; n % SAMPLES < SAMPLES - 1 && i < COUNT_OF(sides); i++) {
            if (!find_crossing(region, sides[i], &ignored))
                continue;
            if (first >= 0) {
                region->links[first][region->links[first][0] >= 0] = sides[i];
                region->links[sides[i]][region->links[sides[i]][0] >= 0] = first;
            }
            first = first < 0 ? sides[i] : -1;
        }
    }
}

/* Follows the line from an edge, and uses up its links. */
static void trace(Plot *plot, Samples *region, int edge)
{
    for (Point point = {0, 0}; edge >= 0 && find_crossing(region, edge, &point);) {
        int *links = region->links[edge], side = links[0] < 0, next = links[side];
        plot_add_point(plot, point.x, point.y);
        links[side] = -1;
        if (next >= 0)
            region->links[next][region->links[next][0] != edge] = -1;
        edge = next;
    }
    plot_add_point(plot, 0, NAN);
}

static void shade(Plot *plot, const Samples *region)
{
    for (int y = 1; y < SAMPLES; y += SHADE_STEP) {
        for (int x = 0; x < SAMPLES; x++) {
            bool inside = region->heights[y][x] <= 0,
                 ends = x + 1 == SAMPLES || region->heights[y][x + 1] > 0;
            if (inside && (x == 0 || region->heights[y][x - 1] > 0 || ends))
                plot_add_point(plot, region->low.x + x * region->spacing,
                               region->low.y + y * region->spacing);
            if (inside && ends)
                plot_add_point(plot, 0, NAN);
        }
    }
}

static void add_panel(Plot *plot, Samples *region, const PartStability *part, const char *title)
{
    const PartFunction *function = &part->function;
    const Ratio *ratio = function->centre.numerator.terms ? &function->centre : &function->ratio;
    const Upoly *sides[] = {&ratio->numerator, &ratio->denominator};
    region->unit = 1 + FLINT_MAX(sides[0]->degree, sides[1]->degree) / 2.0;
    for (int n = 0; n < 2; n++) {
        Real power = real_of(1);
        region->degrees[n] = sides[n]->degree;
        region->terms[n] = pool_allocate(plot->pool, (size_t)sides[n]->room, sizeof(double));
        for (int i = 0; i <= sides[n]->degree; i++, power = real_times(power, region->unit))
            region->terms[n][i] = (double)real_get(
                real_mul(num_get_real(&sides[n]->ring, &sides[n]->terms[i]), power));
    }
    fit_window(region, &part->intervals);
    for (int y = 0; y < SAMPLES; y++)
        for (int x = 0; x < SAMPLES; x++)
            region->heights[y][x] = height_at(region, region->low.x + x * region->spacing,
                                              region->low.y + y * region->spacing);
    /* Some SVG viewers drop a plain space before a change of font. */
    Panel *panel = plot_add_panel(plot, title, "Re\u00a0{/:Italic z}", "Im\u00a0{/:Italic z}");
    panel->equal_scales = true;
    panel->low = region->low;
    panel->high = (Point){region->low.x + (SAMPLES - 1) * region->spacing, -region->low.y};
    plot_add_series(plot, "|R(z)| ≤ 1", STYLE_SHADE, 0);
    shade(plot, region);
    plot_add_series(plot, NULL, STYLE_LINE, 0);
    link_crossings(region);
    for (int edge = 0; edge < EDGES; edge++)
        while (region->links[edge][0] >= 0 || region->links[edge][1] >= 0)
            trace(plot, region, edge);
}

Plot *plot_regions(Pool *pool, const prk_stability *stability)
{
    Plot *plot = plot_new(pool);
    Samples *region = allocate(1, sizeof *region);
    const char *name = stability->analysis.tableau->name;
    int parts = stability->analysis.meant.parts;
    for (int k = 0; k < parts; k++)
        if (stability->parts[k].shown.function)
            add_panel(plot, region, &stability->parts[k],
                      parts > 1 ? pool_printf(pool, "part %d of %s", k + 1, name) : name);
    free(region);
    return plot;
}
