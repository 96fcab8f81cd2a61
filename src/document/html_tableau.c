/* A Butcher table that fits a printed page: whole if it can, and else cut into panels. */
#include "document/html.h"
#include "document/math.h"
#include "write/table.h"

/* In digits: an A4 page at the tableau's size of type, and the padding of a cell. */
enum { PAGE_WIDTH = 100, PADDING = 3, LABEL_WIDTH = 8 };
/* Where a tableau is cut, decimals that are much longer than this are rounded. */
enum { DIGITS_SHOWN = 16 };

static const char *shown_cell(const Table *table, int line, size_t column)
{
    return table_cell_is_padding(table, line, column) ? "" : table_cell(table, line, column);
}

static size_t column_width(const Table *table, size_t column)
{
    size_t width = 2; /* of its number or heading */
    for (int line = 0; line < table->lines; line++)
        width = FLINT_MAX(width, strlen(shown_cell(table, line, column)));
    return width + PADDING;
}

static void add_entry(Text *out, const char *class_name, const char *math)
{
    text_printf(out, *class_name ? "<td class=\"%s\">" : "<td>", class_name);
    math_as_html(out, span_of(math), escape_html);
    text_add(out, "</td>");
}

static void add_whole(Text *out, const Table *table)
{
    text_add(out, "<table class=\"tableau\">\n");
    for (int line = table->headings ? -1 : 0; line < table->lines; line++) {
        bool is_ruled = line == table->stages || (line == 0 && table->headings);
        text_add(out, is_ruled ? "<tr class=\"rule\">" : "<tr>");
        for (size_t n = 0; n < table->count; n++)
            add_entry(out, n > 0 && table->columns[n].index == 0 ? "bar" : "",
                      line < 0 ? table->headings[n] : shown_cell(table, line, n));
        text_add(out, "</tr>\n");
    }
    text_add(out, "</table>");
}

static bool is_blank(const Table *table, int line, size_t first, size_t end)
{
    while (first < end && !*shown_cell(table, line, first))
        first++;
    return first == end;
}

/* Some columns of one array. Rows and columns are numbered, so after a cut, blank rows can be left
 * out. */
static void add_panel(Text *out, const Table *table, size_t first, size_t end, Spelling *spelling)
{
    Pool *pool = &spelling->pool;
    Array array = table->columns[first].array;
    bool is_matrix = array.kind && array.kind->form == FORM_MATRIX;
    const char *name = array.kind ? array_heading(&spelling->shape, array, pool) : "c";
    if (is_matrix && !table->headings && spelling->shape.parts > 1)
        name = pool_printf(pool, "%s_{%d}", name, array.part + 1);
    text_add(out, "<table class=\"tableau panel\">\n<tr>");
    add_entry(out, "label", is_matrix ? name : "");
    for (size_t n = first; n < end; n++)
        add_entry(out, n == first ? "bar label" : "label",
                  is_matrix ? pool_printf(pool, "%d", table->columns[n].index + 1) : name);
    text_add(out, "</tr>\n");
    for (int line = 0, shown = 0; line < (is_matrix ? table->lines : table->stages); line++) {
        if (table->columns[first].index > 0 && is_blank(table, line, first, end))
            continue;
        text_add(out, shown++ == 0 || line == table->stages ? "<tr class=\"rule\">" : "<tr>");
        add_entry(out, "label",
                  line < table->stages ? pool_printf(pool, "%d", line + 1) : table->labels[line]);
        for (size_t n = first; n < end; n++)
            add_entry(out, n == first ? "bar" : "", shown_cell(table, line, n));
        text_add(out, "</tr>\n");
    }
    text_add(out, "</table>\n");
}

static void add_panels(Text *out, const prk_tableau *tableau)
{
    int digits = digits_shown(tableau, DIGITS_SHOWN);
    Spelling spelling =
        spell_tableau(tableau, (SpellingRule){{.keep_constants = true}, digits, false});
    Table table = table_of(&spelling);
    text_add(out, "<p>The arrays are cut to fit a page, and blank entries are zero.");
    text_printf(out, digits ? " Entries are shown to %d digits.</p>\n" : "</p>\n", digits);
    for (size_t first = 0, end; first < table.count; first = end) {
        size_t width = LABEL_WIDTH + column_width(&table, first);
        for (end = first + 1; end < table.count && table.columns[end].index > 0; end++)
            if ((width += column_width(&table, end)) > PAGE_WIDTH)
                break;
        add_panel(out, &table, first, end, &spelling);
    }
    pool_clear(&spelling.pool);
}

void tableau_as_html(Text *out, const prk_tableau *tableau)
{
    Spelling spelling = spell_tableau(tableau, (SpellingRule){.style.keep_constants = true});
    Table table = table_of(&spelling);
    size_t width = 0;
    for (size_t n = 0; n < table.count; n++)
        width += column_width(&table, n);
    text_add(out, "<div class=\"wide\">");
    if (width <= PAGE_WIDTH)
        add_whole(out, &table);
    else
        add_panels(out, tableau);
    text_add(out, "</div>");
    pool_clear(&spelling.pool);
}
