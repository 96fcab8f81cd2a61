/* The groups in which SUNDIALS takes the stages of a MERK table. */
#ifndef WRITE_MERK_GROUPS_H
#define WRITE_MERK_GROUPS_H

#include "scheme/coefficients.h"

/* Stages with the same forcing are points of one fast solution. Each group is a row of s stage
 * numbers, in the order of c and filled up with -1. The result, s - 1, is the last group, and the
 * embedding, s, ends the group before. Release with free. */
int *merk_groups(const Coefficients *scheme, int *count);

#endif
