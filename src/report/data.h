/* What the JSON and CSV forms of all results share. */
#ifndef REPORT_DATA_H
#define REPORT_DATA_H

#include "scheme/tableau.h"
#include "stability/roots.h"

/* Opens an object with the scheme's name. */
Text begin_json(const prk_tableau *tableau);
/* JSON has no infinity, so the number is then null and the exact form "inf". */
void json_reach(Text *out, const char *key, const char *exact_key, Reach reach);
void json_norm_orders(Text *out, const char *key, const int *orders);
/* Each hands the text over to the caller; the first closes the object. */
prk_status release_json(char **text, Text *out, prk_error *error);
prk_status release_text(char **text, Text *out, prk_error *error);
/* Starts a new line with a name and numbers. NaN is an empty cell. */
void csv_add_row(Text *out, const char *name, const double *numbers, size_t count);

#endif
