#include "read/literal.h"
#include "number/expr_parse.h"
#include "read/split.h"

#include "number/scanner.h"

static bool is_python(const Reading *reading)
{
    return reading->expressions.syntax == SYNTAX_PYTHON;
}

static bool add_row(Reading *reading, DraftPart *matrix, Span text)
{
    CellRow *row = part_add_row(reading, matrix, text.place);
    for (Span entry; row && text.text && span_trim(text).length > 0;) {
        bool ok = is_python(reading) ? cut_outside_brackets(&text, ",", &entry)
                                     : cut_entry(reading, &text, &entry, false);
        if (ok && entry.length == 0)
            return MISREAD(reading, entry.place, "an entry is missing here");
        if (!ok || !row_add_cell(reading, row, entry))
            return false;
    }
    return row != NULL;
}

static bool is_bracketed(Span text)
{
    return span_starts(text, "[") && span_closing_bracket(text) + 1 == text.length;
}

static bool add_rows(Reading *reading, DraftPart *matrix, Span inside)
{
    bool nested = span_starts(span_trim(inside), "[");
    if (!nested && is_python(reading))
        return add_row(reading, matrix, inside);
    for (Span row; cut_outside_brackets(&inside, nested ? ",;\n" : ";\n", &row);) {
        if (row.length == 0)
            continue;
        if (nested && !is_bracketed(row))
            return MISREAD(reading, row.place, "expected one row in brackets, found '%s'",
                           excerpt(reading, row));
        if (!add_row(reading, matrix, nested ? span_slice(row, 1, row.length - 1) : row))
            return false;
    }
    return true;
}

static bool transpose(Reading *reading, DraftPart *matrix)
{
    DraftPart turned = {.place = matrix->place};
    for (size_t i = 0; i < matrix->row_count; i++) {
        const CellRow *row = &matrix->rows[i];
        if (row->count != matrix->rows[0].count)
            return MISREAD(reading, row->place, "this row has %zu entries, and the first has %zu",
                           row->count, matrix->rows[0].count);
        for (size_t j = 0; j < row->count; j++) {
            if (i == 0)
                part_add_row(reading, &turned, row->cells[j].place);
            *POOL_PUSH(&reading->pool, turned.rows[j].cells, turned.rows[j].count) = row->cells[j];
        }
    }
    *matrix = turned;
    return true;
}

static bool scale(Reading *reading, DraftPart *matrix, ExprKind op, Span text, bool from_left)
{
    Expr *factor = expr_parse(&reading->expressions, text);
    if (!factor)
        return false;
    bool is_closed = span_starts(text, "(") && span_closing_bracket(text) + 1 == text.length;
    bool is_loose =
        factor->kind == EXPR_ADD || factor->kind == EXPR_SUBTRACT ||
        (op == EXPR_DIVIDE && (factor->kind == EXPR_MULTIPLY || factor->kind == EXPR_DIVIDE));
    if (is_loose && !is_closed)
        return MISREAD(reading, text.place,
                       "only one factor or divisor may stand beside a matrix; put it in brackets");
    for (CellRow *row = matrix->rows; row != END_OF(matrix->rows, matrix->row_count); row++)
        for (Cell *cell = row->cells; cell != END_OF(row->cells, row->count); cell++)
            if (cell->expr && !(cell->expr = expr_combine(&reading->expressions, op,
                                                          from_left ? factor : cell->expr,
                                                          from_left ? cell->expr : factor)))
                return false;
    return true;
}

/* A call or a type that leaves the entries as they are. */
static bool is_constructor(Span text)
{
    static const char *const names[] = {"",        "array(", "asarray(",  "matrix(",   "Matrix(",
                                        "sym(",    "vpa(",   "Float64",   "BigFloat",  "Rational",
                                        "Real",    "Any",    "T",         "@SMatrix",  "@SVector",
                                        "@SArray", "SA",     "@SMatrix(", "@SVector(", "@SArray("};
    size_t start = text.length;
    while (start > 0 && text.text[start - 1] != '.')
        start--;
    text = span_trim(span_slice(text, start, span_find(text, "{")));
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (span_is(text, names[i]))
            return true;
    return false;
}

static bool close_call(Reading *reading, Span *after)
{
    Span arguments = span_trim(span_slice(*after, 0, span_find(*after, ")")));
    bool keeps_values = arguments.length == 0 || span_is(arguments, ",") ||
                        (span_starts(arguments, ",") &&
                         (span_has(arguments, "float") || span_has(arguments, "object") ||
                          span_has(arguments, "double")));
    if (!span_has(*after, ")") || !keeps_values)
        return MISREAD(reading, after->place, "expected ')' after the matrix, found '%s'",
                       excerpt(reading, *after));
    *after = span_from(*after, span_find(*after, ")") + 1);
    return true;
}

static bool apply_suffix(Reading *reading, DraftPart *matrix, Span suffix)
{
    Scanner scanner = {.rest = span_trim(suffix)};
    if (scan_accept(&scanner, "' .' .T ’") && !transpose(reading, matrix))
        return false;
    scanner.rest = span_trim(scanner.rest);
    if (scanner.rest.length == 0)
        return true;
    if (scan_accept(&scanner, is_python(reading) ? "/" : "// .// / ./"))
        return scale(reading, matrix, EXPR_DIVIDE, span_trim(scanner.rest), false);
    if (scan_accept(&scanner, "* .*"))
        return scale(reading, matrix, EXPR_MULTIPLY, span_trim(scanner.rest), false);
    return CANNOT_FOLLOW(reading, scanner.rest);
}

bool read_literal(Reading *reading, Span text, DraftPart *matrix)
{
    size_t open = span_find(text, "["), star = open;
    size_t close = open + span_closing_bracket(span_from(text, open));
    while (star > 0 && text.text[star - 1] != '*')
        star--;
    Span constructor = span_trim(span_slice(text, star, open)), after = span_from(text, close + 1);
    if (open == text.length || !is_constructor(constructor))
        return MISREAD(reading, text.place,
                       "prk reads matrices and does not run code; write out '%s' in brackets",
                       excerpt(reading, text));
    if (close >= text.length || text.text[close] != ']')
        return MISREAD(reading, text.place + open, "this bracket is never closed");
    matrix->place = text.place + open;
    if (!add_rows(reading, matrix, span_slice(text, open + 1, close)))
        return false;
    if (span_has(constructor, "(") && !close_call(reading, &after))
        return false;
    size_t factor_end =
        star - (star > 0) - (star > 1 && text.text[star - 2] == '.' && !is_python(reading));
    return (star == 0 || scale(reading, matrix, EXPR_MULTIPLY,
                               span_trim(span_slice(text, 0, factor_end)), true)) &&
           apply_suffix(reading, matrix, after);
}

bool vector_of(Reading *reading, const DraftPart *matrix, CellRow *vector)
{
    *vector = (CellRow){.given = true, .place = matrix->place};
    for (const CellRow *row = matrix->rows; row != END_OF(matrix->rows, matrix->row_count); row++) {
        if (matrix->row_count > 1 && row->count != 1)
            return MISREAD(reading, row->place, "a vector must be one row or one column");
        for (size_t j = 0; j < row->count; j++)
            *POOL_PUSH(&reading->pool, vector->cells, vector->count) = row->cells[j];
    }
    return true;
}
