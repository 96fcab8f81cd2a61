/* What the scheme will do on a PDE, and its structure and cost. */
#ifndef REPORT_VERDICT_PDE_H
#define REPORT_VERDICT_PDE_H

#include "document/document.h"
#include "verdict/verdict.h"

void show_pde(Document *document, const Verdict *verdict);
void show_special_cases(Document *document, const Verdict *verdict);
void show_structure(Document *document, const Verdict *verdict, bool detailed);

#endif
