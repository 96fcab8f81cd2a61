/* LaTeX's macros without arguments. TeX pastes their text, and adds no brackets. */
#ifndef READ_DOCUMENT_MACROS_H
#define READ_DOCUMENT_MACROS_H

#include "scheme/draft.h"

typedef struct {
    const char *name; /* as an expression has it */
    Span head, body;
    int depth;  /* of groups, environments and conditionals */
    size_t end; /* of the one that it stands in */
} Macro;

typedef struct {
    Macro *macros;
    size_t count;
} Macros;

/* Those whose text is a formula. Comments must be blank. */
Macros find_macros(Reading *reading, Span text);
/* The last definition whose group is open at a place, or else the last at all, or NULL. */
const Macro *macro_at(const Macros *macros, const char *name, size_t place);
/* Another text that the macro may have there, since conditions and \global are not followed. */
Span rival_of(const Macros *macros, const Macro *macro, size_t place);
/* Pastes into the source each use that brackets would change. The others keep their names. */
bool paste_macros(Reading *reading, Span text);

#endif
