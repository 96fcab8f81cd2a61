/* Finds the tables in a program's source, or in a listing. docs/formats.md says what is read. */
#ifndef PRK_READ_CODE_CODE_H
#define PRK_READ_CODE_CODE_H

#include "read/code/language.h"
#include "scheme/draft.h"

/* `language` is NULL for a listing. False, with an error, if there is no table. `is_declined` says
 * that nothing even looked like one. */
bool read_code(Reading *reading, const Language *language, bool *is_declined);

#endif
