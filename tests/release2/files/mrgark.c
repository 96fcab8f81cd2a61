/* Runge-Kutta coefficients, written by prk. The first index of an array is the part. */

enum { mrgark_ex2_ex2_a_parts = 2, mrgark_ex2_ex2_a_stages = 5 };

static const char mrgark_ex2_ex2_a_name[] = "MrGARK EX2-EX2-A";

static const double mrgark_ex2_ex2_a_A[2][5][5] = {
    {
        {0.0, 0.0, 0.0, 0.0, 0.0},
        {1.0 / 3.0, 0.0, 0.0, 0.0, 0.0},
        {2.0 / 3.0, 0.0, 0.0, 0.0, 0.0},
        {0.0, 0.0, 1.0 / 2.0, 0.0, 0.0},
        {1.0 / 3.0, 0.0, 1.0 / 2.0, 0.0, 0.0},
    },
    {
        {0.0, 0.0, 0.0, 0.0, 0.0},
        {1.0 / 3.0, 0.0, 0.0, 0.0, 0.0},
        {0.0, 2.0 / 3.0, 0.0, 0.0, 0.0},
        {1.0 / 8.0, 3.0 / 8.0, 0.0, 0.0, 0.0},
        {1.0 / 8.0, 3.0 / 8.0, 0.0, 1.0 / 3.0, 0.0},
    },
};

static const double mrgark_ex2_ex2_a_b[2][5] = {
    {1.0 / 4.0, 0.0, 3.0 / 4.0, 0.0, 0.0},
    {1.0 / 8.0, 3.0 / 8.0, 0.0, 1.0 / 8.0, 3.0 / 8.0},
};

static const double mrgark_ex2_ex2_a_bhat[2][5] = {
    {1.0, 0.0, 0.0, 0.0, 0.0},
    {1.0 / 2.0, 0.0, 0.0, 1.0 / 2.0, 0.0},
};

static const double mrgark_ex2_ex2_a_c[5] = {0.0, 0.3333333333333333, 0.6666666666666666, 0.5, 0.8333333333333334};
