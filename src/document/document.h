/* A document of headings, tables, formulas and figures, which any writer can write. */
#ifndef DOCUMENT_DOCUMENT_H
#define DOCUMENT_DOCUMENT_H

#include "base/real.h"
#include "document/plot.h"
#include "order/trees.h"
#include "scheme/tableau.h"

/* Text in a document is plain, except between these marks. Users' text has no control characters,
 * so it can never open one. */
#define OPEN_MATH "\x01"
#define OPEN_CODE "\x02"
#define OPEN_STRONG "\x03"
#define OPEN_TREE "\x04"
#define CLOSE "\x05"
#define MATH(text) OPEN_MATH text CLOSE
#define CODE(text) OPEN_CODE text CLOSE
#define STRONG(text) OPEN_STRONG text CLOSE
#define TREE(text) OPEN_TREE text CLOSE

/* A remark is in small print, and follows what it is about closely. */
typedef enum { TONE_PLAIN, TONE_GOOD, TONE_BAD, TONE_REMARK } Tone;

typedef enum {
    BLOCK_HEADING,
    BLOCK_PARAGRAPH,
    BLOCK_FACTS,    /* cells in pairs: a label, which may be empty, and its text */
    BLOCK_TABLE,    /* the first row is the header */
    BLOCK_FORMULAS, /* one formula a cell, with no marks */
    BLOCK_TABLEAU,
    BLOCK_FIGURE,
    BLOCK_LINKS /* to the headings of its level that follow, up to a higher one */
} BlockKind;

typedef struct {
    BlockKind kind;
    const char *text; /* or a figure's caption */
    int level;
    Tone tone;
    const char *alignment; /* l or r for each column */
    const char **cells;
    size_t cell_count;
    const prk_tableau *tableau;
    const Plot *plot;
    const char *name; /* of a figure's file, without its extension; of a heading, in links */
    const char *fold; /* what a reader opens to see a long block; NULL if it is always shown */
    size_t beside;    /* how many of the blocks before a figure may share a row with it */
} Block;

/* Zero is the empty document. */
typedef struct {
    Pool pool;
    Block *blocks;
    size_t count;
    bool is_brief; /* it gives the answers, and leaves their evidence out */
} Document;

void add_heading(Document *document, int level, const char *format, ...) PRINTF_LIKE(3, 4);
void add_paragraph(Document *document, Tone tone, const char *format, ...) PRINTF_LIKE(3, 4);
/* A remark that is left out if the document has it already. */
void add_caveat(Document *document, const char *format, ...) PRINTF_LIKE(2, 3);

/* These two join the last block if it is of their kind. */
void add_fact(Document *document, const char *label, const char *format, ...) PRINTF_LIKE(3, 4);
void add_formula(Document *document, const char *format, ...) PRINTF_LIKE(2, 3);

/* `header` has its cells separated by |, and may be NULL if they are to follow one by one. */
void add_table(Document *document, const char *alignment, const char *header);
void add_cell(Document *document, const char *format, ...) PRINTF_LIKE(2, 3);

void add_tableau(Document *document, const prk_tableau *tableau);
void add_figure(Document *document, const Plot *plot, const char *name, const char *caption);
static inline Block *last_block(Document *document)
{
    return &document->blocks[document->count - 1];
}
void add_links(Document *document, int level);
/* The next heading after block `from` to which these links lead, or the document's count. */
size_t next_link(const Document *document, const Block *links, size_t from);
static inline const char *link_text(const Block *heading)
{
    return heading->name ? heading->name : heading->text;
}
/* Folds the long tables, tableaux and formulas from block `first` on. */
void fold_long_blocks(Document *document, size_t first, const char *title);

/* Numbers for people. Each gives a dash for NaN, and lives as long as the document. */
const char *rounded(Document *document, double x, int digits);
const char *rounded_real(Document *document, Real x, int digits);
const char *scientific(Document *document, double x, int digits);
const char *fixed(Document *document, double x, int places);

/* Cuts off the next plain or marked stretch. `mark` is 0 for a plain one. */
bool next_stretch(const char **text, Span *stretch, char *mark);

#endif
