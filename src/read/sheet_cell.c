/* What one cell of a spreadsheet holds. */
#include "read/dense.h"
#include "read/sheet.h"
#include "scheme/names.h"

bool looks_like_a_date(Span cell)
{
    size_t digits = 0, marks = 0, first = span_run(cell, DIGIT_SET);
    for (size_t at = 0; at < cell.length && cell.length <= 20; at++) {
        digits += is_digit(cell.text[at]);
        marks += at > 0 && is_one_of(cell.text[at], "/-.") && cell.text[at] == cell.text[first];
    }
    return (marks == 2 && digits >= 4 && digits + 2 == cell.length) ||
           (digits > 0 && cell.length < 12 &&
            span_has_any(cell, "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec Mrz Mai Okt Dez"));
}

bool is_sheet_entry(const Sheet *sheet, Span cell)
{
    if (span_run(cell, DIGIT_SET ".,/-+") == cell.length || looks_like_a_date(cell))
        return cell.length > 0;
    Pool scratch = {0};
    prk_error error;
    const Expr *expr = try_cell(sheet->reading, cell, &scratch, &error);
    bool entry = expr ? !first_undefined(sheet->reading, sheet->draft, expr)
                      : error.status == PRK_ERROR_LIMIT;
    pool_clear(&scratch);
    return entry;
}

bool column_has_entry(const Sheet *sheet, size_t column)
{
    for (size_t i = 0; i < sheet->grid.count; i++)
        if (is_sheet_entry(sheet, cell_at(&sheet->grid.rows[i], column)))
            return true;
    return false;
}

bool is_dense_row(const Sheet *sheet, const SpanRow *row)
{
    return !draft_symbol(sheet->draft, "theta") &&
           !assignment_of(sheet->reading->options, "theta") &&
           dense_label_power(sheet->reading, row->cells[first_used(row)]) >= 0;
}
