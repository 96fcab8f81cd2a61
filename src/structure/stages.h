/* Which stages and evaluations a step needs. */
#ifndef STRUCTURE_STAGES_H
#define STRUCTURE_STAGES_H

#include "scheme/coefficients.h"
#include "settings/claims.h"

/* Sets used[i] if stage i can reach the result. With `alone` at a part, only that part acts, as
 * inside its own region; with -1, all do. Embedded weights count if asked for. */
void mark_used_stages(const Coefficients *scheme, int alone, bool with_embedded, bool *used);
/* Whether F_k at this stage enters the result or a used stage. */
bool stage_evaluates(const Coefficients *scheme, const bool *used, int part, int stage);
/* Evaluations of each F_k in a step: anywhere, or away from the interfaces. */
PartList count_evaluations(const Coefficients *scheme, bool interior);

#endif
