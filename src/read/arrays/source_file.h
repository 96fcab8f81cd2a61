/* Finds the tables in a program's source, or in a listing. docs/formats.md says what is read. */
#ifndef READ_ARRAYS_SOURCE_FILE_H
#define READ_ARRAYS_SOURCE_FILE_H

#include "read/program/language.h"
#include "scheme/draft.h"

/* `language` is NULL for a listing. False, with an error, if there is no table. The reading is
 * declined if nothing even looked like one. */
bool read_code(Reading *reading, const Language *language);

#endif
