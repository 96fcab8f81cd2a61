/* What comes first in a verdict: the headline, the claims, and what to mend. */
#ifndef REPORT_VERDICT_CLAIMS_H
#define REPORT_VERDICT_CLAIMS_H

#include "document/document.h"
#include "verdict/verdict.h"

/* The verdict in a line; then the claims, repairs and cautions. */
const char *verdict_headline(Document *document, const Verdict *verdict);
void show_claims(Document *document, const Verdict *verdict);

#endif
