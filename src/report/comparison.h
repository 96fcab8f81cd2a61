/* Several verdicts side by side. */
#ifndef REPORT_COMPARISON_H
#define REPORT_COMPARISON_H

#include <prk/check.h>

#include "document/document.h"

void show_comparison(Document *document, prk_verdict *const *verdicts, size_t count);

#endif
