/* ‖W‖∞ as a table, as data and as a plot. */
#ifndef REPORT_NORMS_H
#define REPORT_NORMS_H

#include "document/document.h"
#include "numeric/wnorm.h"

/* Lists the values of ν at which a part alone is unstable, and then warns of any, and clears them.
 */
void list_if_beyond(Text *list, Document *document, const PartLimits *limits, double nu);
void warn_of_beyond(Document *document, Text *list, const PartLimits *limits, const char *space);

void show_norms(Document *document, const prk_norms *norms);
/* A ν, never rounded. */
const char *nu_phrase(Document *document, double nu, const Proof *proof);
/* What follows at the listed ν, where both assumptions are proved. */
void show_conclusion(Document *document, const char *nus, int stage_order);
Plot *plot_norms(Pool *pool, const prk_norms *const *norms, size_t count, Versus versus);

#define NORM_OF_W MATH("‖W‖_∞")

#endif
