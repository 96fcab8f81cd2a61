#include "write/csv.h"
#include "write/export.h"

void csv_add_text(Text *out, const char *text)
{
    Text cell = {0};
    text_printf(&cell, "%s%s", is_one_of(*text, "=+-@'") ? "'" : "", text);
    if (strpbrk(text, ",;\"|"))
        text_add_quoted(out, text_string(&cell), '"');
    else
        text_add(out, text_string(&cell));
    text_clear(&cell);
}

/* Without brackets, 1/2/24 and 2020-1-3 would be taken for dates. */
static void csv_add_entry(Text *out, const char *entry)
{
    const char *mark = strpbrk(entry + 1, "/-");
    bool is_like_date = !entry[strspn(entry, "0123456789/-")] && mark && strchr(mark + 1, *mark);
    text_printf(out, is_like_date ? "(%s)" : "%s", entry);
}

static void add_headings(Text *out, const Table *table)
{
    for (size_t n = 0, first = 0; n < table->count; n++) {
        const TableColumn *column = &table->columns[n];
        first = column->index == 0 ? n : first;
        text_add(out, n ? "," : "");
        if (!column->array.kind)
            text_add(out, table->headings ? "c" : "abscissa");
        else if (!table->headings)
            text_printf(out, "part %d column %d", column->array.part + 1, column->index + 1);
        else if (column->array.kind->form == FORM_MATRIX)
            text_printf(out, "%s column %d", table->headings[first], column->index + 1);
        else
            text_add(out, table->headings[n]);
    }
}

/* Below the stages, a first column that belongs to no matrix is free to name the rows. */
static const char *cell_or_label(const Table *table, int line, size_t column)
{
    const ArrayKind *kind = table->columns[column].array.kind;
    if (column > 0 || line < table->stages || (kind && kind->form == FORM_MATRIX))
        return table_cell(table, line, column);
    return kind ? "embedding" : table->labels[line];
}

static void write_csv(const Export *job)
{
    const Table *table = &job->table;
    for (size_t i = 0; i < job->header_count; i++) {
        text_printf(job->out, "%s,", job->header[i].key);
        csv_add_text(job->out, job->header[i].value);
        text_add_char(job->out, '\n');
    }
    add_headings(job->out, table);
    for (int line = 0; line < table->lines; line++) {
        for (size_t n = 0; n < table->count; n++) {
            text_add_char(job->out, n ? ',' : '\n');
            csv_add_entry(job->out, cell_or_label(table, line, n));
        }
    }
    text_add_char(job->out, '\n');
}

const Format CSV_FORMAT = {.name = "csv", .write = write_csv, .style = {.syntax = SYNTAX_PLAIN}};
