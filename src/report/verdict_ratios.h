/* What a verdict says about the ratio M of a multirate GARK scheme. */
#ifndef PRK_REPORT_VERDICT_RATIOS_H
#define PRK_REPORT_VERDICT_RATIOS_H

#include "document/document.h"
#include "verdict/verdict.h"

/* " for every M ≥ 2", " at M = 4", or nothing. */
const char *ratio_phrase(Document *document, const Verdict *verdict);
void show_ratios(Document *document, const Verdict *verdict);
void add_ratios(Text *out, const Verdict *verdict);

#endif
