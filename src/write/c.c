/* Writes C arrays of doubles. */
#include "scheme/infinitesimal.h"
#include "scheme/runge_kutta.h"
#include "write/c_text.h"
#include "write/infinitesimal_c.h"

/* The first index is the part, or else the power. */
static void add_kind(const Export *job, const char *prefix, int kind)
{
    const Coefficients *shape = &job->spelling->shape;
    const ArrayKind *wanted = &shape->family->kinds[kind];
    bool is_matrix = wanted->form == FORM_MATRIX;
    int count = shape->copies[kind] * (shape->family->arrays_per_part ? shape->parts : 1);
    bool is_single = is_storage_form(shape->family) && !wanted->per_part;
    text_printf(job->out,
                is_single ? "\nstatic const double %s_%s" : "\nstatic const double %s_%s[%d]",
                prefix, wanted->name, count);
    if (is_single && !is_matrix) {
        text_printf(job->out, "[%d] = ", shape->stages);
        c_add_row(job, array_at(shape, kind, 0, 0).first, "");
        text_truncate(job->out, job->out->length - strlen(",\n"));
        text_add(job->out, ";\n");
        return;
    }
    bool is_nested = is_matrix && !is_single;
    text_printf(job->out, is_matrix ? "[%d][%d] = {\n" : "[%d] = {\n", shape->stages,
                shape->stages);
    for (Array array = {0}; next_array(shape, &array);) {
        if (array.kind != wanted)
            continue;
        text_add(job->out, is_nested ? "    {\n" : "");
        for (int i = 0; i < array.rows; i++)
            c_add_row(job, array.first + (size_t)i * (size_t)shape->stages,
                      is_nested ? "        " : "    ");
        text_add(job->out, is_nested ? "    },\n" : "");
    }
    text_add(job->out, "};\n");
}

static void add_dense(const Export *job, const char *prefix, int kind)
{
    const Coefficients *shape = &job->spelling->shape;
    text_printf(job->out,
                "\n/* By part, by power of theta from 0, and by stage. */\nstatic const double "
                "%s_dense[%d][%d][%d] = {\n",
                prefix, shape->parts, shape->copies[kind], shape->stages);
    for (int k = 0; k < shape->parts; k++) {
        text_add(job->out, "    {\n");
        for (int power = 0; power < shape->copies[kind]; power++)
            c_add_row(job, array_at(shape, kind, k, power).first, "        ");
        text_add(job->out, "    },\n");
    }
    text_add(job->out, "};\n");
}

static void add_abscissae(const Export *job, const char *prefix)
{
    int s = job->spelling->shape.stages;
    text_printf(job->out, "\nstatic const double %s_c[%d] = {", prefix, s);
    for (int i = 0; i < s; i++) {
        text_add(job->out, i ? ", " : "");
        c_add_entry(job, NULL, job->spelling->c[i]);
    }
    text_add(job->out, "};\n");
}

static void write_arrays(const Export *job, const char *prefix)
{
    const Coefficients *shape = &job->spelling->shape;
    text_printf(job->out, "/* %s coefficients, written by prk.", shape->family->title);
    if (is_runge_kutta(shape))
        text_add(job->out, " The first index of an array is the part. */\n\n");
    else
        text_printf(job->out, "%s */\n// prk type: %s\n\n",
                    shape->family->kinds[1].per_part ? " The first index of beta is the part." : "",
                    shape->family->name);
    text_printf(job->out, "enum { %s_parts = %d, %s_stages = %d };\n\n", prefix, shape->parts,
                prefix, shape->stages);
    c_add_name(job, prefix);
    for (int kind = 0; kind < MAX_ARRAY_KINDS; kind++)
        if (shape->copies[kind] > 0)
            (is_runge_kutta(shape) && kind == KIND_DENSE ? add_dense : add_kind)(job, prefix, kind);
    if (has_column_c(job->spelling))
        add_abscissae(job, prefix);
}

static void write_c(const Export *job)
{
    Pool pool = {0};
    const char *prefix = c_identifier(job->tableau->name, &pool);
    (is_infinitesimal(&job->spelling->shape) ? write_infinitesimal_c : write_arrays)(job, prefix);
    pool_clear(&pool);
}

const Format C_FORMAT = {.name = "c", .write = write_c, .style = {.syntax = SYNTAX_PLAIN}};
