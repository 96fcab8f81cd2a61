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

static void write_csv(const Export *job)
{
    const Table *table = &job->table;
    for (size_t i = 0; i < job->header_count; i++) {
        text_printf(job->out, "%s,", job->header[i].key);
        csv_add_text(job->out, job->header[i].value);
        text_add_char(job->out, '\n');
    }
    text_add(job->out, "abscissa");
    for (const TableColumn *column = table->columns + 1; column < table->columns + table->count;
         column++)
        text_printf(job->out, ",part %d column %d", column->array.part + 1, column->index + 1);
    for (int line = 0; line < table->lines; line++) {
        for (size_t n = 0; n < table->count; n++) {
            text_add_char(job->out, n ? ',' : '\n');
            csv_add_entry(job->out, n == 0 && line >= table->stages ? table->labels[line]
                                                                    : table_cell(table, line, n));
        }
    }
    text_add_char(job->out, '\n');
}

const Format CSV_FORMAT = {
    .name = "csv", .write = write_csv, .only_tableaux = true, .style = {.syntax = SYNTAX_PLAIN}};
