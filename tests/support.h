/* What the unit tests share. */
#ifndef TESTS_SUPPORT_H
#define TESTS_SUPPORT_H

#include "read/catalogue.h"
#include "scheme/tableau.h"

#include <prk/prk.h>
#include <setjmp.h>

#include <cmocka.h>

/* The same numbers on every machine, which FLINT's generators do not promise. */
void seed_random(uint64_t seed);
int random_between(int low, int high);
void random_fraction(fmpq_t out, int size);

/* Rational entries with numerators and denominators up to `size`; about a third are zero. */
Coefficients random_scheme(int parts, int stages, bool is_explicit, int size);

prk_tableau *tableau_from_text(const char *text);
prk_tableau *tableau_from_coefficients(const Coefficients *scheme);

/* From pairs of name and value, ending with NULL. */
prk_options *options_of(const char *name, ...);

#define assert_near(actual, expected, tolerance)                                                   \
    do {                                                                                           \
        if (!(fabs((double)(actual) - (double)(expected)) <= (tolerance)))                         \
            fail_msg("%s is %.17g, not %.17g", #actual, (double)(actual), (double)(expected));     \
    } while (0)

/* Each runs one file's tests, and returns the number of failures. */
int test_numbers(void);
int test_trees(void);
int test_order(void);
int test_fixed_point(void);
int test_words(void);
int test_norms(void);
int test_stepping(void);
int test_spelling(void);
int test_api(void);

#endif
