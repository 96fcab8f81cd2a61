#include "write/latex.h"
#include "document/figure.h"
#include "document/latex.h"
#include "document/latex_text.h"
#include "document/math.h"
#include "document/tree_drawing.h"
#include "document/writer.h"

static const char PREAMBLE[] =
    "\\documentclass[10pt]{article}\n\\usepackage[T1]{fontenc}"
    "\n\\usepackage[a4paper,margin=22mm]{geometry}\n"
    "\\IfFileExists{lmodern.sty}{\\usepackage{lmodern}}{}\n\\usepackage{"
    "graphicx,longtable,pict2e}\n\\usepackage[hidelinks,bookmarks=false]{hyperref}\n"
    "\\setlength{\\parindent}{0pt}\n\\setlength{\\parskip}{6pt}"
    "\n\\setlength{\\LTleft}{0pt}\n\\raggedright\n"
    "\\newcommand{\\fit}[1]{\\resizebox{\\ifdim\\width>"
    "\\linewidth\\linewidth\\else\\width\\fi}{!}{#1}}\n"
    "\\begin{document}\n";

/* Tables of more rows may break across pages; those of fewer are shrunk to fit the line. */
enum { SHORT_TABLE = 30 };

static void add_inline(Text *out, const char *text)
{
    Span stretch;
    for (char mark; next_stretch(&text, &stretch, &mark);) {
        bool is_font = mark == *OPEN_CODE || mark == *OPEN_STRONG;
        text_add(out, mark == *OPEN_MATH   ? "$"
                      : !is_font           ? ""
                      : mark == *OPEN_CODE ? "\\texttt{"
                                           : "\\textbf{");
        if (mark == *OPEN_MATH)
            math_as_latex(out, stretch);
        else if (mark == *OPEN_TREE)
            tree_as_latex(out, stretch);
        else
            escape_latex(out, stretch);
        text_add(out, mark == *OPEN_MATH ? "$" : is_font ? "}" : "");
    }
}

static void add_between(Text *out, const char *before, const char *text, const char *after)
{
    text_add(out, before);
    add_inline(out, text);
    text_add(out, after);
}

static void add_facts(Text *out, const Block *block)
{
    for (size_t i = 0; i < block->cell_count; i += 2) {
        add_between(out,
                    "{\\parskip=1pt\\hangindent=10.5em\\noindent\\makebox[10.5em][l]{\\bfseries ",
                    block->cells[i], "}");
        add_between(out, "", block->cells[i + 1], "\\par}\n");
    }
}

/* A table that breaks across pages cannot be shrunk, so its long formulas wrap. */
static void add_grid_cell(Text *out, const char *text, bool may_wrap)
{
    enum { LONGEST_LINE = 64 };
    bool wraps = may_wrap && *text == *OPEN_MATH && strlen(text) > LONGEST_LINE;
    add_between(out, wraps ? "\\parbox[t]{0.6\\linewidth}{\\raggedright " : "", text,
                wraps ? "\\strut}" : "");
}

static void add_grid(Writer *writer, const Block *block)
{
    Text *out = &writer->out;
    size_t columns = strlen(block->alignment), rows = block->cell_count / FLINT_MAX(columns, 1);
    bool has_trees = rows > 1 && *block->cells[columns + 1] == *OPEN_TREE;
    bool is_long = writer->bundle && (has_trees || rows > SHORT_TABLE),
         fits = writer->bundle && !is_long;
    const char *environment = is_long ? "longtable" : "tabular";
    text_printf(out, "%s\\begin{%s}{%s}\n", fits ? "\\fit{" : "", environment, block->alignment);
    for (size_t i = 0; i < block->cell_count;) {
        bool is_header = i == 0;
        for (const char *side = block->alignment; *side; side++) {
            add_grid_cell(out, block->cells[i++], is_long);
            text_add(out, side[1] ? " & " : " \\\\\n");
        }
        if (is_header)
            text_add(out, is_long ? "\\hline\\endhead\n" : "\\hline\n");
    }
    text_printf(out, "\\end{%s}%s\n", environment, fits ? "}" : "");
}

/* TeX cannot measure a box wider than about five metres. */
static void add_butcher_table(Text *out, const prk_tableau *tableau)
{
    enum { WIDEST = 1500, DIGITS_SHOWN = 8 };
    int digits = digits_shown(tableau, DIGITS_SHOWN);
    Spelling spelling = spell_tableau(
        tableau, (SpellingRule){{.syntax = SYNTAX_LATEX, .keep_constants = true}, digits, false});
    Table table = table_of(&spelling);
    size_t longest = 0;
    for (size_t i = 0; i < entry_count(&spelling.shape); i++)
        longest = FLINT_MAX(longest, strlen(spelling.entries[i]));
    if ((longest + 2) * table.count > WIDEST) {
        text_add(out, "The tableau is too wide to typeset; \\texttt{prk convert} writes it.\n");
    } else {
        text_add(out, "\\fit{$\\renewcommand{\\arraystretch}{1.3}");
        write_latex_array(out, &table);
        text_add(out, "$}\n");
        if (digits)
            text_printf(out, "\nEntries are shown to %d digits.\n", digits);
    }
    pool_clear(&spelling.pool);
}

static void add_picture(Writer *writer, const Block *block)
{
    const char *file = place_figure(writer, block, "pdf");
    text_add(&writer->out, "\\begin{minipage}{\\linewidth}\n");
    if (file)
        text_printf(&writer->out, "\\fit{\\includegraphics{%s}}\n\n", file);
    add_between(&writer->out, file ? "\\small " : NO_GNUPLOT " ", block->text,
                "\n\\end{minipage}\n");
}

static void add_navigation(Writer *writer, const Block *links)
{
    const Document *document = writer->document;
    for (size_t i = (size_t)(links - document->blocks);
         (i = next_link(document, links, i)) < document->count;)
        add_between(&writer->out, pool_printf(&writer->pool, "\\hyperlink{s%zu}{\\underline{", i),
                    link_text(&document->blocks[i]), "}}\\quad\n");
}

static void add_block(Writer *writer, const Block *block)
{
    static const char *const headings[] = {"\\section*{", "\\subsection*{", "\\subsubsection*{"};
    static const char *const fonts[] = {"", "", "{\\bfseries ", "{\\small "};
    Text *out = &writer->out;
    if (block->kind == BLOCK_HEADING && writer->bundle)
        text_printf(out, "\\hypertarget{s%td}{}\n", block - writer->document->blocks);
    if (block->kind == BLOCK_HEADING)
        add_between(out, writer->bundle ? headings[block->level - 1] : "\\noindent\\textbf{",
                    block->text, "}\n");
    else if (block->kind == BLOCK_PARAGRAPH)
        add_between(out, fonts[block->tone], block->text, *fonts[block->tone] ? "\\par}\n" : "\n");
    else if (block->kind == BLOCK_LINKS)
        add_navigation(writer, block);
    else if (block->kind == BLOCK_FACTS)
        add_facts(out, block);
    else if (block->kind == BLOCK_TABLE)
        add_grid(writer, block);
    else if (block->kind == BLOCK_TABLEAU)
        add_butcher_table(out, block->tableau);
    else if (block->kind == BLOCK_FIGURE)
        add_picture(writer, block);
    /* In running text, TeX breaks a long sum across lines by itself. */
    for (size_t i = 0; block->kind == BLOCK_FORMULAS && i < block->cell_count; i++) {
        text_add(out, "{\\raggedright\\hangindent=3em\\noindent\\quad$");
        math_as_latex(out, span_of(block->cells[i]));
        text_add(out, "$\\par}\n");
    }
}

void write_latex_document(Writer *writer)
{
    if (writer->bundle)
        text_add(&writer->out, PREAMBLE);
    for (size_t i = 0; i < writer->document->count; i++) {
        text_separate(&writer->out, "\n");
        add_block(writer, &writer->document->blocks[i]);
    }
    if (writer->bundle)
        text_add(&writer->out, "\n\\end{document}\n");
}
