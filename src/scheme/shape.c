#include "scheme/shape.h"
#include "base/choice.h"
#include "scheme/families.h"
#include "scheme/runge_kutta.h"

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
    if ((part->dense_count > 0) != (draft->parts[0].dense_count > 0))
        return MISREAD(reading, part->place,
                       "dense output must be given for all parts or for none");
    for (size_t i = 0; i < s; i++)
        if (!check_length(reading, &part->rows[i], pool_printf(pool, "row %zu of A%s", i + 1, of),
                          s, draft->short_rows))
            return false;
    for (size_t n = 0; n < part->dense_count; n++)
        if (!check_length(reading, &part->dense[n], pool_printf(pool, "the dense output%s", of), s,
                          false))
            return false;
    return check_length(reading, &part->b, pool_printf(pool, "b%s", of), s, false) &&
           check_length(reading, &part->bhat, pool_printf(pool, "bhat%s", of), s, false) &&
           check_length(reading, &part->c, pool_printf(pool, "c%s", of), s, false);
}

static bool shape_of_parts(Coefficients *shape, Reading *reading, const Draft *draft)
{
    if (draft->part_count == 0)
        return MISREAD(reading, draft->place, "there is no tableau here");
    size_t powers = 0;
    for (size_t k = 0; k < draft->part_count; k++) {
        if (!check_part(reading, draft, k))
            return false;
        powers = FLINT_MAX(powers, draft->parts[k].dense_count);
    }
    const DraftPart *first = draft->parts;
    *shape = coefficients_shape(&RUNGE_KUTTA, (int)draft->part_count, (int)first->row_count,
                                (const int[MAX_ARRAY_KINDS]){1, 1, first->bhat.given, (int)powers});
    return check_length(reading, &draft->c, "c", first->row_count, false);
}

static const char *name_of(Reading *reading, const Draft *draft, int kind, int power)
{
    const ArrayKind *named = &draft->family->kinds[kind];
    if (named->per_part && (power > 0 || draft_array(draft, kind, 1)))
        return pool_printf(&reading->pool, "%s of part %d", named->name, power + 1);
    return array_name((Array){.kind = named, .power = power}, &reading->pool);
}

static bool check_array(Reading *reading, const Draft *draft, const DraftArray *array, size_t s)
{
    const char *name = name_of(reading, draft, array->kind, array->power);
    bool is_matrix = draft->family->kinds[array->kind].form == FORM_MATRIX;
    if (array->row_count != (is_matrix ? s : 1))
        return MISREAD(reading, array->place, "%s has %zu row%s, but needs %zu", name,
                       array->row_count, plural(array->row_count), is_matrix ? s : 1);
    for (size_t i = 0; i < array->row_count; i++)
        if (!check_length(reading, &array->rows[i],
                          is_matrix ? pool_printf(&reading->pool, "row %zu of %s", i + 1, name)
                                    : name,
                          s, is_matrix && draft->short_rows))
            return false;
    return true;
}

/* Powers have no gaps, and an embedding has one row below each matrix. */
static bool check_copies(Reading *reading, const Draft *draft, const Coefficients *shape, int kind)
{
    const ArrayKind *wanted = &draft->family->kinds[kind];
    int copies = FLINT_MAX(shape->copies[kind], wanted->required);
    if (wanted->form == FORM_EMBEDDING && shape->embedded)
        copies = shape->copies[family_kind(draft->family, wanted->below)];
    if (shape->copies[kind] > copies)
        return MISREAD(reading, draft_array(draft, kind, shape->copies[kind] - 1)->place,
                       "the embedding has more rows than %s has matrices", wanted->below);
    for (int power = 0; power < copies; power++)
        if (!draft_array(draft, kind, power))
            return MISREAD(reading, draft->place,
                           wanted->form == FORM_EMBEDDING
                               ? "%s is missing: an embedding has a row for each matrix"
                               : "%s is missing",
                           name_of(reading, draft, kind, power));
    return true;
}

static bool shape_of_arrays(Coefficients *shape, Reading *reading, const Draft *draft)
{
    if (draft->part_count > 0 || draft->array_count == 0)
        return MISREAD(reading, draft->place, "the type %s needs its own arrays, such as %s",
                       draft->family->name, draft->family->kinds[0].name);
    int copies[MAX_ARRAY_KINDS] = {0};
    const DraftArray *first = draft->arrays;
    size_t s = draft->family->kinds[first->kind].form == FORM_MATRIX || first->row_count == 0
                   ? first->row_count
                   : first->rows->count;
    if (s == 0)
        return MISREAD(reading, first->place, "%s is empty",
                       name_of(reading, draft, first->kind, first->power));
    for (const DraftArray *array = first; array < first + draft->array_count; array++) {
        copies[array->kind] = FLINT_MAX(copies[array->kind], array->power + 1);
        if (!check_array(reading, draft, array, s))
            return false;
    }
    *shape = coefficients_shape(draft->family, 1, (int)s, copies);
    for (int kind = 0; kind < MAX_ARRAY_KINDS && draft->family->kinds[kind].name; kind++)
        if (!check_copies(reading, draft, shape, kind))
            return false;
    return !is_storage_form(draft->family) || check_length(reading, &draft->c, "c", s, false);
}

bool draft_check_type(Reading *reading, const Draft *draft)
{
    Span type = draft->unknown_type;
    if (type.text && draft->part_count == 0)
        return MISREAD(reading, type.place, "unknown type '%s'; prk knows gark, mrgark, %s",
                       excerpt(reading, type), list_names(family_name, &reading->pool));
    if (type.text)
        reading_warn(reading, draft, "passed_over", type.place,
                     "the type '%s' was passed over, and A and b were read as a tableau",
                     excerpt(reading, type));
    return true;
}

bool draft_shape(Coefficients *shape, Reading *reading, const Draft *draft)
{
    if (!draft_check_type(reading, draft) ||
        !(draft->family ? shape_of_arrays : shape_of_parts)(shape, reading, draft))
        return false;
    if (entry_count(shape) > MAX_ENTRIES)
        return TOO_MUCH(reading, draft->place, "more entries than the limit of %d", MAX_ENTRIES);
    return draft->rates.count == 0 || draft->rates.count == shape->parts ||
           MISREAD(reading, draft->rates_place, "there are %d rates for %d part%s",
                   draft->rates.count, shape->parts, plural((size_t)shape->parts));
}

const CellRow *draft_rows(const Draft *draft, Array array)
{
    if (draft->family)
        return draft_array(draft, (int)(array.kind - draft->family->kinds), array.power)->rows;
    const DraftPart *part = &draft->parts[array.part];
    static const CellRow zeros = {.place = NO_PLACE};
    if (array.kind == &RUNGE_KUTTA.kinds[KIND_DENSE])
        return (size_t)array.power < part->dense_count ? &part->dense[array.power] : &zeros;
    const CellRow *rows[] = {[KIND_A] = part->rows, [KIND_B] = &part->b, [KIND_BHAT] = &part->bhat};
    return rows[array.kind - RUNGE_KUTTA.kinds];
}
