/* Tells whether a printed table is a tableau, and where its c, its weights and its orders are. */
#include "read/dense.h"
#include "read/document/printed.h"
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

static bool starts_with_heading(Reading *reading, const Grid *table)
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
                   : row[1].is_ruled || table->bars.count == 0;
}

static void take_heading(Reading *reading, TableLayout *layout)
{
    Grid *table = &layout->table;
    Notation name;
    int power;
    if (table->count < 2 || !starts_with_heading(reading, table))
        return;
    layout->heading = *table->rows++;
    table->count--;
    if (notation_parse(cell_at(&layout->heading, 0), &name))
        layout->corner = name;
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
static size_t count_stages(const Grid *table)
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
static bool has_row_sums(Reading *reading, const Grid *table)
{
    size_t agree = 0, differ = 0;
    for (const SpanRow *row = table->rows; row < table->rows + table->stages; row++) {
        double c = estimate_cell(reading, cell_at(row, 0)), sum = estimate_sum(reading, row, 1);
        agree += !sums_to(c, 0) && sums_to(sum, c);
        differ += !may_sum_to(sum, c);
    }
    return agree > differ && (agree > 1 || table->bars.count == 1);
}

/* Whether its bars, rules, labels and blanks show a tableau, whatever its entries are. */
static bool is_drawn_as_tableau(Reading *reading, const TableLayout *layout)
{
    const Grid *table = &layout->table;
    size_t s = table->stages;
    const SpanRow *weights = &table->rows[s], *last = weights - 1;
    bool has_bar = table->bars.count > 0, has_heading = layout->heading.count > 0;
    if (s == table->count)
        return table->bars.count == 1 && is_number(reading, cell_at(last, 0)) && s > 1 &&
               table->rows->count == 1 && last->count == s;
    if (weights->count < 2)
        return false;
    bool is_labelled = label_of(weights) != ROLE_NONE, has_c = same(layout->corner.base, "c");
    if (weights->cells[0].length == 0 || is_labelled)
        return (has_bar && weights->is_ruled && (s > 1 || table->count < 4)) ||
               (weights->count == s + 1 &&
                (is_labelled || has_c || (s > 1 && is_staircase(reading, table, 1))));
    size_t first = has_bar ? table->bars.before[0] : 1;
    size_t end = table->bars.count > 1 ? table->bars.before[1] : weights->count;
    /* An order stands before the weights, or there is no column c and the first row is zero. */
    return s > 1 && !has_heading &&
           ((has_bar && end - first == s && table->count <= s + 2) ||
            (weights->count == s && weights->is_ruled && last->count <= s &&
             estimate_sum(reading, table->rows, 0) == 0));
}

static bool has_sums_of_tableau(Reading *reading, const TableLayout *layout)
{
    const Grid *table = &layout->table;
    size_t s = table->stages;
    if (s == table->count)
        return (s > 2 || table->bars.count + layout->heading.count > 0) &&
               has_row_sums(reading, table);
    const SpanRow *weights = &table->rows[s];
    bool has_corner = cell_at(weights, 0).length > 0 && label_of(weights) == ROLE_NONE;
    return has_row_sums(reading, table) ||
           ((!has_corner || weights->count == s + 1) &&
            sums_to(estimate_sum(reading, weights, 1), 1)) ||
           (has_corner && s > 1 && weights->count == s &&
            sums_to(estimate_sum(reading, weights, 0), 1));
}

/* Rows of weights that are about as long as the stages are many, or else rows that grow. */
static bool has_size_of_tableau(Reading *reading, const Grid *table)
{
    size_t s = table->stages;
    const SpanRow *last = &table->rows[FLINT_MIN(s, table->count - 1)];
    if (isnan(estimate_sum(reading, last, 1)) || last->count < 2)
        return false;
    return s < table->count ? table->count <= s + 3 && last->count - s <= 2
                            : s > 1 && last->count - s <= 1 && table->rows->count < last->count &&
                                  is_staircase(reading, table, 2);
}

bool layout_find(Reading *reading, const Grid *table, TableLayout *layout)
{
    *layout = (TableLayout){.table = *table};
    Grid *body = &layout->table;
    take_heading(reading, layout);
    if (body->count == 0)
        return false;
    body->stages = count_stages(body);
    if (layout->is_by_columns)
        return true;
    /* Bars between all columns say nothing, unless the parts have one stage. */
    if (body->bars.count > 1 && body->bars.count + 1 == body->columns && body->stages > 1)
        body->bars = (Bars){0};
    if (is_drawn_as_tableau(reading, layout) || has_sums_of_tableau(reading, layout))
        return true;
    if (same(layout->corner.base, "alpha") && *layout->corner.below)
        body->fault =
            "its heading is α, and prk reads Shu-Osher coefficients only as two matrices, "
            "α = ... and β = ...";
    else if (has_size_of_tableau(reading, body))
        body->fault = "it has the size of a tableau, but neither its labels nor its sums show one; "
                      "if it is one, write b before its weights";
    return false;
}

/* Some papers print an explicit method without its empty first stage, and its weights as a last row
 * with c = 1. If the diagonal's entries are equal, it may as well be an implicit method that lacks
 * b. */
static bool ends_with_update(Reading *reading, const TableLayout *layout)
{
    const Grid *table = &layout->table;
    size_t s = table->stages;
    const SpanRow *first = table->rows, *last = first + s - 1;
    return table->bars.count <= 1 && estimate_cell(reading, cell_at(last, 0)) == 1 &&
           is_staircase(reading, table, 2) &&
           (s == 1 ? layout->heading.count > 0
                   : estimate_cell(reading, cell_at(first, 1)) !=
                         estimate_cell(reading, cell_at(last, s))) &&
           estimate_cell(reading, cell_at(first, 0)) != 0;
}

/* Drops a row of error weights, and puts b before the embedded weights. False if there is no b. */
static bool order_weights(Reading *reading, TableLayout *layout, const Draft *draft)
{
    Grid *table = &layout->table;
    SpanRow *weights = table->rows + table->stages;
    if (table->count > table->stages + 1 && label_of(&table->rows[table->count - 1]) == ROLE_ERROR)
        reading_warn(reading, draft, "assumed", table->whole.place,
                     "the row '%s' was taken to hold error weights, and is not checked",
                     excerpt(reading, table->rows[--table->count].cells[0]));
    size_t count = table->count - table->stages;
    bool starts_embedded = count > 0 && label_of(weights) == ROLE_BHAT;
    if (starts_embedded && count > 1 && label_of(weights + 1) == ROLE_B) {
        SpanRow embedded = weights[0];
        weights[0] = weights[1];
        weights[1] = embedded;
    }
    if (count != 1 || !starts_embedded)
        return count > 0;
    /* A lone row with an accent is the embedding, unless the table is the second of a pair. */
    if (layout->heading.count > 0 && !layout->corner.accent)
        return false;
    layout->corner.accent = '^';
    return true;
}

static void take_orders(Reading *reading, TableLayout *layout)
{
    Grid *table = &layout->table;
    for (size_t k = 0; k < 2 && table->stages + k < table->count; k++) {
        SpanRow *row = &table->rows[table->stages + k];
        if (row->count < 2 || table->bars.before[0] > 1 ||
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

/* A staircase that starts at a time other than 0 is implicit, unless it has one more weight than it
 * has rows. */
static bool lacks_first_stage(Reading *reading, const Grid *table, const Draft *draft)
{
    if (table->bars.count > 1 || !is_staircase(reading, table, 2) ||
        estimate_cell(reading, cell_at(table->rows, 0)) == 0)
        return false;
    size_t end = 0;
    for (size_t i = table->stages; i < table->count; i++)
        end = FLINT_MAX(end, table->rows[i].count);
    bool lacks = end == table->bars.before[0] + table->stages + 1;
    if (lacks || table->columns == table->stages + 2)
        reading_warn(
            reading, draft, "layout_assumed", table->whole.place, "%s",
            lacks ? FIRST_STAGE_ASSUMED
                  : "the last column is empty and was passed over, so the first stage is implicit");
    return lacks;
}

void layout_to_draft(Reading *reading, TableLayout *layout, Draft *draft)
{
    Grid *table = &layout->table;
    bool lacks_b = !order_weights(reading, layout, draft);
    if (lacks_b && !ends_with_update(reading, layout)) {
        MISREAD(reading, table->rows[table->stages - 1].place,
                "the weights are missing: no row b follows this one");
        return;
    }
    if (lacks_b) {
        table->rows[--table->stages].cells[0].length = 0;
        reading_warn(
            reading, draft, "weights_assumed", table->whole.place,
            "the last row, at time 1, was taken as the weights of an explicit method whose "
            "first stage is not printed");
    }
    const SpanRow *weights = &table->rows[table->stages];
    if (table->bars.count == 0 && weights->count == table->stages &&
        is_number(reading, cell_at(weights, 0)))
        MISREAD(reading, weights->place,
                "it is not clear whether the first column is c; put a bar after c");
    if (table->bars.count == 0)
        add_bar(reading, &table->bars, 1);
    take_orders(reading, layout);
    if (lacks_b || lacks_first_stage(reading, table, draft))
        grid_add_first_stage(reading, table);
    /* The column list may be too wide. */
    table->columns =
        FLINT_MIN(table->columns, table->bars.before[table->bars.count - 1] + table->stages);
    grid_to_draft(reading, table, draft);
    if (draft->part_count + draft->array_count == 0)
        MISREAD(reading, table->whole.place, "this array has no weights");
}
