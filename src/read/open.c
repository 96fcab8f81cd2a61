/* The ways to get a tableau. */
#include "base/files.h"
#include "read/catalogue.h"
#include "read/decode.h"
#include "read/reader.h"
#include "scheme/assemble.h"
#include "scheme/gark.h"
#include "scheme/tableau.h"

#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>

enum { LISTED_NAMES = 30 };

struct prk_tableau_list {
    Reading *reading;
    size_t count;
    prk_tableau **tableaux;
};

/* A file wins over a catalogue name, and a folder does not. */
static bool load(Text *bytes, const char *source, prk_error *error)
{
    struct stat status;
    if (same(source, "-"))
        return read_descriptor(bytes, STDIN_FILENO, "stdin", error);
    bool exists = stat(source, &status) == 0;
    bool is_absent = !exists && (errno == ENOENT || errno == ENOTDIR);
    if (!is_absent && !(exists && S_ISDIR(status.st_mode)))
        return read_file(bytes, source, error);
    return load_from_catalogue(bytes, source, error) ||
           (exists && FAIL(error, PRK_ERROR_INPUT, "%s: this is a folder, not a file", source));
}

/* --scheme must name the only scheme. If several files are checked, it may be meant for another. */
static void check_only_draft(Reading *reading, const char *wanted, const char *stem)
{
    const char *name = reading->drafts[0]->name ? reading->drafts[0]->name : stem;
    if (same(wanted, "1") || same_ignoring_case(wanted, name) || same_ignoring_case(wanted, stem))
        return;
    const char *cause =
        pool_printf(&reading->pool, "--scheme %.60s: the only scheme that was read here is %.60s",
                    wanted, name);
    if (reading->options->among_others)
        reading_warn(reading, NULL, "unused_value", NO_PLACE, "%s", cause);
    else
        MISREAD(reading, NO_PLACE, "%s", cause);
}

/* Leaves only the draft that the options name. */
static void choose_draft(Reading *reading, const char *wanted)
{
    Text names = {0};
    int number = 0, matches = 0;
    for (size_t i = 0; i < reading->draft_count; i++) {
        if (i <= LISTED_NAMES)
            text_printf(&names, "%s%s", i ? ", " : "",
                        i < LISTED_NAMES ? reading->drafts[i]->name : "...");
        if (wanted && same_ignoring_case(wanted, reading->drafts[i]->name) && ++matches)
            number = (int)i + 1;
    }
    if (matches == 1 || (wanted && matches == 0 &&
                         span_get_int(span_of(wanted), 1, (int)reading->draft_count, &number)))
        reading->drafts[0] = reading->drafts[number - 1];
    else
        MISREAD(reading, NO_PLACE,
                "the file holds %zu schemes; pick one by name or number with --scheme: %s",
                reading->draft_count, names.data);
    reading->draft_count = 1;
    text_clear(&names);
}

static bool name_and_choose(Reading *reading, bool need_one)
{
    const char *stem = path_stem(&reading->pool, reading->source.label),
               *wanted = reading->options->scheme;
    for (size_t i = 0; reading->draft_count > 1 && i < reading->draft_count; i++)
        if (!reading->drafts[i]->name)
            reading->drafts[i]->name = pool_printf(&reading->pool, "%s-%zu", stem, i + 1);
    if (reading->draft_count == 1 && wanted)
        check_only_draft(reading, wanted, stem);
    else if (reading->draft_count > 1 && (wanted || need_one))
        choose_draft(reading, wanted);
    return !has_error(reading);
}

/* Where the reader allows it, a table that cannot be evaluated is passed over with a warning. */
static bool assemble_all(prk_tableau_list *list)
{
    Reading *reading = list->reading;
    prk_error first = {0};
    list->tableaux = pool_allocate(&reading->pool, reading->draft_count, sizeof(prk_tableau *));
    for (size_t i = 0; i < reading->draft_count; i++) {
        Draft *draft = reading->drafts[i];
        prk_tableau *tableau = (draft->blocks ? gark_assemble : tableau_assemble)(reading, draft);
        if (tableau) {
            reading->drafts[list->count] = draft;
            list->tableaux[list->count++] = tableau;
            continue;
        }
        if (!reading->passes_over)
            return false;
        first = first.status == PRK_OK ? *reading->error : first;
        reading_pass_over(reading, draft->name);
    }
    reading->draft_count = list->count;
    if (list->count == 0)
        *reading->error = first;
    return list->count > 0;
}

static void check_options_used(Reading *reading)
{
    if (reading->options->array_count > 0 && !reading->has_given_roles)
        reading_warn(reading, NULL, "unused_value", NO_PLACE,
                     "--arrays was not used: it names the arrays of a program");
    const char *type = reading->options->type;
    for (size_t i = 0; type && i < reading->draft_count; i++)
        if (reading->drafts[i]->family && same(reading->drafts[i]->family->name, type))
            return;
    if (type)
        reading_warn(reading, NULL, "unused_value", NO_PLACE,
                     "--type %s was not used: nothing here was read as that form", type);
}

static prk_tableau_list *parse_list(Span bytes, const char *label, const char *path,
                                    const prk_options *options, bool need_one, prk_error *error)
{
    prk_tableau_list *list = allocate(1, sizeof *list);
    Reading *reading = list->reading = reading_new(label, options_or_defaults(options), error);
    reading->path = path ? pool_copy(&reading->pool, path) : NULL;
    bool ok = decode_source(reading, bytes.text, bytes.length) && read_any(reading);
    check_options_used(reading);
    if (ok && name_and_choose(reading, need_one) && assemble_all(list))
        return list;
    prk_tableau_list_free(list);
    return NULL;
}

/* Streams have no folder, whatever their path. */
static bool is_plain_file(const char *source)
{
    struct stat status;
    return !same(source, "-") && !same(source, "/dev/stdin") && !starts_with(source, "/dev/fd/") &&
           !starts_with(source, "/proc/") && stat(source, &status) == 0 && S_ISREG(status.st_mode);
}

static prk_tableau_list *open_list(const char *source, const prk_options *options, bool need_one,
                                   prk_error *error)
{
    Text bytes = {0};
    prk_tableau_list *list = NULL;
    if (load(&bytes, source, error))
        list = parse_list((Span){text_string(&bytes), bytes.length, 0},
                          same(source, "-") ? "stdin" : source,
                          is_plain_file(source) ? source : NULL, options, need_one, error);
    text_clear(&bytes);
    return list;
}

static prk_tableau *take_only(prk_tableau_list *list)
{
    prk_tableau *tableau = list ? list->tableaux[0] : NULL;
    if (tableau)
        tableau->owns_reading = true;
    free(list);
    return tableau;
}

prk_status prk_tableau_open(prk_tableau **tableau, const char *source, const prk_options *options,
                            prk_error *error)
{
    error = error_begin(error);
    *tableau = take_only(open_list(source, options, true, error));
    return error->status;
}

prk_status prk_tableau_parse(prk_tableau **tableau, const char *bytes, size_t size,
                             const char *label, const prk_options *options, prk_error *error)
{
    error = error_begin(error);
    *tableau = take_only(parse_list((Span){size ? bytes : "", size, 0}, label ? label : "text",
                                    NULL, options, true, error));
    return error->status;
}

prk_status prk_tableau_list_open(prk_tableau_list **list, const char *source,
                                 const prk_options *options, prk_error *error)
{
    error = error_begin(error);
    *list = open_list(source, options, false, error);
    return error->status;
}

const prk_tableau *prk_tableau_list_at(const prk_tableau_list *list, size_t index)
{
    return index < list->count ? list->tableaux[index] : NULL;
}

void prk_tableau_list_free(prk_tableau_list *list)
{
    if (!list)
        return;
    for (size_t i = 0; i < list->count; i++)
        prk_tableau_free(list->tableaux[i]);
    reading_free(list->reading);
    free(list);
}
