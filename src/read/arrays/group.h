/* The arrays that stand together in one block or object, on their way to becoming schemes. */
#ifndef READ_ARRAYS_GROUP_H
#define READ_ARRAYS_GROUP_H

#include "read/arrays/names.h"
#include "read/program/scope.h"
#include "read/sums.h"

typedef struct {
    const char *spelling;
    Name name;
    size_t place;
    Value *value, *vector, *matrix; /* as it is, and without spare axes of length 1 */
    int rank;                       /* of the vector: 2 if it has several rows and columns */
    bool has_numbers;
    bool is_used, is_mentioned;
    bool is_stale;     /* it has not been set since an earlier table was taken */
    bool is_scattered; /* gathered from scalars such as a21 */
    bool is_variant;   /* a branch's change to an outer array */
} Item;

typedef struct {
    Program *program;
    const Scope *scope; /* the block that it is, or stands in */
    Value *object;
    const char *title; /* may be NULL */
    Handover handover;
    Item *items;
    size_t count;
    Note *notes; /* of the scheme that is being made */
} Group;

#define EACH_ITEM(item, group)                                                                     \
    for (Item * (item) = (group)->items; (item) != END_OF((group)->items, (group)->count); (item)++)

/* Whether its arrays are a block's variables, and not an object's members. */
static inline bool is_block(const Group *group)
{
    return group->object == group->scope->variables;
}

static inline bool has_given_roles(const Group *group)
{
    return group->program->reading->options->array_count > 0;
}

static inline bool is_free(const Item *item)
{
    return !item->is_used && !item->is_stale;
}

Item item_of(const Group *group, const char *spelling, Value *value, size_t place);
Item *add_item(Group *group, const char *spelling, Value *value, size_t place);
/* The first that is free, or NULL. */
Item *item_with_key(const Group *group, const char *key);
/* A whole number among the object's fields, whose key is one of these words; or 0. */
long whole_field(const Group *group, const char *keys);

/* Says that a likely table was passed over, and is false. */
bool refuse(Group *group, size_t place, const char *cause);
#define REFUSE(group, place, ...) refuse(group, place, PHRASE((group)->program, __VA_ARGS__))
/* The same, but only beside tables that were read. */
void refuse_faintly(Group *group, size_t place, const char *cause);
/* For an array to which --arrays gives a role that it cannot have. */
bool refuse_role(Group *group, const Item *item);
#define ASSUME(group, ...) NOTE((group)->program, &(group)->notes, __VA_ARGS__)

/* Each refuses an array with an entry that is not known. A vector must be squeezed. */
bool take_vector(Group *group, const Item *item, const Value *vector, CellRow *row);
bool take_matrix(Group *group, const Item *item, const Value *matrix, CellRow **rows,
                 size_t *count);
/* For a draft that has a family. */
bool take_family_array(Group *group, Draft *draft, const Item *item, int kind, int power,
                       Value *value);
/* Gives the row cells of its own: that many zeros, its entries, and zeros up to `count`. */
void pad_row(Group *group, CellRow *row, size_t zeros, size_t count);

/* Whether some entry is not zero, or each zero is written out. An array that is only allocated
 * holds no data, unless --arrays names it. */
bool holds_data(const Group *group, const Item *item);
/* Warns if the array is known to hold only zeros. */
void mention_unfilled(Group *group, const Item *item);

/* Roughly. NaN if an entry is not known. */
double sum_of(const Value *vector);
bool is_lower_triangular(const Value *matrix);
bool is_square(const Value *matrix, size_t size);

#endif
