#include "read/document/named_couplings.h"

/* Its name in the family, such as W1, Ghat0 or beta; NULL for other equations. */
static const char *array_name(const Equation *equation, Pool *pool)
{
    int power;
    char letter = notation_coupling(&equation->name, &power);
    if (letter)
        return pool_printf(pool, "%c%s%d", letter, equation->name.accent ? "hat" : "", power);
    return is_among(equation->name.base, "alpha beta gamma") ? equation->name.base : NULL;
}

static const Equation *first_matrix(const EquationSet *set)
{
    int power;
    for (size_t n = 0; n < set->count; n++) {
        const Equation *equation = &set->equations[n];
        const Printed *value = &equation->value;
        if ((notation_coupling(&equation->name, &power) || same(equation->name.base, "beta")) &&
            value->count > 1 && !printed_is_generic(value))
            return equation;
    }
    return NULL;
}

bool has_coupling(const EquationSet *set)
{
    return first_matrix(set) != NULL;
}

static bool add_abscissae(Reading *reading, const EquationSet *set, Draft *draft, CellRow **c)
{
    for (const Equation *equation = set->equations; equation < set->equations + set->count;
         equation++) {
        if (!same(equation->name.base, "c"))
            continue;
        DraftArray *array = draft_add_array(reading, draft, "c", equation->whole.place);
        *c = array ? array_add_row(reading, array, array->place) : NULL;
        if (!*c || !equation_to_vector(reading, equation, *c))
            return false;
    }
    return *c || MISREAD(reading, set->whole.place, "no abscissae c stand near these matrices");
}

static bool add_rows(Reading *reading, const Equation *equation, const char *name, size_t stages,
                     bool adds_stage, Draft *draft)
{
    size_t place = equation->whole.place, letters = strcspn(name, "0123456789");
    DraftArray *array = draft_add_array(reading, draft, name, place);
    bool is_embedding = equation->name.accent;
    if (!array || (adds_stage && !is_embedding && !array_add_row(reading, array, place)))
        return false;
    for (size_t i = 0; i < equation->value.count; i++) {
        if (array->row_count == stages && i + 1 == equation->value.count && name[letters])
            array = draft_add_array(
                reading, draft,
                pool_printf(&reading->pool, "%.*shat%s", (int)letters, name, name + letters),
                place);
        CellRow *row = array ? array_add_row(reading, array, place) : NULL;
        if (!row || !equation_to_row(reading, equation, i, stages, row))
            return false;
    }
    return true;
}

static bool starts_with_zeros(Reading *reading, const Equation *matrix)
{
    for (size_t j = 0; j < matrix->value.rows->count; j++)
        if (estimate_cell(reading, matrix->value.rows->cells[j]) != 0)
            return false;
    return true;
}

bool named_coupling_to_draft(Reading *reading, const EquationSet *set, Draft *draft,
                             bool *adds_stage)
{
    const Equation *matrix = first_matrix(set), *end = set->equations + set->count;
    for (const Equation *equation = set->equations; equation < end; equation++)
        if (equation->value.fault)
            return MISREAD(reading, equation->whole.place, "%s", equation->value.fault);
    CellRow *c = NULL;
    if (family_kind(draft->family, "c") >= 0 && !add_abscissae(reading, set, draft, &c))
        return false;
    /* Some papers number the rows by the steps between the stages, and leave out the last c. */
    *adds_stage = c && !starts_with_zeros(reading, matrix);
    size_t rows = matrix->value.count - matrix->value.rows[matrix->value.count - 1].is_ruled;
    if (*adds_stage && c->count == rows && !row_add_cell(reading, c, span_of("1")))
        return false;
    size_t stages = c ? c->count : matrix->value.count;
    draft->short_rows = true;
    for (const Equation *equation = set->equations; equation < end; equation++) {
        const char *name = array_name(equation, &reading->pool);
        if (name && !add_rows(reading, equation, name, stages, *adds_stage, draft))
            return false;
    }
    return true;
}
