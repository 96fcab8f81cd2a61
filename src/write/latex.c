#include "write/latex.h"
#include "number/expr_print.h"
#include "scheme/infinitesimal.h"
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

/* The papers call W and G by Greek letters, with the power above. */
static void add_symbol(Text *out, Array array)
{
    if (array.kind->per_power)
        text_printf(out, "%s^{(%d)}", same(array.kind->name, "W") ? "\\Omega" : "\\Gamma",
                    array.power);
    else
        name_print(out, array.kind->name, (ExprStyle){.syntax = SYNTAX_LATEX});
}

/* The array that starts at this column, with its row of the embedding below a rule. */
static void add_display(Text *out, const Table *table, size_t first)
{
    Array array = table->columns[first].array;
    bool is_matrix = array.kind->form == FORM_MATRIX;
    text_add(out, "\\[\n\\renewcommand{\\arraystretch}{1.25}\n");
    add_symbol(out, array);
    text_add(out, " = \\left[\\begin{array}{");
    text_repeat(out, "c", (size_t)table->stages);
    text_add(out, "}\n");
    for (int line = 0, lines = is_matrix ? table->lines : 1; line < lines; line++) {
        text_add(out, line == table->stages ? "\\hline\n" : "");
        for (int j = 0; j < table->stages; j++)
            text_printf(out, "%s%s", j ? " & " : "",
                        is_matrix ? table_cell(table, line, first + (size_t)j)
                                  : table_cell(table, j, first));
        text_add(out, line + 1 < lines ? " \\\\\n" : "\n");
    }
    text_add(out, is_matrix ? "\\end{array}\\right]\n\\]\n" : "\\end{array}\\right]^T\n\\]\n");
}

static void write_latex(const Export *job)
{
    write_header_comments(job, "%");
    /* Side by side, these matrices would not fit a page. */
    if (is_infinitesimal(&job->spelling->shape)) {
        for (size_t n = 0; n < job->table.count; n++)
            if (job->table.columns[n].index == 0)
                add_display(job->out, &job->table, n);
        return;
    }
    text_add(job->out, "\\[\n\\renewcommand{\\arraystretch}{1.25}\n");
    write_latex_array(job->out, &job->table);
    text_add(job->out, "\\]\n");
}

const Format LATEX_FORMAT = {
    .name = "latex", .write = write_latex, .style = {.syntax = SYNTAX_LATEX}};
