#include "read/document/typeset.h"
#include "read/decode.h"
#include "read/split.h"

#include <sys/stat.h>

enum { MAX_DEPTH = 16, MAX_INCLUDES = 1000, LONGEST_PATH = 1000 };

Span without_comments(Reading *reading)
{
    char *text = pool_copy(&reading->pool, reading->source.text);
    bool is_prose = is_markup(reading);
    for (size_t at = 0; at < reading->source.length; at++) {
        /* Outside LaTeX, the sign also means per cent, and stands in addresses. */
        bool is_text = is_prose && at > 1 && text[at - 1] != '\n' &&
                       !is_one_of(text[at - 1], "\\}") &&
                       (!is_space(text[at - 1]) || is_digit(text[at - 2]));
        if (text[at] == '\\')
            at++;
        else if (text[at] == '%' && !is_text)
            memset(text + at, ' ', strcspn(text + at, "\n"));
    }
    return (Span){text, reading->source.length, 0};
}

bool opens_conditional(const Scanner *scanner)
{
    return span_starts(scanner->rest, "\\if") && !scan_sees(scanner, "\\iff \\ifthenelse");
}

/* The bytes from \iffalse to its \else or \fi, or 0 if it has neither. */
static size_t length_of_false_branch(Span text)
{
    int depth = 0;
    for (Scanner scanner = {.rest = text}; scanner.rest.length > 0;) {
        depth += opens_conditional(&scanner);
        if (scan_sees(&scanner, "\\fi") ? --depth == 0
                                        : depth == 1 && scan_sees(&scanner, "\\else"))
            return scanner.rest.place - text.place;
        scan_skip(&scanner, 2);
        scan_skip(&scanner, span_find(scanner.rest, "\\"));
    }
    return 0;
}

static size_t length_up_to(Span text, const char *end)
{
    return span_has(text, end) ? span_find(text, end) + strlen(end) : 0;
}

/* The bytes that \iffalse or the like hides here: 0 if it is never closed, SIZE_MAX if there is
 * none. Inside braces, \end{document} is part of a definition. */
static size_t hidden_length(Span rest, bool shows_comments, long braces)
{
    if (span_starts(rest, "<!--"))
        return length_up_to(rest, "-->");
    if (span_starts(rest, "\\iffalse"))
        return length_of_false_branch(rest);
    if (span_starts(rest, "\\begin{comment}") && !shows_comments)
        return length_up_to(rest, "\\end{comment}");
    return span_starts(rest, "\\end{document}") && braces <= 0 ? rest.length : SIZE_MAX;
}

/* The bytes to step over here: what is quoted as code hides nothing. */
static size_t shown_length(Span rest)
{
    static const char *const quoted[][2] = {{"\\begin{verbatim}", "\\end{verbatim}"},
                                            {"\\begin{lstlisting}", "\\end{lstlisting}"},
                                            {"\\verb", " "},
                                            {"\\let", "\n"}};
    for (size_t i = 0; i < COUNT_OF(quoted); i++)
        if (span_starts(rest, quoted[i][0]))
            return span_find(rest, quoted[i][1]);
    char mark[9] = "";
    size_t run = span_run(rest, span_starts(rest, "~~~") ? "~" : "`");
    memcpy(mark, rest.text, FLINT_MIN(run, sizeof mark - 1));
    return run ? run + length_up_to(span_from(rest, run), mark) : 1U + span_starts(rest, "\\");
}

/* Blanks what the page does not show. A command that is never closed stays, and ends the search. */
static void blank_what_is_hidden(Reading *reading)
{
    char *text = pool_copy(&reading->pool, reading->source.text);
    const char *starts = is_markup(reading) ? "<`~" : "\\{}";
    Span rest = without_comments(reading);
    bool shows_comments = span_has(rest, "\\includecomment{comment}");
    for (long braces = 0; (rest = span_from(rest, strcspn(rest.text, starts))).length > 0;) {
        braces += (*rest.text == '{') - (*rest.text == '}');
        size_t hidden = hidden_length(rest, shows_comments, braces);
        if (hidden == 0)
            break;
        for (size_t at = 0; hidden != SIZE_MAX && at < hidden; at++)
            text[rest.place + at] = text[rest.place + at] == '\n' ? '\n' : ' ';
        rest = span_from(rest, hidden == SIZE_MAX ? shown_length(rest) : hidden);
    }
    reading->source.text = text;
}

typedef struct {
    Reading *reading;
    const char *folder; /* as the user wrote it */
    const char *root;   /* its real path; NULL if the text is from no file */
    const char *open[MAX_DEPTH + 1];
    size_t files, bytes;
    Splice splice;
} Includer;

static const char *real_path(Pool *pool, const char *path)
{
    char *real = realpath(path, NULL);
    const char *copy = pool_copy(pool, real);
    free(real);
    return copy;
}

/* Why the file may not be read, or NULL. */
static const char *locate(Includer *includer, const char *name, int depth, const char **label)
{
    Pool *pool = &includer->reading->pool;
    struct stat status;
    if (!includer->root)
        return "the text is not from a file, so it has no folder";
    if (*name == '/')
        return "its path is absolute";
    if (depth == MAX_DEPTH || includer->files++ >= MAX_INCLUDES)
        return pool_printf(pool, "the limits are %d levels and %d files", MAX_DEPTH, MAX_INCLUDES);
    const char *real =
        real_path(pool, *label = pool_printf(pool, "%s%s.tex", includer->folder, name));
    if (!real)
        real = real_path(pool, *label = pool_printf(pool, "%s%s", includer->folder, name));
    size_t length = same(includer->root, "/") ? 0 : strlen(includer->root);
    if (!real || strncmp(real, includer->root, length) != 0 || real[length] != '/')
        return "there is no such file inside the manuscript's folder";
    if (stat(real, &status) != 0 || !S_ISREG(status.st_mode))
        return "it is not a plain file";
    for (int level = 0; level <= depth; level++)
        if (same(includer->open[level], real))
            return "it would include itself";
    if ((size_t)status.st_size + includer->bytes > MAX_FILE_BYTES)
        return pool_printf(pool, "the files together pass the limit of %d MB",
                           MAX_FILE_BYTES >> 20);
    includer->bytes += (size_t)status.st_size;
    includer->open[depth + 1] = real;
    return NULL;
}

static void expand(Includer *includer, int depth);

/* While a file is expanded, it is the reading's source. */
static const char *follow(Includer *includer, const char *name, int depth)
{
    Reading *reading = includer->reading;
    const char *label = name, *refusal = locate(includer, name, depth, &label);
    if (refusal)
        return refusal;
    Source outer = reading->source;
    Text bytes = {0};
    reading->source =
        (Source){.label = clean_line(&reading->pool, label, strlen(label)), .text = ""};
    if (read_file(&bytes, includer->open[depth + 1], reading->error) &&
        decode_source(reading, text_string(&bytes), bytes.length)) {
        expand(includer, depth + 1);
        text_add(&includer->splice.text, " \n ");
    } else {
        refusal = pool_copy(&reading->pool, reading->error->message);
    }
    error_begin(reading->error);
    text_clear(&bytes);
    reading->source = outer;
    return refusal;
}

/* TeX's own \input takes a name without braces. */
static Span cut_name(Span *rest)
{
    Span near = span_trim(span_slice(*rest, 0, LONGEST_PATH)),
         name = span_slice(near, 0, span_find_any(near, "~ \n"));
    if (!cut_argument(&near, '{', &name))
        near = span_from(near, name.length);
    *rest = span_from(*rest, near.place - rest->place);
    return span_trim(name);
}

static void expand(Includer *includer, int depth)
{
    Reading *reading = includer->reading;
    size_t copied = 0;
    blank_what_is_hidden(reading);
    for (Scanner scanner = {.rest = without_comments(reading)}; scanner.rest.length > 0;) {
        size_t place = scanner.rest.place;
        bool is_followed = scan_accept(&scanner, "\\input \\include \\subfile");
        if (!is_followed && !scan_accept(&scanner, "\\import \\subimport {include} include::")) {
            scan_skip(&scanner, 1 + span_starts(scanner.rest, "\\\\"));
            continue;
        }
        const char *name = label_text(reading, cut_name(&scanner.rest));
        const char *refusal = "prk follows only \\input, \\include and \\subfile";
        if (is_followed && includer->files <= MAX_INCLUDES) {
            splice_add(&includer->splice, &reading->source, copied, place, &reading->pool);
            copied = place;
        }
        if (is_followed && !(refusal = follow(includer, name, depth)))
            copied = scanner.rest.place;
        else
            reading_warn(reading, NULL, "not_followed", place, "'%.100s' was not read: %s", name,
                         refusal);
    }
    splice_add(&includer->splice, &reading->source, copied, reading->source.length, &reading->pool);
}

void include_files(Reading *reading)
{
    Pool *pool = &reading->pool;
    Includer includer = {.reading = reading, .bytes = reading->source.length};
    if (reading->path && (includer.open[0] = real_path(pool, reading->path))) {
        includer.folder = path_folder(pool, reading->path);
        includer.root = real_path(pool, *includer.folder ? includer.folder : ".");
    }
    expand(&includer, 0);
    splice_finish(&includer.splice, &reading->source, pool);
}
