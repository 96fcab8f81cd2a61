#include "read/document/equations.h"
#include "number/expr_parse.h"
#include "number/scanner.h"
#include "read/document/latex_names.h"
#include "read/split.h"

/* In bytes: between two equations of one scheme, and between = and a matrix. */
enum { NEARBY = 700, LONGEST_LEAD = 100, LONGEST_LIST = 20000, MAX_EQUATIONS = 2000 };

static bool is_array_name(const Notation *name)
{
    int power;
    return is_among(name->base, "A a B b c alpha beta gamma") || notation_coupling(name, &power);
}

static bool take_indices(Equation *equation)
{
    Notation *name = &equation->name;
    Span rest = span_of(name->below), first = rest;
    if (same(name->base, "b") || same(name->base, "c"))
        return span_get_int(first, 1, 99, &equation->row);
    if (span_has(rest, ",")) {
        span_split(&rest, ",", &first);
    } else if (rest.length == 2) {
        first = span_slice(rest, 0, 1);
        rest = span_from(rest, 1);
    } else {
        return false;
    }
    return is_among(name->base, "a A") && span_get_int(first, 1, 99, &equation->row) &&
           span_get_int(rest, 1, 99, &equation->column);
}

/* Steps over spacing and brackets, but not out of the formula. */
static Span past(Span text, const char *brackets)
{
    Span lead = span_slice(text, 0, span_find_any(span_slice(text, 0, LONGEST_LEAD), "$ \\)"));
    return span_from(text, span_past(lead, SYNTAX_LATEX, brackets).place - text.place);
}

/* A transposition or an operator after the value would change it. */
static void check_sequel(Equation *equation, Span after)
{
    Span line = span_slice(after, 0, span_find(span_slice(after, 0, LONGEST_LEAD), "\n"));
    Scanner scanner = {.rest = past(line, ") ]")};
    bool is_transposed = scan_accept(
        &scanner, "^T ^{T} ^\\top ^{\\top} ^{\\mathsf{T}} ^{\\mathrm{T}} ^\\intercal ^t '");
    const Grid *value = &equation->value;
    bool is_matrix = value->count > 1 && value->rows[value->count - 1].count > 1;
    if (scan_sees(&scanner, "/ + - ^ * \\cdot \\times \\otimes \\begin") ||
        (is_matrix && (is_transposed || equation->name.is_transposed)))
        equation->value.fault = "this array is part of a longer formula";
}

static bool take_matrix(Reading *reading, Equation *equation, Span after, Grid *array)
{
    size_t distance = array->whole.place - after.place;
    if (distance > LONGEST_LEAD || array->bars.count > 0)
        return false;
    Span lead = span_trim(span_slice(after, 0, distance));
    if (is_one_of(span_last(lead), "(["))
        lead.length--;
    if (span_has(lead, "$") || (past(lead, "&").length > 0 && isnan(estimate_cell(reading, lead))))
        return false;
    equation->factor = past(lead, "&");
    equation->value = *array;
    *array = (Grid){.whole = array->whole};
    check_sequel(equation, span_from(after, distance + array->whole.length));
    return true;
}

static bool take_list(Reading *reading, Equation *equation, Span after)
{
    Span start = span_slice(past(after, "& np.array"), 0, LONGEST_LIST);
    start = span_slice(start, 0, span_find(start, "="));
    if (!span_starts(start, "(") && !span_starts(start, "["))
        return false;
    size_t end = span_closing_bracket(start);
    Span inside = span_slice(start, 1, end);
    Notation entry;
    if (end == start.length || notation_parse(inside, &entry) ||
        !(span_has(inside, ",") || span_starts(start, "[")))
        return false;
    Grid *value = &equation->value;
    SpanRow row = {.place = start.place};
    *value = (Grid){.whole = span_slice(start, 0, end + 1)};
    if (span_has(inside, "[") || (is_among(equation->name.base, "A a") && !span_starts(start, "(")))
        value->fault = "this array is written as in a program; check it in a file of its own";
    for (size_t comma; inside.length > 0; inside = span_from(inside, comma + 1)) {
        comma = find_outside_brackets(inside, ",");
        grid_set_cell(reading, value, &row, row.count, span_trim(span_slice(inside, 0, comma)));
    }
    grid_add_row(reading, value, row);
    check_sequel(equation, span_from(start, end + 1));
    return true;
}

/* In b_1 = b_2 = 1/2, the value is the last. */
static bool take_entry(Equation *equation, Span after)
{
    for (int links = 0; links < 20; links++) {
        Span value = value_after(span_slice(after, 0, span_find(after, "=")), true);
        after = span_from(after, span_end(value) - after.place);
        equation->factor = equation->value.whole = value;
        Span next = span_trim(span_slice(after, 0, LONGEST_LEAD));
        if (!span_starts(next, "="))
            break;
        after = span_from(after, next.place + 1 - after.place);
    }
    return equation->factor.length > 0 && take_indices(equation);
}

static bool is_same_name(const Equation *x, const Equation *y)
{
    return same(x->name.base, y->name.base) && x->name.accent == y->name.accent &&
           same(x->name.below, y->name.below) && same(x->name.above, y->name.above);
}

static bool continues(const EquationSet *set, const Equation *equation, Span text)
{
    Span gap = span_slice(text, span_end(set->whole), equation->whole.place);
    if (gap.length > NEARBY || set->count == MAX_EQUATIONS ||
        span_has_any(gap, "section \n# \\hline \\end{table") ||
        (set->equations->row > 0) != (equation->row > 0))
        return false;
    for (size_t n = 0; n < set->count; n++)
        if (is_same_name(&set->equations[n], equation))
            return false;
    return true;
}

static void add_equation(Reading *reading, EquationSets *found, const Equation *equation, Span text)
{
    if (found->count == 0 || !continues(&found->sets[found->count - 1], equation, text))
        POOL_PUSH(&reading->pool, found->sets, found->count)->whole = equation->whole;
    if (found->count > MAX_SCHEMES)
        TOO_MUCH(reading, equation->whole.place, "more schemes than the limit of %d", MAX_SCHEMES);
    EquationSet *set = &found->sets[found->count - 1];
    *POOL_PUSH(&reading->pool, set->equations, set->count) = *equation;
    set->whole = span_slice(text, set->whole.place, span_end(equation->whole));
}

/* A run of numbers for A_i and B_i, or for α and β_ij, which are not read one by one. */
typedef struct {
    size_t place, last;
    int counts[2];
} LooseEntries;

static void note_loose_entry(Reading *reading, LooseEntries *run, const Equation *equation)
{
    const Notation *name = &equation->name;
    size_t place = equation->factor.place;
    bool is_second = same(name->base, "B") || (same(name->base, "beta") && strlen(name->below) > 1);
    if (!is_digit(*name->below) || !(is_second || is_among(name->base, "A alpha")) ||
        equation->factor.length == 0 || isnan(estimate_cell(reading, equation->factor)))
        return;
    if (run->last == 0 || place - run->last > NEARBY)
        *run = (LooseEntries){.place = place};
    run->last = place;
    if (++run->counts[is_second] == 2 && run->counts[!is_second] >= 2)
        reading_warn(reading, NULL, "passed_over", run->place,
                     "these coefficients were passed over: a storage form is read only from whole "
                     "arrays, and not entry by entry");
}

EquationSets find_equations(Reading *reading, Span text, Printed *arrays)
{
    EquationSets found = {0};
    size_t next = 0, start;
    LooseEntries loose = {0};
    for (size_t at = span_find(text, "="); at < text.length && !has_error(reading);
         at += 1 + span_find(span_from(text, at + 1), "=")) {
        Equation equation = {0};
        Span after = span_from(text, at + 1);
        if (!notation_before(text, at, &equation.name, &start) || !is_array_name(&equation.name))
            continue;
        while (next < arrays->count && arrays->tables[next].whole.place < at)
            next++;
        if (!(next < arrays->count &&
              take_matrix(reading, &equation, after, &arrays->tables[next])) &&
            !take_list(reading, &equation, after) && !take_entry(&equation, after)) {
            note_loose_entry(reading, &loose, &equation);
            continue;
        }
        equation.whole = span_slice(text, start, span_end(equation.value.whole));
        add_equation(reading, &found, &equation, text);
    }
    return found;
}

EquationSet equations_of_columns(Reading *reading, const Grid *table, const SpanRow *heading)
{
    EquationSet set = {.whole = table->whole};
    for (size_t begin = 0, end; begin < heading->count; begin = end) {
        for (end = begin + 1; end < heading->count && heading->cells[end].length == 0;)
            end++;
        Notation index;
        if (notation_parse(heading->cells[begin], &index) &&
            is_among(index.base, "i j k stage Stage"))
            continue;
        Equation *equation = POOL_PUSH(&reading->pool, set.equations, set.count);
        equation->whole = heading->cells[begin];
        if (!notation_parse(equation->whole, &equation->name) || !is_array_name(&equation->name))
            equation->value.fault = "this heading names no array";
        for (size_t i = 0; i < table->count; i++) {
            SpanRow row = row_slice(&table->rows[i], begin, end < heading->count ? end : SIZE_MAX);
            /* Below the stages, the column c is empty or holds a label. */
            if (begin > 0 || i == 0 || i + 1 < table->count ||
                (row.count > 0 && row.cells->length > 0 && !row.is_ruled &&
                 !isnan(estimate_cell(reading, *row.cells))))
                grid_add_row(reading, &equation->value, row);
        }
    }
    return set;
}

static void add_cell(Reading *reading, const Equation *equation, Span text, CellRow *row)
{
    ExprReader *reader = &reading->expressions;
    Cell *cell = row_add_cell(reading, row, text) ? &row->cells[row->count - 1] : NULL;
    if (cell && cell->expr && equation->factor.length > 0)
        cell->expr =
            expr_combine(reader, EXPR_MULTIPLY, expr_parse(reader, equation->factor), cell->expr);
}

void equation_to_row(Reading *reading, const Equation *equation, size_t i, size_t width,
                     CellRow *row)
{
    const SpanRow *printed = &equation->value.rows[i];
    *row = (CellRow){.given = true, .place = printed->place};
    while (row->count < FLINT_MAX(width, printed->count) && !has_error(reading))
        add_cell(reading, equation, cell_at(printed, row->count), row);
}

void equation_to_vector(Reading *reading, const Equation *equation, CellRow *row)
{
    const Grid *value = &equation->value;
    *row = (CellRow){.given = true,
                     .place = value->count == 1 ? value->rows->place : equation->whole.place};
    for (const SpanRow *printed = value->rows; printed != END_OF(value->rows, value->count);
         printed++) {
        if (printed->count > 1 && value->count > 1)
            MISREAD(reading, printed->place, "%s must be one row or one column",
                    equation->name.base);
        for (size_t j = 0; j < FLINT_MAX(printed->count, value->count > 1); j++)
            add_cell(reading, equation, cell_at(printed, j), row);
    }
}
