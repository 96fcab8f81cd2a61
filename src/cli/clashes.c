#include "cli/clashes.h"

#include "cli/output.h"

#include <limits.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MAX_LINKS = 40 }; /* as in Linux */

/* A file that exists, with no name; or the folder and the name of one that is yet to be made. */
typedef struct {
    struct stat node;
    char name[PATH_MAX];
} Identity;

static bool same_node(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

/* False for a path that is no regular file and cannot become one. */
static bool identify(Identity *file, const char *given)
{
    char path[PATH_MAX], link[PATH_MAX];
    file->name[0] = '\0';
    if (stat(given, &file->node) == 0)
        return S_ISREG(file->node.st_mode);
    (void)snprintf(path, sizeof path, "%s", given);
    for (int links = 0; links <= MAX_LINKS; links++) {
        char *slash = strrchr(path, '/'), *name = slash ? slash + 1 : path;
        ssize_t length = readlink(path, link, sizeof link);
        if (length <= 0) {
            (void)snprintf(file->name, sizeof file->name, "%s", name);
            *name = '\0';
            return stat(slash ? path : ".", &file->node) == 0;
        }
        name = link[0] == '/' ? path : name;
        (void)snprintf(name, sizeof path - (size_t)(name - path), "%.*s", (int)length, link);
    }
    return false;
}

/* Outputs to the file behind a standard stream follow each other, and replace nothing. */
static bool is_standard_stream(const Identity *file)
{
    struct stat stream;
    for (int descriptor = STDOUT_FILENO; descriptor <= STDERR_FILENO; descriptor++)
        if (fstat(descriptor, &stream) == 0 && same_node(&stream, &file->node))
            return true;
    return false;
}

static bool replaces(const char *output, const char *other, bool must_exist)
{
    Identity a, b;
    return output && other && identify(&a, output) && identify(&b, other) &&
           same_node(&a.node, &b.node) && strcmp(a.name, b.name) == 0 &&
           !(must_exist && a.name[0]) && !is_standard_stream(&a);
}

/* The file that --keep-script puts beside a figure; NULL without a figure. */
static const char *side_file(char path[PATH_MAX], const char *figure, const char *extension)
{
    const char *dot = figure ? strrchr(figure, '.') : NULL;
    if (!dot)
        return NULL;
    (void)snprintf(path, PATH_MAX, "%.*s.%s", (int)(dot - figure), figure, extension);
    return path;
}

static bool spares(const char *output, const char *input)
{
    return !replaces(output, input, true) ||
           !complain("writing %s would replace the input %s; name another file", output, input);
}

static bool spares_matrices(const char *output, const char *list)
{
    for (char path[PATH_MAX]; list && *list; list += strcspn(list, ",")) {
        list += strspn(list, ", ");
        int length = (int)strcspn(list, ",");
        while (length > 0 && list[length - 1] == ' ')
            length--;
        (void)snprintf(path, sizeof path, "%.*s", length, list);
        if (!spares(output, path))
            return false;
    }
    return true;
}

bool outputs_are_apart(const Call *call)
{
    char script[PATH_MAX], data[PATH_MAX];
    const char *figure = call->keeps_script ? call->plot : NULL;
    const char *outputs[] = {call->output, call->plot, call->profile,
                             side_file(script, figure, "gp"), side_file(data, figure, "dat")};
    for (size_t i = 0; i < sizeof outputs / sizeof *outputs; i++) {
        for (size_t j = 0; j < i; j++)
            if (replaces(outputs[i], outputs[j], false)) {
                complain("%s and %s are one file, which cannot hold both outputs", outputs[j],
                         outputs[i]);
                return false;
            }
        /* What convert writes is the scheme again. */
        for (size_t j = 0; call->command != &CONVERT && j <= call->source_count; j++)
            if (!spares(outputs[i], j < call->source_count ? call->sources[j] : call->inner))
                return false;
        if (!spares_matrices(outputs[i], call->matrices))
            return false;
    }
    return true;
}
