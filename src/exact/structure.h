/* Which stages matter, and exact statements about the r_j and d_{2,k} without forming them. */
#ifndef EXACT_STRUCTURE_H
#define EXACT_STRUCTURE_H

#include "settings/claims.h"
#include "tableau/coefficients.h"

/* Sets used[i] if stage i can reach the result. With `alone` at a part, only that part acts, as
 * inside its own region; with -1, all do. Embedded weights count if asked for. */
void mark_used_stages(const Coefficients *scheme, int alone, bool with_embedded, bool *used);

/* Whether F_k at this stage enters the result or a used stage. */
bool stage_evaluates(const Coefficients *scheme, const bool *used, int part, int stage);

/* Evaluations of each F_k in a step: anywhere, or away from the interfaces. */
PartList count_evaluations(const Coefficients *scheme, bool interior);

/* PRK_UNKNOWN if the budget does not suffice. A dependence is written as "r_2 - r_3 = 0". */
prk_answer r_are_independent(const Coefficients *scheme, const char **dependence, Budget *budget,
                             Pool *pool);

typedef struct {
    prk_answer equal;    /* all d_{2,k} are the same */
    prk_answer factor_z; /* and that is P(Z) Z */
} SecondErrors;

SecondErrors compare_second_errors(const Coefficients *scheme, Budget *budget);

#endif
