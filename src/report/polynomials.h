/* The error polynomials, for people or as JSON. */
#ifndef REPORT_POLYNOMIALS_H
#define REPORT_POLYNOMIALS_H

#include "document/document.h"
#include "words/words.h"

void show_polynomials(Document *document, const prk_polynomials *polynomials);

#endif
