/* A tableau from numbers that prk has computed. */
#ifndef SCHEME_COMPUTED_H
#define SCHEME_COMPUTED_H

#include "scheme/tableau.h"

typedef struct {
    const char *name, *credit; /* copied; the credit may be NULL */
    PartList rates;
    /* Whether all rounded entries become decimals with the same number of places. Among hundreds of
     * entries some fit a fraction by chance, or are much shorter than the rest, and a reader would
     * take those for more precise than they are. */
    bool same_places;
    const Draft *original; /* of the same method, whose claims and c are kept; may be NULL */
} Provenance;

/* For a Runge-Kutta scheme in any ring. Each entry gets the spelling that writers will show, and a
 * ball keeps just the digits that it determines. NULL after an error. */
prk_tableau *tableau_of_numbers(const Coefficients *scheme, Provenance provenance,
                                prk_error *error);

#endif
