/* The options, parsed. A zero field means that the default applies. */
#ifndef SETTINGS_OPTIONS_H
#define SETTINGS_OPTIONS_H

#include "base/matrix.h"
#include "number/ring.h"
#include "settings/claims.h"
#include "settings/operators.h"

#include <prk/options.h>

typedef struct {
    size_t count;
    int values[MAX_LIST_ITEMS];
} WholeList;

/* Exact rationals. */
typedef struct {
    size_t count;
    fmpq values[MAX_LIST_ITEMS];
} RationalList;

typedef struct {
    bool given;
    int value;
} OptionalWhole;

typedef struct {
    const char *name, *value;
} Assignment;

/* Those that were named, and then a user's stencil. */
typedef struct {
    size_t count;
    Operator items[NAMED_OPERATORS + 1];
} OperatorList;

typedef enum { SPLIT_CELL, SPLIT_FLUX, SPLIT_REFLUX, SPLITS } Split;
typedef enum { FLUX_WENO5, FLUX_UPWIND } Flux;
typedef enum { VERSUS_M, VERSUS_NU } Versus;
typedef enum { KERNELS_BEST, KERNELS_PORTABLE, KERNELS_AVX2, KERNELS_AVX512 } KernelChoice;

struct prk_options {
    Pool pool;

    Assignment *assignments;
    size_t assignment_count;
    Assignment *arrays; /* each role, and the name that has it in the file */
    size_t array_count;
    bool apart, generated, among_others;
    OptionalWhole float_bits;
    const char *scheme, *encoding, *inner;
    const char *type, *to_type; /* families' names; the first is "2n" or "shu-osher" */

    RationalList tolerance;
    PartList rates;
    Claims expected;
    bool all, verbose, colour, strict;
    OptionalWhole failing, max_order;

    WholeList j;
    OptionalWhole degree;

    WholeList m;
    RationalList nu;
    bool exact;
    OptionalWhole precision;
    int versus;

    OperatorList operators;
    Operator stencil; /* with no name if none is given */
    OptionalWhole buffer;
    const char *matrix_files;
    Matrix matrices[MAX_PARTS]; /* from memory */
    int matrix_count;

    int split, flux, kernels;
    RationalList time, epsilon, refine; /* refine holds both ends of each interval */
    bool quick, keep_script, work;
    OptionalWhole threads, steps;

    OptionalWhole order, parts, digits;
    bool consistent, conservative, as_double;

    void (*progress)(double fraction, void *context);
    void *progress_context;
};

/* Stands in for NULL. */
const prk_options *options_or_defaults(const prk_options *options);

static inline int whole_or(OptionalWhole option, int fallback)
{
    return option.given ? option.value : fallback;
}

/* Empty if none is given. It borrows from the options. */
OperatorList chosen_operators(const prk_options *options);

/* The nearest double to item `index`. */
double rational_at(const RationalList *list, size_t index);

void rationals_clear(RationalList *list);
/* Into an empty list. */
void rationals_copy(RationalList *copy, const RationalList *list);

/* A copy of how the options judge and run a scheme, with other grids. NULL keeps a default. */
prk_options *options_with_grids(const prk_options *options, const char *m, const char *nu);

/* The same, but the options' own grids win. */
prk_options *options_with_default_grids(const prk_options *options, const char *m, const char *nu);

static inline void options_report_progress(const prk_options *options, double fraction)
{
    if (options->progress)
        options->progress(fraction, options->progress_context);
}

extern const char *const SPLIT_NAMES[SPLITS];
extern const char *const FLUX_NAMES[2];

#endif
