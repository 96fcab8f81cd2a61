/* Figures, described as data and drawn by gnuplot. */
#ifndef DOCUMENT_PLOT_H
#define DOCUMENT_PLOT_H

#include "base/files.h"
#include "settings/options.h"

typedef enum {
    STYLE_MARKERS, /* a line through markers */
    STYLE_LINE,
    STYLE_GUIDE, /* dashed and black, for comparison */
    STYLE_SHADE
} SeriesStyle;

/* A point whose y is NaN breaks the line. */
typedef struct {
    double x, y;
} Point;

typedef struct {
    const char *label; /* plain text; NULL for none */
    SeriesStyle style;
    size_t look; /* which colour, marker and dashes */
    Point *points;
    size_t count;
} Series;

typedef struct {
    const char *title;             /* plain text */
    const char *x_label, *y_label; /* in gnuplot's markup; never users' text */
    bool log_x, log_y, equal_scales;
    bool ticks_at_points; /* on the x axis, those of the first series */
    Point low, high;      /* an axis whose two ends are equal fits the data */
    double mark_x;        /* a vertical line, unless this is 0 */
    const char *mark_label;
    Series *series;
    size_t count;
} Panel;

/* It lives in a pool. All panels share one legend. */
typedef struct {
    Pool *pool;
    Panel *panels;
    size_t count;
    bool share_y;
    const char **notes; /* lines of plain text, below the legend */
    size_t note_count;
} Plot;

/* Earlier panels and series may move. */
Plot *plot_new(Pool *pool);
Panel *plot_add_panel(Plot *plot, const char *title, const char *x_label, const char *y_label);
void plot_add_series(Plot *plot, const char *label, SeriesStyle style, size_t look);
void plot_add_point(Plot *plot, double x, double y);
/* Borrows the line. */
void plot_add_note(Plot *plot, const char *line);

bool plot_has_points(const Plot *plot);
bool point_is_drawn(const Panel *panel, Point point);

#endif
