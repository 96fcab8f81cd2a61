/* Rational functions of a tableau's unknown entries. */
#ifndef NUMBER_UNKNOWNS_H
#define NUMBER_UNKNOWNS_H

#include "number/ring.h"

/* With a field, its generator is one more variable after the unknowns, and polynomials are kept
 * reduced by its minimal polynomial. */
struct Unknowns {
    Pool pool;
    slong count;
    const char **names;
    const Field *field;
    fmpz_mpoly_ctx_t context;
    fmpz_mpoly_t modulus;
    fmpz_mpoly_struct *divisors; /* what the entries, as written, divide by */
    size_t divisor_count;
};

/* Copies the names and borrows the field, which may be NULL. */
Unknowns *unknowns_new(const char *const *names, size_t count, const Field *field);
void unknowns_free(Unknowns *unknowns);

Ring ring_function(const Unknowns *unknowns);
void unknowns_note_divisor(Unknowns *unknowns, const Num *divisor);

void function_set_unknown(const Ring *ring, Num *out, slong index);

/* From the rational or algebraic ring of the same field. */
void function_set_number(const Ring *ring, Num *out, const Ring *from, const Num *x);

/* Puts `value` in place of an unknown in a polynomial. */
void function_substitute(const Ring *ring, Num *out, const fmpz_mpoly_t poly, slong unknown,
                         const Num *value);

/* True when no unknown occurs. */
bool polynomial_is_constant(const Unknowns *unknowns, const fmpz_mpoly_t poly);

#endif
