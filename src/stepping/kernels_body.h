/* The kernels, for a file that has defined LANES, TARGET, FMA, KERNELS and KERNELS_NAME. */
#include "stepping/kernels.h"

typedef double Lanes
    __attribute__((vector_size(LANES * sizeof(double)), aligned(sizeof(double)), may_alias));

#define AT(pointer) (*(const Lanes *)(pointer))
#define INLINE TARGET __attribute__((always_inline)) static inline

/* a b + c, rounded once. */
INLINE Lanes fused(Lanes a, Lanes b, Lanes c)
{
    return FMA(a, b, c);
}

/* The same with one number for a. Subtracting zero copies it to every lane. */
INLINE Lanes scaled(double a, Lanes b, Lanes c)
{
    return fused(a - (Lanes){0}, b, c);
}

/* After a run's first vector the others are aligned, at the price of doing some places twice. */
static inline size_t next_aligned(size_t index)
{
    return (index + LANES) / LANES * LANES;
}

/* WENO5 with the weights of Jiang and Shu, in the differences d of the five cells: 28 operations
 * and one division. */
INLINE Lanes weno5(const double *cell, ptrdiff_t step, Lanes epsilon)
{
    Lanes before = AT(cell - step), centre = AT(cell), after = AT(cell + step);
    Lanes d0 = before - AT(cell - 2 * step), d1 = centre - before, d2 = after - centre,
          d3 = AT(cell + 2 * step) - after;

    /* Three quarters of each smoothness indicator is a square plus 39/64 of d1² or d2². */
    Lanes floor1 = fused(39.0 / 64 * d1, d1, epsilon), floor2 = fused(39.0 / 64 * d2, d2, epsilon);
    Lanes root0 = scaled(-11.0 / 8, d1, d0), root1 = scaled(-5.0 / 8, d1, d2),
          root2 = scaled(-11.0 / 8, d2, d3);
    Lanes rough0 = fused(root0, root0, floor1), rough1 = fused(root1, root1, floor1),
          rough2 = fused(root2, root2, floor2);

    /* The weights 1/rough0², 6/rough1² and 3/rough2², multiplied by all three squares, are
     * s1 s2, s0 s2 and s0 s1/2. */
    Lanes s0 = 6 * rough0 * rough0, s1 = rough1 * rough1, s2 = rough2 * rough2, weight0 = s1 * s2;
    Lanes total = fused(s0, scaled(0.5, s1, s2), weight0);

    /* The three parabolas rise from the centre to the face by rise0/3, rise1/3 and 2 rise2/3. */
    Lanes rise0 = scaled(2.5, d1, -d0), rise1 = scaled(0.5, d1, d2), rise2 = scaled(-0.25, d3, d2);
    Lanes rise = fused(s0, fused(s1, rise2, s2 * rise1), weight0 * rise0);
    return scaled(1.0 / 3, rise / total, centre);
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

/* Where `count` is a constant, the factors and pointers stay in registers. */
INLINE void combine_run(double *out, const double *u, double dt, size_t shift,
                        const Combination *combination, size_t count)
{
    enum { HELD = 4 };
    double factors[HELD] = {0};
    const double *terms[HELD] = {0};
    for (size_t t = 0; t < count && t < HELD; t++) {
        factors[t] = dt * combination->factors[t];
        terms[t] = combination->terms[t] + shift;
    }
    for (size_t i = combination->cells.begin, end = combination->cells.end; i < end;
         i = next_aligned(i)) {
        Lanes sum = {0};
        if (count > 0)
            sum = factors[0] * AT(terms[0] + i);
#pragma GCC unroll 4
        for (size_t t = 1; t < HELD; t++)
            if (t < count)
                sum = scaled(factors[t], AT(terms[t] + i), sum);
        for (size_t t = HELD; t < count; t++)
            sum = scaled(dt * combination->factors[t], AT(combination->terms[t] + shift + i), sum);
        *(Lanes *)(out + i) = AT(u + i) + sum;
    }
}

TARGET static void combine(double *out, const double *u, double dt, size_t shift,
                           const Combination *combinations, size_t count)
{
    for (const Combination *next = combinations; next != END_OF(combinations, count); next++) {
        if (next->count == 1)
            combine_run(out, u, dt, shift, next, 1);
        else if (next->count == 2)
            combine_run(out, u, dt, shift, next, 2);
        else if (next->count == 3)
            combine_run(out, u, dt, shift, next, 3);
        else if (next->count == 4)
            combine_run(out, u, dt, shift, next, 4);
        else
            combine_run(out, u, dt, shift, next, next->count);
    }
}

const Kernels KERNELS = {KERNELS_NAME, {weno5_faces, upwind_faces}, balance, combine};
