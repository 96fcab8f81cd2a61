/* One step of an infinitesimal method on y' = (λ_S + λ_F) y from y = 1, with z = hλ. A stage's fast
 * problem is then linear, and the stage is a sum of terms
 *
 *     coefficient z_part φ_n(d z_F) Y_source.
 *
 * Here φ_0 = exp and φ_(n+1)(w) = (φ_n(w) − 1/n!)/w. The last stage is R. */
#ifndef STABILITY_RECURRENCE_H
#define STABILITY_RECURRENCE_H

#include "scheme/infinitesimal.h"

enum { NO_FACTOR = -1 };

typedef struct {
    int stage, part, phi, source; /* part and phi may be NO_FACTOR */
    Num coefficient;
} StageTerm;

typedef struct {
    const Coefficients *scheme;
    Num *lengths;     /* d; a stage of length zero has no φ */
    StageTerm *terms; /* sorted by their four numbers */
    size_t count;
    bool *needed;       /* for each stage: whether R depends on it */
    bool runs_backward; /* such a stage has d < 0 */
    bool is_triangular; /* none of them uses a later stage */
} Recurrence;

/* It borrows the scheme and the pool. Clearing also takes zero bytes. */
void recurrence_init(Recurrence *recurrence, const Coefficients *scheme, Pool *pool);
void recurrence_clear(Recurrence *recurrence);

/* The Runge-Kutta scheme that is left at z_F = 0, with one part for each slow part. False if it
 * takes more than the budget. It must be cleared either way. */
bool slow_method(Coefficients *slow, const Recurrence *recurrence, Budget *budget);

/* The limit of R as Re z_F → −∞, where no stage runs backward: it is `offset` plus the stability
 * function of `tableau`. Otherwise like slow_method. */
bool limit_method(Coefficients *tableau, Num *offset, const Recurrence *recurrence, Budget *budget);

#endif
