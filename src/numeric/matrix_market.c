#include "numeric/matrix_market.h"

#include "base/files.h"
#include "read/decode.h"

#include <limits.h>

enum { MOST_WORDS = 5, LONGEST_NUMBER = 400 };

typedef struct {
    Reading *reading;
    Span rest, line, words[MOST_WORDS];
    size_t word_count; /* of the line; only the first few are kept */
    bool is_array;
    int mirror; /* the factor of an entry's image across the diagonal: 0, 1 or −1 */
    int side;   /* of the diagonal, on which the entries so far lie: 0, 1 or −1 */
} Market;

#define BAD_LINE(market, span, ...)                                                                \
    BAD_INPUT(&(market)->reading->source, (span).place, (market)->reading->error, __VA_ARGS__)

static void split_words(Market *market)
{
    Span rest = span_trim(market->line);
    for (market->word_count = 0; rest.length > 0; market->word_count++) {
        size_t length = 0;
        while (length < rest.length && !is_space(rest.text[length]))
            length++;
        if (market->word_count < MOST_WORDS)
            market->words[market->word_count] = span_slice(rest, 0, length);
        rest = span_trim(span_from(rest, length));
    }
}

/* Passes over empty lines, and over comments unless the banner is sought. */
static bool next_line(Market *market, bool takes_comment)
{
    while (span_split(&market->rest, "\n", &market->line)) {
        split_words(market);
        if (market->word_count > 0 && (takes_comment || *market->words->text != '%'))
            return true;
    }
    return false;
}

static bool read_banner(Market *market)
{
    const char *words[MOST_WORDS] = {"", "", "", "", ""};
    next_line(market, true);
    for (size_t i = 0; i < MOST_WORDS && i < market->word_count; i++)
        words[i] = standard_key(market->words[i], &market->reading->pool);
    if (!is_among(words[0], "%%matrixmarket %matrixmarket") || market->word_count != MOST_WORDS ||
        !same(words[1], "matrix"))
        return BAD_LINE(market, market->line,
                        "a Matrix Market file starts with a line such as "
                        "'%%%%MatrixMarket matrix coordinate real general'");
    static const char *const allowed[] = {"coordinate array", "real integer double",
                                          "general symmetric skew_symmetric hermitian"};
    static const char *const hints[] = {"coordinate or array", "a real or integer matrix",
                                        "general, symmetric or skew-symmetric"};
    for (size_t i = 0; i < COUNT_OF(allowed); i++)
        if (!is_among(words[2 + i], allowed[i]))
            return BAD_LINE(market, market->words[2 + i], "prk needs %s here, not '%s'", hints[i],
                            excerpt(market->reading, market->words[2 + i]));
    market->is_array = same(words[2], "array");
    market->mirror = same(words[4], "general") ? 0 : same(words[4], "skew_symmetric") ? -1 : 1;
    return true;
}

static bool read_sizes(Market *market, Matrix *matrix, int *count)
{
    int rows, columns;
    if (!next_line(market, false) || market->word_count != (market->is_array ? 2 : 3) ||
        !span_get_int(market->words[0], 1, INT_MAX, &rows) ||
        !span_get_int(market->words[1], 1, INT_MAX, &columns) ||
        (!market->is_array && !span_get_int(market->words[2], 0, INT_MAX, count)))
        return BAD_LINE(market, market->line, "expected the numbers of rows%s",
                        market->is_array ? " and columns" : ", columns and entries");
    if (rows != columns)
        return BAD_LINE(market, market->line, "the matrix is %d × %d, and must be square", rows,
                        columns);
    if (rows > MAX_MATRIX_SIZE)
        return OVER_LIMIT(&market->reading->source, market->line.place, market->reading->error,
                          "%d unknowns are over the limit of %d; a coarser mesh of the same kind "
                          "shows how Δt scales",
                          rows, MAX_MATRIX_SIZE);
    matrix->size = (size_t)rows;
    if (market->is_array)
        *count = market->mirror ? rows * (rows + market->mirror) / 2 : rows * rows;
    return true;
}

/* Fortran writes D for an exponent. */
static bool read_value(Market *market, Span word, double *value)
{
    char digits[LONGEST_NUMBER] = "";
    for (size_t i = 0; word.length < LONGEST_NUMBER && i < word.length; i++)
        digits[i] = (char)(is_one_of(word.text[i], "dD") ? 'e' : word.text[i]);
    return text_get_double(digits, value) ||
           BAD_LINE(market, word, "'%s' is not a finite number", excerpt(market->reading, word));
}

static bool read_place(Market *market, const Matrix *matrix, MatrixEntry *entry)
{
    int *indices[] = {&entry->row, &entry->column};
    for (size_t i = 0; i < COUNT_OF(indices); i++) {
        if (!span_get_int(market->words[i], 1, (int)matrix->size, indices[i]))
            return BAD_LINE(
                market, market->words[i], "the %s must be from 1 to %zu, in digits alone, not '%s'",
                i ? "column" : "row", matrix->size, excerpt(market->reading, market->words[i]));
        --*indices[i];
    }
    int side = (entry->row > entry->column) - (entry->row < entry->column);
    if (market->mirror && side * market->side < 0)
        return BAD_LINE(market, market->line,
                        "a symmetric file holds one triangle, but this one has entries in both");
    market->side = side ? side : market->side;
    return true;
}

/* An array goes by columns, and a symmetric one leaves out what is above the diagonal. */
static void next_place(const Market *market, const Matrix *matrix, MatrixEntry *entry)
{
    if (++entry->row < (int)matrix->size)
        return;
    entry->column++;
    entry->row = market->mirror ? entry->column + (market->mirror < 0) : 0;
}

static bool read_entry(Market *market, Matrix *matrix, MatrixEntry *entry)
{
    if (market->word_count != (market->is_array ? 1 : 3))
        return BAD_LINE(market, market->line,
                        market->is_array ? "expected one value on each line, column by column"
                                         : "expected a row, a column and a value");
    if ((!market->is_array && !read_place(market, matrix, entry)) ||
        !read_value(market, market->words[market->word_count - 1], &entry->value))
        return false;
    if (market->mirror < 0 && entry->row == entry->column && entry->value != 0)
        return BAD_LINE(market, market->line, "a skew-symmetric matrix has 0 on its diagonal");
    matrix_add(matrix, entry->row, entry->column, entry->value);
    if (entry->row != entry->column)
        matrix_add(matrix, entry->column, entry->row, market->mirror * entry->value);
    next_place(market, matrix, entry);
    return true;
}

static bool read_matrix(Market *market, Matrix *matrix)
{
    int count = 0;
    if (!read_banner(market) || !read_sizes(market, matrix, &count))
        return false;
    MatrixEntry entry = {.row = market->mirror < 0};
    for (int n = 0; n < count; n++) {
        if (!next_line(market, false))
            return BAD_LINE(market, market->line, "the file ends after %d of its %d entries", n,
                            count);
        if (!read_entry(market, matrix, &entry))
            return false;
    }
    return !next_line(market, false) ||
           BAD_LINE(market, market->line, "there are more than the %d entries that the sizes give",
                    count);
}

bool read_matrix_market(Matrix *matrix, const char *path, const prk_options *options,
                        prk_error *error)
{
    Text bytes = {0};
    Market market = {.reading = reading_new(path, options, error)};
    bool ok = (*path || FAIL(error, PRK_ERROR_INPUT, "--matrices has an empty name")) &&
              read_file(&bytes, path, error) &&
              (!starts_with(text_string(&bytes), "\x1f\x8b") ||
               FAIL(error, PRK_ERROR_INPUT, "%s: the file is compressed; gunzip it first", path)) &&
              decode_source(market.reading, text_string(&bytes), bytes.length);
    text_clear(&bytes);
    if (ok) {
        market.rest = source_span(&market.reading->source, 0, market.reading->source.length);
        ok = read_matrix(&market, matrix);
    }
    reading_free(market.reading);
    return ok;
}
