#include "read/document/layout.h"
#include "read/dense.h"
#include "read/document/notation.h"
#include "read/sums.h"

static bool is_number(Reading *reading, Span cell)
{
    return cell.length > 0 && !isnan(estimate_cell(reading, cell));
}

static Role label_of(const SpanRow *row)
{
    return role_of_label(cell_at(row, 0));
}

/* For "3", "p = 3", "(order 3)" or "3rd order"; else 0. */
static int printed_order(Span cell, bool needs_word)
{
    char rest[32] = "";
    int order = 0, numbers = 0;
    for (size_t at = 0, length = 0; at < cell.length && cell.length < sizeof rest; at++) {
        char c = lower_case(cell.text[at]);
        numbers += is_digit(c) && (at == 0 || !is_digit(cell.text[at - 1]));
        if (is_digit(c) && order < 100)
            order = 10 * order + (c - '0');
        else if (!is_one_of(c, " $(){}\\~:"))
            rest[length++] = c;
    }
    bool has_word = strstr(rest, "order") || is_among(rest, "p= q= hatp= tildep=");
    return numbers == 1 && order < 100 && (has_word || (!needs_word && !*rest)) ? order : 0;
}

static bool starts_with_heading(Reading *reading, const Printed *table)
{
    const SpanRow *row = table->rows;
    Span corner = cell_at(row, 0), below = cell_at(row + 1, 0);
    Notation name;
    if (row->count == 0 || is_number(reading, corner) || below.length == 0 ||
        label_of(row + 1) != ROLE_NONE)
        return false;
    bool is_name = notation_parse(corner, &name), counts = row->count > 2;
    for (size_t j = 1; j < row->count; j++)
        counts = counts && estimate_cell(reading, row->cells[j]) == (double)j;
    for (size_t j = 1; j < row->count && !counts; j++)
        if (is_number(reading, row->cells[j]))
            return false;
    /* A first stage such as γ | γ has no number either. */
    if (span_same(cell_at(row, 1), corner))
        return false;
    return is_name ? !is_digit(*name.below) &&
                         (row[1].is_ruled || !span_has(corner, "\\") || strlen(name.base) == 1)
                   : row[1].is_ruled || table->bar_count == 0;
}

static void take_heading(Reading *reading, TableLayout *layout)
{
    Printed *table = &layout->table;
    Notation name;
    int power;
    if (table->count < 2 || !starts_with_heading(reading, table))
        return;
    layout->heading = *table->rows++;
    table->count--;
    if (notation_parse(cell_at(&layout->heading, 0), &name))
        layout->accent = name.accent;
    bool has_c = same(name.base, "c"), has_first = false;
    for (size_t j = 0; j < layout->heading.count; j++) {
        if (!notation_parse(layout->heading.cells[j], &name))
            continue;
        layout->is_by_columns = layout->is_by_columns ||
                                (has_c && notation_coupling(&name, &power)) ||
                                (has_first && is_among(name.base, "B beta"));
        has_first = has_first || is_among(name.base, "A alpha");
    }
}

/* The weights start below a rule, unless all rows have one, or else where the column c ends. */
static size_t count_stages(const Printed *table)
{
    size_t rules = 0, first = table->count;
    for (size_t i = table->count; i-- > 1;)
        if (table->rows[i].is_ruled && ++rules)
            first = i;
    if (rules > 0 && (rules + 1 < table->count || table->count == 2))
        return first;
    for (size_t i = 1; i < table->count; i++)
        if (cell_at(&table->rows[i], 0).length == 0 || label_of(&table->rows[i]) != ROLE_NONE)
            return i;
    return rules > 0 ? first : table->count;
}

/* Whether most rows start with the sum of their other entries. */
static bool has_row_sums(Reading *reading, const TableLayout *layout)
{
    size_t agree = 0, differ = 0;
    for (const SpanRow *row = layout->table.rows; row < layout->table.rows + layout->stages;
         row++) {
        double c = estimate_cell(reading, cell_at(row, 0)), sum = estimate_sum(reading, row, 1);
        agree += !sums_to(c, 0) && sums_to(sum, c);
        differ += !isnan(c + sum) && !sums_to(sum, c);
    }
    return agree > differ && (agree > 1 || layout->table.bar_count == 1);
}

/* Whether row i has nothing past column i + `reach`. */
static bool is_staircase(Reading *reading, const TableLayout *layout, size_t reach)
{
    for (size_t i = 0; i < layout->stages; i++)
        for (size_t j = i + reach + 1; j < layout->table.rows[i].count; j++)
            if (estimate_cell(reading, layout->table.rows[i].cells[j]) != 0)
                return false;
    return true;
}

/* Whether its bars, rules, labels and blanks show a tableau, whatever its entries are. */
static bool is_drawn_as_tableau(Reading *reading, const TableLayout *layout)
{
    const Printed *table = &layout->table;
    size_t s = layout->stages;
    const SpanRow *weights = &table->rows[s], *last = weights - 1;
    bool has_bar = table->bar_count > 0, has_heading = layout->heading.count > 0;
    if (s == table->count)
        return table->bar_count == 1 && is_number(reading, cell_at(last, 0)) && s > 1 &&
               table->rows->count == 1 && last->count == s;
    if (weights->count < 2)
        return false;
    Notation corner;
    bool is_labelled = label_of(weights) != ROLE_NONE,
         has_c = notation_parse(cell_at(&layout->heading, 0), &corner) && same(corner.base, "c");
    if (weights->cells[0].length == 0 || is_labelled)
        return (has_bar && weights->is_ruled && (s > 1 || table->count < 4)) ||
               (weights->count == s + 1 &&
                (is_labelled || has_c || (s > 1 && is_staircase(reading, layout, 0))));
    size_t first = has_bar ? table->bars[0] : 1;
    size_t end = table->bar_count > 1 ? table->bars[1] : weights->count;
    /* An order stands before the weights, or there is no column c and the first row is zero. */
    return s > 1 && !has_heading &&
           ((has_bar && end - first == s && table->count <= s + 2) ||
            (weights->count == s && weights->is_ruled && last->count <= s &&
             estimate_sum(reading, table->rows, 0) == 0));
}

static bool has_sums_of_tableau(Reading *reading, const TableLayout *layout)
{
    const Printed *table = &layout->table;
    size_t s = layout->stages;
    if (s == table->count)
        return (s > 2 || table->bar_count + layout->heading.count > 0) &&
               has_row_sums(reading, layout);
    const SpanRow *weights = &table->rows[s];
    bool has_corner = cell_at(weights, 0).length > 0 && label_of(weights) == ROLE_NONE;
    return has_row_sums(reading, layout) ||
           ((!has_corner || weights->count == s + 1) &&
            sums_to(estimate_sum(reading, weights, 1), 1)) ||
           (has_corner && s > 1 && weights->count == s &&
            sums_to(estimate_sum(reading, weights, 0), 1));
}

/* Rows of weights that are about as long as the stages are many, or else rows that grow. */
static bool has_size_of_tableau(Reading *reading, const TableLayout *layout)
{
    const Printed *table = &layout->table;
    size_t s = layout->stages;
    const SpanRow *last = &table->rows[FLINT_MIN(s, table->count - 1)];
    if (isnan(estimate_sum(reading, last, 1)) || last->count < 2)
        return false;
    return s < table->count ? table->count <= s + 3 && last->count - s <= 2
                            : s > 1 && last->count - s <= 1 && table->rows->count < last->count &&
                                  is_staircase(reading, layout, 1);
}

bool layout_find(Reading *reading, const Printed *table, TableLayout *layout)
{
    *layout = (TableLayout){.table = *table};
    Printed *body = &layout->table;
    take_heading(reading, layout);
    if (body->count == 0)
        return false;
    layout->stages = count_stages(body);
    if (layout->is_by_columns)
        return true;
    /* Bars between all columns say nothing, unless the parts have one stage. */
    if (body->bar_count > 1 && body->bar_count + 1 == body->columns && layout->stages > 1)
        body->bar_count = 0;
    if (is_drawn_as_tableau(reading, layout) || has_sums_of_tableau(reading, layout))
        return true;
    Notation name;
    if (notation_parse(cell_at(&layout->heading, 0), &name) && same(name.base, "alpha") &&
        *name.below)
        body->fault =
            "its heading is α, and prk reads Shu-Osher coefficients only as two matrices, "
            "α = ... and β = ...";
    else if (has_size_of_tableau(reading, layout))
        body->fault = "it has the size of a tableau, but neither its labels nor its sums show one; "
                      "if it is one, write b before its weights";
    return false;
}

static void assume(TableLayout *layout, const char *code, const char *assumption)
{
    layout->code = code;
    layout->assumption = assumption;
}

/* Some papers print an explicit method without its empty first stage, and its weights as a last row
 * with c = 1. If the diagonal's entries are equal, it may as well be an implicit method that lacks
 * b. */
static bool ends_with_update(Reading *reading, const TableLayout *layout)
{
    size_t s = layout->stages;
    const SpanRow *first = layout->table.rows, *last = first + s - 1;
    return layout->table.bar_count <= 1 && estimate_cell(reading, cell_at(last, 0)) == 1 &&
           is_staircase(reading, layout, 1) &&
           (s == 1 ? layout->heading.count > 0
                   : estimate_cell(reading, cell_at(first, 1)) !=
                         estimate_cell(reading, cell_at(last, s))) &&
           estimate_cell(reading, cell_at(first, 0)) != 0;
}

/* Drops a row of error weights, and puts b before the embedded weights. */
static bool order_weights(Reading *reading, TableLayout *layout)
{
    Printed *table = &layout->table;
    SpanRow *weights = table->rows + layout->stages;
    if (table->count > layout->stages + 1 && label_of(&table->rows[table->count - 1]) == ROLE_ERROR)
        layout->left_out = excerpt(reading, table->rows[--table->count].cells[0]);
    size_t count = table->count - layout->stages;
    bool starts_embedded = count > 0 && label_of(weights) == ROLE_BHAT;
    if (starts_embedded && count > 1 && label_of(weights + 1) == ROLE_B) {
        SpanRow embedded = weights[0];
        weights[0] = weights[1];
        weights[1] = embedded;
    }
    bool lacks_b = count == 0 ||
                   (count == 1 && starts_embedded && layout->heading.count > 0 && !layout->accent);
    if (lacks_b && ends_with_update(reading, layout)) {
        table->rows[--layout->stages].cells[0].length = 0;
        assume(layout, "weights_assumed",
               "the last row, at time 1, was taken as the weights of an explicit method whose "
               "first stage is not printed");
    } else if (lacks_b) {
        return MISREAD(reading, table->rows[layout->stages - 1].place,
                       "the weights are missing: no row b follows this one");
    } else if (starts_embedded && count == 1) {
        layout->accent = '^';
    }
    return true;
}

static void take_orders(Reading *reading, TableLayout *layout)
{
    Printed *table = &layout->table;
    for (size_t k = 0; k < 2 && layout->stages + k < table->count; k++) {
        SpanRow *row = &table->rows[layout->stages + k];
        if (row->count < 2 || (table->bar_count > 0 && table->bars[0] > 1) ||
            (k > 0 && dense_label_power(reading, row->cells[0]) >= 0))
            continue;
        layout->orders[k] = printed_order(row->cells[row->count - 1], true);
        if (layout->orders[k])
            row->count--;
        else
            layout->orders[k] = printed_order(row->cells[0], false);
        row->cells[0].length = 0;
    }
    /* No pair has the orders 1 and 1. Here the ones are entries of c: both rows of weights give
     * a result at time 1. */
    if (layout->orders[0] == 1 && layout->orders[1] == 1)
        layout->orders[0] = layout->orders[1] = 0;
}

/* The number of stages that the weights of the last part show. */
static size_t count_weights(const TableLayout *layout)
{
    const Printed *table = &layout->table;
    size_t first = table->bar_count ? table->bars[table->bar_count - 1] : 1, end = first;
    for (size_t i = layout->stages; i < table->count; i++)
        end = FLINT_MAX(end, table->rows[i].count);
    return end - first;
}

/* Blanks fill the last group as far as the column list and the stages go. */
static bool add_line(Reading *reading, const Printed *table, const SpanRow *row, size_t stages,
                     Grid *grid)
{
    static const size_t after_c = 1;
    const size_t *bars = table->bar_count ? table->bars : &after_c;
    size_t count = FLINT_MAX(table->bar_count, 1);
    GridLine *line = grid_add_line(reading, grid, row->place);
    for (size_t g = 0; line && g <= count; g++) {
        size_t begin = g ? bars[g - 1] : 0;
        size_t end =
            g < count ? bars[g] : FLINT_MAX(row->count, FLINT_MIN(begin + stages, table->columns));
        if (!line_add_cells(reading, line, row, begin, end))
            return false;
    }
    return line != NULL;
}

static bool lacks_first_stage(Reading *reading, TableLayout *layout)
{
    /* If the last row became the weights, the rows start at the second stage. */
    if (layout->code)
        return true;
    const Printed *table = &layout->table;
    if (table->bar_count > 1 || !is_staircase(reading, layout, 1) ||
        estimate_cell(reading, cell_at(table->rows, 0)) == 0)
        return false;
    bool lacks = count_weights(layout) == layout->stages + 1;
    if (lacks)
        assume(layout, "layout_assumed",
               "one row of A is missing, and the first stage was taken to be empty");
    else if (table->columns == layout->stages + 2)
        assume(layout, "layout_assumed",
               "the last column is empty and was passed over, so the first stage is implicit");
    return lacks;
}

bool layout_to_draft(Reading *reading, TableLayout *layout, Draft *draft)
{
    const Printed *table = &layout->table;
    if (!order_weights(reading, layout))
        return false;
    const SpanRow *weights = &table->rows[layout->stages];
    if (table->bar_count == 0 && weights->count == layout->stages &&
        is_number(reading, cell_at(weights, 0)))
        return MISREAD(reading, weights->place,
                       "it is not clear whether the first column is c; put a bar after c");
    take_orders(reading, layout);
    bool adds_stage = lacks_first_stage(reading, layout);
    Grid grid = {.stage_lines = layout->stages + adds_stage};
    if (adds_stage && !add_line(reading, table, &(SpanRow){.place = table->rows->place}, 0, &grid))
        return false;
    for (size_t i = 0; i < table->count; i++)
        if (!add_line(reading, table, &table->rows[i], grid.stage_lines, &grid))
            return false;
    return grid_to_draft(reading, &grid, draft);
}
