/* Writes JSON on one line, straight into a text. A tree of json-c objects would take about a
 * kilobyte for each term of a polynomial, and could not hold a number like 1e-999. */
#ifndef BASE_JSON_OUT_H
#define BASE_JSON_OUT_H

#include "base/real.h"
#include "base/text.h"

/* `key` is NULL for an item of an array and for the outermost value. */
void json_open(Text *out, const char *key, char bracket);
void json_close(Text *out, char bracket);

/* Each writes null for what stands for "no value": NULL, a negative count, NaN, PRK_UNKNOWN. */
void json_string(Text *out, const char *key, const char *value);
void json_count(Text *out, const char *key, long value);
void json_number(Text *out, const char *key, double value);
void json_real(Text *out, const char *key, Real value);
void json_answer(Text *out, const char *key, prk_answer value);
void json_bool(Text *out, const char *key, bool value);
void json_null(Text *out, const char *key);

void json_counts(Text *out, const char *key, const int *values, size_t count);
void json_strings(Text *out, const char *key, const char *const *values, size_t count);

#endif
