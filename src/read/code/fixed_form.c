#include "read/code/fixed_form.h"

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

const char *as_free_form(const Source *source, Pool *pool)
{
    char *text = pool_copy_bytes(pool, source->text, source->length), *previous_end = NULL;
    for (char *line = text; *line;) {
        size_t length = strcspn(line, "\n");
        char *mark = continuation_mark(line, length), *next = line + length + (line[length] != 0);
        if (is_comment(line, length)) {
            memset(line, ' ', length);
        } else {
            cut_line(line, length);
            if (mark && previous_end)
                memset(previous_end, ' ', (size_t)(mark + 1 - previous_end));
            previous_end = line + strcspn(line, "!\n");
        }
        line = next;
    }
    return text;
}
