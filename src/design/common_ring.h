/* The numbers of two schemes in one ring. */
#ifndef DESIGN_COMMON_RING_H
#define DESIGN_COMMON_RING_H

#include "base/error.h"
#include "scheme/coefficients.h"

/* The ring is exact unless one of them is in balls. `field` gets a new field if the ring needs one,
 * to be freed after all the ring's numbers. After an error there are no copies. */
bool copy_to_common_ring(Coefficients *copies[2], const Coefficients *schemes[2], Field **field,
                         prk_error *error);

#endif
