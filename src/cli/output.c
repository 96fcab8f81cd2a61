#include "cli/output.h"
#include "cli/cli.h"

#include <stdarg.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

enum { BAR_WIDTH = 30 };

static time_t started;
static int shown_percent = -1;

/* Stays quiet for the first second or so: most calls are over by then. */
static void show_progress(double fraction, void *context)
{
    (void)context;
    int percent = (int)(100 * fraction), filled = percent * BAR_WIDTH / 100;
    if (percent == shown_percent || (shown_percent < 0 && time(NULL) < started + 2))
        return;
    shown_percent = percent;
    (void)fprintf(stderr, "\r[%.*s%*s] %3d%%", filled, "##############################",
                  BAR_WIDTH - filled, "", percent);
}

void clear_progress(void)
{
    if (shown_percent >= 0)
        (void)fprintf(stderr, "\r%*s\r", BAR_WIDTH + 7, "");
    shown_percent = -1;
}

void prepare_terminal(Call *call)
{
    const char *terminal = getenv("TERM"), *no_colour = getenv("NO_COLOR");
    bool has_colour = terminal && strcmp(terminal, "dumb") != 0 && !(no_colour && *no_colour);
    started = time(NULL);
    if (has_colour && isatty(STDOUT_FILENO) && !call->output)
        prk_options_set(call->options, "colour", NULL, NULL);
    if (isatty(STDERR_FILENO))
        prk_options_set_progress(call->options, show_progress, NULL);
}

int complain(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    clear_progress();
    (void)fflush(stdout);
    (void)fputs("prk: ", stderr);
    (void)vfprintf(stderr, format, arguments);
    (void)fputc('\n', stderr);
    va_end(arguments);
    return EXIT_WRONG;
}

int report_error(Call *call)
{
    return complain("%s", call->error.message);
}

int emit(Call *call, prk_status status, char **text)
{
    if (status != PRK_OK)
        return report_error(call);
    const char *start = *text;
    clear_progress();
    /* Several results make one CSV table, with one header. */
    if (call->pieces > 0 && call->format == PRK_FORMAT_CSV)
        start += strcspn(start, "\n") + 1;
    else if (call->pieces > 0 && call->format != PRK_FORMAT_JSON)
        (void)fputc('\n', call->out);
    (void)fputs(start, call->out);
    if (call->plot || call->profile) /* these may go to the same stream, and come later */
        (void)fflush(call->out);
    call->pieces++;
    prk_free(*text);
    return EXIT_DONE;
}
