/* Picks a row of a table by its name. */
#ifndef BASE_CHOICE_H
#define BASE_CHOICE_H

#include "base/text.h"

/* The names of a table's rows, and NULL past the last one. */
typedef const char *NameAt(size_t index);

/* The row, in any letter case. Else -1, with an error that offers the right names. */
int choose_name(const char *name, NameAt *name_at, const char *what, prk_error *error);
/* "a, b or c" */
const char *list_names(NameAt *name_at, Pool *pool);

#endif
