#include "base/error.h"

#include "base/text.h"

#include <string.h>

prk_error *error_begin(prk_error *error)
{
    static _Thread_local prk_error unwanted;
    if (!error)
        error = &unwanted;
    error->status = PRK_OK;
    error->message[0] = '\0';
    return error;
}

/* A message quotes users' text, perhaps cut in the middle of a character. */
static void take_message(prk_error *error, Text *message)
{
    Pool pool = {0};
    const char *line = clean_line(&pool, text_string(message), message->length);
    size_t length = utf8_prefix(line, sizeof error->message - 1);
    memcpy(error->message, line, length);
    error->message[length] = '\0';
    pool_clear(&pool);
    text_clear(message);
}

void error_set(prk_error *error, prk_status status, const char *format, ...)
{
    Text message = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&message, format, arguments);
    va_end(arguments);
    error->status = status;
    take_message(error, &message);
}
