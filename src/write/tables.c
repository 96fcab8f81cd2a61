/* Writes the tableau as a table of cells: a LaTeX array, or CSV. */
#include "write/writers.h"

static void add_cells(Text *out, const Spelling *spelling, int row, const char *separator,
                      void (*add_entry)(Text *out, const char *entry))
{
    for (int k = 0; k < spelling->shape.parts; k++) {
        for (int j = 0; j < spelling->shape.stages; j++) {
            text_add(out, separator);
            add_entry(out, spelt(spelling, k, row, j));
        }
    }
}

void write_latex_array(Text *out, const Spelling *spelling)
{
    const Coefficients *shape = &spelling->shape;
    text_add(out, "\\begin{array}{c");
    for (int k = 0; k < shape->parts; k++) {
        text_add_char(out, '|');
        text_repeat(out, "c", (size_t)shape->stages);
    }
    text_add(out, "}\n");
    for (int row = 0; row < row_count(shape); row++) {
        text_add(out, row < shape->stages    ? spelling->c[row]
                      : row == shape->stages ? "\\hline\n"
                                             : "");
        add_cells(out, spelling, row, " & ", text_add);
        text_add(out, row + 1 < row_count(shape) ? " \\\\\n" : "\n");
    }
    text_add(out, "\\end{array}\n");
}

void write_latex(const Export *job)
{
    write_header_comments(job, "%");
    text_add(job->out, "\\[\n\\renewcommand{\\arraystretch}{1.25}\n");
    write_latex_array(job->out, job->spelling);
    text_add(job->out, "\\]\n");
}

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

void write_csv(const Export *job)
{
    const Spelling *spelling = job->spelling;
    int s = spelling->shape.stages;
    for (size_t i = 0; i < job->header_count; i++) {
        text_printf(job->out, "%s,", job->header[i].key);
        csv_add_text(job->out, job->header[i].value);
        text_add_char(job->out, '\n');
    }
    text_add(job->out, "abscissa");
    for (int n = 0; n < spelling->shape.parts * s; n++)
        text_printf(job->out, ",part %d column %d", n / s + 1, n % s + 1);
    for (int row = 0; row < row_count(&spelling->shape); row++) {
        text_add_char(job->out, '\n');
        csv_add_entry(job->out, row < s ? spelling->c[row] : row == s ? "b" : "bhat");
        add_cells(job->out, spelling, row, ",", csv_add_entry);
    }
    text_add_char(job->out, '\n');
}
