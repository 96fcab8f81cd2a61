/* Writes .prk files. */
#ifndef WRITE_PRK_H
#define WRITE_PRK_H

#include "write/table.h"

/* The tableau alone. */
void write_prk_grid(Text *out, const Table *table);

#endif
