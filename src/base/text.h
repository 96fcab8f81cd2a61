/* Growing strings and UTF-8. Nothing here depends on the caller's locale. */
#ifndef BASE_TEXT_H
#define BASE_TEXT_H

#include "base/memory.h"

#include <stdarg.h>
#include <stdint.h>
#include <string.h>

#ifdef __GNUC__
#define PRINTF_LIKE(string, first) __attribute__((format(printf, string, first)))
#else
#define PRINTF_LIKE(string, first)
#endif

/* Zero is the empty text. */
typedef struct {
    char *data;
    size_t length, capacity;
} Text;

void text_add(Text *text, const char *string);
void text_add_bytes(Text *text, const char *bytes, size_t length);
void text_add_char(Text *text, char c);
void text_add_whole(Text *text, unsigned number);
void text_repeat(Text *text, const char *string, size_t times);
void text_printf(Text *text, const char *format, ...) PRINTF_LIKE(2, 3);
void text_vprintf(Text *text, const char *format, va_list arguments) PRINTF_LIKE(2, 0);

/* Adds `separator` unless the text is empty. */
void text_separate(Text *text, const char *separator);

/* Adds the string between quotes, with each quote inside it doubled. */
void text_add_quoted(Text *text, const char *string, char quote);

/* The shortest decimal that reads back as x. */
void text_add_double(Text *text, double x);

/* False unless all of the string is a finite decimal number. */
bool text_get_double(const char *string, double *x);

const char *text_string(const Text *text);
void text_truncate(Text *text, size_t length);
void text_trim_end(Text *text);
void text_clear(Text *text);

/* Both leave the text empty. */
char *text_release(Text *text);
char *text_into_pool(Text *text, Pool *pool);
char *pool_printf(Pool *pool, const char *format, ...) PRINTF_LIKE(2, 3);

/* Decodes one character of valid UTF-8 and steps over it. */
uint32_t utf8_next(const char **cursor);
bool utf8_is_valid(const char *bytes, size_t length);

/* Columns on a terminal: characters, less combining marks. */
size_t utf8_width(const char *string);

/* The most bytes, up to `limit`, that do not cut a character. */
size_t utf8_prefix(const char *string, size_t limit);

/* A copy that is safe on one line: valid UTF-8, with spaces for control characters. */
char *clean_line(Pool *pool, const char *bytes, size_t length);

static inline bool is_digit(int c)
{
    return c >= '0' && c <= '9';
}

static inline bool is_letter(int c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

static inline bool is_space(int c)
{
    return c == ' ' || c == '\t' || c == '\n';
}

static inline bool is_one_of(int c, const char *set)
{
    return c != '\0' && strchr(set, c) != NULL;
}

static inline char lower_case(char c)
{
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

static inline bool same(const char *a, const char *b)
{
    return strcmp(a, b) == 0;
}

static inline bool starts_with(const char *string, const char *prefix)
{
    return strncmp(string, prefix, strlen(prefix)) == 0;
}

static inline const char *plural(size_t count)
{
    return count == 1 ? "" : "s";
}

bool same_ignoring_case(const char *a, const char *b);

/* The place of `word` among the words, or -1. */
int word_index(const char *word, const char *const *words, size_t count);

/* For lists of words with one space between each two. NULL is an empty list. */
bool is_among(const char *word, const char *words);
/* Steps from a word of that length to the next, and gives its length: 0 at the end. */
size_t next_word(const char **word, size_t length);
#define FOR_EACH_WORD(word, length, words)                                                         \
    for (size_t length = ((word) = (words)) ? strcspn(word, " ") : 0; (length) > 0;                \
         (length) = next_word(&(word), length))

size_t text_hash(const char *string);

#endif
