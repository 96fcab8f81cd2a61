/* A program's statements, and the blocks that hold them. */
#ifndef READ_PROGRAM_OUTLINE_H
#define READ_PROGRAM_OUTLINE_H

#include "read/program/language.h"
#include "read/program/token.h"
#include "scheme/draft.h"

typedef enum {
    NODE_STATEMENT,
    NODE_FUNCTION, /* also a block that is the argument of a macro */
    NODE_TYPE,     /* a class, a module or the file */
    NODE_BRANCH,
    NODE_LOOP,
    NODE_GROUP /* runs once */
} NodeKind;

typedef struct Node {
    NodeKind kind;
    bool is_alternative; /* a branch that runs instead of the one before it */
    Tokens head;         /* the statement, or what opens the block */
    const Token *end;    /* of the whole block */
    struct Node *first, *next;
} Node;

/* It is an error if the blocks are nested too deeply. */
const Node *outline_of(Reading *reading, const Language *language, Tokens tokens, Pool *pool);

#endif
