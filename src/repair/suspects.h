/* Where a fault must lie, when no single entry explains it. */
#ifndef REPAIR_SUSPECTS_H
#define REPAIR_SUSPECTS_H

#include "repair/entry_solver.h"

/* The first stage at which the written column c is not the row sum, or -1. */
typedef struct {
    int stage, part;
    const char *written, *sum;
} AbscissaMismatch;

AbscissaMismatch compare_abscissae(const prk_tableau *tableau, const Entries *entries, Pool *pool);
const char *find_suspects(const Analysis *analysis, const Probes *probes, EntrySolver *balls,
                          Pool *pool);

#endif
