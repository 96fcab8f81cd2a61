/* What a spatial operator does to the wave e^(ijθ): it multiplies it by λ(θ). */
#ifndef STABILITY_SYMBOL_H
#define STABILITY_SYMBOL_H

#include "settings/operators.h"

#include <complex.h>

enum { MAX_CELL_UNKNOWNS = 4, NO_TERM = 1000 };

/* A wave that is not damped. At a distance h from its θ, the first terms of −Re λ and |Im λ| are
 * damping × h^damping_power and speed × h^speed_power. A power may be NO_TERM. */
typedef struct {
    int damping_power, speed_power;
    double damping, speed;
} NeutralWave;

typedef enum { SYMBOL_COMPLEX, SYMBOL_REAL, SYMBOL_IMAGINARY, SYMBOL_GROWING } SymbolKind;

typedef struct {
    int unknowns;    /* of a cell */
    int first, last; /* the offsets of the flux */
    double weights[STENCIL_WIDTH];
    SymbolKind kind; /* exact, as are the neutral waves' powers */
    NeutralWave neutral[STENCIL_WIDTH];
    int neutral_count;
} FourierSymbol;

FourierSymbol symbol_of(const Operator *space);

/* Unknown i of a cell changes by inflow × F_(j−1) − outflow × F_j + Σ_n volume(i, n) u^n. */
static inline double outflow_factor(int i)
{
    return 2 * i + 1;
}

static inline double inflow_factor(int i)
{
    return i % 2 ? -outflow_factor(i) : outflow_factor(i);
}

static inline double volume_factor(int i, int n)
{
    return n < i && (i + n) % 2 ? 2 * outflow_factor(i) : 0;
}

static inline double flux_weight(const FourierSymbol *symbol, int offset)
{
    return symbol->weights[offset + MAX_STENCIL_OFFSET];
}

/* One λ for each unknown of a cell. Several need LAPACK, which may fail. */
bool symbol_eigenvalues(double complex *values, const FourierSymbol *symbol, double theta);

#endif
