/* The arrays that stand together in one block or object, on their way to becoming schemes. */
#ifndef READ_ARRAYS_GROUP_H
#define READ_ARRAYS_GROUP_H

#include "read/arrays/names.h"
#include "read/program/scope.h"
#include "read/sums.h"

typedef struct {
    const char *spelling;
    Name name;
    Value *value;
    size_t place;
    bool is_used, is_mentioned;
    bool is_stale;     /* it has not been set since an earlier table was taken */
    bool is_scattered; /* gathered from scalars such as a21 */
    bool is_variant;   /* a branch's change to an outer array */
} Item;

typedef struct {
    Program *program;
    Value *object;
    const Scope *scope; /* the block that it is, or stands in */
    const char *title;  /* may be NULL */
    Item *items;
    size_t count;
    Value *order; /* that a call states */
    const Node *callee;
    Note *notes; /* of the scheme that is being made */
} Group;

static inline Item *items_end(const Group *group)
{
    return END_OF(group->items, group->count);
}

/* Whether its arrays are a block's variables, and not an object's members. */
static inline bool is_block(const Group *group)
{
    return group->object == group->scope->variables;
}

static inline bool has_given_roles(const Group *group)
{
    return group->program->reading->options->array_count > 0;
}

Item *add_item(Group *group, const char *spelling, Value *value, size_t place);
/* A whole number among the object's fields, whose key is one of these words; or 0. */
long whole_field(const Group *group, const char *keys);

/* Says that a likely table was passed over, and is false. */
bool refuse(Group *group, size_t place, const char *format, ...) PRINTF_LIKE(3, 4);
/* Lists the arrays, and the call of --arrays that would settle their roles. */
bool refuse_as_unclear(Group *group, const char *what);
/* For an array to which --arrays gives a role that it cannot have. */
bool refuse_role(Group *group, const Item *item);
#define ASSUME(group, ...) add_note((group)->program, &(group)->notes, __VA_ARGS__)

/* Each refuses an array with an entry that is not known. A vector must be squeezed. */
bool take_vector(Group *group, const Item *item, const Value *vector, CellRow *row);
bool take_matrix(Group *group, const Item *item, const Value *matrix, CellRow **rows,
                 size_t *count);
/* For a draft that has a family. */

bool take_family_array(Group *group, Draft *draft, const Item *item, int kind, int power,
                       Value *value);

void pad_row(Group *group, CellRow *row, size_t count);
void prepend_zero(Group *group, CellRow *row);
void insert_row(Group *group, DraftPart *part, size_t at, CellRow row);
bool is_zero_from(const CellRow *row, size_t first);
/* Whether row i is zero from column i + offset on. */
bool is_triangle(const DraftPart *part, size_t offset);

/* Whether some entry is not zero, or each zero is written out. An array that is only allocated
 * holds no data, unless --arrays names it. */
bool holds_data(const Group *group, Value *array);
/* Warns if the array is known to hold only zeros. */
void mention_unfilled(Group *group, const Item *item);

/* Roughly. NaN if an entry is not known. */
double sum_of(const Value *vector);
bool is_lower_triangular(const Value *matrix);
/* Whether a word of its name is A, "butcher" or "tableau". */
bool is_called_matrix(const Item *item);

/* Adds the claims and the name that the block states, and gives the warnings. `tag` tells it from
 * the group's other schemes, and is NULL if there are none. */
void keep_scheme(Group *group, Draft *draft, const char *tag);

/* An item's value without axes of length 1, and the number of its rows. */
Value *vector_of(const Group *group, const Item *item);
size_t height_of(const Group *group, const Item *item);
bool is_square(const Value *matrix, size_t size);
/* Whether it has no role yet, and s entries that sum to 1. */
bool looks_like_weights(const Group *group, const Item *item, size_t s);

#endif
