#include "write/script.h"
#include "number/expr_print.h"
#include "number/unknowns.h"
#include "scheme/runge_kutta.h"
#include "write/export.h"

#include <float.h>

typedef struct {
    const char *comment, *entry_separator, *vector_separator, *row_start, *row_end, *statement_end;
    const char *type; /* before each opening bracket */
} Dialect;

static const Dialect PYTHON = {"#", ", ", ", ", "    [", "],\n", "\n", ""};
static const Dialect JULIA = {"#", " ", ", ", "    ", "\n", "\n", ""};
static const Dialect MATLAB = {"%", ", ", ", ", "    ", "\n", ";\n", ""};

static bool is_rounded(const Export *job)
{
    return job->rule.digits > 0 || job->rule.as_double;
}

static bool row_has_roots(const Cell *cells, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (expr_has_roots(cells[i].expr))
            return true;
    return false;
}

static bool has_roots(const Export *job)
{
    const Draft *draft = job->tableau->draft;
    if (is_rounded(job))
        return false;
    bool found =
        row_has_roots(as_written(job->tableau)->cells, entry_count(&job->spelling->shape)) ||
        row_has_roots(draft->c.cells, draft->c.count);
    for (size_t k = 0; k < draft->part_count; k++)
        found = found || row_has_roots(draft->parts[k].c.cells, draft->parts[k].c.count);
    return found;
}

/* The most characters in any big"..." of a Julia export. */
static size_t longest_big_float(const Spelling *spelling)
{
    size_t count = entry_count(&spelling->shape), longest = 0;
    size_t abscissae = has_column_c(spelling) ? (size_t)spelling->shape.stages : 0;
    for (size_t i = 0; i < count + abscissae; i++) {
        const char *entry = i < count ? spelling->entries[i] : spelling->c[i - count];
        while ((entry = strstr(entry, "big\""))) {
            entry += strlen("big\"");
            longest = FLINT_MAX(longest, strcspn(entry, "\""));
        }
    }
    return longest;
}

static void add_entries(const Export *job, const char *const *entries, const char *separator)
{
    for (int j = 0; j < job->spelling->shape.stages; j++)
        text_printf(job->out, "%s%s", j ? separator : "", entries[j]);
}

/* Julia takes [x] for a vector, and [x;;] for a matrix. */
static void end_row(const Export *job, const Dialect *dialect, int columns, bool is_last)
{
    bool is_julia = job->rule.style.syntax == SYNTAX_JULIA;
    text_add(job->out, is_julia && columns == 1 && is_last ? ";;" : dialect->row_end);
}

/* An array must not hide an unknown, such as beta, that later arrays still use. */
static const char *variable_name(const Export *job, Array array, Pool *pool)
{
    const Unknowns *unknowns = job->tableau->unknowns;
    const char *name = array_heading(&job->spelling->shape, array, pool);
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
    text_printf(job->out, is_matrix ? " = %s[\n" : " = %s[", dialect->type);
    if (!is_matrix)
        add_entries(job, entries, dialect->vector_separator);
    for (int i = 0; is_matrix && i < array.rows; i++, entries += shape->stages) {
        text_add(job->out, dialect->row_start);
        add_entries(job, entries, dialect->entry_separator);
        end_row(job, dialect, shape->stages, i == array.rows - 1);
    }
    text_printf(job->out, "]%s", dialect->statement_end);
}

/* A row for each stage, with its coefficients of θ, θ² and so on. `constant` is the array of θ⁰. */
static void add_dense(const Export *job, const Dialect *dialect, Array constant)
{
    const Coefficients *shape = &job->spelling->shape;
    const char *const *entries = job->spelling->entries + constant.first;
    int s = shape->stages, powers = shape->copies[KIND_DENSE];
    text_printf(job->out, shape->parts > 1 ? "dense%d" : "dense", constant.part + 1);
    text_printf(job->out, " = %s[\n", dialect->type);
    for (int j = 0; j < s; j++) {
        text_add(job->out, dialect->row_start);
        for (int power = 1; power < powers; power++)
            text_printf(job->out, "%s%s", power > 1 ? dialect->entry_separator : "",
                        entries[power * s + j]);
        end_row(job, dialect, powers - 1, j == s - 1);
    }
    text_printf(job->out, "]%s", dialect->statement_end);
    if (!dense_has_constant(job->spelling))
        return;
    text_printf(job->out, shape->parts > 1 ? "dense_constant%d" : "dense_constant",
                constant.part + 1);
    text_printf(job->out, " = %s[", dialect->type);
    add_entries(job, entries, dialect->vector_separator);
    text_printf(job->out, "]%s", dialect->statement_end);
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
    if (!is_rounded(job))
        text_add(job->out, "from fractions import Fraction\n");
    if (has_roots(job))
        text_add(job->out,
                 "\ntry:  # Roots stay exact with SymPy.\n    from sympy import S, cos, pi, "
                 "real_root, sin, sqrt\n"
                 "except ImportError:\n    from builtins import float as S\n    from math import "
                 "copysign, cos, pi, sin, sqrt\n\n"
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

static void add_julia_preamble(const Export *job)
{
    enum { DEFAULT_DIGITS = 75, BITS_PER_DIGIT = 4 };
    size_t digits = longest_big_float(job->spelling);
    if (digits > DEFAULT_DIGITS)
        text_printf(job->out, "setprecision(BigFloat, %zu)\n", BITS_PER_DIGIT * digits);
    if (job->tableau->unknowns)
        declare_unknowns(job, "using Symbolics\n@variables");
}

static void add_matlab_preamble(const Export *job)
{
    if (job->tableau->unknowns)
        declare_unknowns(job, "syms");
}

static void write_script(const Export *job, const Dialect *dialect,
                         void (*add_preamble)(const Export *))
{
    const Coefficients *shape = &job->spelling->shape;
    /* Python would obey "coding:" in a name on either of the first two lines. */
    text_printf(job->out, "%s %s coefficients, written by prk.\n\n", dialect->comment,
                shape->family->title);
    write_header_comments(job, dialect->comment);
    add_preamble(job);
    for (Array array = {0}; next_array(shape, &array);) {
        if (array.kind != &RUNGE_KUTTA.kinds[KIND_DENSE])
            add_array(job, dialect, array);
        else if (array.power == 0)
            add_dense(job, dialect, array);
    }
    if (!has_column_c(job->spelling))
        return;
    text_printf(job->out, "\nc = %s[", dialect->type);
    add_entries(job, job->spelling->c, dialect->vector_separator);
    text_printf(job->out, "]%s", dialect->statement_end);
}

static void write_python(const Export *job)
{
    write_script(job, &PYTHON, add_python_preamble);
}

static void write_matlab(const Export *job)
{
    write_script(job, &MATLAB, add_matlab_preamble);
}

/* Left to itself, Julia would give an array the coarsest type among its entries. */
static const char *julia_type(const Export *job)
{
    if (is_rounded(job))
        return "BigFloat";
    if (job->tableau->unknowns)
        return "Num";
    return has_roots(job) || longest_big_float(job->spelling) ? "Real" : "Rational{BigInt}";
}

static void write_julia(const Export *job)
{
    Dialect dialect = JULIA;
    if (!is_rounded(job) || job->rule.digits > DBL_DECIMAL_DIG) {
        dialect.type = julia_type(job);
        write_script(job, &dialect, add_julia_preamble);
        return;
    }
    /* Those who ask for short decimals want the language's own. */
    SpellingRule rule = job->rule;
    rule.style = PLAIN_STYLE;
    Spelling decimals = spell_tableau(job->tableau, rule);
    Export in_doubles = *job;
    in_doubles.spelling = &decimals;
    dialect.type = "Float64";
    write_script(&in_doubles, &dialect, add_julia_preamble);
    pool_clear(&decimals.pool);
}

const Format PYTHON_FORMAT = {.name = "python",
                              .write = write_python,
                              .style = {.syntax = SYNTAX_PYTHON, .beside_arrays = true}};
const Format JULIA_FORMAT = {.name = "julia",
                             .write = write_julia,
                             .style = {.syntax = SYNTAX_JULIA, .beside_arrays = true}};
const Format MATLAB_FORMAT = {.name = "matlab",
                              .write = write_matlab,
                              .style = {.syntax = SYNTAX_MATLAB, .beside_arrays = true}};
