/* Multirate schemes from an explicit base method. docs/mathematics.md defines them. */
#ifndef DESIGN_BUILDERS_H
#define DESIGN_BUILDERS_H

#include "settings/claims.h"
#include "tableau/coefficients.h"

/* Each makes `out` only if it succeeds. */
bool build_conservative(Coefficients *out, const Coefficients *base, const PartList *rates,
                        prk_error *error);
bool build_mis(Coefficients *out, const Coefficients *base, const PartList *rates,
               prk_error *error);

/* Makes an empty scheme, unless it would pass the limits. */
bool start_scheme(Coefficients *out, const Coefficients *base, int parts, double stages,
                  prk_error *error);

#endif
