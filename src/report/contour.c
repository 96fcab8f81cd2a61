#include "report/contour.h"

enum { SHADE_STEP = 3 };

/* Edge 2n goes right from sample n, and edge 2n + 1 goes up. */
static bool find_crossing(const Contour *contour, int edge, Point *point)
{
    int up = edge % 2, x = edge / 2 % SAMPLES, y = edge / 2 / SAMPLES;
    double from = contour->heights[y][x], to = contour->heights[y + up][x + !up];
    if ((from <= 0) == (to <= 0))
        return false;
    double share = from / (from - to);
    *point = (Point){contour->low.x + (x + !up * share) * contour->spacing,
                     contour->low.y + (y + up * share) * contour->spacing};
    return true;
}

static void link_crossings(Contour *contour)
{
    memset(contour->links, -1, sizeof contour->links);
    for (int n = 0; n < SAMPLES * (SAMPLES - 1); n++) {
        const int sides[] = {2 * n, 2 * n + 1, 2 * (n + SAMPLES), 2 * (n + 1) + 1};
        int first = -1;
        Point ignored;
        for (size_t i = 0; n % SAMPLES < SAMPLES - 1 && i < COUNT_OF(sides); i++) {
            if (!find_crossing(contour, sides[i], &ignored))
                continue;
            if (first >= 0) {
                contour->links[first][contour->links[first][0] >= 0] = sides[i];
                contour->links[sides[i]][contour->links[sides[i]][0] >= 0] = first;
            }
            first = first < 0 ? sides[i] : -1;
        }
    }
}

/* Follows the line from an edge, and uses up its links. */
static void trace(Plot *plot, Contour *contour, int edge)
{
    for (Point point = {0, 0}; edge >= 0 && find_crossing(contour, edge, &point);) {
        int *links = contour->links[edge], side = links[0] < 0, next = links[side];
        plot_add_point(plot, point.x, point.y);
        links[side] = -1;
        if (next >= 0)
            contour->links[next][contour->links[next][0] != edge] = -1;
        edge = next;
    }
    plot_add_point(plot, 0, NAN);
}

void contour_shade(Plot *plot, const Contour *contour)
{
    for (int y = 1; y < SAMPLES; y += SHADE_STEP) {
        for (int x = 0; x < SAMPLES; x++) {
            bool inside = contour->heights[y][x] <= 0,
                 ends = x + 1 == SAMPLES || contour->heights[y][x + 1] > 0;
            if (inside && (x == 0 || contour->heights[y][x - 1] > 0 || ends))
                plot_add_point(plot, contour->low.x + x * contour->spacing,
                               contour->low.y + y * contour->spacing);
            if (inside && ends)
                plot_add_point(plot, 0, NAN);
        }
    }
}

void contour_outline(Plot *plot, Contour *contour)
{
    link_crossings(contour);
    for (int edge = 0; edge < EDGES; edge++)
        while (contour->links[edge][0] >= 0 || contour->links[edge][1] >= 0)
            trace(plot, contour, edge);
}

bool contour_is_empty(const Contour *contour)
{
    for (int n = 0; n < SAMPLES * SAMPLES; n++)
        if (contour->heights[n / SAMPLES][n % SAMPLES] <= 0)
            return false;
    return true;
}

void contour_add_panel(Plot *plot, const Contour *contour, const char *title, char letter)
{
    /* Some SVG viewers drop a plain space before a change of font. */
    const char *z =
        pool_printf(plot->pool, letter ? "\u00a0{/:Italic z}_%c" : "\u00a0{/:Italic z}", letter);
    Panel *panel = plot_add_panel(plot, title, pool_printf(plot->pool, "Re%s", z),
                                  pool_printf(plot->pool, "Im%s", z));
    panel->equal_scales = true;
    panel->low = contour->low;
    panel->high = (Point){contour->low.x + (SAMPLES - 1) * contour->spacing, -contour->low.y};
}
