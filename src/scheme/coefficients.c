#include "scheme/coefficients.h"

#include "number/enclose.h"

static int rows_of_kind(const Coefficients *scheme, int kind)
{
    return scheme->family->kinds[kind].form == FORM_MATRIX ? scheme->stages : 1;
}

Array array_at(const Coefficients *scheme, int kind, int part, int power)
{
    int row = power * rows_of_kind(scheme, kind);
    for (int before = 0; before < kind; before++)
        row += scheme->copies[before] * rows_of_kind(scheme, before);
    return (Array){&scheme->family->kinds[kind],
                   scheme->family->kinds[kind].per_part ? power : part, power,
                   rows_of_kind(scheme, kind), entry_index(scheme, part, row, 0)};
}

Array array_of_entry(const Coefficients *scheme, size_t entry)
{
    EntryPlace place = entry_place(scheme, entry);
    int kind = 0;
    for (; place.row >= scheme->copies[kind] * rows_of_kind(scheme, kind); kind++)
        place.row -= scheme->copies[kind] * rows_of_kind(scheme, kind);
    return array_at(scheme, kind, place.part, place.row / rows_of_kind(scheme, kind));
}

bool next_array(const Coefficients *scheme, Array *array)
{
    size_t next = array->first + (size_t)array->rows * (size_t)scheme->stages;
    if (next < entry_count(scheme))
        *array = array_of_entry(scheme, next);
    return next < entry_count(scheme);
}

const char *array_name(Array array, Pool *pool)
{
    return array.kind->per_power ? pool_printf(pool, "%s%d", array.kind->name, array.power)
                                 : array.kind->name;
}

const char *array_heading(const Coefficients *scheme, Array array, Pool *pool)
{
    return array.kind->per_part && scheme->parts > 1
               ? pool_printf(pool, "%s%d", array.kind->name, array.part + 1)
               : array_name(array, pool);
}

const char *part_name(const Coefficients *scheme, int part, Pool *pool)
{
    return scheme->family->arrays_per_part
               ? pool_printf(pool, "part %d", part + 1)
               : pool_printf(pool, "f_%c", scheme->family->part_letters(scheme)[part]);
}

Coefficients coefficients_shape(const Family *family, int parts, int stages, const int *copies)
{
    Coefficients shape = {
        .ring = ring_rational(), .family = family, .parts = parts, .stages = stages};
    for (int kind = 0; kind < MAX_ARRAY_KINDS; kind++) {
        shape.copies[kind] = copies[kind];
        shape.rows += copies[kind] * rows_of_kind(&shape, kind);
        shape.embedded =
            shape.embedded || (copies[kind] > 0 && family->kinds[kind].form == FORM_EMBEDDING);
        if (family->kinds[kind].per_part)
            shape.parts = FLINT_MAX(copies[kind], 1);
    }
    if (family->part_letters)
        shape.parts = (int)strlen(family->part_letters(&shape));
    return shape;
}

void coefficients_init(Coefficients *scheme, Ring ring, const Coefficients *shape)
{
    *scheme = *shape;
    scheme->ring = ring;
    scheme->values = nums_new(&ring, entry_count(scheme));
}

void coefficients_clear(Coefficients *scheme)
{
    if (scheme->values)
        nums_free(&scheme->ring, scheme->values, entry_count(scheme));
    scheme->values = NULL;
}

void coefficients_convert(Coefficients *copy, Ring ring, const Coefficients *scheme,
                          const Real *radii)
{
    coefficients_init(copy, ring, scheme);
    for (size_t i = 0; i < entry_count(scheme); i++) {
        if (!num_is_absent(&scheme->ring, &scheme->values[i]))
            num_convert(&ring, &copy->values[i], &scheme->ring, &scheme->values[i]);
        if (radii)
            ball_widen(&copy->values[i].ball, radii[i]);
    }
}

void coefficients_centres(Coefficients *copy, const Coefficients *scheme)
{
    coefficients_convert(copy, scheme->ring, scheme, NULL);
    nums_drop_radii(copy->values, entry_count(scheme));
}

double coefficients_radius(const Coefficients *scheme)
{
    return nums_radius(&scheme->ring, scheme->values, entry_count(scheme));
}

double *coefficients_to_doubles(const Coefficients *scheme)
{
    double *values = allocate(entry_count(scheme), sizeof *values);
    for (size_t i = 0; i < entry_count(scheme); i++)
        values[i] = num_get_double(&scheme->ring, &scheme->values[i]);
    return values;
}

static bool is_zero_from_diagonal(const Coefficients *scheme, int offset)
{
    size_t s = (size_t)scheme->stages;
    for (Array array = {0}; next_array(scheme, &array);)
        for (size_t i = 0, j = (size_t)offset; array.kind->form == FORM_MATRIX && j < s; i++, j++)
            if (!nums_are_zero(&scheme->ring, scheme->values + array.first + i * s + j, s - j))
                return false;
    return true;
}

bool coefficients_are_explicit(const Coefficients *scheme)
{
    return is_zero_from_diagonal(scheme, 0);
}

bool coefficients_are_triangular(const Coefficients *scheme)
{
    return is_zero_from_diagonal(scheme, 1);
}

slong coefficients_bits(const Coefficients *scheme)
{
    slong bits = 1;
    for (size_t i = 0, count = entry_count(scheme); i < count; i++) {
        slong size = num_is_absent(&scheme->ring, &scheme->values[i])
                         ? 0
                         : num_bits(&scheme->ring, &scheme->values[i]);
        bits = FLINT_MAX(bits, size);
    }
    return bits;
}

size_t coefficients_nonzeros(const Coefficients *scheme)
{
    size_t count = 0;
    for (size_t i = entry_count(scheme); i-- > 0;)
        count += !num_is_absent(&scheme->ring, &scheme->values[i]);
    return count;
}
