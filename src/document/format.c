/* Runs the writer for a format. */
#include "document/writers.h"

static bool run_writer(Writer *writer, prk_format format)
{
    static void (*const writers[])(Writer *) = {write_text, write_markdown, write_html,
                                                write_latex_document};
    static const char *const others[] = {"JSON", "CSV", "SymPy", "Mathematica"};
    size_t index = (size_t)format;
    if (index < COUNT_OF(writers))
        writers[index](writer);
    else
        error_set(writer->error, PRK_ERROR_INPUT, "this result has no %s form",
                  index - COUNT_OF(writers) < COUNT_OF(others) ? others[index - COUNT_OF(writers)]
                                                               : "such");
    pool_clear(&writer->pool);
    return writer->error->status == PRK_OK;
}

prk_status write_document(char **text, Document *document, prk_format format,
                          const prk_options *options, prk_error *error)
{
    Writer writer = {
        .document = document, .options = options_or_defaults(options), .error = error_begin(error)};
    *text = run_writer(&writer, format) ? text_release(&writer.out) : NULL;
    pool_clear(&document->pool);
    return writer.error->status;
}

/* Figures' names appear in links and in \includegraphics, so they are kept plain. */
static const char *plain_prefix(Pool *pool, const char *stem)
{
    if (same(stem, "README") || same(stem, "index"))
        return "";
    char *prefix = pool_printf(pool, "%.60s-", stem);
    unsigned hash = 0;
    bool changed = strlen(stem) > 60;
    for (const char *c = stem; *c; c++)
        hash = hash * 31 + (unsigned char)*c;
    for (char *c = prefix; *c; c++) {
        if (is_letter(*c) || is_digit(*c) || is_one_of(*c, "-_"))
            continue;
        *c = '-';
        changed = true;
    }
    return changed ? pool_printf(pool, "%s%04x-", prefix, hash & 0xFFFF) : prefix;
}

bool publish_document(Bundle *bundle, const char *path, const Document *document, prk_format format,
                      const prk_options *options, prk_error *error)
{
    Writer writer = {.document = document, .options = options, .error = error, .bundle = bundle};
    writer.folder = path_folder(&writer.pool, path);
    writer.prefix = plain_prefix(&writer.pool, path_stem(&writer.pool, path));
    bool ok = run_writer(&writer, format);
    if (ok)
        bundle_add(bundle, path, text_string(&writer.out), writer.out.length);
    text_clear(&writer.out);
    return ok;
}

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
    PlotOutcome outcome = plot_render(image, block->plot, extension, writer->error);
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
