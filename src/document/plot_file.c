#include "document/plot_file.h"
#include "document/gnuplot.h"
#include "document/plot.h"
#include "document/plot_script.h"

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
    PlotStatus outcome = plot_render(&image, plot, extension, error);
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
