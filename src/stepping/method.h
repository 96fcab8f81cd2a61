/* An explicit tableau in doubles. */
#ifndef STEPPING_METHOD_H
#define STEPPING_METHOD_H

#include "base/bounds.h"
#include "scheme/coefficients.h"

typedef struct {
    Coefficients shape; /* only for its sizes */
    double *values;
    double c[MAX_STAGES];
    uint32_t evaluates[MAX_STAGES]; /* bit k: the step needs F_k at this stage */
    double needed[MAX_PARTS]; /* the share of those evaluations that a region's interior needs */
} Method;

Method *method_new(const Coefficients *scheme);
void method_free(Method *method);

#endif
