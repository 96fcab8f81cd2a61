/* A repair in the words of the program that it is for. */
#ifndef PRK_REPAIR_SPELLING_H
#define PRK_REPAIR_SPELLING_H

#include "scheme/draft.h"

#include <prk/check.h>

/* Fills in the place of a repair of this cell, and its two spellings from `found` and `suggested`.
 */
void locate_repair(prk_repair *repair, const Source *source, const Cell *cell, Pool *pool);

#endif
