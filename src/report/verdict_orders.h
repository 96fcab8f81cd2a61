/* The orders, consistency and conservation, each with its evidence. */
#ifndef REPORT_VERDICT_ORDERS_H
#define REPORT_VERDICT_ORDERS_H

#include "document/document.h"
#include "verdict/verdict.h"

/* Facts. `listed` is the number of failing conditions to show. */
void show_scheme(Document *document, const Verdict *verdict);
void show_orders(Document *document, const Verdict *verdict, size_t listed);
void show_consistency(Document *document, const Verdict *verdict);

#endif
