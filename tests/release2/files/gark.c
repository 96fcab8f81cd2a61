/* Runge-Kutta coefficients, written by prk. The first index of an array is the part. */

enum { heun_with_kutta_parts = 2, heun_with_kutta_stages = 4 };

static const char heun_with_kutta_name[] = "Heun with Kutta";

static const double heun_with_kutta_A[2][4][4] = {
    {
        {0.0, 0.0, 0.0, 0.0},
        {1.0 / 2.0, 0.0, 0.0, 0.0},
        {1.0, 0.0, 0.0, 0.0},
        {1.0, 0.0, 0.0, 0.0},
    },
    {
        {0.0, 0.0, 0.0, 0.0},
        {1.0 / 2.0, 0.0, 0.0, 0.0},
        {0.0, 1.0, 0.0, 0.0},
        {-1.0, 2.0, 0.0, 0.0},
    },
};

static const double heun_with_kutta_b[2][4] = {
    {1.0 / 2.0, 0.0, 1.0 / 2.0, 0.0},
    {1.0 / 6.0, 2.0 / 3.0, 0.0, 1.0 / 6.0},
};

static const double heun_with_kutta_c[4] = {0.0, 0.5, 1.0, 1.0};
