#include "write/c_text.h"
#include "number/spell.h"

#include <float.h>

/* In octal, which ends after three digits and leaves no trigraphs. */
static void add_string_literal(Text *out, const char *string)
{
    text_add_char(out, '"');
    for (const unsigned char *c = (const unsigned char *)string; *c; c++)
        text_printf(out, *c < ' ' || *c > '~' || is_one_of(*c, "\"\\?") ? "\\%03o" : "%c", *c);
    text_add_char(out, '"');
}

const char *c_identifier(const char *name, Pool *pool)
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
void c_add_entry(const Export *job, const Num *value, const char *decimal)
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

void c_add_row(const Export *job, size_t first, const char *indent)
{
    const prk_tableau *tableau = as_written(job->tableau);
    text_printf(job->out, "%s{", indent);
    for (int j = 0; j < tableau->written.stages; j++) {
        size_t index = first + (size_t)j;
        bool is_decimal =
            tableau->precision.digits > 0 && tableau->radii && !real_is_zero(tableau->radii[index]);
        text_add(job->out, j ? ", " : "");
        c_add_entry(job, is_decimal ? NULL : &tableau->written.values[index],
                    job->spelling->entries[index]);
    }
    text_add(job->out, "},\n");
}

void c_add_name(const Export *job, const char *prefix)
{
    text_printf(job->out, "static const char %s_name[] = ", prefix);
    add_string_literal(job->out, job->tableau->name);
    text_add(job->out, ";\n");
}
