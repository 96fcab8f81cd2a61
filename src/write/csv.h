/* Writes a tableau as CSV. */
#ifndef WRITE_CSV_H
#define WRITE_CSV_H

#include "base/text.h"

/* One CSV cell of text. A spreadsheet will not take it for a formula. */
void csv_add_text(Text *out, const char *text);

#endif
