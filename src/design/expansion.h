/* An infinitesimal method as a partitioned tableau: an inner method solves its fast problems. */
#ifndef DESIGN_EXPANSION_H
#define DESIGN_EXPANSION_H

#include "design/builder.h"

/* All three are in one ring. */
typedef struct {
    const Coefficients *table; /* explicit */
    const Coefficients *inner; /* of one part, with weights that sum to 1 */
    /* Optional: the method to which the table reduces with no fast part. Its rows have more digits
     * than the sums of the table's rounded ones. */
    const Coefficients *slow_method;
    bool embedded; /* whether the table's embedding becomes bhat */
} Expansion;

/* Makes the job's scheme, which has a rate for each of the table's parts. With the last rate M, a
 * problem of length d gets ⌈M |d|⌉ steps. One of length zero is a quadrature, and is done exactly.
 */
bool expand_table(Construction *job, Expansion expansion);

#endif
