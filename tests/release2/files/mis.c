/* MIS coefficients, written by prk. Y_0 = y, and each other Y_i is v(1), where
 *     v(0) = y + sum_j alpha[i][j] (Y_j - y),
 *     v' = sum_j gamma[i][j] (Y_j - y) + h sum_j beta[i][j] (f_S(Y_j) + f_F(v)).
 * The last stage is the result. */

enum { mis_kwrk43_stages = 5 };

static const char mis_kwrk43_name[] = "MIS-KWRK43";

static const double mis_kwrk43_alpha[5][5] = {
    {0.0, 0.0, 0.0, 0.0, 0.0},
    {0.0, 0.0, 0.0, 0.0, 0.0},
    {0.0, 1.0, 0.0, 0.0, 0.0},
    {0.0, 0.0, 1.0, 0.0, 0.0},
    {0.0, 0.0, 0.0, 1.0, 0.0},
};

static const double mis_kwrk43_beta[5][5] = {
    {0.0, 0.0, 0.0, 0.0, 0.0},
    {1.0 / 2.0, 0.0, 0.0, 0.0, 0.0},
    {-2.0 / 3.0, 2.0 / 3.0, 0.0, 0.0, 0.0},
    {1.0 / 2.0, -1.0, 1.0, 0.0, 0.0},
    {-1.0 / 6.0, 2.0 / 3.0, -2.0 / 3.0, 1.0 / 6.0, 0.0},
};

static const double mis_kwrk43_gamma[5][5] = {
    {0.0},
    {0.0},
    {0.0},
    {0.0},
    {0.0},
};
