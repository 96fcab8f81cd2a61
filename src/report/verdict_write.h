/* A verdict on its own, for people or as JSON. */
#ifndef PRK_REPORT_VERDICT_WRITE_H
#define PRK_REPORT_VERDICT_WRITE_H

#include "document/document.h"
#include "verdict/verdict.h"

/* How many failing conditions people are shown. */
size_t shown_failures(const prk_options *options);
/* All that stands under the headline. */
void show_verdict(Document *document, const Verdict *verdict, const prk_options *options);

#endif
