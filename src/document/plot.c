#include "document/plot.h"

Plot *plot_new(Pool *pool)
{
    Plot *plot = pool_allocate(pool, 1, sizeof *plot);
    plot->pool = pool;
    return plot;
}

Panel *plot_add_panel(Plot *plot, const char *title, const char *x_label, const char *y_label)
{
    Panel *panel = POOL_PUSH(plot->pool, plot->panels, plot->count);
    *panel = (Panel){.title = pool_copy(plot->pool, title), .x_label = x_label, .y_label = y_label};
    return panel;
}

void plot_add_series(Plot *plot, const char *label, SeriesStyle style, size_t look)
{
    Panel *panel = &plot->panels[plot->count - 1];
    *POOL_PUSH(plot->pool, panel->series, panel->count) =
        (Series){.label = label, .style = style, .look = look};
}

void plot_add_point(Plot *plot, double x, double y)
{
    Panel *panel = &plot->panels[plot->count - 1];
    Series *series = &panel->series[panel->count - 1];
    *POOL_PUSH(plot->pool, series->points, series->count) = (Point){x, y};
}

void plot_add_note(Plot *plot, const char *line)
{
    *POOL_PUSH(plot->pool, plot->notes, plot->note_count) = line;
}

bool point_is_drawn(const Panel *panel, Point point)
{
    /* gnuplot's axes overflow a little before doubles do. */
    return fabs(point.y) < 1e290 && (!panel->log_y || point.y > 1e-290);
}

bool plot_has_points(const Plot *plot)
{
    for (const Panel *panel = plot->panels; panel != END_OF(plot->panels, plot->count); panel++)
        for (const Series *series = panel->series; series != END_OF(panel->series, panel->count);
             series++)
            for (size_t i = 0; i < series->count; i++)
                if (isfinite(series->points[i].y))
                    return true;
    return false;
}
