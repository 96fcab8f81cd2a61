/* What a reader finds in a file, before any of it is checked or evaluated. */
#ifndef SCHEME_DRAFT_H
#define SCHEME_DRAFT_H

#include "number/expr.h"
#include "scheme/family.h"
#include "scheme/observed.h"
#include "settings/options.h"

typedef struct {
    Expr *expr; /* NULL is zero */
    size_t place;
    size_t length; /* of its spelling in a program, such as `t->A[1][0] = REAL(0.5)`; else 0 */
} Cell;

typedef struct {
    bool given;
    size_t place;
    Cell *cells;
    size_t count;
} CellRow;

typedef struct {
    size_t place;
    CellRow *rows;
    size_t row_count;
    CellRow b, bhat, c;
    CellRow *dense; /* the weights b(θ): one row for each power of θ, from 0 */
    size_t dense_count;
} DraftPart;

/* An array of a family whose arrays belong to the whole scheme. */
typedef struct {
    int kind, power;
    size_t place;
    CellRow *rows; /* one, unless it is a matrix */
    size_t row_count;
    /* A case of a multirate GARK coupling applies if each of these cells has one of the signs that
     * go with it. */
    CellRow when;
    const char **signs; /* such as "-0" for at most zero */
} DraftArray;

/* Schemes whose parts have stages of their own. They become tableaux when they are assembled. */
typedef enum { NO_BLOCKS, BLOCKS_GARK, BLOCKS_MULTIRATE, BLOCK_TYPES } BlockType;
/* The kinds of their arrays. `power` is the part m of a row, or k MAX_PARTS + m for block (k, m).
 */
enum { BLOCK_A, BLOCK_B, BLOCK_BHAT, BLOCK_FAST_SLOW, BLOCK_SLOW_FAST };
extern const char *const BLOCK_TYPE_NAMES[BLOCK_TYPES];

/* A constant, or an unknown if it has neither a definition nor a text. */
typedef struct {
    const char *name;
    Expr *definition;
    Span text; /* parsed only if it is used: scripts and manuscripts define other things too */
    size_t place;
    enum { SYMBOL_UNUSED, SYMBOL_RESOLVING, SYMBOL_USED } state;
    short unknown;
} Symbol;

typedef struct {
    size_t place;
    const char *name, *credit;
    PartList rates;
    size_t rates_place;
    Claims claims;
    Symbol *symbols;
    size_t symbol_count;
    const Family *family; /* NULL for a tableau, which has parts; the others have arrays */
    Span unknown_type;    /* a `type` that names no family */
    BlockType blocks;     /* a multirate scheme's two base methods are its parts */
    int ratio;        /* of a tableau that was made of such a scheme: M, or 0 if M is an unknown */
    bool is_joined;   /* its parts stand apart in the file, and could be separate methods */
    bool is_resolved; /* its names have been tied to its symbols */
    DraftArray *arrays;
    size_t array_count;
    DraftPart *parts;
    size_t part_count;
    CellRow c;                /* for all parts */
    bool short_rows;          /* whether rows of A may leave out trailing zeros */
    const Observed *observed; /* if it is from a trace; its cells then only show its numbers */
} Draft;

typedef struct {
    const char *code, *message; /* the message starts with the place */
    const Draft *draft;         /* NULL if it is about the whole file */
    size_t offset;              /* of its line in `warnings` */
} ReaderWarning;

/* One file. Its tableaux point into it. `options` and `error` hold only while it is being read. */
typedef struct {
    Pool pool;
    Source source;
    const char *path; /* NULL unless the text is from a plain file */
    ExprReader expressions;
    const prk_options *options;
    prk_error *error;
    Text warnings; /* all of them, as lines */
    ReaderWarning *warning_list;
    size_t warning_count;
    Draft **drafts;
    size_t draft_count, cell_count, span_count;
    int float_bits;       /* of the floats that its decimals were; 0 if that is not known */
    bool has_given_roles; /* --arrays was applied */
    bool is_declined;     /* the reader that failed saw nothing of its own in the file */
    bool passes_over; /* the file is not in prk's own forms, so one bad table does not refuse the
                             rest */
} Reading;

/* MISREAD, TOO_MUCH and row_add_cell keep the first error, so steps that fail only through them
 * need no test between them. expr_parse and claims_set overwrite it. */
static inline bool has_error(const Reading *reading)
{
    return reading->error->status != PRK_OK;
}

static inline bool failure(void)
{
    return false;
}

/* Both are false, and may stand as statements. */
#define MISREAD(reading, ...) (reading_fail(reading, PRK_ERROR_INPUT, __VA_ARGS__), failure())
#define TOO_MUCH(reading, ...) (reading_fail(reading, PRK_ERROR_LIMIT, __VA_ARGS__), failure())
void reading_fail(Reading *reading, prk_status status, size_t place, const char *format, ...)
    PRINTF_LIKE(4, 5);

Reading *reading_new(const char *label, const prk_options *options, prk_error *error);
void reading_free(Reading *reading);
/* `code` is stable, and listed in docs/verdicts.md. `draft` is NULL for the whole file. */
void reading_warn(Reading *reading, const Draft *draft, const char *code, size_t place,
                  const char *format, ...) PRINTF_LIKE(5, 6);

/* Takes back the latest warnings, as far as they are about this draft. */
void reading_withdraw(Reading *reading, const Draft *draft);
/* Turns the error into a warning that the named table, or an unnamed one, was passed over. */
void reading_pass_over(Reading *reading, const char *name);

/* The span shortened for a message, and whole as a safe line of text. */
const char *excerpt(Reading *reading, Span span);
const char *label_text(Reading *reading, Span span);

Draft *draft_new(Reading *reading, size_t place);
/* False after an error. */
bool reading_keep(Reading *reading, Draft *draft);

/* Past the limit, each sets the error and gives the last one again. Earlier parts and rows may
 * move. */
DraftPart *draft_add_part(Reading *reading, Draft *draft, size_t place);
CellRow *rows_add(Reading *reading, CellRow **rows, size_t *count, size_t place);
CellRow *part_add_row(Reading *reading, DraftPart *part, size_t place);

/* Makes the one part of `next` the last of `draft`, which also gets its names and its warnings. */
void draft_join(Reading *reading, Draft *draft, const Draft *next);

/* For a name such as "c", "W1", "What0" or "beta2" in the draft's family. If it has no such array
 * or has it already, this sets the error and gives one that belongs to no draft. */
DraftArray *draft_add_array(Reading *reading, Draft *draft, const char *name, size_t place);
/* For "W1", the array "What1". */
DraftArray *draft_add_embedding(Reading *reading, Draft *draft, const char *name, size_t place);
/* With no checks. */
DraftArray *draft_push_array(Reading *reading, Draft *draft, int kind, int power, size_t place);

CellRow *array_add_row(Reading *reading, DraftArray *array, size_t place);
bool is_matrix_kind(const Draft *draft, int kind);
const DraftArray *draft_array(const Draft *draft, int kind, int power);
static inline bool is_plain_zero(Span cell)
{
    return cell.length == 0 || span_is(cell, "0");
}
/* An empty span is zero. After an error, it adds nothing and is false. */
bool row_add_cell(Reading *reading, CellRow *row, Span text);

Symbol *draft_symbol(const Draft *draft, const char *name);

/* A new unknown, which the caller may go on to define. NULL after an error. */
Symbol *draft_declare(Reading *reading, Draft *draft, Span name);
bool draft_define(Reading *reading, Draft *draft, Span name, Span definition);

/* name, source, type, rates, unknowns or a claim. */
bool is_header_key(Reading *reading, Span key);
bool draft_set_header(Reading *reading, Draft *draft, Span key, Span value);

/* Takes the text of a comment in another language, if it is "key: value" as prk writes it. */
bool draft_take_comment(Reading *reading, Draft *draft, Span comment);

#endif
