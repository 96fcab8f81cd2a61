/* The first line of a verdict. */
#ifndef REPORT_HEADLINE_H
#define REPORT_HEADLINE_H

#include "document/document.h"
#include "verdict/verdict.h"

/* It leads with the order that the scheme is for. */
const char *verdict_headline(Document *document, const Verdict *verdict);

#endif
