/* All that a report works out about one scheme before it writes, since it opens with a summary. */
#ifndef REPORT_STUDY_H
#define REPORT_STUDY_H

#include "numeric/stability.h"
#include "numeric/wnorm.h"
#include "verdict/verdict.h"

enum { MOST_TREES = 30 }; /* in the table of conditions */

/* A result that is NULL has its reason in the error beside it. */
typedef struct Study {
    prk_options *options;
    Verdict *verdict;
    prk_stability *stability;
    prk_norms *norms;
    prk_error no_stability, no_norms, no_expansion;
    /* An infinitesimal table meets a PDE as the tableau that it makes with its inner method. */
    prk_tableau *expansion;
    struct Study *expanded;
} Study;

/* `inner` serves infinitesimal tables. The study must be cleared either way. */
bool study_init(Study *study, const prk_tableau *tableau, const prk_tableau *inner,
                const prk_options *options, prk_error *error);
void study_clear(Study *study);

static inline const Study *on_pde(const Study *study)
{
    return study->expanded ? study->expanded : study;
}

#endif
