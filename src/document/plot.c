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

bool point_is_drawn(const Panel *panel, Point point)
{
    /* gnuplot's axes overflow a little before doubles do. */
    return fabs(point.y) < 1e290 && (!panel->log_y || point.y > 1e-290);
}

void plot_keep_script(Bundle *bundle, const Plot *plot, const char *path)
{
    Pool *pool = plot->pool;
    const char *folder = path_folder(pool, path), *stem = path_stem(pool, path),
               *extension = path_extension(path);
    /* To gnuplot, a file name that starts with < or | is a command. */
    const char *local = pool_printf(pool, "./%s", clean_line(pool, stem, strlen(stem)));
    Text script = {0}, data = {0};
    plot_script(&script, plot, extension, pool_printf(pool, "%s.dat", local),
                pool_printf(pool, "%s.%s", local, extension));
    plot_data(&data, plot);
    bundle_add(bundle, pool_printf(pool, "%s%s.gp", folder, stem), script.data, script.length);
    bundle_add(bundle, pool_printf(pool, "%s%s.dat", folder, stem), text_string(&data),
               data.length);
    text_clear(&script);
    text_clear(&data);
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

static bool draw_into(Bundle *bundle, const Plot *plot, const char *path,
                      const prk_options *options, prk_error *error)
{
    static const char *const extensions[] = {"svg", "pdf", "png"};
    const char *extension = standard_key(span_of(path_extension(path)), plot->pool);
    if (word_index(extension, extensions, COUNT_OF(extensions)) < 0)
        return FAIL(error, PRK_ERROR_INPUT, "%s: a plot's name must end in .svg, .pdf or .png",
                    path);
    if (!plot_has_points(plot))
        return FAIL(error, PRK_ERROR_UNSUITED, "%s: there is no result to plot", path);
    Text image = {0};
    PlotOutcome outcome = plot_render(&image, plot, extension, error);
    if (outcome == PLOT_DRAWN)
        bundle_add(bundle, path, image.data, image.length);
    if (options->keep_script)
        plot_keep_script(bundle, plot, path);
    text_clear(&image);
    /* The script is of use even where gnuplot is missing. */
    return outcome != PLOT_FAILED;
}

prk_status plot_save(const Plot *plot, const char *path, const prk_options *options,
                     prk_error *error)
{
    error = error_begin(error);
    Bundle bundle = {0};
    if (draw_into(&bundle, plot, path, options_or_defaults(options), error))
        bundle_write(&bundle, error);
    bundle_clear(&bundle);
    pool_clear(plot->pool);
    return error->status;
}
