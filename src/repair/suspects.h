/* Where a fault must lie, when no single entry explains it. */
#ifndef REPAIR_SUSPECTS_H
#define REPAIR_SUSPECTS_H

#include "repair/entry_solver.h"

/* The rows that the failures point to, each with its reason. */
typedef struct {
    Pool *pool;
    const char **rows;
    size_t count;
    const char *all; /* in one line; NULL if there are none */
} Suspects;

Suspects find_suspects(const Analysis *analysis, const Probes *probes, EntrySolver *balls,
                       Pool *pool);

#endif
