/* What one cell of a spreadsheet holds. */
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
    if (span_run(cell, DIGIT_SET ".,/-+") == cell.length || looks_like_a_date(cell))
        return true;
    Pool scratch = {0};
    prk_error error;
    const Expr *expr = try_cell(reading, cell, &scratch, &error);
    bool entry = expr ? !first_undefined(reading, draft, expr) : error.status == PRK_ERROR_LIMIT;
    pool_clear(&scratch);
    return entry;
}
