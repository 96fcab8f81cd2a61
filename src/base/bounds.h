/* Every stated limit. docs/limits.md lists them for users. */
#ifndef BASE_BOUNDS_H
#define BASE_BOUNDS_H

enum {
    MAX_FILE_BYTES = 256 << 20,
    MAX_SCHEMES = 5000, /* in one file */
    MAX_STAGES = 1000,
    MAX_PARTS = 16,
    MAX_POWERS = 12,       /* coefficients of a polynomial in an array */
    MAX_ENTRIES = 2100000, /* in one file: two parts of 1000 stages fit */
    MAX_SYMBOLS = 2000,
    MAX_UNKNOWNS = 200,
    MAX_NAME_BYTES = 2000,

    MAX_DIGITS = 4000,
    MAX_EXPONENT = 4000,
    MAX_MAGNITUDE_BITS = 1000, /* an entry must fit a double */
    MAX_NUMBER_BITS = 200000,
    MAX_NESTING = 100,
    MAX_EXPRESSION_DEPTH = 500,
    MAX_EXPRESSION_NODES = 20000, /* in one entry, with its constants written out */
    MAX_FILE_NODES = 6000000,
    MAX_FIELD_DEGREE = 32,
    MAX_POLYNOMIAL_TERMS = 20000,
    MAX_POLYNOMIAL_DEGREE = 200,

    MAX_ORDER = 20, /* 20! is the last factorial in 64 bits */
    MAX_CONDITIONS = 5000000,
    MAX_LISTED_CONDITIONS = 200000,
    MAX_WORDS = 500000,
    MAX_DEGREE = 1000,
    MAX_SOLVER_CASES = 64,

    MAX_RATE = 1000000,
    MAX_LIST_ITEMS = 200,
    MAX_CELLS = 10000000,
    MAX_ROTATION_CELLS = 4000, /* along one side */
    MAX_EXACT_CELLS = 2000,
    MAX_MPFR_CELLS = 10000,
    MAX_STENCIL_OFFSET = 10,
    MAX_MATRIX_SIZE = 2000, /* where eigenvalues are sought */
    MAX_PRECISION_BITS = 16384,
    MAX_STEPS = 100000000,
    MAX_THREADS = 256
};

/* Work limits count operations, not seconds, so that answers do not depend on the machine. The
 * unit is about one word-size multiplication and addition. */
#define MAX_ORDER_WORK 3e10
#define MAX_ANALYSIS_WORK 2e10
#define QUICK_ANALYSIS_WORK 1e9
#define MAX_SEARCH_WORK 3e12
#define MAX_RUN_WORK 2e13

#endif
