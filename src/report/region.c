#include "report/region.h"

#include "numeric/sectors.h"
#include "report/contour.h"

typedef struct {
    double *terms[2]; /* of P and of Q, in powers of z/unit, so that they fit doubles */
    double unit;
    int degrees[2];
    Contour grid; /* of log |R| */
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
    region->grid.low = (Point){(left + right) / 2 - half, -half};
    region->grid.spacing = 2 * half / (SAMPLES - 1);
}

static void sample_part(Samples *region, const PartStability *part, bool is_joint, Pool *pool)
{
    const PartFunction *function = &part->function;
    const Ratio *ratio = function->centre.numerator.terms ? &function->centre : &function->ratio;
    const Upoly *sides[] = {&ratio->numerator, &ratio->denominator};
    region->unit = 1 + FLINT_MAX(sides[0]->degree, sides[1]->degree) / 2.0;
    for (int n = 0; n < 2; n++) {
        Real power = real_of(1);
        region->degrees[n] = sides[n]->degree;
        region->terms[n] = pool_allocate(pool, (size_t)sides[n]->room, sizeof(double));
        for (int i = 0; i <= sides[n]->degree; i++, power = real_times(power, region->unit))
            region->terms[n][i] = (double)real_get(
                real_mul(num_get_real(&sides[n]->ring, &sides[n]->terms[i]), power));
    }
    fit_window(region, &part->intervals);
    /* What an implicit part loses to the stiff ones lies in the left half-plane. */
    if (is_joint && isinf(part->intervals.real.value)) {
        double half = fmax(8, -region->grid.low.y);
        region->grid.low = (Point){-1.6 * half, -half};
        region->grid.spacing = 2 * half / (SAMPLES - 1);
    }
    for (int y = 0; y < SAMPLES; y++)
        for (int x = 0; x < SAMPLES; x++)
            region->grid.heights[y][x] =
                height_at(region, region->grid.low.x + x * region->grid.spacing,
                          region->grid.low.y + y * region->grid.spacing);
}

static void add_plain_panel(Plot *plot, Contour *grid, const char *title)
{
    contour_add_panel(plot, grid, title, 0);
    plot_add_series(plot, "|R(z)| ≤ 1", STYLE_SHADE, 0);
    contour_shade(plot, grid);
    plot_add_series(plot, NULL, STYLE_LINE, 0);
    contour_outline(plot, grid);
}

/* The coefficients are real, so the lower half mirrors the upper. */
static void sample_sectors(Contour *grids, const Contour *alone, const Sectors *sectors)
{
    for (int y = SAMPLES / 2; y < SAMPLES; y++) {
        for (int x = 0; x < SAMPLES; x++) {
            double heights[MAX_SECTORS];
            sector_heights(heights, sectors,
                           alone->low.x + x * alone->spacing +
                               (alone->low.y + y * alone->spacing) * I);
            for (int n = 0; n < sectors->sampling->angle_count; n++)
                grids[n].heights[y][x] = grids[n].heights[SAMPLES - 1 - y][x] = heights[n];
        }
    }
}

/* One panel for each sector, in the window of the part alone. */
static void add_sector_panels(Plot *plot, Contour *alone, const Sectors *sectors, const char *stiff,
                              char letter)
{
    Contour *grids = allocate(MAX_SECTORS, sizeof *grids);
    sample_sectors(grids, alone, sectors);
    for (int n = 0; n < sectors->sampling->angle_count; n++) {
        grids[n].low = alone->low;
        grids[n].spacing = alone->spacing;
        contour_add_panel(plot, alone,
                          pool_printf(plot->pool, "%s within %d°, %s", stiff,
                                      sectors->sampling->angles[n],
                                      contour_is_empty(&grids[n]) ? "none found" : "sampled"),
                          letter);
        plot_add_series(plot, "|R(z)| ≤ 1", STYLE_SHADE, 0);
        contour_shade(plot, &grids[n]);
        plot_add_series(plot, "this part alone", STYLE_GUIDE, 0);
        contour_outline(plot, alone);
        plot_add_series(plot, NULL, STYLE_LINE, 0);
        contour_outline(plot, &grids[n]);
    }
    free(grids);
}

static void note_sampling(Plot *plot, const char *stiff, const Sampling *sampling,
                          const char *limit)
{
    Text rays = {0};
    for (int n = 0; n < sampling->ray_count; n++)
        text_printf(&rays, n ? ", ±%d°" : "%d°", sampling->rays[n]);
    plot_add_note(plot, pool_printf(plot->pool, "Samples of %s: rays at %s from the negative axis,",
                                    stiff, text_into_pool(&rays, plot->pool)));
    plot_add_note(plot,
                  pool_printf(plot->pool, "with %d moduli a decade from %g to %g; also 0 and %s.",
                              sampling->moduli_a_decade, pow(10, sampling->lowest),
                              pow(10, sampling->highest), limit));
}

/* The explicit part of an IMEX pair, or -1 for any other scheme. */
static int explicit_part_of_pair(const Coefficients *scheme)
{
    bool is_explicit[2] = {true, true};
    for (int k = 0; scheme->parts == 2 && k < 2; k++)
        for (int i = 0; i < scheme->stages; i++)
            is_explicit[k] =
                is_explicit[k] && nums_are_zero(&scheme->ring, row_of(scheme, k, i) + i,
                                                (size_t)(scheme->stages - i));
    return is_explicit[0] == is_explicit[1] ? -1 : is_explicit[1];
}

static void add_pair(Plot *plot, Samples *region, const prk_stability *stability, int part)
{
    Amplification function;
    Budget budget = {MAX_ANALYSIS_WORK / 10};
    if (stability->scheme->stages > MAX_SLICED_STAGES || !stability->parts[part].shown.function ||
        !amplification_init(&function, stability->scheme, 0, 2, &budget)) {
        plot_add_note(plot, "The scheme is too large for joint regions.");
        return;
    }
    Pool pool = {0};
    Sectors sectors = sectors_of_pair(&function, part, &pool);
    const char *stiff = part ? "z_1" : "z_2";
    sample_part(region, &stability->parts[part], true, plot->pool);
    add_sector_panels(plot, &region->grid, &sectors, stiff, part ? '2' : '1');
    note_sampling(plot, stiff, sectors.sampling, "the limit at ∞");
    amplification_clear(&function);
    pool_clear(&pool);
}

static void add_infinitesimal(Plot *plot, Samples *region, const prk_stability *stability)
{
    const Coefficients *table = &stability->analysis.meant;
    const char *letters = table->family->part_letters(table);
    bool is_imex = stability->slow.parts > 1;
    Pool pool = {0};
    plot_add_note(plot, pool_copy(plot->pool, stability->analysis.tableau->name));
    for (int k = 0; k < stability->slow.parts; k++) {
        Sectors sectors = sectors_of_slow_part(&stability->recurrence, k, &pool);
        sample_part(region, &stability->parts[k], true, plot->pool);
        add_sector_panels(plot, &region->grid, &sectors,
                          !is_imex ? "z_F"
                          : k      ? "z_E = 0, z_F"
                                   : "z_I = 0, z_F",
                          letters[k]);
    }
    note_sampling(plot, "z_F", &FAST_SAMPLING, "the limit at ∞");
    if (is_imex) {
        Sectors sectors = sectors_of_imex_table(&stability->recurrence, &pool);
        sample_part(region, &stability->parts[0], true, plot->pool);
        add_sector_panels(plot, &region->grid, &sectors, "z_I and z_F", letters[0]);
        note_sampling(plot, "z_I and z_F in the last row, in all pairs", sectors.sampling,
                      "the limit of z_F at ∞");
    }
    pool_clear(&pool);
}

static void add_parts(Plot *plot, Samples *region, const prk_stability *stability)
{
    const char *name = stability->analysis.tableau->name;
    int parts = stability->scheme->parts, explicit_part = explicit_part_of_pair(stability->scheme);
    for (int k = 0; k < parts; k++) {
        if (!stability->parts[k].shown.function)
            continue;
        sample_part(region, &stability->parts[k], false, plot->pool);
        add_plain_panel(plot, &region->grid,
                        parts > 1 ? pool_printf(plot->pool, "part %d of %s", k + 1, name) : name);
    }
    if (stability->stages)
        plot_add_note(plot, "At z_F = 0: too large for joint regions.");
    else if (explicit_part >= 0)
        add_pair(plot, region, stability, explicit_part);
}

void add_region_panels(Plot *plot, const prk_stability *stability)
{
    Samples *region = allocate(1, sizeof *region);
    bool is_small_table = stability->stages && stability->slow.stages <= MAX_SLICED_STAGES;
    for (int k = 0; k < stability->slow.parts; k++)
        is_small_table = is_small_table && stability->parts[k].shown.function;
    if (is_small_table)
        add_infinitesimal(plot, region, stability);
    else
        add_parts(plot, region, stability);
    free(region);
}
