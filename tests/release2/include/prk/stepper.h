/* Steps your own problem u' = F_1(t, u) + ... + F_r(t, u) with any explicit tableau, in doubles. */
#ifndef PRK_STEPPER_H
#define PRK_STEPPER_H

#include "tableau.h"

typedef struct prk_stepper prk_stepper;

/* Fills `out` with F_part(t, u), for a part from 1, and returns 0; anything else stops the step.
 * It is called only at the stages that use this part. Stage times are t + c_j dt, with c = A_r e.
 */
typedef int prk_rhs(int part, double t, const double *u, double *out, void *context);

/* For `size` unknowns. The stepper keeps its own correctly rounded copy of the coefficients.
 * Release it with prk_stepper_free. */
PRK_API prk_status prk_stepper_new(prk_stepper **stepper, const prk_tableau *tableau, size_t size,
                                   prk_error *error);
PRK_API void prk_stepper_free(prk_stepper *stepper);

/* Has the stepper split the right-hand side. `part_of` is copied, and may change between steps.
 *   "cell": part_of[0..size-1] gives each unknown's part. The callback gives F, and may leave out
 *           the unknowns of other parts.
 *   "flux": part_of[0..size] gives each face's part. The callback gives size + 1 fluxes, with
 *           F_j = out[j] - out[j+1], and may leave out the faces of other parts.
 *   "reflux": part_of[0..size-1] gives each cell's part. The callback gives fluxes as for "flux",
 *           and may leave out the faces that touch no cell of the part. The stages are split by
 *           cells. In the result, each face has the weights b of the higher-numbered part beside
 *           it, so every scheme keeps the sum of u, but for what crosses the two ends. */
PRK_API prk_status prk_stepper_split(prk_stepper *stepper, const char *split, const int *part_of,
                                     prk_error *error);

/* Says that faces 0 and `size` are one face, so that "reflux" keeps the sum of u there too. By
 * default they are boundaries. The other splittings do not depend on this. */
PRK_API void prk_stepper_set_periodic(prk_stepper *stepper, int is_periodic);

/* Advances u from t to t + dt. After PRK_ERROR_CALLBACK, u is as it was. */
PRK_API prk_status prk_stepper_step(prk_stepper *stepper, double *u, double t, double dt,
                                    prk_rhs *rhs, void *context, prk_error *error);

#endif
