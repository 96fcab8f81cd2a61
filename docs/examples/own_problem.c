/* Steps a slow decay that drives a fast one, u' = -u and v' = 10 (u - v), with TW2. */
#include <prk/prk.h>
#include <stdio.h>

enum { STEPS = 100 };

static int right_hand_side(int part, double t, const double *u, double *out, void *context)
{
    (void)t;
    (void)context;
    out[0] = part == 1 ? -u[0] : 0;
    out[1] = part == 2 ? 10 * (u[0] - u[1]) : 0;
    return 0;
}

int main(void)
{
    prk_error error;
    prk_tableau *tableau = NULL;
    prk_stepper *stepper = NULL;
    double u[] = {1, 0}, dt = 1.0 / STEPS;
    if (prk_tableau_open(&tableau, "tw2", NULL, &error) == PRK_OK)
        prk_stepper_new(&stepper, tableau, 2, &error);
    for (int n = 0; n < STEPS && error.status == PRK_OK; n++)
        prk_stepper_step(stepper, u, n * dt, dt, right_hand_side, NULL, &error);
    if (error.status == PRK_OK)
        printf("u(1) = %.4f, v(1) = %.4f\n", u[0], u[1]);
    else
        puts(error.message);
    prk_stepper_free(stepper);
    prk_tableau_free(tableau);
    return error.status != PRK_OK;
}
