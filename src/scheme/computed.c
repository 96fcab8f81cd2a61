#include "scheme/computed.h"
#include "scheme/runge_kutta.h"

#include "number/unknowns.h"
#include "scheme/assemble.h"

static bool fill_row(Reading *reading, CellRow *row, const Coefficients *scheme, const Num *values)
{
    Text entry = {0};
    bool ok = row != NULL;
    if (ok)
        *row = (CellRow){.given = true, .place = NO_PLACE};
    for (int j = 0; ok && j < scheme->stages; j++) {
        text_truncate(&entry, 0);
        if (!num_is_absent(&scheme->ring, &values[j]))
            num_print(&scheme->ring, &entry, &values[j]);
        ok = row_add_cell(reading, row, span_of(text_string(&entry)));
    }
    text_clear(&entry);
    return ok;
}

static bool fill_part(Reading *reading, Draft *draft, const Coefficients *scheme, int k)
{
    DraftPart *part = draft_add_part(reading, draft, NO_PLACE);
    bool ok = true;
    for (int i = 0; ok && i < scheme->stages; i++)
        ok = fill_row(reading, part_add_row(reading, part, NO_PLACE), scheme, row_of(scheme, k, i));
    return ok && fill_row(reading, &part->b, scheme, weights_of(scheme, k)) &&
           (!scheme->embedded ||
            fill_row(reading, &part->bhat, scheme, row_of(scheme, k, scheme->stages + 1)));
}

static bool fill_draft(Reading *reading, Draft *draft, const Coefficients *scheme)
{
    const Unknowns *unknowns = scheme->ring.unknowns;
    bool ok = true;
    for (slong i = 0; ok && unknowns && i < unknowns->count; i++)
        ok = draft_declare(reading, draft, span_of(unknowns->names[i])) != NULL;
    for (int k = 0; ok && k < scheme->parts; k++)
        ok = fill_part(reading, draft, scheme, k);
    Num *c = row_sums(scheme, scheme->parts - 1);
    ok = ok && fill_row(reading, &draft->c, scheme, c);
    nums_free(&scheme->ring, c, (size_t)scheme->stages);
    return ok;
}

prk_tableau *tableau_of_numbers(const Coefficients *scheme, Provenance provenance, prk_error *error)
{
    Reading *reading = reading_new(provenance.name, options_or_defaults(NULL), error);
    Draft *draft = draft_new(reading, NO_PLACE);
    draft->name = pool_copy(&reading->pool, provenance.name);
    draft->credit = pool_copy(&reading->pool, provenance.credit);
    draft->rates = provenance.rates;
    prk_tableau *tableau =
        fill_draft(reading, draft, scheme) ? tableau_assemble(reading, draft) : NULL;
    if (tableau)
        tableau->owns_reading = true;
    else
        reading_free(reading);
    return tableau;
}
