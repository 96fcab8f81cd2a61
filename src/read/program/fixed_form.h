/* Fortran's fixed form. */
#ifndef READ_PROGRAM_FIXED_FORM_H
#define READ_PROGRAM_FIXED_FORM_H

#include "base/source.h"

/* Marks the bytes that a word left behind when it was joined across lines. Its token spans them. */
enum { MOVED_AWAY = 1 };

/* The text with its comment lines blank and its continued lines joined. Every place stays. */
const char *as_free_form(const Source *source, Pool *pool);

#endif
