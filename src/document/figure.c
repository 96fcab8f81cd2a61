#include "document/figure.h"
#include "document/gnuplot.h"
#include "document/plot_file.h"
#include "document/writer.h"

static const char *figure_path(Writer *writer, const Block *block, const char *extension)
{
    return pool_printf(&writer->pool, "%s%s%s.%s", writer->folder, writer->prefix, block->name,
                       extension);
}

bool draw_figure(Writer *writer, const Block *block, const char *extension, Text *image)
{
    if (writer->error->status != PRK_OK)
        return false;
    const char *path = figure_path(writer, block, extension);
    if (writer->options->keep_script)
        plot_keep_script(writer->bundle, block->plot, path);
    PlotStatus outcome = plot_render(image, block->plot, extension, writer->error);
    if (outcome == PLOT_NO_GNUPLOT)
        error_begin(writer->error);
    return outcome == PLOT_DRAWN;
}

const char *place_figure(Writer *writer, const Block *block, const char *extension)
{
    Text image = {0};
    const char *path = figure_path(writer, block, extension);
    bool drawn = draw_figure(writer, block, extension, &image);
    if (drawn)
        bundle_add(writer->bundle, path, image.data, image.length);
    text_clear(&image);
    return drawn ? path + strlen(writer->folder) : NULL;
}
