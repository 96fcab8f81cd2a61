/* The table of families. */
#ifndef SCHEME_FAMILIES_H
#define SCHEME_FAMILIES_H

#include "base/source.h"
#include "scheme/family.h"

/* From index 0; past the last one the result is NULL. */
const Family *family_at(size_t index);
const char *family_name(size_t index);
/* In any letter case, with _ or a space for a hyphen. NULL if there is none. */
const Family *family_named(Span name);

#endif
