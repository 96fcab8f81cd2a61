#include "order/barrier.h"
#include "scheme/runge_kutta.h"

/* No quadrature with s nodes has an order above 2s, less one for each end of [0, 1] among them. A
 * node counts as an end if it is far nearer to it than Gauss's and Radau's inner nodes come. */
static int order_barrier(const Coefficients *scheme, Question question)
{
    int s = scheme->stages, most_ends = 0;
    double near = 0.01 / s / s;
    for (int k = 0; !question.separable && k < scheme->parts; k++) {
        bool has_start = false, has_end = false;
        for (int i = 0; i < s && (!question.one_part || k == question.part); i++) {
            double c = 0;
            for (int j = 0; j < s; j++)
                c += num_get_double(&scheme->ring, row_of(scheme, k, i) + j);
            has_start = has_start || fabs(c) < near;
            has_end = has_end || fabs(c - 1) < near;
        }
        most_ends = FLINT_MAX(most_ends, has_start + has_end);
    }
    return 2 * s - most_ends;
}

bool order_is_impossible(const Coefficients *scheme, Question question, int order)
{
    return is_runge_kutta(scheme) && order > 2 * scheme->stages - 2 &&
           order > order_barrier(scheme, question);
}
