/* Draws the set where a function on a square grid is at most 0. */
#ifndef REPORT_CONTOUR_H
#define REPORT_CONTOUR_H

#include "document/plot.h"

enum { SAMPLES = 201, EDGES = 2 * SAMPLES * SAMPLES };

/* The real axis is the middle row. */
typedef struct {
    Point low;
    double spacing;
    double heights[SAMPLES][SAMPLES]; /* by row */
    int links[EDGES][2];              /* for each crossed edge, its neighbours on the line; or -1 */
} Contour;

/* A panel of the complex plane. `letter` is the subscript of z, or 0. */
void contour_add_panel(Plot *plot, const Contour *contour, const char *title, char letter);

bool contour_is_empty(const Contour *contour);

/* Each adds points to the last series. */
void contour_shade(Plot *plot, const Contour *contour);
void contour_outline(Plot *plot, Contour *contour);

#endif
