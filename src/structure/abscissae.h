/* Compares a file's own column c with the sums of the rows. */
#ifndef STRUCTURE_ABSCISSAE_H
#define STRUCTURE_ABSCISSAE_H

#include "scheme/entries.h"

/* The first stage at which the written column c is not the row sum, or -1. */
typedef struct {
    int stage, part;
    const char *written, *sum;
} AbscissaMismatch;

AbscissaMismatch compare_abscissae(const prk_tableau *tableau, const Entries *entries, Pool *pool);

#endif
