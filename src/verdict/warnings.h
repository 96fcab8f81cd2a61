/* What is likely a fault, although no claim says so. */
#ifndef VERDICT_WARNINGS_H
#define VERDICT_WARNINGS_H

#include "verdict/verdict.h"

/* The rest of the verdict must be known. */
void find_warnings(Verdict *verdict);

#endif
