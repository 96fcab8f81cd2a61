/* LaTeX's macros without arguments. TeX pastes their text, and adds no brackets. */
#ifndef READ_DOCUMENT_MACROS_H
#define READ_DOCUMENT_MACROS_H

#include "scheme/draft.h"

typedef struct {
    const char *name; /* as an expression has it */
    Span head, body;
} Macro;

typedef struct {
    Macro *macros;
    size_t count;
} Macros;

/* Those whose text is a formula. Comments must be blank. */
Macros find_macros(Reading *reading, Span text);
/* The definition that holds at a place, or NULL. */
const Macro *macro_at(const Macros *macros, const char *name, size_t place);
/* Pastes into the source each use that brackets would change. The others keep their names. */
bool paste_macros(Reading *reading, Span text);

#endif
