/* The first line of a verdict. */
#ifndef REPORT_HEADLINE_H
#define REPORT_HEADLINE_H

#include "document/document.h"
#include "verdict/verdict.h"

/* It leads with the order that the scheme is for. */
const char *verdict_headline(Document *document, const Verdict *verdict);

/* Its part on the order, with every qualifier. */
const char *verdict_orders_phrase(Document *document, const Verdict *verdict);

#endif
