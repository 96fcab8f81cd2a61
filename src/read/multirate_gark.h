/* A multirate GARK scheme in any format: two base methods, and couplings by cases. */
#ifndef READ_MULTIRATE_GARK_H
#define READ_MULTIRATE_GARK_H

#include "scheme/draft.h"

/* For the name "slow" or "fast". It is an error if it has been given. */
DraftPart *base_method(Reading *reading, Draft *draft, Span name);
/* "fast_slow" or "slow_fast". */
bool is_coupling(Span name);
/* `when` is "else", or comparisons such as "1 < l < M and M > 2". */
DraftArray *coupling_add_case(Reading *reading, Draft *draft, Span name, Span when, size_t place);

#endif
