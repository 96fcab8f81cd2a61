/* When two arrays in a program or a document are taken as the 2N or the Shu-Osher form. */
#ifndef READ_FORMS_H
#define READ_FORMS_H

#include "scheme/draft.h"

extern const Family TWO_N, SHU_OSHER;

/* The form that a comment in `said`, or else --type, states; or NULL. */
const Family *stated_form(const Reading *reading, const Draft *said);
/* Other register forms have the same names and shapes. NULL if the values speak for this one, and
 * else why they do not. */
const char *doubt_of_form(const Draft *draft);
/* For the warning that it was assumed. */
const char *formula_of_form(const Family *form);

#endif
