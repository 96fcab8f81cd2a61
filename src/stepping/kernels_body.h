/* The kernels, for a file that has defined LANES, TARGET, KERNELS and KERNELS_NAME. */
#include "stepping/kernels.h"

typedef double Lanes
    __attribute__((vector_size(LANES * sizeof(double)), aligned(sizeof(double)), may_alias));

#define AT(pointer) (*(const Lanes *)(pointer))

/* After a run's first vector the others are aligned, at the price of doing some places twice. */
static inline size_t next_aligned(size_t index)
{
    return (index + LANES) / LANES * LANES;
}

/* WENO5 with the weights of Jiang and Shu, written in the differences d of the five cells. The
 * smoothness indicators are 4 times the usual ones, and so must epsilon be. Multiplying through by
 * all three leaves one division. */
TARGET __attribute__((always_inline)) static inline Lanes weno5(const double *cell, ptrdiff_t step,
                                                                Lanes epsilon)
{
    Lanes before = AT(cell - step), centre = AT(cell), after = AT(cell + step);
    Lanes d0 = before - AT(cell - 2 * step), d1 = centre - before, d2 = after - centre,
          d3 = AT(cell + 2 * step) - after;
    Lanes bend0 = d1 - d0, bend1 = d2 - d1, bend2 = d3 - d2, twice2 = d2 + d2;
    Lanes slope0 = bend0 + (d1 + d1), slope1 = d1 + d2, slope2 = twice2 - bend2;
    Lanes rough0 = 13.0 / 3 * bend0 * bend0 + (slope0 * slope0 + epsilon);
    Lanes rough1 = 13.0 / 3 * bend1 * bend1 + (slope1 * slope1 + epsilon);
    Lanes rough2 = 13.0 / 3 * bend2 * bend2 + (slope2 * slope2 + epsilon);
    rough0 *= rough0;
    rough1 *= rough1;
    rough2 *= rough2;
    Lanes weight0 = rough1 * rough2, weight1 = 6 * rough0 * rough2, weight2 = 3 * rough0 * rough1;
    Lanes rise =
        weight0 * (slope0 + bend0 + d1) + weight1 * (d1 + twice2) + weight2 * (slope2 + d2);
    return centre + rise / (6 * (weight0 + weight1 + weight2));
}

TARGET static void weno5_faces(double *flux, const double *u, const FaceRun *runs, size_t count)
{
    for (size_t n = 0; n < count; n++) {
        FaceRun run = runs[n];
        for (size_t i = run.faces.begin, at = 0; i < run.faces.end;
             i += LANES, at += run.advance ? LANES : 0)
            *(Lanes *)(flux + i) =
                AT(run.speed + at) * weno5(u + i + run.upwind, run.step, AT(run.epsilon + at));
    }
}

TARGET static void upwind_faces(double *flux, const double *u, const FaceRun *runs, size_t count)
{
    for (size_t n = 0; n < count; n++) {
        FaceRun run = runs[n];
        for (size_t i = run.faces.begin, at = 0; i < run.faces.end;
             i += LANES, at += run.advance ? LANES : 0)
            *(Lanes *)(flux + i) = AT(run.speed + at) * AT(u + i + run.upwind);
    }
}

TARGET static void balance(double *out, const double *along, const double *across, size_t stride,
                           const Run *runs, size_t count)
{
    for (size_t n = 0; n < count; n++) {
        for (size_t i = runs[n].begin, end = runs[n].end; i < end; i = next_aligned(i)) {
            Lanes gain = AT(along + i) - AT(along + i + 1);
            if (across)
                gain += AT(across + i) - AT(across + i + stride);
            *(Lanes *)(out + i) = gain;
        }
    }
}

/* The balance trails the fluxes, far enough for their stores to have landed. Its traffic to
 * memory then hides behind their arithmetic. */
TARGET static void weno5_balance(double *out, double *flux, const double *u, const FaceRun *runs,
                                 size_t count)
{
    enum { LAG = 8 * LANES };
    for (size_t n = 0; n < count; n++) {
        FaceRun run = runs[n];
        Run rest = {run.faces.begin, run.faces.end - 1};
        Lanes speed = AT(run.speed), epsilon = AT(run.epsilon);
        for (size_t i = run.faces.begin; i < run.faces.end; i += LANES) {
            *(Lanes *)(flux + i) = speed * weno5(u + i + run.upwind, run.step, epsilon);
            if (i < rest.begin + LAG)
                continue;
            *(Lanes *)(out + rest.begin) = AT(flux + rest.begin) - AT(flux + rest.begin + 1);
            rest.begin += LANES;
        }
        balance(out, flux, NULL, 0, &rest, 1);
    }
}

/* Where `count` is a constant, the factors and pointers stay in registers. */
TARGET __attribute__((always_inline)) static inline void
combine_run(double *out, const double *u, double dt, const Combination *combination, size_t count)
{
    enum { HELD = 4 };
    double factors[HELD] = {0};
    const double *terms[HELD] = {0};
    for (size_t t = 0; t < count && t < HELD; t++) {
        factors[t] = dt * combination->factors[t];
        terms[t] = combination->terms[t];
    }
    for (size_t i = combination->cells.begin, end = combination->cells.end; i < end;
         i = next_aligned(i)) {
        Lanes sum = {0};
        if (count > 0)
            sum = factors[0] * AT(terms[0] + i);
#pragma GCC unroll 4
        for (size_t t = 1; t < HELD; t++)
            if (t < count)
                sum += factors[t] * AT(terms[t] + i);
        for (size_t t = HELD; t < count; t++)
            sum += dt * combination->factors[t] * AT(combination->terms[t] + i);
        *(Lanes *)(out + i) = AT(u + i) + sum;
    }
}

TARGET static void combine(double *out, const double *u, double dt, const Combination *combinations,
                           size_t count)
{
    for (const Combination *next = combinations; next != END_OF(combinations, count); next++) {
        if (next->count == 1)
            combine_run(out, u, dt, next, 1);
        else if (next->count == 2)
            combine_run(out, u, dt, next, 2);
        else if (next->count == 3)
            combine_run(out, u, dt, next, 3);
        else if (next->count == 4)
            combine_run(out, u, dt, next, 4);
        else
            combine_run(out, u, dt, next, next->count);
    }
}

const Kernels KERNELS = {
    KERNELS_NAME, {weno5_faces, upwind_faces}, weno5_balance, balance, combine};
