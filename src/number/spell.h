/* Numbers as text that prk reads back. */
#ifndef NUMBER_SPELL_H
#define NUMBER_SPELL_H

#include "base/flint_compat.h"
#include "base/text.h"

void spell_fmpz(Text *out, const fmpz_t x);
void spell_fmpq(Text *out, const fmpq_t x);

/* Appends " + 3*factor/4" to a sum, with `times` for the "*". A zero adds nothing. */
void spell_term(Text *sum, const fmpq_t coefficient, const char *factor, const char *times);

/* The same for a coefficient as num_print writes it. */
void spell_written_term(Text *sum, const char *coefficient, const char *factor, const char *times);

/* x times the power of ten, correctly rounded to this many significant digits, with ties to even.
 */
void spell_binary(Text *out, const mpfr_t x, slong digits, long power_of_ten);

/* A fraction, if one in the ball is too simple to be there by chance; else its known digits. */
void spell_ball(Text *out, const arb_t x, slong precision);

/* The fraction with the least denominator in a finite ball. */
void simplest_in_ball(fmpq_t out, const arb_t x);

static inline slong digits_in_bits(slong bits)
{
    return FLINT_MAX(1, bits * 30103 / 100000);
}

/* Whether the expression has a + or - outside brackets, other than a leading sign. */
bool is_sum(const char *expression);

#endif
