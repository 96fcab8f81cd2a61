#include "write/infinitesimal_c.h"
#include "scheme/mri.h"
#include "write/c_text.h"
#include "write/merk_groups.h"

/* Adds C code in which @ stands for the prefix. */
static void add_code(const Export *job, const char *prefix, const char *code)
{
    for (; *code; code++) {
        if (*code == '@')
            text_add(job->out, prefix);
        else
            text_add_char(job->out, *code);
    }
}

/* An array that the scheme does not have is written as zeros. */
static void add_rows(const Export *job, int kind, int power, const char *indent)
{
    const Coefficients *shape = &job->spelling->shape;
    int rows = shape->family->kinds[kind].form == FORM_MATRIX ? shape->stages : 1;
    for (int i = 0; i < rows; i++) {
        if (power < shape->copies[kind])
            c_add_row(job, array_at(shape, kind, 0, power).first + (size_t)(i * shape->stages),
                      indent);
        else
            text_printf(job->out, "%s{0.0},\n", indent);
    }
}

static void write_mis(const Export *job, const char *prefix)
{
    const Coefficients *shape = &job->spelling->shape;
    text_printf(
        job->out,
        "/* MIS coefficients, written by prk. Y_0 = y, and each other Y_i is v(1), where\n"
        " *     v(0) = y + sum_j alpha[i][j] (Y_j - y),\n"
        " *     v' = sum_j gamma[i][j] (Y_j - y) + h sum_j beta[i][j] (f_S(Y_j) + f_F(v)).\n"
        " * The last stage is the result. */\n\n"
        "enum { %s_stages = %d };\n\n",
        prefix, shape->stages);
    c_add_name(job, prefix);
    for (int kind = 0; kind < MAX_ARRAY_KINDS && shape->family->kinds[kind].name; kind++) {
        text_printf(job->out, "\nstatic const double %s_%s[%d][%d] = {\n", prefix,
                    shape->family->kinds[kind].name, shape->stages, shape->stages);
        add_rows(job, kind, 0, "    ");
        text_add(job->out, "};\n");
    }
}

static int matrix_count(const Coefficients *shape)
{
    return FLINT_MAX(shape->copies[MRI_W], shape->copies[MRI_G]);
}

/* SUNDIALS reads a G in every table of the type MRI-SR. */
static bool is_stored(const Coefficients *shape, int kind)
{
    return shape->copies[kind] > 0 || shape->family == &MRI_SR.family;
}

static const char *sundials_type(const Coefficients *shape)
{
    if (shape->family != &MRI_GARK.family)
        return shape->family == &MERK.family ? "MERK" : "SR";
    return !is_stored(shape, MRI_G) ? "EXPLICIT" : is_stored(shape, MRI_W) ? "IMEX" : "IMPLICIT";
}

static void add_sizes(const Export *job, const char *prefix)
{
    const Coefficients *shape = &job->spelling->shape;
    text_printf(job->out, "enum { %s_nmat = %d, %s_stages = %d, %s_rows = %d };\n", prefix,
                matrix_count(shape), prefix, shape->stages, prefix,
                shape->stages + shape->embedded);
    for (int kind = CLAIM_ORDER; kind <= CLAIM_EMBEDDED_ORDER; kind++) {
        const PartList *claim = &job->tableau->draft->claims.of[kind];
        if (claim->count > 0)
            text_printf(job->out, "enum { %s_%s = %d }; /* as claimed */\n", prefix,
                        CLAIM_KEYS[kind], claim->values[0]);
    }
    text_add_char(job->out, '\n');
}

static void add_abscissae(const Export *job, const char *prefix)
{
    text_printf(job->out, "\nstatic const double %s_c[%d] =\n", prefix,
                job->spelling->shape.stages);
    add_rows(job, MRI_C, 0, "    ");
    text_truncate(job->out, job->out->length - strlen(",\n"));
    text_add(job->out, ";\n");
}

/* W and G have the same number of matrices, and each has its own row of the embedding. */
static void add_matrices(const Export *job, const char *prefix, int kind)
{
    const Coefficients *shape = &job->spelling->shape;
    text_printf(job->out, "\nstatic const double %s_%s[%d][%d][%d] = {\n", prefix,
                shape->family->kinds[kind].name, matrix_count(shape),
                shape->stages + shape->embedded, shape->stages);
    for (int power = 0; power < matrix_count(shape); power++) {
        text_add(job->out, "    {\n");
        add_rows(job, kind, power, "        ");
        if (shape->embedded) {
            text_add(job->out, "        /* embedding */\n");
            add_rows(job, kind + 1, power, "        ");
        }
        text_add(job->out, "    },\n");
    }
    text_add(job->out, "};\n");
}

static void add_groups(const Export *job, const char *prefix)
{
    int s = job->spelling->shape.stages, count;
    int *groups = merk_groups(&job->tableau->written, &count);
    text_printf(
        job->out,
        "\n/* Stages that share one fast solve, in the order of time and filled up with -1.\n"
        " * SUNDIALS wants the embedding, number %d, here even if there is none. */\n"
        "enum { %s_ngroup = %d };\nstatic const int %s_group[%d][%d] = {\n",
        s, prefix, count, prefix, count, s);
    for (int n = 0; n < count * s; n++)
        text_printf(job->out, "%s%d%s", n % s ? ", " : "    {", groups[n],
                    n % s + 1 < s ? "" : "},\n");
    text_add(job->out, "};\n");
    free(groups);
}

#define IF_BEFORE_7_2 "#if 100 * SUNDIALS_VERSION_MAJOR + SUNDIALS_VERSION_MINOR < 702\n"

/* Version 7.2 brought the row for an embedding, and all types but MRI-GARK. */
static void add_version_test(const Export *job, const char *prefix)
{
    const Coefficients *shape = &job->spelling->shape;
    add_code(job, prefix, "    int rows = @_rows;\n");
    if (shape->family != &MRI_GARK.family)
        text_printf(job->out,
                    IF_BEFORE_7_2 "#error \"%s tables need SUNDIALS 7.2 or later\"\n#endif\n",
                    shape->family->title);
    else if (shape->embedded)
        add_code(job, prefix,
                 IF_BEFORE_7_2
                 "    /* These versions take fixed steps, and have no row for the embedding. */\n"
                 "    rows = @_stages;\n    p = 0;\n#endif\n");
}

static void add_copying(const Export *job, const char *prefix)
{
    const Coefficients *shape = &job->spelling->shape;
    add_code(job, prefix,
             "    for (int j = 0; j < @_stages; j++) {\n"
             "        table->c[j] = @_c[j];\n"
             "        for (int k = 0; k < @_nmat; k++)\n"
             "            for (int i = 0; i < rows; i++) {\n");
    if (is_stored(shape, MRI_W))
        add_code(job, prefix, "                table->W[k][i][j] = @_W[k][i][j];\n");
    if (is_stored(shape, MRI_G))
        add_code(job, prefix, "                table->G[k][i][j] = @_G[k][i][j];\n");
    text_add(job->out, "            }\n    }\n");
    if (shape->family == &MERK.family)
        add_code(job, prefix,
                 "    table->ngroup = @_ngroup;\n"
                 "    for (int i = 0; i < @_ngroup; i++)\n"
                 "        for (int j = 0; j < @_stages; j++)\n"
                 "            table->group[i][j] = @_group[i][j];\n");
}

static void add_loader(const Export *job, const char *prefix)
{
    add_code(job, prefix,
             "\n#ifdef _MRISTEP_H /* include <arkode/arkode_mristep.h> first */\n"
             "/* q is the order, and p the embedding's order or 0. MRIStepCoupling_Create is not\n"
             " * used: in SUNDIALS 7.5 it misreads tables with an embedding, and makes only "
             "MRI-GARK. */\n"
             "static inline MRIStepCoupling @_coupling(int q, int p)\n{\n");
    add_version_test(job, prefix);
    add_code(job, prefix,
             "    MRIStepCoupling table = MRIStepCoupling_Alloc(@_nmat, @_stages, MRISTEP_");
    text_add(job->out, sundials_type(&job->spelling->shape));
    text_add(job->out,
             ");\n    if (!table)\n        return table;\n    table->q = q;\n    table->p = p;\n");
    add_copying(job, prefix);
    text_add(job->out, "    return table;\n}\n#endif\n");
}

static void write_coupling(const Export *job, const char *prefix)
{
    const Coefficients *shape = &job->spelling->shape;
    text_printf(job->out,
                "/* %s coefficients, written by prk as SUNDIALS' MRIStepCoupling holds them:\n"
                " * [power][row][column]. %s. */\n\n",
                shape->family->title,
                shape->embedded ? "The last row of each matrix is the embedding"
                                : "There is no embedding");
    add_sizes(job, prefix);
    c_add_name(job, prefix);
    add_abscissae(job, prefix);
    if (is_stored(shape, MRI_W))
        add_matrices(job, prefix, MRI_W);
    if (is_stored(shape, MRI_G))
        add_matrices(job, prefix, MRI_G);
    if (shape->family == &MERK.family)
        add_groups(job, prefix);
    add_loader(job, prefix);
}

void write_infinitesimal_c(const Export *job, const char *prefix)
{
    (family_kind(job->spelling->shape.family, "W") < 0 ? write_mis : write_coupling)(job, prefix);
}
