/* Fortran's fixed form. */
#include "read/program/tokenizer.h"

enum { MARK_COLUMN = 5, LAST_COLUMN = 72, CARD_COLUMNS = 80 };

static bool is_comment(const char *line, size_t length)
{
    size_t blanks = strspn(line, " \t");
    return blanks >= length || is_one_of(*line, "Cc*!") ||
           (line[blanks] == '!' && blanks != MARK_COLUMN);
}

/* Where the mark of a continuation stands, or NULL. After a tab it is a digit. */
static char *continuation_mark(char *line, size_t length)
{
    if (*line == '\t')
        return is_one_of(line[1], "123456789") ? line + 1 : NULL;
    return length > MARK_COLUMN && strspn(line, " ") == MARK_COLUMN &&
                   !is_one_of(line[MARK_COLUMN], "0\t")
               ? line + MARK_COLUMN
               : NULL;
}

/* Compilers differ on what stands past column 72. Unless that is a card's number, set apart from
 * the statement, a ? keeps the statement from being understood. */
static void cut_line(char *line, size_t length)
{
    if (length <= LAST_COLUMN || memchr(line, '\t', length) || memchr(line, '!', LAST_COLUMN + 1) ||
        LAST_COLUMN + strspn(line + LAST_COLUMN, " ") >= length)
        return;
    bool is_number = length == CARD_COLUMNS && line[LAST_COLUMN - 1] == ' ' &&
                     strcspn(line + LAST_COLUMN, "+-*/().,\n") == CARD_COLUMNS - LAST_COLUMN;
    if (is_number)
        memset(line + LAST_COLUMN, ' ', length - LAST_COLUMN);
    else if (!is_one_of(line[LAST_COLUMN], "()'\"") && line[LAST_COLUMN] != '&')
        line[LAST_COLUMN] = '?';
}

/* Whether a character can be part of the name or number before `end`. */
static bool goes_on(const char *end, char c)
{
    if (is_one_of(c, "+-"))
        return is_one_of(end[-1], "dDeE") && (is_digit(end[-2]) || end[-2] == '.');
    return is_letter(c) || is_digit(c) || is_one_of(c, "._");
}

/* A full line may end inside a name or a number, whose rest is then moved up to it. */
static void join_word(char *end, char *rest)
{
    char *start = rest;
    while (goes_on(end - 1, end[-1]) && goes_on(end, *rest))
        *end++ = *rest++;
    if (rest > start)
        memset(end, MOVED_AWAY, (size_t)(rest - end));
}

const char *as_free_form(const Source *source, Pool *pool)
{
    char *text = pool_copy_bytes(pool, source->text, source->length), *previous_end = NULL;
    bool is_full = false;
    for (char *line = text; *line;) {
        size_t length = strcspn(line, "\n");
        char *mark = continuation_mark(line, length), *next = line + length + (line[length] != 0);
        if (is_comment(line, length)) {
            memset(line, ' ', length);
        } else {
            cut_line(line, length);
            if (length > MARK_COLUMN && line[MARK_COLUMN] == '0' &&
                strspn(line, " 0123456789") > MARK_COLUMN)
                line[MARK_COLUMN] = ' ';
            if (mark && previous_end)
                memset(previous_end, ' ', (size_t)(mark + 1 - previous_end));
            if (mark && is_full)
                join_word(previous_end, mark + 1);
            previous_end = line + strcspn(line, "!\n");
            is_full = previous_end == line + LAST_COLUMN;
        }
        line = next;
    }
    return text;
}
