#include "write/prk.h"
#include "number/expr_print.h"
#include "write/export.h"

static void write_prk_header(Text *out, const char *key, const char *value)
{
    text_printf(out, "%s: ", key);
    if (strpbrk(value, "#\""))
        text_add_quoted(out, value, '"');
    else
        text_add(out, value);
    text_add_char(out, '\n');
}

static void add_padded(Text *out, const char *text, size_t width)
{
    text_add(out, text);
    text_repeat(out, " ", width - strlen(text));
}

/* Line -1 holds the headings. */
static void add_line(Text *out, const Table *table, const size_t *widths, int line)
{
    bool is_padding = false;
    for (size_t n = 0; n < table->count; n++) {
        bool starts_group = table->columns[n].index == 0;
        is_padding =
            line >= 0 && ((is_padding && !starts_group) || table_cell_is_padding(table, line, n));
        text_add(out, n == 0 ? "" : starts_group ? " | " : "  ");
        add_padded(out,
                   line < 0     ? table->headings[n]
                   : is_padding ? ""
                                : table_cell(table, line, n),
                   widths[n]);
    }
    text_trim_end(out);
    text_add_char(out, '\n');
}

static void add_rule(Text *out, const Table *table, const size_t *widths)
{
    for (size_t n = 0; n < table->count; n++) {
        text_add(out, n > 0 && table->columns[n].index == 0 ? "+" : "");
        text_repeat(out, "-", widths[n] + 1 + (n > 0));
    }
    text_add_char(out, '\n');
}

void write_prk_grid(Text *out, const Table *table)
{
    size_t *widths = allocate(table->count, sizeof *widths);
    for (size_t n = 0; n < table->count; n++) {
        widths[n] = table->headings ? strlen(table->headings[n]) : 0;
        for (int line = 0; line < table->lines; line++)
            widths[n] = FLINT_MAX(widths[n], strlen(table_cell(table, line, n)));
    }
    for (int line = table->headings ? -1 : 0; line < table->lines; line++) {
        if (line == table->stages)
            add_rule(out, table, widths);
        add_line(out, table, widths, line);
    }
    free(widths);
}

static void write_prk(const Export *job)
{
    const Draft *draft = job->tableau->draft;
    for (size_t i = 0; i < job->header_count; i++)
        write_prk_header(job->out, job->header[i].key, job->header[i].value);
    for (const Symbol *symbol = draft->symbols;
         symbol != END_OF(draft->symbols, draft->symbol_count); symbol++) {
        if (!is_kept_constant(job, symbol))
            continue;
        text_printf(job->out, "%s = ", symbol->name);
        expr_print(job->out, symbol->definition, job->rule.style);
        text_add_char(job->out, '\n');
    }
    text_add_char(job->out, '\n');
    write_prk_grid(job->out, &job->table);
}

const Format PRK_FORMAT = {.name = "prk", .write = write_prk, .style = {.keep_constants = true}};
