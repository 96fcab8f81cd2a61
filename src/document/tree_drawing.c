#include "document/tree_drawing.h"
#include "document/writer.h"

typedef struct {
    int count, leaves, height;
    int parent[MAX_ORDER], part[MAX_ORDER], depth[MAX_ORDER];
    int x[MAX_ORDER]; /* in half leaves */
} Layout;

static int place_vertex(Layout *layout, const char **code, int parent)
{
    int v = layout->count++;
    layout->parent[v] = parent;
    layout->depth[v] = v ? layout->depth[parent] + 1 : 0;
    layout->height = FLINT_MAX(layout->height, layout->depth[v]);
    while (is_digit(**code))
        layout->part[v] = 10 * layout->part[v] + *(*code)++ - '0';
    if (**code != '[')
        return layout->x[v] = 2 * layout->leaves++;
    int first = -1, last = 0;
    while (*(*code)++ != ']') {
        last = place_vertex(layout, code, v);
        first = first < 0 ? last : first;
    }
    return layout->x[v] = (first + last) / 2;
}

static Layout lay_out(Span code)
{
    Layout layout = {0};
    place_vertex(&layout, &code.text, 0);
    return layout;
}

void tree_as_svg(Text *out, Span code)
{
    enum { MARGIN = 7, HALF_LEAF = 7, LEVEL = 14 };
    Layout layout = lay_out(code);
    int width = 2 * MARGIN + 2 * HALF_LEAF * (layout.leaves - 1),
        height = 2 * MARGIN + LEVEL * layout.height, x[MAX_ORDER] = {0}, y[MAX_ORDER] = {0};
    text_printf(out,
                "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" "
                "role=\"img\"><title>%.*s</title>",
                width, height, (int)code.length, code.text);
    text_printf(
        out,
        "<rect width=\"%d\" height=\"%d\" rx=\"4\" fill=\"#fff\"/><g stroke=\"#000\"><path d=\"",
        width, height);
    for (int v = 0; v < layout.count; v++) {
        x[v] = MARGIN + HALF_LEAF * layout.x[v];
        y[v] = height - MARGIN - LEVEL * layout.depth[v];
        text_printf(out, "M%d %dL%d %d", x[layout.parent[v]], y[layout.parent[v]], x[v], y[v]);
    }
    text_add(out, "\"/>");
    for (int v = 0; v < layout.count; v++) {
        int part = layout.part[v];
        text_printf(out, "<circle cx=\"%d\" cy=\"%d\" r=\"%d\"%s/>", x[v], y[v], part > 2 ? 6 : 3,
                    part > 1 ? " fill=\"#fff\"" : "");
        if (part > 2)
            text_printf(out,
                        "<text x=\"%d\" y=\"%d\" font-size=\"9\" text-anchor=\"middle\" "
                        "stroke=\"none\">%d</text>",
                        x[v], y[v] + 3, part);
    }
    text_add(out, "</g></svg>");
}

static double radius_of(int part)
{
    return part > 2 ? 3.5 : 2;
}

/* Edges stop at the rims, as a picture cannot paint a circle white. */
void tree_as_latex(Text *out, Span code)
{
    enum { MARGIN = 5, HALF_LEAF = 5, LEVEL = 10 };
    Layout layout = lay_out(code);
    text_printf(out, "\\raisebox{-0.35\\height}{\\begin{picture}(%d,%d)(%d,%d)",
                2 * MARGIN + 2 * HALF_LEAF * (layout.leaves - 1),
                2 * MARGIN + LEVEL * layout.height, -MARGIN, -MARGIN);
    for (int v = 0; v < layout.count; v++) {
        int x = HALF_LEAF * layout.x[v], y = LEVEL * layout.depth[v], part = layout.part[v],
            parent = layout.parent[v];
        text_printf(out, "\\put(%d,%d){\\circle%s{%g}}", x, y, part == 1 ? "*" : "",
                    2 * radius_of(part));
        if (part > 2)
            text_printf(out, "\\put(%d,%d){\\makebox(0,0){\\tiny %d}}", x, y, part);
        if (v == 0)
            continue;
        double dx = HALF_LEAF * layout.x[parent] - x, length = hypot(dx, LEVEL),
               from = radius_of(part) / length, to = 1 - radius_of(layout.part[parent]) / length;
        text_printf(out, "\\Line(%.1f,%.1f)(%.1f,%.1f)", x + from * dx, y - from * LEVEL,
                    x + to * dx, y - to * LEVEL);
    }
    text_add(out, "\\end{picture}}");
}
