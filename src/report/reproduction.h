/* The reproduction of the paper: Hundsdorfer, Ketcheson and Savostianov, arXiv:1310.7168. */
#ifndef REPORT_REPRODUCTION_H
#define REPORT_REPRODUCTION_H

#include "document/document.h"

enum { CS2, TW2, SH2, OS1, PAPER_SCHEMES, TABLED_SCHEMES = OS1 };

typedef struct {
    Document document;
    Bundle bundle;
    const char *folder;
    const prk_options *options;
    prk_error *error;
    const prk_tableau *schemes[PAPER_SCHEMES];
    double done, share; /* of the whole work: what is over, and what the step at hand takes */
} Reproduction;

#endif
