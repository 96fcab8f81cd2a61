/* The sections of a report that are about one scheme. */
#ifndef PRK_REPORT_SECTIONS_H
#define PRK_REPORT_SECTIONS_H

#include "document/document.h"
#include "verdict/verdict.h"

enum { MOST_TREES = 30 }; /* in the table of conditions */

typedef struct {
    Document document;
    const prk_tableau *inner; /* for infinitesimal tables */
    const char *figure_prefix;
    const prk_options *options;
    const Verdict *verdict; /* of the scheme at hand */
    int level;              /* of its sections' headings */
    size_t number;          /* in its figures' names; 0 if it is the only scheme */
} Report;

void begin_section(Report *report, const char *title);
/* The headline, the claims, the coefficients, the order conditions and the structure. */
void add_verdict_sections(Report *report);
void add_stability_section(Report *report);
/* The error polynomials, stability, W and the convergence runs. */
void add_pde_sections(Report *report);

#endif
