#include "base/json_out.h"

#include <float.h>
#include <math.h>

/* A string literal, which C and Python read as JSON does. */
static void json_quote(Text *out, const char *string)
{
    text_add_char(out, '"');
    for (; *string; string++) {
        if (*string == '"' || *string == '\\')
            text_add_char(out, '\\');
        if ((unsigned char)*string < ' ')
            text_printf(out, "\\u%04x", (unsigned)*string);
        else
            text_add_char(out, *string);
    }
    text_add_char(out, '"');
}

static void begin_value(Text *out, const char *key)
{
    if (out->length > 0 && !is_one_of(out->data[out->length - 1], "{[\n"))
        text_add(out, ", ");
    if (key) {
        json_quote(out, key);
        text_add(out, ": ");
    }
}

void json_open(Text *out, const char *key, char bracket)
{
    begin_value(out, key);
    text_add_char(out, bracket);
}

void json_close(Text *out, char bracket)
{
    text_add_char(out, bracket);
}

void json_null(Text *out, const char *key)
{
    begin_value(out, key);
    text_add(out, "null");
}

void json_string(Text *out, const char *key, const char *value)
{
    begin_value(out, key);
    if (value)
        json_quote(out, value);
    else
        text_add(out, "null");
}

void json_count(Text *out, const char *key, long value)
{
    begin_value(out, key);
    if (value >= 0)
        text_printf(out, "%ld", value);
    else
        text_add(out, "null");
}

void json_real(Text *out, const char *key, Real value)
{
    double rounded = (double)real_get(value);
    begin_value(out, key);
    if (!isfinite(rounded))
        text_add(out, "null");
    else if (!real_is_zero(value) && fabs(rounded) < DBL_MIN)
        text_add_real(out, value, DBL_DIG);
    else
        text_add_double(out, rounded);
}

void json_number(Text *out, const char *key, double value)
{
    json_real(out, key, real_of(value));
}

void json_bool(Text *out, const char *key, bool value)
{
    begin_value(out, key);
    text_add(out, value ? "true" : "false");
}

void json_answer(Text *out, const char *key, prk_answer value)
{
    if (value == PRK_UNKNOWN)
        json_null(out, key);
    else
        json_bool(out, key, value == PRK_YES);
}

void json_counts(Text *out, const char *key, const int *values, size_t count)
{
    json_open(out, key, '[');
    for (size_t i = 0; i < count; i++)
        json_count(out, NULL, values[i]);
    json_close(out, ']');
}

void json_strings(Text *out, const char *key, const char *const *values, size_t count)
{
    json_open(out, key, '[');
    for (size_t i = 0; i < count; i++)
        json_string(out, NULL, values[i]);
    json_close(out, ']');
}
