#include "read/document/printed.h"
#include "read/document/notation.h"

Printed *printed_add(Reading *reading, PrintedList *list, Span whole, Syntax syntax)
{
    if (list->count == MAX_PRINTED) {
        (void)TOO_MUCH(reading, whole.place, "more arrays than the limit of %d", MAX_PRINTED);
        return NULL;
    }
    Printed *table = POOL_PUSH(&reading->pool, list->tables, list->count);
    *table = (Printed){.whole = whole, .syntax = syntax};
    return table;
}

void printed_add_row(Reading *reading, Printed *table, SpanRow row)
{
    if (table->count == MAX_STAGES + 2)
        table->fault = pool_printf(&reading->pool, "more stages than the limit of %d", MAX_STAGES);
    else
        *POOL_PUSH(&reading->pool, table->rows, table->count) = row;
}

void printed_set_cell(Reading *reading, Printed *table, SpanRow *row, size_t column, Span cell)
{
    if (cell.length == 0 || table->fault)
        return;
    if (column > (MAX_STAGES + 2) * (size_t)MAX_PARTS || !row_put_cell(reading, row, column, cell))
        table->fault = pool_printf(&reading->pool, "the limits are %d stages and %d entries",
                                   MAX_STAGES, MAX_ENTRIES);
}

bool printed_is_generic(const Printed *table)
{
    bool has_value = false;
    for (size_t i = 0; i < table->count; i++) {
        for (size_t j = 0; j < table->rows[i].count; j++) {
            Span cell = table->rows[i].cells[j];
            Notation name;
            if (span_has_any(cell, "dots ... ⋮"))
                return true;
            has_value = has_value || !(cell.length == 0 || span_is(cell, "0") ||
                                       span_is(cell, "$0$") || notation_parse(cell, &name));
        }
    }
    return !has_value;
}
