/* The parts' rates, and the two limits on the step that follow from them. */
#ifndef STABILITY_RATES_H
#define STABILITY_RATES_H

#include "stability/function.h"
#include "structure/analysis.h"

typedef enum { RATES_NONE, RATES_NOT_SOUGHT, RATES_DETECTED, RATES_GIVEN } RatesOrigin;

typedef struct {
    RatesOrigin origin;
    PartList used;      /* from the options, else the file, else as detected; may be empty */
    PartList detected;  /* where R_k(z) = R_1(z/m_k)^m_k */
    double critical_nu; /* NaN if it does not apply or takes too long; infinite if there is none */
} Rates;

/* False only if the options give the wrong number of rates. */
bool find_rates(Rates *rates, const Analysis *analysis, const prk_options *options, Budget *budget,
                prk_error *error);

/* Like find_rates, and also false if there are none. */
bool require_rates(Rates *rates, const Analysis *analysis, const prk_options *options,
                   prk_error *error);

#endif
