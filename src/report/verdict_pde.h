/* What the scheme will do on a PDE, and its structure and cost. */
#ifndef REPORT_VERDICT_PDE_H
#define REPORT_VERDICT_PDE_H

#include "document/document.h"
#include "verdict/verdict.h"

/* The orders by splitting and norm, as a table, and then the evidence for them. */
void show_expectation(Document *document, const Verdict *verdict);
void show_discrepancies(Document *document, const Verdict *verdict);
void show_step_limits(Document *document, const Verdict *verdict);
void show_cost(Document *document, const Verdict *verdict);
void show_structure(Document *document, const Verdict *verdict);
void show_special_cases(Document *document, const Verdict *verdict);

#endif
