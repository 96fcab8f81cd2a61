/* What is known of the values in a program. Whatever is not understood is unknown, and says why. */
#ifndef READ_PROGRAM_VALUE_H
#define READ_PROGRAM_VALUE_H

#include "read/program/language.h"
#include "read/program/token.h"
#include "scheme/draft.h"

/* Something that was assumed on the way to a value. Its warning is given if the value is in a
 * table. */
typedef struct Note {
    const char *code, *message; /* NULL where two notes are joined */
    size_t place;
    bool for_file;
    struct Note *left, *right;
    int depth;
    size_t stamp; /* of the last draft that was given it */
} Note;

typedef enum {
    VALUE_UNKNOWN, /* its items are the arrays whose entries it may share */
    VALUE_BLANK,   /* a parameter, or fresh memory: nothing has been put in it */
    VALUE_NONE,    /* NULL, None, nothing */
    VALUE_NUMBER,
    VALUE_TEXT,
    VALUE_LIST,
    VALUE_OBJECT, /* named values: a struct, a class, a dictionary or the variables of a block */
    VALUE_WRAPPER /* a function that returns its argument */
} ValueKind;

typedef enum {
    TYPE_ANY, /* of a variable that takes what it is given */
    TYPE_REAL,
    TYPE_SINGLE,
    TYPE_OTHER, /* such as bool or Float16, in which prk stores nothing but zeros */
    TYPE_WHOLE,
    TYPE_UNSIGNED,
    TYPE_UNSURE /* a whole number, in a variable whose type the file does not show */
} NumberType;

/* For a declared type that prk does not know. */
static inline NumberType or_unsure(NumberType type)
{
    return type == TYPE_ANY ? TYPE_UNSURE : type;
}

typedef struct Variable Variable;

typedef struct Value {
    ValueKind kind;
    NumberType type;
    int base;         /* the index of a list's first item */
    bool is_array;    /* a list whose arithmetic is by entries; its numbers are changed in place */
    bool is_open;     /* a list of unknown length, which grows */
    bool is_unset;    /* an entry that is taken to be zero */
    bool is_assigned; /* an entry that had an assignment of its own */
    bool is_constant;
    bool is_computed; /* an unknown that comes of an operator or a call */
    bool is_literal;  /* a list as it is written, which no variable holds */
    bool is_held;     /* a variable has it */
    bool is_taken;    /* it has been made a table */
    size_t place, length;
    const char *doubt; /* why it cannot be trusted, worded to end a message */
    size_t doubt_place;
    Note *notes;
    Expr *expr;                    /* NULL is zero */
    const char *text;              /* a string; an object's title; the name that had no value */
    struct Value **items, *origin; /* of a copy that has not been changed */
    size_t count;
    Variable *variables;
} Value;

struct Variable {
    const char *name, *spelling;
    Value *value, *owner;
    Value *outer; /* what a branch has copied in order to change it */
    size_t place;
    NumberType type;
    bool is_fresh; /* given a value since the last table was taken from its owner */
    bool is_local, is_written;
    bool is_rebound;                 /* an earlier value was replaced */
    Variable *next, *next_in_bucket; /* `next` is the one defined before it */
};

/* A likely table that was passed over. */
typedef struct {
    const char *name, *cause;
    size_t place;
    bool is_faint; /* it is mentioned only beside tables that were read */
} Refusal;

struct Call;
struct Function;
struct Program;
struct Scope;

/* What looks for tables. It is shown values once they are complete. */
typedef struct {
    /* The variables that have been set since the last table, up to a place. */
    void (*take_scope)(struct Program *program, struct Scope *scope, size_t until);
    void (*take_value)(struct Program *program, Value *value, const char *title);
    void (*take_call)(struct Program *program, const struct Call *call);
    void (*take_result)(struct Program *program, Tokens returned, Value *value);
} Collector;

/* Fortran's types of undeclared names, by their first letter. */
typedef struct {
    NumberType of['z' - 'a' + 1];
} ImplicitTypes;

typedef struct Program {
    Reading *reading;
    const Language *language;
    const Collector *collector;
    Pool pool; /* ends with the reading; expressions and drafts live on in the reading's */
    ExprReader expressions;
    prk_error expression_error;
    double work_left, following_left; /* the latter for reading functions again at their calls */
    Variable **buckets;
    size_t bucket_count;

    struct Scope *scope;
    int depth;   /* of brackets */
    int trials;  /* calls being followed to see what they change; no table is taken meanwhile */
    long extent; /* what `end` stands for in an index, or -1 */
    const char *target;         /* the name that is being assigned */
    const char *narrow_modules; /* whose arrays are in single precision unless a dtype is given */
    ImplicitTypes implicit;
    Value *type_names;     /* the types that the file gives to aliases and to members */
    Value *function_names; /* each field's place is the number of its function */
    struct Function *functions;
    size_t function_count;
    /* Reads a function's body with a call's arguments. It is a pointer, because statements.c
     * includes the expressions that need it. */
    Value *(*follow)(struct Program *program, struct Function *function, const struct Call *call);
    Draft *header; /* the unknowns and the type that comments declare */
    bool has_stated_name;
    Refusal *refusals;
    size_t refusal_count, stamp;
    Value *said; /* its fields are the notes for the file that have been given */
} Program;

/* No table lies deeper in lists and objects. */
enum { DEEPEST = 8 };

static inline bool is_in(const Program *program, unsigned languages)
{
    return language_is(program->language, languages);
}
static inline bool has_trait(const Program *program, unsigned traits)
{
    return (program->language->traits & traits) != 0;
}
static inline bool has_failed(const Program *program)
{
    return has_error(program->reading);
}
/* A text that lasts as long as the program. */
#define PHRASE(program, ...) pool_printf(&(program)->pool, __VA_ARGS__)
/* False, with an error, past the limit on work. */
bool spend(Program *program, double work, size_t place);

/* Where the tokens stand. */
Span source_of(const Program *program, Tokens tokens);
static inline void place_at(Value *value, Span spelling)
{
    value->place = spelling.place;
    value->length = spelling.length;
}

Value *value_new(Program *program, ValueKind kind, size_t place);
Value *unknown_for(Program *program, size_t place, const char *cause);
#define UNKNOWN(program, place, ...) unknown_for(program, place, PHRASE(program, __VA_ARGS__))
/* The result of something that is not understood. It keeps an operand's doubt, if that has one. */
Value *unknown_from(Program *program, const Value *operand, size_t place, const char *cause);
/* Records that a change through the unknown may reach the array. Returns the unknown. */
Value *may_share(Program *program, Value *unknown, Value *array);
Value *number_new(Program *program, Expr *expr, NumberType type, size_t place);
Value *whole_number(Program *program, long value, size_t place);
Value *unset_entry(Program *program, NumberType type, size_t place);
Value *list_new(Program *program, bool is_array, size_t place);
void share_item(Program *program, Value *list, Value *item);
/* An array of this one item, which it shares. */
Value *list_of(Program *program, Value *item);
/* A number is copied, since each entry is its own. */
void list_add(Program *program, Value *list, Value *item);
/* Of these sizes, and filled with copies of a value. */
Value *filled_array(Program *program, const long *sizes, size_t rank, Value *entry);
Value *value_copy(Program *program, const Value *value);
/* It shares the items and the fields. */
Value *shallow_copy(Program *program, const Value *value);

static inline bool is_known(const Value *value)
{
    return value->kind == VALUE_NUMBER && !value->doubt;
}
static inline bool is_list(const Value *value)
{
    return value->kind == VALUE_LIST;
}
static inline bool is_compound(const Value *value)
{
    return is_list(value) || value->kind == VALUE_OBJECT;
}
/* Itself, unless it is a copy. */
static inline Value *original(Value *value)
{
    return value->origin ? value->origin : value;
}
bool get_whole(const Value *value, long *whole);
/* 0 for a number, 1 for a vector, 2 for a matrix. */
int rank_of(const Value *value);
/* Without the axes of length 1 that MATLAB's vectors and C++'s double braces have. */
Value *squeezed(Program *program, Value *value, int rank);
/* A single row or column does not count as a matrix, but a 1 × 1 array does. */
bool holds_matrix(Program *program, Value *value);
/* Whether some entry is a number other than zero. */
bool has_numbers(Program *program, const Value *value);
/* The same, or one that is not understood. */
bool has_entries(Program *program, const Value *value);
void make_constant(Value *value);

/* Marks all that it holds or shares, unless that is constant. */
void spoil(Program *program, Value *value, size_t place, const char *cause);
/* Passes on the doubt of `source`, or else gives this cause. */
void spoil_like(Program *program, Value *value, const Value *source, size_t place,
                const char *cause);
void add_note(Program *program, Note **notes, Note note);
#define NOTE(program, notes, code, at, ...)                                                        \
    add_note(program, notes, (Note){code, PHRASE(program, __VA_ARGS__), .place = (at)})
/* It is given once, however many tables it touches. */
#define FILE_NOTE(program, notes, code, at, ...)                                                   \
    add_note(program, notes, (Note){code, PHRASE(program, __VA_ARGS__), at, .for_file = true})
void add_refusal(Program *program, Refusal refusal);
Note *join_notes(Program *program, Note *left, Note *right);

/* NULL if there is none. */
Variable *field_of(const Program *program, const Value *object, const char *name);
/* Makes it, blank, if there is none. */
Variable *need_field(Program *program, Value *object, const char *name, size_t place);

#endif
