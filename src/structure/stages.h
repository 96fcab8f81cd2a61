/* Which stages and evaluations a step needs. */
#ifndef STRUCTURE_STAGES_H
#define STRUCTURE_STAGES_H

#include "scheme/coefficients.h"
#include "settings/claims.h"

/* Sets used[i] if stage i can reach the result. Embedded weights count if asked for. */
void mark_used_stages(const Coefficients *scheme, bool with_embedded, bool *used);
/* Whether F_k at this stage enters the result or a used stage. */
bool stage_evaluates(const Coefficients *scheme, const bool *used, int part, int stage);

/* The same method where F does not depend on t, in as many stages: one of each set of equal stages
 * stands for them all, and the rows of the others and of unused ones are zero. With `alone` at a
 * part it has only that one, as inside its own region; with -1, all. */
void reduce_stages(Coefficients *reduced, const Coefficients *scheme, int alone);

/* The evaluations of each F_k that a step needs: anywhere, or away from the interfaces. */
PartList count_evaluations(const Coefficients *scheme, bool interior);
/* The same where all parts act, for a scheme whose equal stages have been merged. */
PartList count_as_listed(const Coefficients *scheme);

/* The longest chain of an explicit scheme's stages that ends in the weights: the degree of R. */
int chain_depth(const Coefficients *scheme);

#endif
