/* The functions that a file defines, the calls of any function, and the titles of blocks. */
#ifndef READ_PROGRAM_FUNCTIONS_H
#define READ_PROGRAM_FUNCTIONS_H

#include "read/program/outline.h"
#include "read/program/value.h"

enum { MAX_PARAMETERS = 32 };

typedef struct Function {
    const Node *node;
    const Token *name;                       /* NULL for a block that has none */
    const Token *parameters[MAX_PARAMETERS]; /* NULL where one has no name */
    NumberType types[MAX_PARAMETERS], type;
    size_t count;
    bool is_ambiguous, is_running;
} Function;

typedef struct {
    const char *keyword; /* or NULL */
    Value *value;
    Variable *variable; /* if it is a variable, or an address in one */
    Tokens tokens;
} Argument;

typedef struct Call {
    const Token *name;
    const char *meaning; /* the name, or the one for which it is an alias */
    Value *receiver;     /* before the dot, if that has a value */
    bool is_member, is_statement;
    Argument *arguments;
    size_t count;
} Call;

#define EACH_ARGUMENT(call)                                                                        \
    for (const Argument *argument = (call)->arguments;                                             \
         argument != END_OF((call)->arguments, (call)->count); argument++)

Function function_of(Program *program, const Node *node);
void find_functions(Program *program, const Node *block);
/* NULL unless the file defines exactly one of that name. */
Function *function_named(const Program *program, const char *name);
/* Its function, class, case or macro; or NULL. */
const char *block_title(Program *program, const Node *node);
/* The argument that has this keyword, or stands for the parameter of this name; or NULL. */
const Argument *argument_named(const Program *program, const Call *call, const char *name);

/* Whether it makes an object, by the capital letter that scripts give to such names. */
bool is_constructor(const Program *program, const Call *call);

#endif
