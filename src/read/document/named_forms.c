#include "read/document/named_forms.h"

static const Printed *array_named(const EquationSet *set, const char *names)
{
    for (size_t n = 0; n < set->count; n++)
        if (!set->equations[n].row && set->equations[n].value.count > 0 &&
            is_among(set->equations[n].name.base, names))
            return &set->equations[n].value;
    return NULL;
}

static bool is_vector(const Printed *array)
{
    size_t width = 0;
    for (size_t i = 0; array && i < array->count; i++)
        width = FLINT_MAX(width, array->rows[i].count);
    return array && (array->count == 1 || width == 1);
}

const Family *form_in(const EquationSet *set)
{
    const Printed *alpha = array_named(set, "alpha"), *beta = array_named(set, "beta");
    if (alpha && beta && !is_vector(beta) && !printed_is_generic(beta) &&
        !array_named(set, "gamma"))
        return &SHU_OSHER;
    return is_vector(array_named(set, "A")) && is_vector(array_named(set, "B")) &&
                   !printed_is_generic(array_named(set, "B"))
               ? &TWO_N
               : NULL;
}

bool named_form_to_draft(Reading *reading, const EquationSet *set, Draft *draft)
{
    draft->short_rows = true;
    for (const Equation *equation = set->equations; equation < set->equations + set->count;
         equation++) {
        const Notation *name = &equation->name;
        if (equation->value.fault)
            return MISREAD(reading, equation->whole.place, "%s", equation->value.fault);
        if (family_kind(draft->family, name->base) < 0)
            continue;
        const char *part = is_digit(*name->above)   ? name->above
                           : is_digit(*name->below) ? name->below
                                                    : "";
        DraftArray *array =
            draft_add_array(reading, draft, pool_printf(&reading->pool, "%s%s", name->base, part),
                            equation->whole.place);
        bool is_matrix = array && draft->family->kinds[array->kind].form == FORM_MATRIX;
        for (size_t i = 0; i < (is_matrix ? equation->value.count : 1); i++) {
            CellRow *row = array ? array_add_row(reading, array, array->place) : NULL;
            if (!row || !(is_matrix ? equation_to_row(reading, equation, i, 0, row)
                                    : equation_to_vector(reading, equation, row)))
                return false;
        }
    }
    return true;
}
