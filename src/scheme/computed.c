#include "scheme/computed.h"
#include "scheme/runge_kutta.h"

#include "number/expr_print.h"
#include "number/unknowns.h"
#include "scheme/assemble.h"

static void spell_entry(Text *out, const Ring *ring, const Num *x, double radius)
{
    enum { BEYOND_CHANCE_BITS = 100 };
    if (num_is_absent(ring, x))
        return;
    if (radius == 0 || num_is_zero(ring, x) ||
        arb_rel_accuracy_bits(&x->ball) >= BEYOND_CHANCE_BITS) {
        num_print(ring, out, x);
        return;
    }
    double places = floor(-log10(radius)), lead = floor(log10(fabs(num_get_double(ring, x))));
    if (places + lead >= 0)
        spell_digits(out, ring, x, (slong)(places + lead) + 1);
}

typedef struct {
    Reading *reading;
    const Coefficients *scheme;
    double radius; /* that all rounded entries are to show; 0 if each shows its own */
} Filling;

static bool fill_row(const Filling *from, CellRow *row, const Num *values)
{
    Text entry = {0};
    bool ok = row != NULL;
    if (ok)
        *row = (CellRow){.given = true, .place = NO_PLACE};
    for (int j = 0; ok && j < from->scheme->stages; j++) {
        text_truncate(&entry, 0);
        spell_entry(&entry, &from->scheme->ring, &values[j], from->radius);
        ok = row_add_cell(from->reading, row, span_of(text_string(&entry)));
    }
    text_clear(&entry);
    return ok;
}

static bool fill_part(const Filling *from, Draft *draft, int k)
{
    Reading *reading = from->reading;
    const Coefficients *scheme = from->scheme;
    DraftPart *part = draft_add_part(reading, draft, NO_PLACE);
    bool ok = true;
    for (int i = 0; ok && i < scheme->stages; i++)
        ok = fill_row(from, part_add_row(reading, part, NO_PLACE), row_of(scheme, k, i));
    return ok && fill_row(from, &part->b, weights_of(scheme, k)) &&
           (!scheme->embedded ||
            fill_row(from, &part->bhat, row_of(scheme, k, scheme->stages + 1)));
}

static bool fill_draft(const Filling *from, Draft *draft)
{
    const Coefficients *scheme = from->scheme;
    const Unknowns *unknowns = scheme->ring.unknowns;
    bool ok = true;
    for (slong i = 0; ok && unknowns && i < unknowns->count; i++)
        ok = draft_declare(from->reading, draft, span_of(unknowns->names[i])) != NULL;
    for (int k = 0; ok && k < scheme->parts; k++)
        ok = fill_part(from, draft, k);
    Num *c = row_sums(scheme, scheme->parts - 1);
    ok = ok && fill_row(from, &draft->c, c);
    nums_free(&scheme->ring, c, (size_t)scheme->stages);
    return ok;
}

static bool keep_original(Reading *reading, Draft *draft, const Draft *original)
{
    bool ok = true;
    draft->claims = original->claims;
    draft->c = (CellRow){.given = original->c.given, .place = NO_PLACE};
    for (size_t j = 0; ok && j < original->c.count; j++)
        ok = row_add_cell(
            reading, &draft->c,
            span_of(expr_text(original->c.cells[j].expr, PLAIN_STYLE, &reading->pool)));
    return ok;
}

prk_tableau *tableau_of_numbers(const Coefficients *scheme, Provenance provenance, prk_error *error)
{
    Reading *reading = reading_new(provenance.name, options_or_defaults(NULL), error);
    Draft *draft = draft_new(reading, NO_PLACE);
    draft->name = pool_copy(&reading->pool, provenance.name);
    draft->credit = pool_copy(&reading->pool, provenance.credit);
    draft->rates = provenance.rates;
    Filling filling = {reading, scheme, provenance.same_places ? coefficients_radius(scheme) : 0};
    bool ok = fill_draft(&filling, draft) &&
              (!provenance.original || keep_original(reading, draft, provenance.original));
    prk_tableau *tableau = ok ? tableau_assemble(reading, draft) : NULL;
    if (tableau)
        tableau->owns_reading = true;
    else
        reading_free(reading);
    return tableau;
}
