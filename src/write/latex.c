#include "write/latex.h"
#include "number/expr_print.h"
#include "write/export.h"

/* W0 becomes W_{0}, and alpha a Greek letter. */
static void add_headings(Text *out, const Table *table)
{
    for (size_t n = 0; n < table->count; n++) {
        text_add(out, n ? " & " : "");
        if (*table->headings[n])
            name_print(out, table->headings[n], (ExprStyle){.syntax = SYNTAX_LATEX});
    }
    text_add(out, " \\\\\n\\hline\n");
}

void write_latex_array(Text *out, const Table *table)
{
    text_add(out, "\\begin{array}{");
    for (size_t n = 0; n < table->count; n++)
        text_add(out, n > 0 && table->columns[n].index == 0 ? "|c" : "c");
    text_add(out, "}\n");
    if (table->headings)
        add_headings(out, table);
    for (int line = 0; line < table->lines; line++) {
        text_add(out, line == table->stages ? "\\hline\n" : "");
        for (size_t n = 0; n < table->count; n++)
            text_printf(out, "%s%s", n ? " & " : "", table_cell(table, line, n));
        text_add(out, line + 1 < table->lines ? " \\\\\n" : "\n");
    }
    text_add(out, "\\end{array}\n");
}

static void write_latex(const Export *job)
{
    write_header_comments(job, "%");
    text_add(job->out, "\\[\n\\renewcommand{\\arraystretch}{1.25}\n");
    write_latex_array(job->out, &job->table);
    text_add(job->out, "\\]\n");
}

const Format LATEX_FORMAT = {
    .name = "latex", .write = write_latex, .style = {.syntax = SYNTAX_LATEX}};
