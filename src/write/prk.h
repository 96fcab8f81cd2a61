/* Writes .prk files. */
#ifndef WRITE_PRK_H
#define WRITE_PRK_H

#include "write/spelling.h"

/* The tableau alone. */
void write_prk_grid(Text *out, const Spelling *spelling);

#endif
