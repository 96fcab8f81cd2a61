/* Several verdicts side by side. */
#ifndef REPORT_COMPARISON_H
#define REPORT_COMPARISON_H

#include "document/document.h"
#include "report/study.h"

void show_comparison(Document *document, const Study *studies, size_t count,
                     const prk_tableau *inner);

#endif
