/* Spatial operators in flux form, as options name them. docs/mathematics.md defines them. */
#ifndef SETTINGS_OPERATORS_H
#define SETTINGS_OPERATORS_H

#include "base/bounds.h"
#include "base/flint_compat.h"
#include "base/source.h"

enum { STENCIL_WIDTH = 2 * MAX_STENCIL_OFFSET + 1, NAMED_OPERATORS = 10 };

/* The flux through the right face of cell j is Σ weight(d) u_(j+d), and u_j′ = F_(j−1) − F_j. */
typedef struct {
    const char *name;
    const char *stencil; /* "d:weight,..." */
    int degree;          /* of a discontinuous Galerkin cell, whose u_j is its right end; else 0 */
} Operator;

/* First-order upwinding comes first. */
extern const Operator OPERATORS[NAMED_OPERATORS];

const char *operator_name(size_t index);

static inline bool is_upwind(const Operator *space)
{
    return same(space->name, OPERATORS->name);
}

/* A user's own flux. Its stencil is spelt as prk understands it. */
bool operator_of_stencil(Operator *space, Span stencil, Pool *pool, prk_error *error);

/* STENCIL_WIDTH weights, from the offset −MAX_STENCIL_OFFSET. Release with _fmpq_vec_clear. */
fmpq *operator_weights(const Operator *space);

#endif
