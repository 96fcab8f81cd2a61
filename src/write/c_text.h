/* Names and numbers as C spells them. */
#ifndef WRITE_C_TEXT_H
#define WRITE_C_TEXT_H

#include "write/export.h"

/* The prefix of every name that is exported for a scheme. */
const char *c_identifier(const char *name, Pool *pool);
/* Defines the scheme's name as a string. */
void c_add_name(const Export *job, const char *prefix);
/* `value` is NULL if only the decimal is known. */
void c_add_entry(const Export *job, const Num *value, const char *decimal);
/* One line: the row that starts at this entry, in braces and with a comma after it. */
void c_add_row(const Export *job, size_t first, const char *indent);

#endif
