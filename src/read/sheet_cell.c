/* What one cell of a spreadsheet holds. */
#include "number/expr_parse.h"
#include "read/sheet.h"
#include "scheme/names.h"

bool looks_like_a_date(Span cell)
{
    static const char *const months[] = {"Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug",
                                         "Sep", "Oct", "Nov", "Dec", "Mrz", "Mai", "Okt", "Dez"};
    size_t digits = 0, marks[3] = {0, 0, 0};
    if (cell.length > 20)
        return false;
    for (size_t at = 0; at < cell.length; at++) {
        digits += is_digit(cell.text[at]);
        for (size_t i = 0; i < 3; i++)
            marks[i] += at > 0 && cell.text[at] == "/-."[i];
    }
    for (size_t i = 0; i < COUNT_OF(months); i++)
        if (digits > 0 && cell.length < 12 && span_has(cell, months[i]))
            return true;
    for (size_t i = 0; i < 3; i++)
        if (marks[i] == 2 && digits >= 4 && digits + 2 == cell.length)
            return true;
    return false;
}

bool is_sheet_entry(Reading *reading, const Draft *draft, Span cell)
{
    size_t numeric = 0;
    while (numeric < cell.length && is_one_of(cell.text[numeric], "0123456789.,/-+"))
        numeric++;
    if (numeric == cell.length || looks_like_a_date(cell))
        return true;
    Pool scratch = {0};
    prk_error error;
    ExprReader reader = {.pool = &scratch,
                         .source = &reading->source,
                         .syntax = reading->expressions.syntax,
                         .error = &error};
    cell.place = NO_PLACE;
    const Expr *expr = expr_parse(&reader, cell);
    bool entry = expr ? !first_undefined(reading, draft, expr) : error.status == PRK_ERROR_LIMIT;
    pool_clear(&scratch);
    return entry;
}
