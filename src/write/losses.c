/* What an export does not carry, or pretends to. */
#include "scheme/abscissae.h"

/* A table's decimals count as long as its longest, since the others may have lost zeros. */
static slong known_digits(const prk_tableau *tableau, size_t entry)
{
    const Expr *expr = tableau->cells[entry].expr;
    if ((expr->kind == EXPR_NEGATE ? expr->left : expr)->kind == EXPR_NUMBER)
        return tableau->precision.digits;
    Real size = real_abs(num_get_real(&tableau->written.ring, &tableau->written.values[entry]));
    slong digits =
        (slong)ceil((real_log2(real_div(size, tableau->radii[entry])) + 1) * log10(2)) + 1;
    return FLINT_MAX(digits, tableau->precision.digits);
}

static void warn_of_digits(Text *out, const prk_tableau *tableau, int digits)
{
    slong fewest = digits;
    for (size_t i = 0; tableau->radii && i < entry_count(&tableau->written); i++)
        if (!real_is_zero(tableau->radii[i]) &&
            expr_is_rounded(&tableau->precision, tableau->cells[i].expr))
            fewest = FLINT_MIN(fewest, known_digits(tableau, i));
    if (fewest < digits)
        text_printf(out,
                    "%s: warning: %d digits are asked for, but some entries are rounded to about "
                    "%ld. Further digits mean nothing, and may make the scheme look wrong\n",
                    tableau->reading->source.label, digits, (long)fewest);
}

/* An export has one column c, which is the last part's. */
static void warn_of_c(Text *out, const prk_tableau *tableau, const prk_options *options)
{
    Pool pool = {0};
    Entries entries = entries_of(tableau, options);
    Abscissae c = compare_abscissae(tableau, &entries, &pool);
    const CellRow *kept = c.columns[tableau->written.parts - 1];
    for (const Mismatch *row = c.mismatches; row != END_OF(c.mismatches, c.count); row++)
        if (!kept || row->cell != &kept->cells[row->stage])
            text_printf(out,
                        "%s: warning: c[%d] of part %d is not its row's sum, and is not written: "
                        "only the last part's c is\n",
                        tableau->reading->source.label, row->stage + 1, row->part + 1);
    pool_clear(&pool);
}

char *prk_tableau_convert_warnings(const prk_tableau *tableau, const prk_options *options)
{
    Text out = {0};
    options = options_or_defaults(options);
    warn_of_digits(&out, as_written(tableau), whole_or(options->digits, 0));
    warn_of_c(&out, tableau, options);
    if (tableau->draft->observed && tableau->draft->observed->sample_count > 0)
        text_printf(&out, "%s: warning: the dense lines are not written\n",
                    tableau->reading->source.label);
    return out.length ? text_release(&out) : NULL;
}
