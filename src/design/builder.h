/* What a builder is. docs/mathematics.md defines the constructions. */
#ifndef DESIGN_BUILDER_H
#define DESIGN_BUILDER_H

#include "structure/analysis.h"

typedef struct {
    const Analysis *base;
    const Analysis *inner; /* only for mri */
    PartList *rates;       /* two or more; a builder may complete them */
    const prk_options *options;
    prk_error *error;
    Coefficients scheme; /* the result, made by start_scheme */
    Field *field;        /* of the result, if it is not that of an input */
    Text remark;         /* what the user should know of it, if anything */
    /* What the result has at least, if the base's digits are enough. */
    int order, interface_order;
} Construction;

typedef struct {
    const char *name;
    bool (*build)(Construction *job);
} Builder;

/* Each is false, with an error, if the job does not suit. */
/* An explicit method of one part, whose weights sum to 1. */
bool require_base_method(const Analysis *base, prk_error *error);
/* Each rate divides the next. */
bool require_nested_rates(const Construction *job);
/* Makes the result, all zero and in the base's ring, unless it would pass the limits. */
bool start_scheme(Construction *job, double stages);
bool start_scheme_in(Construction *job, Ring ring, double stages, bool embedded);

#endif
