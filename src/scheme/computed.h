/* A tableau from numbers that prk has computed. */
#ifndef SCHEME_COMPUTED_H
#define SCHEME_COMPUTED_H

#include "scheme/tableau.h"

typedef struct {
    const char *name, *credit; /* copied; the credit may be NULL */
    PartList rates;
    /* Whether rounded entries stay decimals even where a simple fraction fits. Among hundreds of
     * entries some fit by chance, and would then be read as exact. */
    bool keeps_decimals;
} Provenance;

/* For a Runge-Kutta scheme in any ring. Each entry gets the spelling that writers will show, and a
 * ball keeps just the digits that it determines. NULL after an error. */
prk_tableau *tableau_of_numbers(const Coefficients *scheme, Provenance provenance,
                                prk_error *error);

#endif
