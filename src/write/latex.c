#include "write/latex.h"
#include "write/export.h"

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
        write_cells(out, spelling, row, " & ", text_add);
        text_add(out, row + 1 < row_count(shape) ? " \\\\\n" : "\n");
    }
    text_add(out, "\\end{array}\n");
}

static void write_latex(const Export *job)
{
    write_header_comments(job, "%");
    text_add(job->out, "\\[\n\\renewcommand{\\arraystretch}{1.25}\n");
    write_latex_array(job->out, job->spelling);
    text_add(job->out, "\\]\n");
}

const Format LATEX_FORMAT = {"latex", write_latex, {.syntax = SYNTAX_LATEX}};
