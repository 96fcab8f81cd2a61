/* Solves the probes for one entry. */
#ifndef REPAIR_ENTRY_SOLVER_H
#define REPAIR_ENTRY_SOLVER_H

#include "repair/probes.h"

/* A private copy of a scheme, in which one entry at a time is changed. */
typedef struct {
    Coefficients scheme;
    Coefficients judged; /* the same, or the tableau of a storage form */
    Num *sums, *scratch;
    Real slack; /* from --tol */
    Budget *budget;
    double vector_cost, matrix_cost, form_cost;
} EntrySolver;

/* Takes over the coefficients. */
void solver_init(EntrySolver *solver, Coefficients scheme, Real slack, Budget *budget);
void solver_clear(EntrySolver *solver);
void solver_set(EntrySolver *solver, size_t entry, const Num *value);
/* Sets x to a value of the entry at which all the probes may hold: in a ball ring, a ball around
 * all such values. False if there is none, or none was found. The entry is left as it was. */
bool solver_solve(EntrySolver *solver, const Probes *probes, size_t entry, Num *x);

#endif
