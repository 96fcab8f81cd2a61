/* The kernels, for a file that has defined LANES, TARGET, KERNELS, KERNELS_NAME and
 *   FMA(a, b, c)   a b + c, rounded once
 *   SLIDE(a, b)    the lanes of a but its first, and then the first of b */
#include "stepping/kernels.h"

typedef double Lanes
    __attribute__((vector_size(LANES * sizeof(double)), aligned(sizeof(double)), may_alias));
typedef int64_t Mask
    __attribute__((vector_size(LANES * sizeof(double)), aligned(sizeof(double)), may_alias));

#define AT(pointer) (*(const Lanes *)(pointer))
#define INLINE TARGET __attribute__((always_inline)) static inline

INLINE Lanes fused(Lanes a, Lanes b, Lanes c)
{
    return FMA(a, b, c);
}

/* The same with one number for a. Subtracting zero copies it to every lane. */
INLINE Lanes scaled(double a, Lanes b, Lanes c)
{
    return fused(a - (Lanes){0}, b, c);
}

/* The first four of WENO5's five cells, mostly as differences. A face leaves all this to the next
 * one downwind, which then needs 23 operations and a division, and not 28. */
typedef struct {
    Lanes centre, after, d0, d1, d2, floor1;
} Stencil;

/* Three quarters of each smoothness indicator is a square plus 39/64 of d1² or d2². */
INLINE Lanes floor_of(Lanes d, Lanes epsilon)
{
    return fused(39.0 / 64 * d, d, epsilon);
}

INLINE Stencil stencil_at(const double *cell, ptrdiff_t step, Lanes epsilon)
{
    Lanes before = AT(cell - step), centre = AT(cell), after = AT(cell + step),
          d1 = centre - before;
    return (Stencil){centre, after,          before - AT(cell - 2 * step),
                     d1,     after - centre, floor_of(d1, epsilon)};
}

/* The value at a face is centre + rise / (3 total). */
typedef struct {
    Lanes centre, rise, total;
} Quotient;

INLINE Lanes value_of(Quotient quotient)
{
    return scaled(1.0 / 3, quotient.rise / quotient.total, quotient.centre);
}

/* WENO5 at the centre's downwind face, with the weights of Jiang and Shu. Moves the stencil on. */
INLINE Quotient weno5(Stencil *stencil, Lanes fifth, Lanes epsilon)
{
    Lanes centre = stencil->centre, d0 = stencil->d0, d1 = stencil->d1, d2 = stencil->d2,
          d3 = fifth - stencil->after, floor1 = stencil->floor1, floor2 = floor_of(d2, epsilon);
    *stencil = (Stencil){stencil->after, fifth, d1, d2, d3, floor2};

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
    return (Quotient){centre, rise, total};
}

/* From a face to the cell that the wind comes from. */
static inline ptrdiff_t upwind(ptrdiff_t step)
{
    return step > 0 ? -step : 0;
}

TARGET static void weno5_faces(double *flux, const double *u, const FaceRun *runs, size_t count)
{
    for (size_t n = 0; n < count; n++) {
        FaceRun run = runs[n];
        for (size_t i = run.faces.begin, at = 0; i < run.faces.end;
             i += LANES, at += run.advance ? LANES : 0) {
            const double *cell = u + i + upwind(run.step);
            Lanes speed = AT(run.wind.speed + at), epsilon = AT(run.wind.epsilon + at);
            Stencil stencil = stencil_at(cell, run.step, epsilon);
            for (ptrdiff_t k = 0; k < run.depth; k++)
                *(Lanes *)(flux + i + k * run.step) =
                    speed * value_of(weno5(&stencil, AT(cell + (k + 2) * run.step), epsilon));
        }
    }
}

TARGET static void upwind_faces(double *flux, const double *u, const FaceRun *runs, size_t count)
{
    for (size_t n = 0; n < count; n++) {
        FaceRun run = runs[n];
        for (size_t i = run.faces.begin, at = 0; i < run.faces.end;
             i += LANES, at += run.advance ? LANES : 0)
            for (ptrdiff_t k = 0; k < run.depth; k++)
                *(Lanes *)(flux + i + k * run.step) =
                    AT(run.wind.speed + at) * AT(u + i + k * run.step + upwind(run.step));
    }
}

/* Leaves the cells past the run as they are, since they may be another part's. */
INLINE void combine_at(const Sums *sums, const Combination *combination, size_t i, Lanes slope)
{
    static const int64_t ones_then_zeros[2 * OVERRUN] = {-1, -1, -1, -1, -1, -1, -1, -1};
    Lanes sum = {0}, *next = (Lanes *)(sums->next + i);
    for (size_t t = 0; t < combination->count; t++)
        sum = scaled(combination->factors[t], AT(combination->terms[t] + sums->shift + i), sum);
    sum = scaled(sums->dt, scaled(combination->own, slope, sum), AT(sums->u + i));
    size_t left = combination->cells.end - i;
    if (left < LANES) {
        Mask inside = *(const Mask *)(ones_then_zeros + OVERRUN - left);
        sum = (Lanes)(((Mask)sum & inside) | ((Mask)*next & ~inside));
    }
    *next = sum;
}

TARGET static void combine(const Sums *given)
{
    Sums sums = *given; /* copies stay in registers, whatever is stored */
    for (size_t n = 0; n < sums.count; n++) {
        Combination combination = sums.combinations[n];
        for (size_t i = combination.cells.begin; i < combination.cells.end; i += LANES)
            combine_at(&sums, &combination, i, (Lanes){0});
    }
}

/* `gain` is the balance along the row. */
INLINE void balance_at(double *slope, const Fluxes *fluxes, const Sums *sums,
                       const Combination *combination, size_t i, Lanes gain)
{
    if (fluxes->across)
        gain += AT(fluxes->across + i) - AT(fluxes->across + i + fluxes->stride);
    *(Lanes *)(slope + i) = gain;
    combine_at(sums, combination, i, gain);
}

/* Each turn divides for the faces that the turn before started, and starts the next. With this lag,
 * few operations wait for each other. */
INLINE void balance_weno5(double *slope, const Fluxes *fluxes, const Sums *sums,
                          const Combination *combination, size_t line, ptrdiff_t step)
{
    enum { LAG = 2 * LANES };
    size_t begin = combination->cells.begin, end = combination->cells.end;
    Lanes speed = AT(fluxes->wind.speed + line), epsilon = AT(fluxes->wind.epsilon + line);
    Lanes here = {0}, ahead = {0};
    Quotient started = {0};
    for (size_t face = begin; face < end + LAG; face += LANES, here = ahead) {
        if (face > begin && face <= end + LANES)
            ahead = speed * value_of(started);
        if (face <= end) {
            const double *cell = fluxes->v + face + upwind(step);
            Stencil stencil = stencil_at(cell, step, epsilon);
            started = weno5(&stencil, AT(cell + 2 * step), epsilon);
        }
        if (face >= begin + LAG)
            balance_at(slope, fluxes, sums, combination, face - LAG, here - SLIDE(here, ahead));
    }
}

TARGET static void balance(double *slope, const Fluxes *given_fluxes, const Sums *given_sums)
{
    Fluxes fluxes = *given_fluxes;
    Sums sums = *given_sums;
    for (size_t n = 0, row = 0; n < sums.count; n++) {
        Combination combination = sums.combinations[n];
        while (combination.cells.begin >= (row + 1) * fluxes.stride)
            row++;
        if (fluxes.along)
            for (size_t i = combination.cells.begin; i < combination.cells.end; i += LANES)
                balance_at(slope, &fluxes, &sums, &combination, i,
                           AT(fluxes.along + i) - AT(fluxes.along + i + 1));
        else if (fluxes.wind.speed[row * OVERRUN] >= 0)
            balance_weno5(slope, &fluxes, &sums, &combination, row * OVERRUN, 1);
        else
            balance_weno5(slope, &fluxes, &sums, &combination, row * OVERRUN, -1);
    }
}

const Kernels KERNELS = {KERNELS_NAME, {weno5_faces, upwind_faces}, combine, balance};
