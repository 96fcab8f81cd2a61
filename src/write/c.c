/* Writes C arrays of doubles. */
#include "number/spell.h"
#include "scheme/runge_kutta.h"
#include "write/export.h"

#include <float.h>

/* In octal, which ends after three digits and leaves no trigraphs. */
static void add_string_literal(Text *out, const char *string)
{
    text_add_char(out, '"');
    for (const unsigned char *c = (const unsigned char *)string; *c; c++)
        text_printf(out, *c < ' ' || *c > '~' || is_one_of(*c, "\"\\?") ? "\\%03o" : "%c", *c);
    text_add_char(out, '"');
}

static const char *identifier(const char *name, Pool *pool)
{
    Text word = {0};
    for (const char *c = name; *c && word.length < 40; c++) {
        if (word.length == 0 && is_digit(*c))
            text_add(&word, "rk_");
        if (is_letter(*c) || is_digit(*c))
            text_add_char(&word, lower_case(*c));
        else if (word.length > 0 && word.data[word.length - 1] != '_')
            text_add_char(&word, '_');
    }
    if (word.length == 0)
        text_add(&word, "rk");
    if (word.data[word.length - 1] == '_')
        text_truncate(&word, word.length - 1);
    return text_into_pool(&word, pool);
}

/* The quotient of two exact doubles is correctly rounded, and shows where the number came from. */
static void add_entry(const Export *job, const Num *value, const char *decimal)
{
    fmpq_t fraction;
    fmpq_init(fraction);
    bool is_quotient =
        value && job->quotients && num_get_fmpq(&job->tableau->written.ring, fraction, value) &&
        !fmpz_is_one(fmpq_denref(fraction)) && fmpq_height_bits(fraction) <= DBL_MANT_DIG;
    if (is_quotient) {
        spell_fmpz(job->out, fmpq_numref(fraction));
        text_add(job->out, ".0 / ");
        spell_fmpz(job->out, fmpq_denref(fraction));
        text_add(job->out, ".0");
    } else {
        text_printf(job->out, strpbrk(decimal, ".e") ? "%s" : "%s.0", decimal);
    }
    fmpq_clear(fraction);
}

static void add_row(const Export *job, size_t first, const char *indent)
{
    const prk_tableau *tableau = job->tableau;
    text_printf(job->out, "%s{", indent);
    for (int j = 0; j < tableau->written.stages; j++) {
        size_t index = first + (size_t)j;
        bool is_decimal =
            tableau->precision.digits > 0 && tableau->radii && !real_is_zero(tableau->radii[index]);
        text_add(job->out, j ? ", " : "");
        add_entry(job, is_decimal ? NULL : &tableau->written.values[index],
                  job->spelling->entries[index]);
    }
    text_add(job->out, "},\n");
}

/* The first index is the part, or else the power. */
static void add_kind(const Export *job, const char *prefix, int kind)
{
    const Coefficients *shape = &job->spelling->shape;
    const ArrayKind *wanted = &shape->family->kinds[kind];
    bool is_matrix = wanted->form == FORM_MATRIX;
    int count = shape->copies[kind] * (shape->family->arrays_per_part ? shape->parts : 1);
    text_printf(job->out, "\nstatic const double %s_%s[%d]", prefix, wanted->name, count);
    text_printf(job->out, is_matrix ? "[%d][%d] = {\n" : "[%d] = {\n", shape->stages,
                shape->stages);
    for (Array array = {0}; next_array(shape, &array);) {
        if (array.kind != wanted)
            continue;
        text_add(job->out, is_matrix ? "    {\n" : "");
        for (int i = 0; i < array.rows; i++)
            add_row(job, array.first + (size_t)i * (size_t)shape->stages,
                    is_matrix ? "        " : "    ");
        text_add(job->out, is_matrix ? "    },\n" : "");
    }
    text_add(job->out, "};\n");
}

static void add_abscissae(const Export *job, const char *prefix)
{
    int s = job->spelling->shape.stages;
    text_printf(job->out, "\nstatic const double %s_c[%d] = {", prefix, s);
    for (int i = 0; i < s; i++) {
        text_add(job->out, i ? ", " : "");
        add_entry(job, NULL, job->spelling->c[i]);
    }
    text_add(job->out, "};\n");
}

static void write_c(const Export *job)
{
    Pool pool = {0};
    const Coefficients *shape = &job->spelling->shape;
    const char *prefix = identifier(job->tableau->name, &pool);
    text_add(job->out, "/* Runge-Kutta coefficients, written by prk. The first index of an array "
                       "is the part. */\n\n");
    text_printf(job->out,
                "enum { %s_parts = %d, %s_stages = %d };\n\nstatic const char %s_name[] = ", prefix,
                shape->parts, prefix, shape->stages, prefix);
    add_string_literal(job->out, job->tableau->name);
    text_add(job->out, ";\n");
    for (int kind = 0; kind < MAX_ARRAY_KINDS; kind++)
        if (shape->copies[kind] > 0)
            add_kind(job, prefix, kind);
    if (is_runge_kutta(shape))
        add_abscissae(job, prefix);
    pool_clear(&pool);
}

const Format C_FORMAT = {.name = "c", .write = write_c, .style = {.syntax = SYNTAX_PLAIN}};
