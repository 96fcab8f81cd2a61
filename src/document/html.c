#include "document/html.h"
#include "document/figure.h"
#include "document/math.h"
#include "document/tree_drawing.h"
#include "document/writer.h"

static const char STYLE[] =
    "body{font:16px/1.5 system-ui,sans-serif;color:#1c1c1c;background:#fff}\n"
    "body{max-width:72rem;margin:1rem auto;padding:0 1rem}p{max-width:60rem;margin:.6rem 0}\n"
    "h1{font-size:1.6rem;line-height:1.25}h2{margin-top:2.2rem;border-bottom:1px solid #ccc}\n"
    "h1,h2,h3,p,.facts td,.panel td{overflow-wrap:anywhere}sub,sup{line-height:0}\n"
    ".wide{overflow-x:auto;margin:.7rem 0}.remark{color:#555;font-size:.875rem;margin:.3rem 0}\n"
    ".row{display:flex;flex-wrap:wrap;gap:0 2rem}.row>*{flex:1 1 26rem;min-width:0}\n"
    ".row>div{flex-grow:3}.row figure{margin:.7rem 0;max-width:32rem}\n"
    ".row td,.row .data th{padding:.2rem .5rem}.row .data .r{white-space:normal}\n"
    "nav{margin:.7rem 0}nav a{display:inline-block;margin-right:1.2rem}a{color:#0b57d0}\n"
    "summary{cursor:pointer;color:#0b57d0;margin:.5rem 0}\n"
    "table{border-collapse:collapse;font-variant-numeric:tabular-nums}\n"
    "th,td{padding:.2rem .7rem;text-align:left}.r{text-align:right;white-space:nowrap}\n"
    ".data th{border-bottom:1px solid #555}.data tr:nth-child(even){background:#f5f5f5}\n"
    ".facts th{vertical-align:top;white-space:nowrap;padding-left:0}\n"
    ".math,.formula,.tableau{font-family:'STIX Two Text',Cambria,Georgia,serif}\n"
    ".formula{margin:.3rem 0;padding-left:3rem;text-indent:-2rem}\n"
    ".tableau td{text-align:center;padding:.15em .6em}.bar{border-left:1px solid}\n"
    ".rule td{border-top:1px solid}.panel .label{color:#555;white-space:nowrap}\n"
    ".panel{display:inline-table;vertical-align:top;margin:0 1em 1em 0}\n"
    ".good{color:#146c2e}.bad{color:#b3261e;font-weight:600}\n"
    "figure{margin:1.5rem 0}img{max-width:100%}figcaption{color:#555;font-size:.9rem}\n"
    "td svg{vertical-align:middle}\n"
    "@media print{html{font-size:12px}body{font-size:12px;margin:0;padding:0;max-width:none}\n"
    "summary{display:none}details::details-content{content-visibility:visible}\n"
    ".remark{font-size:1em}.wide{overflow:visible}.data .math{overflow-wrap:anywhere}\n"
    "h2,h3{break-after:avoid}figure,.tableau,tr{break-inside:avoid}}\n";

void escape_html(Text *out, Span text)
{
    for (size_t i = 0; i < text.length; i++) {
        if (is_one_of(text.text[i], "<>&\"'"))
            text_printf(out, "&#%d;", text.text[i]);
        else
            text_add_char(out, text.text[i]);
    }
}

static void add_inline(Text *out, const char *text)
{
    Span stretch;
    for (char mark; next_stretch(&text, &stretch, &mark);) {
        const char *tag = mark == *OPEN_CODE     ? "code"
                          : mark == *OPEN_STRONG ? "strong"
                          : mark == *OPEN_MATH   ? "span"
                                                 : NULL;
        if (tag)
            text_printf(out, mark == *OPEN_MATH ? "<%s class=\"math\">" : "<%s>", tag);
        if (mark == *OPEN_MATH)
            math_as_html(out, stretch, escape_html);
        else if (mark == *OPEN_TREE)
            tree_as_svg(out, stretch);
        else
            escape_html(out, stretch);
        if (tag)
            text_printf(out, "</%s>", tag);
    }
}

static void add_element(Text *out, const char *tag, const char *class_name, const char *text)
{
    text_printf(out, class_name ? "<%s class=\"%s\">" : "<%s>", tag, class_name);
    add_inline(out, text);
    text_printf(out, "</%s>", tag);
}

/* For the title and for alt text, where tags have no place. */
static void add_plain(Text *out, const char *text)
{
    Span stretch;
    for (char mark; next_stretch(&text, &stretch, &mark);)
        escape_html(out, stretch);
}

static void add_grid(Text *out, const Block *block)
{
    bool is_facts = block->kind == BLOCK_FACTS;
    const char *alignment = is_facts ? "ll" : block->alignment;
    text_printf(out, "<div class=\"wide\"><table class=\"%s\">\n", is_facts ? "facts" : "data");
    for (size_t i = 0; i < block->cell_count; text_add(out, "</tr>\n")) {
        bool is_first_row = i == 0;
        text_add(out, "<tr>");
        for (const char *side = alignment; *side; side++)
            add_element(out, (is_facts ? side == alignment : is_first_row) ? "th" : "td",
                        *side == 'r' ? "r" : NULL, block->cells[i++]);
    }
    text_add(out, "</table></div>");
}

/* As an image, so that the ids inside one figure do not clash with another's. */
static void add_picture(Writer *writer, const Block *block)
{
    Text image = {0}, *out = &writer->out;
    text_add(out, "<figure>");
    if (draw_figure(writer, block, "svg", &image)) {
        text_add(out, "<img alt=\"");
        add_plain(out, block->text);
        text_add(out, "\" src=\"data:image/svg+xml,");
        for (const char *c = image.data; *c; c++) {
            if (is_one_of(*c, "\"#%&<>\n\t") || (unsigned char)*c > '~')
                text_printf(out, "%%%02X", (unsigned char)*c);
            else
                text_add_char(out, *c);
        }
        text_add(out, "\">");
    } else {
        add_element(out, "p", "bad", NO_GNUPLOT);
    }
    add_element(out, "figcaption", NULL, block->text);
    text_add(out, "</figure>");
    text_clear(&image);
}

static void add_navigation(Writer *writer, const Block *links)
{
    const Document *document = writer->document;
    text_add(&writer->out, "<nav>");
    for (size_t i = (size_t)(links - document->blocks);
         (i = next_link(document, links, i)) < document->count;) {
        text_printf(&writer->out, "<a href=\"#s%zu\">", i);
        add_inline(&writer->out, link_text(&document->blocks[i]));
        text_add(&writer->out, "</a> ");
    }
    text_add(&writer->out, "</nav>");
}

static void add_block(Writer *writer, const Block *block)
{
    static const char *const tones[] = {NULL, "good", "bad", "remark"};
    Text *out = &writer->out;
    if (block->kind == BLOCK_HEADING && writer->bundle)
        text_printf(out, "<a id=\"s%td\"></a>", block - writer->document->blocks);
    if (block->fold)
        text_printf(out, "<details><summary>%s</summary>", block->fold);
    if (block->kind == BLOCK_HEADING)
        add_element(out, pool_printf(&writer->pool, "h%d", block->level), NULL, block->text);
    else if (block->kind == BLOCK_LINKS)
        add_navigation(writer, block);
    else if (block->kind == BLOCK_PARAGRAPH)
        add_element(out, "p", tones[block->tone], block->text);
    else if (block->kind == BLOCK_TABLEAU)
        tableau_as_html(out, block->tableau);
    else if (block->kind == BLOCK_FIGURE)
        add_picture(writer, block);
    else if (block->kind != BLOCK_FORMULAS)
        add_grid(out, block);
    for (size_t i = 0; block->kind == BLOCK_FORMULAS && i < block->cell_count; i++) {
        text_add(out, "<p class=\"formula\">");
        math_as_html(out, span_of(block->cells[i]), escape_html);
        text_add(out, "</p>");
    }
    text_add(out, block->fold ? "</details>\n" : "\n");
}

static bool starts_row(const Document *document, size_t first)
{
    size_t figure = first;
    while (figure < document->count && document->blocks[figure].kind != BLOCK_FIGURE)
        figure++;
    return figure > first && figure < document->count &&
           document->blocks[figure].beside == figure - first;
}

/* For browsers whose style sheets cannot open a fold. */
#define OPEN_FOLDS "for(const fold of document.querySelectorAll('details'))fold.open=true"

void write_html(Writer *writer)
{
    const Document *document = writer->document;
    if (writer->bundle) {
        text_add(&writer->out,
                 "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n<meta "
                 "name=\"viewport\" content=\"width=device-width,initial-scale=1\">\n<title>");
        add_plain(&writer->out, document->blocks[0].text);
        text_printf(&writer->out,
                    "</title>\n<style>\n%s</style>\n</head>\n<body onbeforeprint=\"%s\">\n", STYLE,
                    OPEN_FOLDS);
    }
    for (size_t i = 0; i < document->count; i++) {
        bool ends_row = document->blocks[i].beside > 0;
        text_add(&writer->out, starts_row(document, i) ? "<div class=\"row\"><div>\n"
                               : ends_row              ? "</div>"
                                                       : "");
        add_block(writer, &document->blocks[i]);
        text_add(&writer->out, ends_row ? "</div>\n" : "");
    }
    if (writer->bundle)
        text_add(&writer->out, "</body>\n</html>\n");
}
