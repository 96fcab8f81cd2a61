/* The sections of a report that are about one scheme. */
#ifndef PRK_REPORT_SECTIONS_H
#define PRK_REPORT_SECTIONS_H

#include "document/document.h"
#include "report/study.h"

typedef struct {
    Document document;
    const prk_tableau *inner; /* for infinitesimal tables */
    int level;                /* of the sections' headings */
    size_t number;            /* of the scheme, in its figures' names; 0 if it is the only one */
} Report;

/* One screen of answers, then links, then the evidence. */
void add_scheme(Report *report, const Study *study);

#endif
