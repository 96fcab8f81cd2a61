/* Tableaux from equations for A, b and c, or for their entries. */
#include "read/document/named.h"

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
                                      !printed_is_generic(&equation->value));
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
        return matrix->value.fault || !printed_is_generic(&matrix->value) ||
               (set->count > 1 && !printed_is_generic(&set->equations[n ? 0 : 1].value) &&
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

static bool fill_from_arrays(Reading *reading, const EquationSet *set, const Equation *matrix,
                             DraftPart *part)
{
    for (const Equation *equation = set->equations; equation < end_of(set); equation++) {
        Role role = role_in(set, matrix, equation);
        if (role != ROLE_NONE && equation->value.fault)
            return MISREAD(reading, equation->whole.place, "%s", equation->value.fault);
        if (role == ROLE_A || role == ROLE_NONE)
            continue;
        if (row_for(part, role)->given)
            return MISREAD(reading, equation->whole.place, "a third row of weights");
        if (!equation_to_vector(reading, equation, row_for(part, role)))
            return false;
    }
    for (size_t i = 0; i < matrix->value.count; i++) {
        CellRow *row = part_add_row(reading, part, matrix->whole.place);
        if (!row || !equation_to_row(reading, matrix, i, 0, row))
            return false;
    }
    return part->b.given ||
           MISREAD(reading, matrix->whole.place, "no weights b stand near this matrix");
}

static bool set_entry(Reading *reading, CellRow *row, int index, size_t stages, Span value)
{
    CellRow parsed = {0};
    if (!row->given)
        *row = (CellRow){.given = true, .place = value.place};
    while (!row->cells || row->count < stages)
        if (!row_add_cell(reading, row, (Span){"", 0, NO_PLACE}))
            return false;
    if (!row_add_cell(reading, &parsed, value) || !parsed.cells)
        return false;
    row->cells[index - 1] = parsed.cells[0];
    return true;
}

static bool is_complete(const CellRow *row, size_t from)
{
    for (size_t j = from; j < row->count; j++)
        if (row->cells[j].place == NO_PLACE)
            return false;
    return row->given;
}

static bool fill_from_entries(Reading *reading, const EquationSet *set, const Equation *matrix,
                              bool rest_is_zero, DraftPart *part)
{

    size_t stages = 0;
    for (const Equation *entry = set->equations; entry < end_of(set); entry++)
        if (role_in(set, matrix, entry) != ROLE_NONE)
            stages = FLINT_MAX(stages, (size_t)FLINT_MAX(entry->row, entry->column));
    for (size_t i = 0; i < stages; i++)
        part_add_row(reading, part, matrix->whole.place)->given = false;
    for (const Equation *entry = set->equations; entry < end_of(set); entry++) {
        Role role = role_in(set, matrix, entry);
        if (role != ROLE_NONE &&
            !set_entry(reading, role == ROLE_A ? &part->rows[entry->row - 1] : row_for(part, role),
                       role == ROLE_A ? entry->column : entry->row, stages, entry->factor))
            return false;
    }
    bool is_whole = rest_is_zero ? part->b.given : is_complete(&part->b, 0);
    for (size_t i = 0; i < stages; i++) {
        is_whole = is_whole && (i == 0 || part->rows[i].given);
        part->rows[i].given = true;
    }
    if (!is_complete(&part->c, 1))
        part->c = (CellRow){0};
    return is_whole || MISREAD(reading, set->whole.place,
                               "the entries here leave out a weight, or a whole row of A");
}

bool named_part_to_draft(Reading *reading, const EquationSet *set, size_t n, bool rest_is_zero,
                         Draft *draft)
{
    const Equation *matrix = &set->equations[n];
    DraftPart *part = draft_add_part(reading, draft, matrix->whole.place);
    draft->short_rows = true;
    return matrix->row ? fill_from_entries(reading, set, matrix, rest_is_zero, part)
                       : fill_from_arrays(reading, set, matrix, part);
}
