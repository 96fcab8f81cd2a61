#include "read/document/printed.h"
#include "read/document/notation.h"

void printed_add(Reading *reading, Printed *printed, Grid table)
{
    /* A manuscript has far fewer, and each costs a search for its names. */
    enum { MOST = 2000 };
    if (printed->count < MOST ||
        TOO_MUCH(reading, table.whole.place, "more arrays than the limit of %d", MOST))
        *POOL_PUSH(&reading->pool, printed->tables, printed->count) = table;
}

bool is_generic(const Grid *table)
{
    bool has_value = false;
    for (size_t i = 0; i < table->count; i++) {
        for (size_t j = 0; j < table->rows[i].count; j++) {
            Span cell = table->rows[i].cells[j];
            Notation name;
            if (span_has_any(cell, "dots ... ⋮"))
                return true;
            has_value = has_value || !(is_plain_zero(cell) || span_is(cell, "$0$") ||
                                       notation_parse(cell, &name));
        }
    }
    return !has_value;
}
