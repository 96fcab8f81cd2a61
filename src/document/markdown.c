#include "document/markdown.h"
#include "document/figure.h"
#include "document/math.h"
#include "document/tree_drawing.h"
#include "document/writer.h"
#include "write/prk.h"
#include "write/spelling.h"

/* Entities, unlike backslashes, hold in every dialect. The last two would start links. */
static void escape_markdown(Text *out, Span text)
{
    for (size_t i = 0; i < text.length; i++) {
        char c = text.text[i];
        bool starts_link = c == '@' || (c == ':' && i + 1 < text.length && text.text[i + 1] != ' ');
        if (is_one_of(c, "<>&\\`*_[]|#$~") || starts_link)
            text_printf(out, "&#%d;", c);
        else
            text_add_char(out, c);
    }
}

/* A tree's picture depends only on its code, so all documents in a folder share the files. */
static void add_tree(Writer *writer, Span code)
{
    if (!writer->bundle) {
        text_printf(&writer->out, "`%.*s`", (int)code.length, code.text);
        return;
    }
    char *name = pool_printf(&writer->pool, "prk-trees/%.*s.svg", (int)code.length, code.text);
    for (char *c = name; *c; c++)
        *c = (char)(*c == '[' ? 'b' : *c == ']' ? 'e' : *c == ',' ? '-' : *c);
    Text image = {0};
    tree_as_svg(&image, code);
    text_add_char(&image, '\n');
    const char *path = pool_printf(&writer->pool, "%s%s", writer->folder, name);
    if (writer->error->status == PRK_OK &&
        make_folder(path_folder(&writer->pool, path), writer->error))
        bundle_add(writer->bundle, path, image.data, image.length);
    text_printf(&writer->out, "![%.*s](%s)", (int)code.length, code.text, name);
    text_clear(&image);
}

static void add_inline(Writer *writer, const char *text)
{
    Span stretch;
    for (char mark; next_stretch(&text, &stretch, &mark);) {
        const char *emphasis = mark == *OPEN_STRONG ? "**" : "";
        text_add(&writer->out, emphasis);
        if (mark == *OPEN_MATH)
            math_as_html(&writer->out, stretch, escape_markdown);
        else if (mark == *OPEN_TREE)
            add_tree(writer, stretch);
        else if (mark == *OPEN_CODE)
            text_printf(&writer->out, "`%.*s`", (int)stretch.length, stretch.text);
        else
            escape_markdown(&writer->out, stretch);
        text_add(&writer->out, emphasis);
    }
}

static void add_line(Writer *writer, const char *before, const char *text, const char *after)
{
    text_add(&writer->out, before);
    add_inline(writer, text);
    text_add(&writer->out, after);
}

static void add_facts(Writer *writer, const Block *block)
{
    for (size_t i = 0; i < block->cell_count; i += 2) {
        if (*block->cells[i])
            add_line(writer, "- **", block->cells[i], ":** ");
        add_line(writer, *block->cells[i] ? "" : "  - ", block->cells[i + 1], "\n");
    }
}

static void add_grid(Writer *writer, const Block *block)
{
    for (size_t i = 0; i < block->cell_count;) {
        bool is_header = i == 0;
        for (const char *side = block->alignment; *side; side++)
            add_line(writer, "| ", block->cells[i++], side[1] ? " " : " |\n");
        for (const char *side = block->alignment; is_header && *side; side++)
            text_printf(&writer->out, "|%s%s", *side == 'r' ? "--:" : "---", side[1] ? "" : "|\n");
    }
}

static void add_butcher_table(Writer *writer, const prk_tableau *tableau)
{
    Spelling spelling = spell_tableau(tableau, (SpellingRule){.style.keep_constants = true});
    text_add(&writer->out, "```\n");
    Table table = table_of(&spelling);
    write_prk_grid(&writer->out, &table);
    text_add(&writer->out, "```\n");
    pool_clear(&spelling.pool);
}

static void add_picture(Writer *writer, const Block *block)
{
    const char *file = place_figure(writer, block, "svg");
    if (file)
        text_printf(&writer->out, "![%s](%s)\n\n", block->name, file);
    add_line(writer, file ? "" : NO_GNUPLOT " ", block->text, "\n");
}

static bool is_linked(const Document *document, size_t heading)
{
    int level = document->blocks[heading].level;
    while (heading-- > 0 && (document->blocks[heading].kind != BLOCK_HEADING ||
                             document->blocks[heading].level >= level))
        if (document->blocks[heading].kind == BLOCK_LINKS &&
            document->blocks[heading].level == level)
            return true;
    return false;
}

/* Dialects differ in the anchors that they make of headings, so these are written out. */
static void add_title(Writer *writer, const Block *block)
{
    size_t index = (size_t)(block - writer->document->blocks);
    if (is_linked(writer->document, index))
        text_printf(&writer->out, "<a id=\"s%zu\"></a>\n\n", index);
    add_line(writer, pool_printf(&writer->pool, "%.*s ", block->level, "####"), block->text, "\n");
}

static void add_navigation(Writer *writer, const Block *links)
{
    const Document *document = writer->document;
    const char *before = "[";
    for (size_t i = (size_t)(links - document->blocks);
         (i = next_link(document, links, i)) < document->count; before = " · [")
        add_line(writer, before, link_text(&document->blocks[i]),
                 pool_printf(&writer->pool, "](#s%zu)", i));
    text_add_char(&writer->out, '\n');
}

void write_markdown(Writer *writer)
{
    const Document *document = writer->document;
    for (const Block *block = document->blocks; block != END_OF(document->blocks, document->count);
         block++) {
        text_separate(&writer->out, "\n");
        if (block->kind == BLOCK_HEADING)
            add_title(writer, block);
        else if (block->kind == BLOCK_LINKS)
            add_navigation(writer, block);
        else if (block->kind == BLOCK_PARAGRAPH)
            add_line(writer, block->tone == TONE_BAD ? "> " : "", block->text, "\n");
        else if (block->kind == BLOCK_FACTS)
            add_facts(writer, block);
        else if (block->kind == BLOCK_TABLE)
            add_grid(writer, block);
        else if (block->kind == BLOCK_TABLEAU)
            add_butcher_table(writer, block->tableau);
        else if (block->kind == BLOCK_FIGURE)
            add_picture(writer, block);
        for (size_t i = 0; block->kind == BLOCK_FORMULAS && i < block->cell_count; i++)
            add_line(writer, "- ", pool_printf(&writer->pool, MATH("%s"), block->cells[i]), "\n");
    }
}
