/* Infinitesimal methods and storage forms, from the equations for their arrays. */
#include "read/document/equations.h"
#include "read/forms.h"

/* Its name in the family, such as W1, Ghat0 or beta2; NULL for other equations. */
static const char *array_name(const Family *family, const Notation *name, Pool *pool)
{
    int power;
    char letter = notation_coupling(name, &power);
    const char *part = is_digit(*name->above) ? name->above : name->below;
    if (is_storage_form(family))
        return family_kind(family, name->base) < 0
                   ? NULL
                   : pool_printf(pool, "%s%s", name->base, is_digit(*part) ? part : "");
    if (letter)
        return pool_printf(pool, "%c%s%d", letter, name->accent ? "hat" : "", power);
    return is_among(name->base, "alpha beta gamma") ? name->base : NULL;
}

const Grid *coupling_matrix(const EquationSet *set)
{
    int power;
    for (const Equation *equation = set->equations; equation < end_of(set); equation++) {
        const Grid *value = &equation->value;
        if ((notation_coupling(&equation->name, &power) || same(equation->name.base, "beta")) &&
            value->count > 1 && !is_generic(value))
            return value;
    }
    return NULL;
}

/* With a number of stages, rows are filled up to it, and one row more is the embedding. */
static void add_array(Reading *reading, const Equation *equation, const char *name, size_t stages,
                      bool adds_stage, Draft *draft)
{
    size_t place = equation->whole.place;
    DraftArray *array = draft_add_array(reading, draft, name, place);
    if (draft->family->kinds[array->kind].form != FORM_EMBEDDING &&
        !is_matrix_kind(draft, array->kind)) {
        equation_to_vector(reading, equation, array_add_row(reading, array, place));
        return;
    }
    if (adds_stage && !equation->name.accent)
        array_add_row(reading, array, place);
    for (size_t i = 0; i < equation->value.count; i++) {
        if (stages > 0 && strpbrk(name, DIGIT_SET) && array->row_count == stages &&
            i + 1 == equation->value.count)
            array = draft_add_embedding(reading, draft, name, place);
        equation_to_row(reading, equation, i, stages, array_add_row(reading, array, place));
    }
}

/* Gives the number of stages. Some papers number the rows by the steps between the stages, and
 * leave out the last c. */
static size_t add_abscissae(Reading *reading, const EquationSet *set, Draft *draft,
                            bool *adds_stage)
{
    const Grid *matrix = coupling_matrix(set);
    if (family_kind(draft->family, "c") < 0)
        return matrix->count;
    for (const Equation *equation = set->equations; equation < end_of(set); equation++)
        if (same(equation->name.base, "c"))
            add_array(reading, equation, "c", 0, false, draft);
    if (draft->array_count == 0)
        MISREAD(reading, set->whole.place, "no abscissae c stand near these matrices");
    if (has_error(reading))
        return 0;
    CellRow *c = draft->arrays->rows;
    *adds_stage = !is_staircase(reading, &(Grid){.rows = matrix->rows, .stages = 1}, 0);
    if (*adds_stage)
        reading_warn(reading, draft, "layout_assumed", draft->place,
                     "the first row is not zero, so row i was taken to lead to stage i + 1, and "
                     "the last row to the result");
    if (*adds_stage && c->count == matrix->count - matrix->rows[matrix->count - 1].is_ruled)
        row_add_cell(reading, c, span_of("1"));
    return c->count;
}

void named_arrays_to_draft(Reading *reading, const EquationSet *set, Draft *draft)
{
    bool adds_stage = false;
    draft->short_rows = true;
    for (const Equation *equation = set->equations; equation < end_of(set); equation++)
        if (equation->value.fault)
            MISREAD(reading, equation->whole.place, "%s", equation->value.fault);
    size_t stages =
        is_storage_form(draft->family) ? 0 : add_abscissae(reading, set, draft, &adds_stage);
    for (const Equation *equation = set->equations; equation < end_of(set); equation++) {
        const char *name = array_name(draft->family, &equation->name, &reading->pool);
        if (name)
            add_array(reading, equation, name, stages, adds_stage, draft);
    }
}

static const Grid *array_named(const EquationSet *set, const char *names)
{
    for (size_t n = 0; n < set->count; n++)
        if (!set->equations[n].row && set->equations[n].value.count > 0 &&
            is_among(set->equations[n].name.base, names))
            return &set->equations[n].value;
    return NULL;
}

static bool is_vector(const Grid *array)
{
    return array && (array->count == 1 || most_cells(array) == 1);
}

const Family *form_in(const EquationSet *set)
{
    const Grid *alpha = array_named(set, "alpha"), *beta = array_named(set, "beta");
    if (alpha && beta && !is_vector(beta) && !is_generic(beta) && !array_named(set, "gamma"))
        return &SHU_OSHER;
    return is_vector(array_named(set, "A")) && is_vector(array_named(set, "B")) &&
                   !is_generic(array_named(set, "B"))
               ? &TWO_N
               : NULL;
}
