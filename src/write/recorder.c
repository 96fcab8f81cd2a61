#include "write/recorder.h"
#include "base/bounds.h"
#include "base/choice.h"
#include "base/error.h"

#include <prk/probe.h>

/* A state has one component for each call, and one constant. Each recorder spells its size once. */
#define USUAL_SIZE "201"
enum { MOST_CALLS = MAX_STAGES * MAX_PARTS };

static const char *language_name(size_t index)
{
    return index < RECORDERS_SIZE ? RECORDERS[index].language : NULL;
}

static char *with_room_for(const char *source, int calls)
{
    Text out = {0};
    const char *size = calls > 0 ? strstr(source, USUAL_SIZE) : NULL;
    if (size) {
        text_add_bytes(&out, source, (size_t)(size - source));
        text_printf(&out, "%d", calls + 1);
        source = size + strlen(USUAL_SIZE);
    }
    text_add(&out, source);
    return text_release(&out);
}

prk_status prk_recorder_write(char **text, const char *language, int stages, prk_error *error)
{
    error = error_begin(error);
    *text = NULL;
    int index = choose_name(language ? language : "", language_name, "language", error);
    if (index >= 0 && (stages < 0 || stages > MOST_CALLS))
        error_set(error, stages < 0 ? PRK_ERROR_INPUT : PRK_ERROR_LIMIT,
                  "a recorder has room for 1 to %d stages, not %d", MOST_CALLS, stages);
    else if (index >= 0)
        *text = with_room_for((const char *)RECORDERS[index].source, stages);
    return error->status;
}
