/* The stable steps, for people. */
#ifndef REPORT_LIMITS_H
#define REPORT_LIMITS_H

#include "document/document.h"
#include "numeric/limits.h"

void show_limits(Document *document, const Limits *limits, const Rates *rates);
/* One row of the least stable ν over the meshes, for a summary. */
void show_least_limits(Document *document, const Limits *limits);
/* For an operator's row on the first mesh. NaN unless every mesh gave one. */
double least_limit(const Limits *limits, const Limit *limit);

/* What qualifies the limits of these operators' rows, as "moves with m", or NULL. */
const char *limit_doubts(Document *document, const Limits *limits, const Limit *first,
                         const Limit *end);
/* Warns if ν is beyond an operator's limit. */
void judge_courant_number(Document *document, const Limits *limits, double nu);

#endif
