/* Tableaux from equations for A, b and c, or for their entries. */
#include "read/document/equations.h"

static bool is_matrix(const Equation *equation)
{
    return is_among(equation->name.base, "A a");
}

static bool has_same_index(const Equation *x, const Equation *y)
{
    return same(x->name.above, y->name.above) && (x->row || same(x->name.below, y->name.below));
}

static bool has_same_mark(const Equation *x, const Equation *y)
{
    return x->name.accent == y->name.accent && has_same_index(x, y);
}

static const Equation *matrix_with_mark(const EquationSet *set, const Equation *marked)
{
    for (size_t n = 0; n < set->count; n++)
        if (is_matrix(&set->equations[n]) && has_same_mark(&set->equations[n], marked))
            return &set->equations[n];
    return NULL;
}

bool starts_part(const EquationSet *set, size_t n)
{
    const Equation *equation = &set->equations[n];
    return is_matrix(equation) && matrix_with_mark(set, equation) == equation;
}

bool has_lone_weights(const EquationSet *set)
{
    bool has_weights = false;
    for (const Equation *equation = set->equations; equation < end_of(set); equation++) {
        if (!is_among(equation->name.base, "b c"))
            return false;
        has_weights = has_weights || (same(equation->name.base, "b") && !equation->row &&
                                      !is_generic(&equation->value));
    }
    return has_weights;
}

/* Weights with an accent that no matrix has are embedded. */
static Role role_in(const EquationSet *set, const Equation *matrix, const Equation *equation)
{
    bool is_b = same(equation->name.base, "b"), is_c = same(equation->name.base, "c");
    if (has_same_mark(matrix, equation))
        return is_matrix(equation) ? ROLE_A : is_b ? ROLE_B : is_c ? ROLE_C : ROLE_NONE;
    return is_b && equation->name.accent && has_same_index(matrix, equation) &&
                   !matrix_with_mark(set, equation)
               ? ROLE_BHAT
               : ROLE_NONE;
}

bool part_has_numbers(Reading *reading, const EquationSet *set, size_t n)
{
    const Equation *matrix = &set->equations[n];
    if (!matrix->row)
        return matrix->value.fault || !is_generic(&matrix->value) ||
               (set->count > 1 && !is_generic(&set->equations[n ? 0 : 1].value) &&
                !span_has(matrix->whole, "dots"));
    size_t numbers = 0;
    for (size_t k = 0; k < set->count; k++)
        numbers += (size_t)!isnan(estimate_cell(reading, set->equations[k].factor));
    return numbers >= 3 || (numbers == 2 && set->count == 2 && set->equations[1 - n].column == 0);
}

static CellRow *row_for(DraftPart *part, Role role)
{
    return role == ROLE_B ? &part->b : role == ROLE_BHAT ? &part->bhat : &part->c;
}

void arrays_to_part(Reading *reading, const EquationSet *set, const Equation *matrix,
                    DraftPart *part)
{
    for (const Equation *equation = set->equations; equation < end_of(set); equation++) {
        Role role = role_in(set, matrix, equation);
        if (role != ROLE_NONE && equation->value.fault)
            MISREAD(reading, equation->whole.place, "%s", equation->value.fault);
        if (role == ROLE_A || role == ROLE_NONE)
            continue;
        if (row_for(part, role)->given)
            MISREAD(reading, equation->whole.place, "a third row of weights");
        equation_to_vector(reading, equation, row_for(part, role));
    }
    for (size_t i = 0; i < matrix->value.count; i++)
        equation_to_row(reading, matrix, i, 0, part_add_row(reading, part, matrix->whole.place));
    if (!part->b.given)
        MISREAD(reading, matrix->whole.place, "no weights b stand near this matrix");
}

/* Entries that have not been set have no place. */
static void set_entry(Reading *reading, CellRow *row, int index, size_t stages, Span value)
{
    CellRow parsed = {0};
    if (row->count == 0)
        *row = (CellRow){.given = true, .place = value.place};
    while (row->count < stages && row_add_cell(reading, row, span_of("")))
        continue;
    if (row_add_cell(reading, &parsed, value) && row->cells)
        row->cells[index - 1] = *parsed.cells;
}

static bool is_complete(const CellRow *row, size_t from)
{
    for (size_t j = from; j < row->count; j++)
        if (row->cells[j].place == NO_PLACE)
            return false;
    return row->given;
}

void entries_to_part(Reading *reading, const EquationSet *set, const Equation *matrix,
                     bool rest_is_zero, Draft *draft)
{
    DraftPart *part = draft->parts;
    size_t stages = 0;
    for (const Equation *entry = set->equations; entry < end_of(set); entry++)
        if (role_in(set, matrix, entry) != ROLE_NONE)
            stages = FLINT_MAX(stages, (size_t)FLINT_MAX(entry->row, entry->column));
    for (size_t i = 0; i < stages; i++)
        part_add_row(reading, part, matrix->whole.place);
    for (const Equation *entry = set->equations; entry < end_of(set); entry++) {
        Role role = role_in(set, matrix, entry);
        if (role == ROLE_A)
            set_entry(reading, &part->rows[entry->row - 1], entry->column, stages, entry->factor);
        else if (role != ROLE_NONE)
            set_entry(reading, row_for(part, role), entry->row, stages, entry->factor);
    }
    bool is_whole = rest_is_zero ? part->b.given : is_complete(&part->b, 0);
    for (size_t i = 1; i < stages; i++)
        is_whole = is_whole && part->rows[i].count > 0;
    if (!is_complete(&part->c, 1))
        part->c = (CellRow){0};
    if (!is_whole)
        MISREAD(reading, set->whole.place,
                "the entries here leave out a weight, or a whole row of A");
    reading_warn(reading, draft, "assumed", set->whole.place,
                 "the entries here were taken as one tableau, and any others as zero");
}
