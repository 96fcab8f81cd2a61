/* Small pieces of wording that the views share. Each lives as long as the document. */
#ifndef REPORT_PHRASES_H
#define REPORT_PHRASES_H

#include "document/document.h"
#include "order/order.h"
#include "stability/roots.h"

/* "2", "at least 18" */
const char *order_phrase(Document *document, const Order *order);
/* "exactly", "to within 3e-26" */
const char *precision_phrase(Document *document, bool exactly, Real residual);
/* "yes, exactly", "no", "not decided" */
const char *finding_phrase(Document *document, Finding finding);
const char *answer_phrase(prk_answer answer);
const char *list_phrase(Document *document, const PartList *list);
const char *reach_phrase(Document *document, Reach reach);
const char *failure_phrase(Document *document, const Failure *failure);
/* A number as a formula; a decimal if its exact form is too long to read. */
const char *number_phrase(Document *document, const Ring *ring, const Num *x);
/* "a, b, c" as a formula, from a list that ends with NULL; each is followed by `suffix`. */
const char *formula_list(Document *document, const char *const *items, const char *suffix);

#endif
