/* Stability results, for people or as data. */
#ifndef REPORT_STABILITY_H
#define REPORT_STABILITY_H

#include "document/document.h"
#include "numeric/stability.h"

/* A function of more than `longest` characters is left out. With `concludes`, it says what the
 * convergence theorem gives. */
void show_stability(Document *document, const prk_stability *stability, size_t longest,
                    bool concludes);

#endif
