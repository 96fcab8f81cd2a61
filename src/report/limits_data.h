/* The stable steps as JSON and CSV. */
#ifndef REPORT_LIMITS_DATA_H
#define REPORT_LIMITS_DATA_H

#include "numeric/limits.h"

void add_limits_json(Text *out, const Limits *limits);
void add_limits_csv(Text *out, const Limits *limits);

#endif
