#include "write/script.h"
#include "number/expr_print.h"
#include "number/unknowns.h"
#include "scheme/runge_kutta.h"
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

/* An array must not hide an unknown, such as beta, that later arrays still use. */
static const char *variable_name(const Export *job, Array array, Pool *pool)
{
    const Unknowns *unknowns = job->tableau->unknowns;
    const char *name = array_name(array, pool);
    for (slong i = 0; unknowns && i < unknowns->count; i++) {
        Text unknown = {0};
        name_print(&unknown, unknowns->names[i], job->rule.style);
        if (same(name, text_into_pool(&unknown, pool))) {
            name = pool_printf(pool, "%s_", name);
            i = -1;
        }
    }
    return name;
}

static void add_array(const Export *job, const Dialect *dialect, Array array)
{
    const Coefficients *shape = &job->spelling->shape;
    const char *const *entries = job->spelling->entries + array.first;
    bool is_matrix = array.kind->form == FORM_MATRIX;
    Pool pool = {0};
    text_printf(job->out, "%s%s", array.kind->below ? "" : "\n", variable_name(job, array, &pool));
    pool_clear(&pool);
    if (shape->family->arrays_per_part && shape->parts > 1)
        text_add_whole(job->out, (unsigned)array.part + 1);
    text_add(job->out, is_matrix ? " = [\n" : " = [");
    if (!is_matrix)
        add_entries(job, entries, dialect->vector_separator);
    for (int i = 0; is_matrix && i < array.rows; i++, entries += shape->stages) {
        text_add(job->out, dialect->row_start);
        add_entries(job, entries, dialect->entry_separator);
        /* Julia takes [x] for a vector, and [x;;] for a matrix. */
        text_add(job->out, dialect == &JULIA && shape->stages == 1 ? ";;\n" : dialect->row_end);
    }
    text_printf(job->out, "]%s", dialect->statement_end);
}

/* A row for each stage, with its coefficients of θ, θ² and so on. `constant` is the array of θ⁰. */
static void add_dense(const Export *job, const Dialect *dialect, Array constant)
{
    const Coefficients *shape = &job->spelling->shape;
    const char *const *entries = job->spelling->entries + constant.first;
    int s = shape->stages, powers = shape->copies[KIND_DENSE];
    text_printf(job->out, shape->parts > 1 ? "dense%d = [\n" : "dense = [\n", constant.part + 1);
    for (int j = 0; j < s; j++) {
        text_add(job->out, dialect->row_start);
        for (int power = 1; power < powers; power++)
            text_printf(job->out, "%s%s", power > 1 ? dialect->entry_separator : "",
                        entries[power * s + j]);
        text_add(job->out, dialect->row_end);
    }
    text_printf(job->out, "]%s", dialect->statement_end);
    if (!dense_has_constant(job->spelling))
        return;
    text_printf(job->out, shape->parts > 1 ? "dense_constant%d = [" : "dense_constant = [",
                constant.part + 1);
    add_entries(job, entries, dialect->vector_separator);
    text_printf(job->out, "]%s", dialect->statement_end);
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
    const Coefficients *shape = &job->spelling->shape;
    Syntax syntax = job->rule.style.syntax;
    const Dialect *dialect = syntax == SYNTAX_PYTHON  ? &PYTHON
                             : syntax == SYNTAX_JULIA ? &JULIA
                                                      : &MATLAB;
    /* Python would obey "coding:" in a name on either of the first two lines. */
    text_printf(job->out, "%s %s coefficients, written by prk.\n\n", dialect->comment,
                is_runge_kutta(shape) ? "Runge-Kutta" : shape->family->title);
    write_header_comments(job, dialect->comment);
    if (dialect == &PYTHON)
        add_python_preamble(job);
    else if (job->tableau->unknowns)
        declare_unknowns(job, dialect == &JULIA ? "using Symbolics\n@variables" : "syms");
    for (Array array = {0}; next_array(shape, &array);) {
        if (array.kind != &RUNGE_KUTTA.kinds[KIND_DENSE])
            add_array(job, dialect, array);
        else if (array.power == 0)
            add_dense(job, dialect, array);
    }
    if (!is_runge_kutta(shape))
        return;
    text_add(job->out, "\nc = [");
    add_entries(job, job->spelling->c, dialect->vector_separator);
    text_printf(job->out, "]%s", dialect->statement_end);
}

const Format PYTHON_FORMAT = {.name = "python",
                              .write = write_script,
                              .style = {.syntax = SYNTAX_PYTHON, .beside_arrays = true}};
const Format JULIA_FORMAT = {.name = "julia",
                             .write = write_script,
                             .style = {.syntax = SYNTAX_JULIA, .beside_arrays = true}};
const Format MATLAB_FORMAT = {.name = "matlab",
                              .write = write_script,
                              .style = {.syntax = SYNTAX_MATLAB, .beside_arrays = true}};
