#include "document/gnuplot.h"
#include "document/plot.h"
#include "document/plot_script.h"

#include <errno.h>
#include <prk/report.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

enum { STREAMS = 3 };

bool prk_can_plot(void)
{
    const char *path = getenv("PATH");
    Pool pool = {0};
    bool found = false;
    for (Span rest = span_of(path ? path : "/bin:/usr/bin"), folder;
         !found && span_split(&rest, ":", &folder);)
        found = access(pool_printf(&pool, "%.*s%sgnuplot", (int)folder.length, folder.text,
                                   folder.length ? "/" : ""),
                       X_OK) == 0;
    pool_clear(&pool);
    return found;
}

/* Its streams are unnamed files: they cannot fill up and block, and nothing is left behind. */
static int spawn(FILE *const *streams, pid_t *child)
{
    char program[] = "gnuplot", defaults[] = "-d", input[] = "/dev/stdin";
    char *arguments[] = {program, defaults, input, NULL};
    posix_spawn_file_actions_t actions;
    int failure = posix_spawn_file_actions_init(&actions);
    if (failure)
        return failure;
    for (int i = 0; !failure && i < STREAMS; i++)
        failure = posix_spawn_file_actions_adddup2(&actions, fileno(streams[i]), i);
    /* Without /dev/stdin, gnuplot reads the same script as typed commands. */
    if (access(input, F_OK) != 0)
        arguments[2] = NULL;
    if (!failure)
        failure = posix_spawnp(child, program, &actions, NULL, arguments, environ);
    posix_spawn_file_actions_destroy(&actions);
    return failure;
}

static bool read_back(Text *text, FILE *stream, prk_error *error)
{
    return lseek(fileno(stream), 0, SEEK_SET) == 0 &&
           read_descriptor(text, fileno(stream), "gnuplot's output", error);
}

/* gnuplot exits with 0 even when its output could not be written. */
static bool is_complete(const Text *image, const char *extension)
{
    enum { TAIL = 32 };
    Span bytes = {text_string(image), image->length, NO_PLACE};
    return span_has(span_from(bytes, bytes.length > TAIL ? bytes.length - TAIL : 0),
                    same(extension, "svg")   ? "</svg>"
                    : same(extension, "pdf") ? "%%EOF"
                                             : "IEND");
}

static PlotStatus explain(FILE *messages, prk_error *error)
{
    Text said = {0};
    Pool pool = {0};
    read_back(&said, messages, error);
    Span last = span_trim((Span){text_string(&said), said.length, NO_PLACE});
    while (span_has(last, "\n"))
        last = span_from(last, span_find(last, "\n") + 1);
    error_set(error, PRK_ERROR_SYSTEM, "gnuplot failed: %s",
              last.length ? clean_line(&pool, last.text, last.length)
                          : "it gave no complete figure");
    pool_clear(&pool);
    text_clear(&said);
    return PLOT_FAILED;
}

static PlotStatus run(Text *image, FILE *const *streams, const char *extension, prk_error *error)
{
    pid_t child = 0;
    int status = 0, failure = prk_can_plot() ? spawn(streams, &child) : ENOENT;
    if (failure == ENOENT) {
        error_set(error, PRK_ERROR_SYSTEM,
                  "plots need gnuplot, which was not found; install it (on Debian and Ubuntu: apt "
                  "install gnuplot-nox)");
        return PLOT_NO_GNUPLOT;
    }
    if (failure) {
        errno = failure;
        fail_with_errno(error, "run", "gnuplot");
        return PLOT_FAILED;
    }
    /* If the host program reaps children itself, the output alone must tell. */
    while (waitpid(child, &status, 0) < 0 && errno == EINTR)
        continue;
    return status == 0 && read_back(image, streams[1], error) && is_complete(image, extension)
               ? PLOT_DRAWN
               : explain(streams[2], error);
}

PlotStatus plot_render(Text *image, const Plot *plot, const char *extension, prk_error *error)
{
    Text script = {0};
    FILE *streams[STREAMS] = {tmpfile(), tmpfile(), tmpfile()};
    plot_script(&script, plot, extension, NULL, NULL);
    bool ready = streams[0] && streams[1] && streams[2] &&
                 fwrite(script.data, 1, script.length, streams[0]) == script.length &&
                 fflush(streams[0]) == 0 && lseek(fileno(streams[0]), 0, SEEK_SET) == 0;
    if (!ready)
        fail_with_errno(error, "write", "a temporary file for gnuplot");
    PlotStatus outcome = ready ? run(image, streams, extension, error) : PLOT_FAILED;
    for (int i = 0; i < STREAMS; i++)
        if (streams[i])
            (void)fclose(streams[i]);
    text_clear(&script);
    return outcome;
}
