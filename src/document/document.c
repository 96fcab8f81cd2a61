#include "document/document.h"

/* Formats the caller's own arguments into the document's pool. */
#define FORMAT_INTO(result, document, format)                                                      \
    do {                                                                                           \
        Text formatted = {0};                                                                      \
        va_list arguments;                                                                         \
        va_start(arguments, format);                                                               \
        text_vprintf(&formatted, format, arguments);                                               \
        va_end(arguments);                                                                         \
        (result) = text_into_pool(&formatted, &(document)->pool);                                  \
    } while (0)

static Block *add_block(Document *document, BlockKind kind)
{
    Block *block = POOL_PUSH(&document->pool, document->blocks, document->count);
    block->kind = kind;
    return block;
}

static const char **next_cell(Document *document)
{
    Block *block = &document->blocks[document->count - 1];
    return POOL_PUSH(&document->pool, block->cells, block->cell_count);
}

static void continue_block(Document *document, BlockKind kind)
{
    if (document->count == 0 || document->blocks[document->count - 1].kind != kind)
        add_block(document, kind);
}

void add_heading(Document *document, int level, const char *format, ...)
{
    Block *block = add_block(document, BLOCK_HEADING);
    block->level = level;
    FORMAT_INTO(block->text, document, format);
}

void add_paragraph(Document *document, Tone tone, const char *format, ...)
{
    Block *block = add_block(document, BLOCK_PARAGRAPH);
    block->tone = tone;
    FORMAT_INTO(block->text, document, format);
}

void add_caveat(Document *document, const char *format, ...)
{
    const char *text;
    FORMAT_INTO(text, document, format);
    for (size_t i = 0; i < document->count; i++)
        if (document->blocks[i].tone == TONE_REMARK && same(document->blocks[i].text, text))
            return;
    add_paragraph(document, TONE_REMARK, "%s", text);
}

void add_fact(Document *document, const char *label, const char *format, ...)
{
    continue_block(document, BLOCK_FACTS);
    *next_cell(document) = label;
    FORMAT_INTO(*next_cell(document), document, format);
}

void add_formula(Document *document, const char *format, ...)
{
    continue_block(document, BLOCK_FORMULAS);
    FORMAT_INTO(*next_cell(document), document, format);
}

void add_table(Document *document, const char *alignment, const char *header)
{
    add_block(document, BLOCK_TABLE)->alignment = pool_copy(&document->pool, alignment);
    for (Span rest = header ? span_of(header) : (Span){0}, cell; span_split(&rest, "|", &cell);)
        *next_cell(document) = pool_copy_bytes(&document->pool, cell.text, cell.length);
}

void add_cell(Document *document, const char *format, ...)
{
    FORMAT_INTO(*next_cell(document), document, format);
}

void add_tableau(Document *document, const prk_tableau *tableau)
{
    add_block(document, BLOCK_TABLEAU)->tableau = tableau;
}

void add_figure(Document *document, const Plot *plot, const char *name, const char *caption)
{
    *add_block(document, BLOCK_FIGURE) =
        (Block){.kind = BLOCK_FIGURE, .text = caption, .plot = plot, .name = name};
}

void add_links(Document *document, int level)
{
    add_block(document, BLOCK_LINKS)->level = level;
}

size_t next_link(const Document *document, const Block *links, size_t from)
{
    while (++from < document->count)
        if (document->blocks[from].kind == BLOCK_HEADING &&
            document->blocks[from].level <= links->level)
            return document->blocks[from].level == links->level ? from : document->count;
    return document->count;
}

static bool is_long(const Block *block)
{
    enum { ROWS = 10, BYTES = 400 };
    size_t bytes = 0;
    for (size_t i = 0; block->kind == BLOCK_FORMULAS && i < block->cell_count; i++)
        bytes += FLINT_MAX(strlen(block->cells[i]), BYTES / ROWS);
    if (block->kind == BLOCK_TABLEAU)
        return block->tableau->written.stages > ROWS;
    return block->kind == BLOCK_TABLE ? block->cell_count > (ROWS + 1) * strlen(block->alignment)
                                      : bytes > BYTES;
}

void fold_long_blocks(Document *document, size_t first, const char *title)
{
    for (size_t i = first; i < document->count; i++)
        if (is_long(&document->blocks[i]))
            document->blocks[i].fold = title;
}

const char *rounded_real(Document *document, Real x, int digits)
{
    if (!isfinite((double)x.mantissa))
        return real_is_nan(x) ? "–" : "∞";
    Text text = {0};
    text_add_real(&text, x, digits);
    return text_into_pool(&text, &document->pool);
}

const char *rounded(Document *document, double x, int digits)
{
    return rounded_real(document, real_of(x), digits);
}

const char *scientific(Document *document, double x, int digits)
{
    if (!isfinite(x) || x == 0)
        return rounded(document, x, digits);
    char *text = pool_printf(&document->pool, "%.*e", digits - 1, x), *exponent = strchr(text, 'e');
    return pool_printf(&document->pool, "%.*se%ld", (int)(exponent - text), text,
                       strtol(exponent + 1, NULL, 10));
}

const char *fixed(Document *document, double x, int places)
{
    return isfinite(x) ? pool_printf(&document->pool, "%.*f", places, x) : rounded(document, x, 1);
}

bool next_stretch(const char **text, Span *stretch, char *mark)
{
    if (!**text)
        return false;
    *mark =
        (char)(is_one_of(**text, OPEN_MATH OPEN_CODE OPEN_STRONG OPEN_TREE) ? *(*text)++ : '\0');
    *stretch = (Span){
        *text, strcspn(*text, *mark ? CLOSE : OPEN_MATH OPEN_CODE OPEN_STRONG OPEN_TREE), NO_PLACE};
    *text += stretch->length;
    if (*mark && **text)
        ++*text;
    return true;
}
