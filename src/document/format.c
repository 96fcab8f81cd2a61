#include "document/format.h"
#include "document/html.h"
#include "document/latex.h"
#include "document/markdown.h"
#include "document/text.h"
#include "document/writer.h"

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
