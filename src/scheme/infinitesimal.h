/* Infinitesimal multirate methods, whose fast problems are solved exactly. Y_0 = y, the last stage
 * is the result, and each other stage solves, for τ from 0 to 1:
 *
 *     v(0)  = y + Σ_j α_j (Y_j − y)
 *     v'(τ) = h d f_F(v) + Σ_j γ_j (Y_j − y) + h Σ_k Σ_j P^k_j(τ) f_k(Y_j)
 *     Y     = v(1) + h Σ_k Σ_j D^k_j f_k(Y_j)
 *
 * The types differ only in how they give these coefficients. The fast part is the last. */
#ifndef SCHEME_INFINITESIMAL_H
#define SCHEME_INFINITESIMAL_H

#include "base/bounds.h"
#include "scheme/coefficients.h"

enum { MAX_SLOW_PARTS = 2 };

/* One stage's problem. Each pointer is to a row of the scheme, and NULL is zero. */
typedef struct {
    Num length; /* d */
    int start;  /* without α: the stage from which it starts */
    const Num *alpha, *gamma;
    const Num *forcing[MAX_SLOW_PARTS][MAX_POWERS]; /* P^k, by powers of τ, with no gaps */
    const Num *time_scale;                 /* one number: power n has the factor scale^(n+1) */
    const Num *correction[MAX_SLOW_PARTS]; /* D^k */
} StageProblem;

typedef struct {
    Family family;
    /* Fills in a problem that is all zero. With `embedded`, the last stage is the embedding's. */
    void (*describe)(const Coefficients *scheme, int stage, bool embedded, StageProblem *problem);
} InfinitesimalFamily;

bool is_infinitesimal(const Coefficients *scheme);
/* For a stage from 1. Release its length with num_clear. */
StageProblem stage_problem(const Coefficients *scheme, int stage, bool embedded);
/* The first nonzero entry of a kind that lies in its first row or, if `strictly_lower`, on or above
 * its diagonal. */
Fault find_misplaced_entry(const Coefficients *scheme, int kind, bool strictly_lower);

/* What every such family has in common. */
size_t infinitesimal_width(const Coefficients *scheme, int order);
/* A slow root reads only the start of a vector. The operations take that much as a width too, and a
 * slow root of any width reads no more. */
size_t infinitesimal_width_read(const Coefficients *scheme, int part, size_t width);
void infinitesimal_start(const Coefficients *scheme, Num *out, size_t width);
void infinitesimal_multiply(const Coefficients *scheme, Num *out, const Num *x, const Num *y,
                            size_t width);
void infinitesimal_graft(const Coefficients *scheme, Num *out, int part, bool embedded,
                         const Num *x, size_t width);
void infinitesimal_weigh(const Coefficients *scheme, Num *out, int part, bool embedded,
                         const Num *x, size_t width);
Equations infinitesimal_inconsistencies;
#define INFINITESIMAL_OPERATIONS                                                                   \
    .weights = {infinitesimal_width, infinitesimal_start, infinitesimal_multiply,                  \
                infinitesimal_graft, infinitesimal_weigh},                                         \
    .inconsistencies = infinitesimal_inconsistencies, .consistency_depth = MAX_POWERS + 1

#endif
