/* Which variable a name stands for. What a branch, a loop or a function assigns is its own while it
 * is read. Afterwards, the outer variables that it wrote are in doubt. */
#ifndef READ_PROGRAM_SCOPE_H
#define READ_PROGRAM_SCOPE_H

#include "read/program/outline.h"
#include "read/program/value.h"

/* A call that has been given a table of a block's variables. A new value then starts the next
 * table. */
typedef struct {
    size_t place; /* 0 if there is none */
    const char *title;
    Value *order;
    const Node *callee; /* if the file defines it */
} Handover;

typedef struct Scope {
    struct Scope *parent;
    const Node *node;
    Value *variables; /* its text is the block's title, or NULL */
    Node *functions;  /* read when the block ends, since they may use what follows them */
    size_t function_count;
    const char *jump; /* the doubt that a goto casts on all later assignments */
    bool has_globals; /* it says that it assigns outer variables */

    Handover handover;
} Scope;

Scope *enter_scope(Program *program, const Node *node, const char *title);
/* The block around this one, or NULL where a function ends. */
Scope *enclosing_block(const Scope *scope);
/* NULL if there is none. */
Variable *look_up(const Program *program, const char *name);
/* Its value as an expression sees it, or NULL. */
Value *value_of(Program *program, const char *name, size_t place);
/* The scope that has the variable, or NULL if an object has. */
Scope *scope_of(const Program *program, const Variable *variable);

Variable *declare(Program *program, const Token *name);
/* A Fortran routine lists its parameters before it says what their implicit types are. */
void retype_parameters(Program *program);
/* For `name = ...`, and for a change to a part of its value. */
Variable *variable_to_bind(Program *program, const Token *name);
Variable *variable_to_change(Program *program, const Token *name);
/* After something that is not understood may have assigned it. */
void forget(Program *program, const Token *name, const char *cause);
/* For a scope that has been left, and may or may not have run. */
void doubt_outer_variables(Program *program, const Scope *scope);

#endif
