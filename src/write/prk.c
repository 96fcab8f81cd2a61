#include "write/prk.h"
#include "number/expr_print.h"
#include "write/export.h"

static void write_prk_header(Text *out, const char *key, const char *value)
{
    text_printf(out, "%s: ", key);
    if (strpbrk(value, "#\""))
        text_add_quoted(out, value, '"');
    else
        text_add(out, value);
    text_add_char(out, '\n');
}

static void add_padded(Text *out, const char *text, size_t width)
{
    text_add(out, text);
    text_repeat(out, " ", width - strlen(text));
}

/* Rows of A stop at their last entry, but no earlier than the diagonal. */
static int shown_length(const Spelling *spelling, int part, int row)
{
    int length = spelling->shape.stages;
    while (length > row && same(spelt(spelling, part, row, length - 1), "0"))
        length--;
    return length;
}

static void add_row(Text *out, const Spelling *spelling, const size_t *widths, int row)
{
    int s = spelling->shape.stages;
    add_padded(out, row < s ? spelling->c[row] : "", *widths++);
    for (int k = 0; k < spelling->shape.parts; k++) {
        text_add(out, " |");
        for (int j = 0, length = shown_length(spelling, k, row); j < s; j++) {
            text_add(out, j ? "  " : " ");
            add_padded(out, j < length ? spelt(spelling, k, row, j) : "", *widths++);
        }
    }
    text_trim_end(out);
    text_add_char(out, '\n');
}

static void add_rule(Text *out, const Coefficients *shape, const size_t *widths)
{
    text_repeat(out, "-", *widths++ + 1);
    for (int n = 0; n < shape->parts * shape->stages; n++) {
        text_add(out, n % shape->stages ? "" : "+");
        text_repeat(out, "-", *widths++ + 2);
    }
    text_add_char(out, '\n');
}

void write_prk_grid(Text *out, const Spelling *spelling)
{
    const Coefficients *shape = &spelling->shape;
    size_t *widths = allocate((size_t)(shape->parts * shape->stages) + 1, sizeof *widths);
    for (int i = 0; i < shape->stages; i++)
        widths[0] = FLINT_MAX(widths[0], strlen(spelling->c[i]));
    for (size_t i = 0; i < entry_count(shape); i++) {
        EntryPlace place = entry_place(shape, i);
        size_t *width = &widths[1 + place.part * shape->stages + place.column];
        *width = FLINT_MAX(*width, strlen(spelling->entries[i]));
    }
    for (int row = 0; row < row_count(shape); row++) {
        if (row == shape->stages)
            add_rule(out, shape, widths);
        add_row(out, spelling, widths, row);
    }
    free(widths);
}

static void write_prk(const Export *job)
{
    const Draft *draft = job->tableau->draft;
    for (size_t i = 0; i < job->header_count; i++)
        write_prk_header(job->out, job->header[i].key, job->header[i].value);
    for (const Symbol *symbol = draft->symbols;
         symbol != END_OF(draft->symbols, draft->symbol_count); symbol++) {
        if (!is_kept_constant(job, symbol))
            continue;
        text_printf(job->out, "%s = ", symbol->name);
        expr_print(job->out, symbol->definition, job->rule.style);
        text_add_char(job->out, '\n');
    }
    text_add_char(job->out, '\n');
    write_prk_grid(job->out, job->spelling);
}

const Format PRK_FORMAT = {"prk", write_prk, {.keep_constants = true}};
