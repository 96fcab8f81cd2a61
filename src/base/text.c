#include "base/text.h"

#include <locale.h>
#include <math.h>
#include <pthread.h>
#ifdef __APPLE__
#include <xlocale.h>
#endif
#include <stdio.h>
#include <stdlib.h>

static locale_t c_locale;

static void make_c_locale(void)
{
    c_locale = newlocale(LC_ALL_MASK, "C", (locale_t)0);
}

/* A host program may have chosen decimal commas. Returns the locale to go back to. */
static locale_t enter_c_locale(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, make_c_locale);
    return uselocale(c_locale);
}

static char *make_room(Text *text, size_t extra)
{
    if (text->length + extra >= text->capacity) {
        text->capacity = (text->length + extra) / 2 * 3 + 64;
        text->data = reallocate(text->data, text->capacity);
    }
    return text->data + text->length;
}

void text_add_bytes(Text *text, const char *bytes, size_t length)
{
    memcpy(make_room(text, length), bytes, length);
    text->length += length;
    text->data[text->length] = '\0';
}

void text_add(Text *text, const char *string)
{
    text_add_bytes(text, string, strlen(string));
}

void text_add_char(Text *text, char c)
{
    text_add_bytes(text, &c, 1);
}

void text_add_whole(Text *text, unsigned number)
{
    if (number >= 10)
        text_add_whole(text, number / 10);
    text_add_char(text, (char)('0' + number % 10));
}

void text_repeat(Text *text, const char *string, size_t times)
{
    for (size_t i = 0; i < times; i++)
        text_add(text, string);
}

void text_vprintf(Text *text, const char *format, va_list arguments)
{
    locale_t previous = enter_c_locale();
    va_list again;
    va_copy(again, arguments);
    int length = vsnprintf(NULL, 0, format, again);
    va_end(again);
    if (length > 0) {
        (void)vsnprintf(make_room(text, (size_t)length), (size_t)length + 1, format, arguments);
        text->length += (size_t)length;
    }
    uselocale(previous);
}

void text_printf(Text *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(text, format, arguments);
    va_end(arguments);
}

void text_separate(Text *text, const char *separator)
{
    if (text->length > 0)
        text_add(text, separator);
}

void text_add_quoted(Text *text, const char *string, char quote)
{
    text_add_char(text, quote);
    for (; *string; string++) {
        if (*string == quote)
            text_add_char(text, quote);
        text_add_char(text, *string);
    }
    text_add_char(text, quote);
}

void text_add_double(Text *text, double x)
{
    locale_t previous = enter_c_locale();
    char digits[32];
    for (int precision = 15; precision <= 17; precision++) {
        (void)snprintf(digits, sizeof digits, "%.*g", precision, x);
        if (strtod(digits, NULL) == x)
            break;
    }
    uselocale(previous);
    text_add(text, digits);
}

bool text_get_double(const char *string, double *x)
{
    locale_t previous = enter_c_locale();
    char *end;
    *x = strtod(string, &end);
    uselocale(previous);
    return end > string && !*end && isfinite(*x) && !strpbrk(string, "xX");
}

const char *text_string(const Text *text)
{
    return text->data ? text->data : "";
}

void text_truncate(Text *text, size_t length)
{
    text->length = length;
    if (text->data)
        text->data[length] = '\0';
}

void text_trim_end(Text *text)
{
    while (text->length > 0 && text->data[text->length - 1] == ' ')
        text_truncate(text, text->length - 1);
}

void text_clear(Text *text)
{
    free(text->data);
    *text = (Text){0};
}

char *text_release(Text *text)
{
    char *string = text->data ? text->data : allocate(1, 1);
    *text = (Text){0};
    return string;
}

char *text_into_pool(Text *text, Pool *pool)
{
    char *string = pool_copy_bytes(pool, text_string(text), text->length);
    text_clear(text);
    return string;
}

char *pool_printf(Pool *pool, const char *format, ...)
{
    Text text = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&text, format, arguments);
    va_end(arguments);
    return text_into_pool(&text, pool);
}
