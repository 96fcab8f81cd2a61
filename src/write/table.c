#include "write/table.h"

#include "scheme/runge_kutta.h"

static void list_columns(Table *table, Spelling *spelling)
{
    const Coefficients *shape = &spelling->shape;
    if (is_runge_kutta(shape) || (has_column_c(spelling) && spelling->is_c_given))
        *POOL_PUSH(&spelling->pool, table->columns, table->count) = (TableColumn){0};
    for (Array array = {0}; next_array(shape, &array);)
        for (int j = 0; !array.kind->below && j < array.rows; j++)
            *POOL_PUSH(&spelling->pool, table->columns, table->count) = (TableColumn){array, j};
}

/* Where all is per part, every row below belongs to the part's matrix; else each power to its own.
 */
static bool stands_below(const Coefficients *shape, Array row, Array matrix)
{
    return row.kind->below && same(row.kind->below, matrix.kind->name) &&
           (shape->family->arrays_per_part ? row.part == matrix.part : row.power == matrix.power);
}

static const char *power_of_theta(Spelling *spelling, int power)
{
    if (spelling->syntax == SYNTAX_LATEX)
        return pool_printf(&spelling->pool, power == 1 ? "\\theta" : "\\theta^{%d}", power);
    return pool_printf(&spelling->pool, power == 1 ? "theta" : "theta^%d", power);
}

static void fill_column(Table *table, Spelling *spelling, size_t n)
{
    const Coefficients *shape = &spelling->shape;
    Array array = table->columns[n].array;
    size_t line = 0, s = (size_t)shape->stages, j = (size_t)table->columns[n].index;
    bool is_matrix = array.kind && array.kind->form == FORM_MATRIX;
    for (; line < s; line++)
        table->cells[line * table->count + n] =
            !array.kind ? spelling->c[line]
                        : spelling->entries[array.first + (is_matrix ? line * s + j : line)];
    for (Array row = {0}; is_matrix && next_array(shape, &row);) {
        bool is_dense = row.kind == &RUNGE_KUTTA.kinds[KIND_DENSE];
        if (!stands_below(shape, row, array) ||
            (is_dense && row.power == 0 && !dense_has_constant(spelling)))
            continue;
        table->labels[line] = array_name(row, &spelling->pool);
        if (is_dense)
            table->labels[line] = table->cells[line * table->count] =
                power_of_theta(spelling, row.power);
        table->cells[line++ * table->count + n] = spelling->entries[row.first + j];
    }
    table->lines = FLINT_MAX(table->lines, (int)line);
    if (table->headings)
        table->headings[n] = !array.kind ? "c"
                             : j == 0    ? array_heading(shape, array, &spelling->pool)
                                         : "";
}

Table table_of(Spelling *spelling)
{
    Table table = {.stages = spelling->shape.stages};
    size_t most = (size_t)table.stages + MAX_ARRAY_KINDS + MAX_POWERS;
    list_columns(&table, spelling);
    table.labels = pool_allocate(&spelling->pool, most, sizeof(char *));
    table.cells = pool_allocate(&spelling->pool, most * table.count, sizeof(char *));
    if (!is_runge_kutta(&spelling->shape))
        table.headings = pool_allocate(&spelling->pool, table.count, sizeof(char *));
    for (size_t i = 0; i < most * table.count; i++)
        table.cells[i] = "";
    for (size_t n = 0; n < table.count; n++)
        fill_column(&table, spelling, n);
    return table;
}

bool table_cell_is_padding(const Table *table, int line, size_t column)
{
    TableColumn at = table->columns[column];
    if (!at.array.kind || at.array.kind->form != FORM_MATRIX || at.index < line)
        return false;
    for (size_t n = column + (size_t)(table->stages - at.index); n-- > column;)
        if (!same(table_cell(table, line, n), "0"))
            return false;
    return true;
}
