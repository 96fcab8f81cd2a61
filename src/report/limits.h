/* The stable steps, for people and for programs. */
#ifndef REPORT_LIMITS_H
#define REPORT_LIMITS_H

#include "document/document.h"
#include "numeric/limits.h"

void show_limits(Document *document, const Limits *limits, const Rates *rates);
void add_limits_json(Text *out, const Limits *limits);
void add_limits_csv(Text *out, const Limits *limits);

#endif
