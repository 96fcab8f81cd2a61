/* What comes first in a verdict: the claims, and what to mend. */
#ifndef REPORT_VERDICT_CLAIMS_H
#define REPORT_VERDICT_CLAIMS_H

#include "document/document.h"
#include "verdict/verdict.h"

/* The claims, repairs and cautions. */
void show_claims(Document *document, const Verdict *verdict);

#endif
