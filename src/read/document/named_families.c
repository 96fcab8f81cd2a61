/* Infinitesimal methods and storage forms, from the equations for their arrays. */
#include "read/document/named.h"
#include "read/forms.h"

/* Its name in the family, such as W1, Ghat0 or beta; NULL for other equations. */
static const char *array_name(const Equation *equation, Pool *pool)
{
    int power;
    char letter = notation_coupling(&equation->name, &power);
    if (letter)
        return pool_printf(pool, "%c%s%d", letter, equation->name.accent ? "hat" : "", power);
    return is_among(equation->name.base, "alpha beta gamma") ? equation->name.base : NULL;
}

const Equation *coupling_matrix(const EquationSet *set)
{
    int power;
    for (const Equation *equation = set->equations; equation < end_of(set); equation++) {
        const Printed *value = &equation->value;
        if ((notation_coupling(&equation->name, &power) || same(equation->name.base, "beta")) &&
            value->count > 1 && !printed_is_generic(value))
            return equation;
    }
    return NULL;
}

static bool check_faults(Reading *reading, const EquationSet *set)
{
    for (const Equation *equation = set->equations; equation < end_of(set); equation++)
        if (equation->value.fault)
            return MISREAD(reading, equation->whole.place, "%s", equation->value.fault);
    return true;
}

/* NULL after an error. */
static CellRow *add_vector(Reading *reading, const Equation *equation, const char *name,
                           Draft *draft)
{
    size_t place = equation->whole.place;
    CellRow *row = array_add_row(reading, draft_add_array(reading, draft, name, place), place);
    return row && equation_to_vector(reading, equation, row) ? row : NULL;
}

static bool add_abscissae(Reading *reading, const EquationSet *set, Draft *draft, CellRow **c)
{
    for (const Equation *equation = set->equations; equation < end_of(set); equation++)
        if (same(equation->name.base, "c") && !(*c = add_vector(reading, equation, "c", draft)))
            return false;
    return *c || MISREAD(reading, set->whole.place, "no abscissae c stand near these matrices");
}

/* With a number of stages, rows are filled up to it, and one row more is the embedding. */
static bool add_matrix(Reading *reading, const Equation *equation, const char *name, size_t stages,
                       bool adds_stage, Draft *draft)
{
    size_t place = equation->whole.place;
    DraftArray *array = draft_add_array(reading, draft, name, place);
    bool is_embedding = equation->name.accent, may_embed = stages > 0 && strpbrk(name, DIGIT_SET);
    if (!array || (adds_stage && !is_embedding && !array_add_row(reading, array, place)))
        return false;
    for (size_t i = 0; i < equation->value.count; i++) {
        if (may_embed && array->row_count == stages && i + 1 == equation->value.count)
            array = draft_add_embedding(reading, draft, name, place);
        CellRow *row = array_add_row(reading, array, place);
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
    const Equation *matrix = coupling_matrix(set);
    CellRow *c = NULL;
    if (!check_faults(reading, set))
        return false;
    if (family_kind(draft->family, "c") >= 0 && !add_abscissae(reading, set, draft, &c))
        return false;
    /* Some papers number the rows by the steps between the stages, and leave out the last c. */
    *adds_stage = c && !starts_with_zeros(reading, matrix);
    size_t rows = matrix->value.count - matrix->value.rows[matrix->value.count - 1].is_ruled;
    if (*adds_stage && c->count == rows && !row_add_cell(reading, c, span_of("1")))
        return false;
    size_t stages = c ? c->count : matrix->value.count;
    draft->short_rows = true;
    for (const Equation *equation = set->equations; equation < end_of(set); equation++) {
        const char *name = array_name(equation, &reading->pool);
        if (name && !add_matrix(reading, equation, name, stages, *adds_stage, draft))
            return false;
    }
    return true;
}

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
    bool ok = check_faults(reading, set);
    draft->short_rows = true;
    for (const Equation *equation = set->equations; ok && equation < end_of(set); equation++) {
        const Notation *written = &equation->name;
        int kind = family_kind(draft->family, written->base);
        const char *part = is_digit(*written->above) ? written->above : written->below;
        const char *name =
            pool_printf(&reading->pool, "%s%s", written->base, is_digit(*part) ? part : "");
        if (kind >= 0)
            ok = is_matrix_kind(draft, kind) ? add_matrix(reading, equation, name, 0, false, draft)
                                             : add_vector(reading, equation, name, draft) != NULL;
    }
    return ok;
}
