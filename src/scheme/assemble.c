#include "scheme/assemble.h"
#include "base/files.h"
#include "scheme/names.h"
#include "scheme/values.h"

static const char *entries(size_t count)
{
    return count == 1 ? "entry" : "entries";
}

static bool check_length(Reading *reading, const CellRow *row, const char *what, size_t stages,
                         bool may_be_short)
{
    if (!row->given || row->count == stages || (row->count < stages && may_be_short))
        return true;
    size_t place = row->count > stages ? row->cells[stages].place : row->place;
    return MISREAD(reading, place, "%s has %zu %s, but the scheme has %zu stage%s", what,
                   row->count, entries(row->count), stages, plural(stages));
}

static bool check_part(Reading *reading, const Draft *draft, size_t k)
{
    const DraftPart *part = &draft->parts[k];
    Pool *pool = &reading->pool;
    size_t s = draft->parts[0].row_count;
    const char *of = draft->part_count > 1 ? pool_printf(pool, " of part %zu", k + 1) : "";
    if (part->row_count == 0)
        return MISREAD(reading, part->place, "A%s is missing or has no rows", of);
    if (part->row_count != s)
        return MISREAD(reading, part->place,
                       "the parts differ in size: part 1 has %zu stages and part %zu has %zu", s,
                       k + 1, part->row_count);
    if (!part->b.given)
        return MISREAD(reading, part->place, "the weights b%s are missing", of);
    if (part->bhat.given != draft->parts[0].bhat.given)
        return MISREAD(reading, part->place,
                       "embedded weights must be given for all parts or for none");
    for (size_t i = 0; i < s; i++)
        if (!check_length(reading, &part->rows[i], pool_printf(pool, "row %zu of A%s", i + 1, of),
                          s, draft->short_rows))
            return false;
    return check_length(reading, &part->b, pool_printf(pool, "b%s", of), s, false) &&
           check_length(reading, &part->bhat, pool_printf(pool, "bhat%s", of), s, false) &&
           check_length(reading, &part->c, pool_printf(pool, "c%s", of), s, false);
}

static bool check_shape(Reading *reading, const Draft *draft)
{
    if (draft->part_count == 0)
        return MISREAD(reading, draft->place, "there is no tableau here");
    for (size_t k = 0; k < draft->part_count; k++)
        if (!check_part(reading, draft, k))
            return false;
    size_t s = draft->parts[0].row_count;
    if (draft->part_count * (s + 2) * s > MAX_ENTRIES)
        return TOO_MUCH(reading, draft->place, "more entries than the limit of %d", MAX_ENTRIES);
    if (draft->rates.count > 0 && (size_t)draft->rates.count != draft->part_count)
        return MISREAD(reading, draft->rates_place, "there are %d rates for %zu part%s",
                       draft->rates.count, draft->part_count, plural(draft->part_count));
    return check_length(reading, &draft->c, "c", s, false);
}

static void gather_cells(prk_tableau *tableau)
{
    const Coefficients *shape = &tableau->written;
    int s = shape->stages;
    tableau->cells = allocate(entry_count(shape), sizeof(Cell));
    for (int k = 0; k < shape->parts; k++) {
        const DraftPart *part = &tableau->draft->parts[k];
        for (int i = 0; i < row_count(shape); i++) {
            const CellRow *row = i < s ? &part->rows[i] : i == s ? &part->b : &part->bhat;
            for (int j = 0; j < s; j++)
                tableau->cells[entry_index(shape, k, i, j)] =
                    (size_t)j < row->count ? row->cells[j] : (Cell){NULL, row->place};
        }
    }
}

prk_tableau *tableau_assemble(Reading *reading, Draft *draft)
{
    if (!check_shape(reading, draft) || !draft_resolve(reading, draft))
        return NULL;
    prk_tableau *tableau = allocate(1, sizeof *tableau);
    tableau->reading = reading;
    tableau->draft = draft;
    tableau->name = draft->name ? draft->name : path_stem(&reading->pool, reading->source.label);
    tableau->written =
        (Coefficients){ring_rational(), (int)draft->part_count, (int)draft->parts[0].row_count,
                       draft->parts[0].bhat.given, NULL};
    gather_cells(tableau);
    if (tableau_evaluate(tableau))
        return tableau;
    prk_tableau_free(tableau);
    return NULL;
}
