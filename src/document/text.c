#include "document/text.h"
#include "document/writer.h"

enum { LINE_WIDTH = 88 };

static const char *without_marks(Writer *writer, const char *text)
{
    char *plain = pool_copy(&writer->pool, text), *end = plain;
    for (; *text; text++)
        if ((unsigned char)*text >= ' ')
            *end++ = *text;
    *end = '\0';
    return plain;
}

/* A formula breaks only before a sign. */
static size_t word_length(const char *text, bool is_formula)
{
    size_t length = 1;
    while (text[length] &&
           !(text[length] == ' ' &&
             (!is_formula || (is_one_of(text[length + 1], "+-/") && text[length + 2] == ' '))))
        length++;
    return length;
}

static void add_wrapped(Text *out, const char *text, size_t column, size_t indent, bool is_formula)
{
    for (const char *word = text; *word;) {
        size_t length = word_length(word, is_formula), width = 0;
        for (size_t i = 0; i < length; i++)
            width += ((unsigned char)word[i] & 0xC0) != 0x80;
        bool breaks = word > text && column + width > LINE_WIDTH;
        if (breaks) {
            text_add_char(out, '\n');
            text_repeat(out, " ", indent);
        }
        text_add_bytes(out, word + breaks, length - breaks);
        column = (breaks ? indent - 1 : column) + width;
        word += length;
    }
}

static void add_styled(Writer *writer, const Block *block, const char *style)
{
    bool styled = writer->options->colour && style;
    if (styled)
        text_printf(&writer->out, "\033[%sm", style);
    size_t indent = block->tone == TONE_REMARK ? 2 : 0;
    text_repeat(&writer->out, " ", indent);
    add_wrapped(&writer->out, without_marks(writer, block->text), indent, indent, false);
    text_add(&writer->out, styled ? "\033[0m\n" : "\n");
}

static void add_facts(Writer *writer, const Block *block)
{
    size_t indent = 0;
    for (size_t i = 0; i < block->cell_count; i += 2)
        indent = FLINT_MAX(indent, utf8_width(without_marks(writer, block->cells[i])) + 4);
    for (size_t i = 0; i < block->cell_count; i += 2) {
        const char *label = without_marks(writer, block->cells[i]);
        text_printf(&writer->out, "  %s", label);
        text_repeat(&writer->out, " ", indent - 2 - utf8_width(label));
        add_wrapped(&writer->out, without_marks(writer, block->cells[i + 1]), indent, indent,
                    false);
        text_add_char(&writer->out, '\n');
    }
}

static void add_grid(Writer *writer, const Block *block)
{
    size_t columns = strlen(block->alignment);
    size_t *widths = pool_allocate(&writer->pool, columns, sizeof *widths);
    const char **cells = pool_allocate(&writer->pool, block->cell_count, sizeof(char *));
    for (size_t i = 0, column = 0; i < block->cell_count;
         i++, column = column + 1 < columns ? column + 1 : 0) {
        cells[i] = without_marks(writer, block->cells[i]);
        /* One huge cell must not pad all the others. */
        widths[column] = FLINT_MAX(widths[column], FLINT_MIN(utf8_width(cells[i]), LINE_WIDTH));
    }
    for (size_t i = 0, column = 0; i < block->cell_count;
         i++, column = column + 1 < columns ? column + 1 : 0) {
        size_t padding = widths[column] - FLINT_MIN(utf8_width(cells[i]), LINE_WIDTH);
        bool right = block->alignment[column] == 'r';
        text_repeat(&writer->out, " ", 2 + (right ? padding : 0));
        text_add(&writer->out, cells[i]);
        text_repeat(&writer->out, " ", right ? 0 : padding);
        if (column + 1 < columns)
            continue;
        text_trim_end(&writer->out);
        text_add_char(&writer->out, '\n');
    }
}

static void add_formulas(Writer *writer, const Block *block)
{
    for (size_t i = 0; i < block->cell_count; i++) {
        text_add(&writer->out, "  ");
        add_wrapped(&writer->out, block->cells[i], 2, 6, true);
        text_add_char(&writer->out, '\n');
    }
}

/* Tableaux, figures and links appear only in whole files, which are never plain text. */
void write_text(Writer *writer)
{
    static const char *const styles[] = {NULL, "32", "1;31", "2"};
    const Document *document = writer->document;
    for (const Block *block = document->blocks; block != END_OF(document->blocks, document->count);
         block++) {
        bool follows_closely = block == document->blocks || block->tone == TONE_REMARK ||
                               (block->kind == BLOCK_PARAGRAPH &&
                                block[-1].kind <= BLOCK_PARAGRAPH && block[-1].tone != TONE_REMARK);
        if (!follows_closely)
            text_add_char(&writer->out, '\n');
        if (block->kind == BLOCK_HEADING)
            add_styled(writer, block, "1");
        else if (block->kind == BLOCK_PARAGRAPH)
            add_styled(writer, block, styles[block->tone]);
        else if (block->kind == BLOCK_FACTS)
            add_facts(writer, block);
        else if (block->kind == BLOCK_TABLE)
            add_grid(writer, block);
        else
            add_formulas(writer, block);
    }
}
