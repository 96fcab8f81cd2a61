#include "write/script.h"
#include "number/expr_print.h"
#include "number/unknowns.h"
#include "write/export.h"

typedef struct {
    const char *comment, *entry_separator, *vector_separator, *row_start, *row_end, *statement_end;
} Dialect;

static const Dialect PYTHON = {"#", ", ", ", ", "    [", "],\n", "\n"};
static const Dialect JULIA = {"#", " ", ", ", "    ", "\n", "\n"};
static const Dialect MATLAB = {"%", ", ", ", ", "    ", "\n", ";\n"};

static void add_entries(const Export *job, const char *const *entries, const char *separator)
{
    for (int j = 0; j < job->spelling->shape.stages; j++)
        text_printf(job->out, "%s%s", j ? separator : "", entries[j]);
}

static void add_part(const Export *job, const Dialect *dialect, int part)
{
    const Coefficients *shape = &job->spelling->shape;
    Text suffix = {0};
    if (shape->parts > 1)
        text_add_whole(&suffix, (unsigned)part + 1);
    text_printf(job->out, "\nA%s = [\n", text_string(&suffix));
    for (int row = 0; row < row_count(shape); row++) {
        bool in_matrix = row < shape->stages;
        if (in_matrix)
            text_add(job->out, dialect->row_start);
        else
            text_printf(job->out, "]%s%s%s = [", dialect->statement_end,
                        row == shape->stages ? "b" : "bhat", text_string(&suffix));
        add_entries(job, job->spelling->entries + entry_index(shape, part, row, 0),
                    in_matrix ? dialect->entry_separator : dialect->vector_separator);
        /* Julia takes [x] for a vector, and [x;;] for a matrix. */
        if (in_matrix)
            text_add(job->out, dialect == &JULIA && shape->stages == 1 ? ";;\n" : dialect->row_end);
    }
    text_printf(job->out, "]%s", dialect->statement_end);
    text_clear(&suffix);
}

static bool has_roots(const Export *job)
{
    for (size_t i = 0;
         job->rule.digits == 0 && !job->rule.as_double && i < entry_count(&job->tableau->written);
         i++)
        if (expr_has_roots(job->tableau->cells[i].expr))
            return true;
    return false;
}

void write_sympy_symbols(Text *out, const Unknowns *unknowns, ExprStyle style)
{
    for (slong i = 0; i < unknowns->count; i++) {
        name_print(out, unknowns->names[i], style);
        text_printf(out, " = symbols(\"%s\")\n", unknowns->names[i]);
    }
}

static void add_python_preamble(const Export *job)
{
    const Unknowns *unknowns = job->tableau->unknowns;
    if (job->rule.digits == 0 && !job->rule.as_double)
        text_add(job->out, "from fractions import Fraction\n");
    if (has_roots(job))
        text_add(job->out,
                 "\ntry:  # Roots stay exact with SymPy.\n    from sympy import cos, pi, "
                 "real_root, sin, sqrt\n"
                 "except ImportError:\n    from math import copysign, cos, pi, sin, sqrt\n\n"
                 "    def real_root(x, n):\n        return copysign(abs(x) ** (1 / n), x)\n\n\n"
                 "def cbrt(x):\n    return real_root(x, 3)\n\n");
    if (!unknowns)
        return;
    text_add(job->out, "from sympy import symbols\n\n");
    write_sympy_symbols(job->out, unknowns, job->rule.style);
}

static void declare_unknowns(const Export *job, const char *keyword)
{
    const Unknowns *unknowns = job->tableau->unknowns;
    text_add(job->out, keyword);
    for (slong i = 0; i < unknowns->count; i++) {
        text_add_char(job->out, ' ');
        name_print(job->out, unknowns->names[i], job->rule.style);
    }
    text_add_char(job->out, '\n');
}

static void write_script(const Export *job)
{
    Syntax syntax = job->rule.style.syntax;
    const Dialect *dialect = syntax == SYNTAX_PYTHON  ? &PYTHON
                             : syntax == SYNTAX_JULIA ? &JULIA
                                                      : &MATLAB;
    /* Python would obey "coding:" in a name on either of the first two lines. */
    text_printf(job->out, "%s Runge-Kutta coefficients, written by prk.\n\n", dialect->comment);
    write_header_comments(job, dialect->comment);
    if (dialect == &PYTHON)
        add_python_preamble(job);
    else if (job->tableau->unknowns)
        declare_unknowns(job, dialect == &JULIA ? "using Symbolics\n@variables" : "syms");
    for (int k = 0; k < job->spelling->shape.parts; k++)
        add_part(job, dialect, k);
    text_add(job->out, "\nc = [");
    add_entries(job, job->spelling->c, dialect->vector_separator);
    text_printf(job->out, "]%s", dialect->statement_end);
}

const Format PYTHON_FORMAT = {
    "python", write_script, {.syntax = SYNTAX_PYTHON, .beside_arrays = true}};
const Format JULIA_FORMAT = {
    "julia", write_script, {.syntax = SYNTAX_JULIA, .beside_arrays = true}};
const Format MATLAB_FORMAT = {
    "matlab", write_script, {.syntax = SYNTAX_MATLAB, .beside_arrays = true}};
