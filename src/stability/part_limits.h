/* The Courant number that the parts allow, each on a uniform mesh of its own cells. */
#ifndef STABILITY_PART_LIMITS_H
#define STABILITY_PART_LIMITS_H

#include "stability/rates.h"
#include "stability/von_neumann.h"

/* Each number is NaN if it was not decided, or if it needs rates. */
typedef struct {
    double rates[MAX_PARTS]; /* the scheme's, or else the ratios of its parts' own steps */
    double of[MAX_PARTS];    /* in the coarse cells' ν */
    double least;
    double margin;    /* the relative doubt in these */
    bool needs_rates; /* there are none, and a step of 0 or ∞ leaves no ratio */
} PartLimits;

/* `intervals` has one for each part, or is NULL. */
PartLimits find_part_limits(const Analysis *analysis, const Rates *rates,
                            const Intervals *intervals, const Operator *space, double work);

static inline bool is_beyond(const PartLimits *limits, double nu)
{
    return nu > limits->least * (1 + limits->margin);
}

#endif
