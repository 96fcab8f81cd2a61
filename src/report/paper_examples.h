/* The paper's worked examples for OS1, and the places where prk differs from it. */
#ifndef REPORT_PAPER_EXAMPLES_H
#define REPORT_PAPER_EXAMPLES_H

#include "document/document.h"
#include "report/reproduction.h"

bool show_worked_examples(Reproduction *reproduction);
void show_errata(Document *document);

#endif
