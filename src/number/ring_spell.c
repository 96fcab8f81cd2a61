/* Numbers of any ring as text. */
#include "number/ring.h"
#include "number/spell.h"

void spell_num_term(Text *sum, const Ring *ring, const Num *coefficient, const char *factor,
                    const char *times)
{
    if (num_is_zero(ring, coefficient))
        return;
    Text text = {0};
    num_print(ring, &text, coefficient);
    spell_written_term(sum, text.data, factor, times);
    text_clear(&text);
}

/* Rounding to binary first is harmless when the result is too close to x to cross a decimal tie.
 * A rational that is itself a tie is scaled by a power of ten, which makes it a binary number. */
void spell_digits(Text *out, const Ring *ring, const Num *x, slong digits)
{
    if (num_is_absent(ring, x)) {
        text_add_char(out, '0');
        return;
    }
    slong degree = ring_is(ring, RING_ALGEBRAIC) ? 4 : 1;
    slong size = num_bits(ring, x);
    fmpq_t rational;
    fmpz_t power;
    mpfr_t binary;
    fmpq_init(rational);
    fmpz_init_set_ui(power, 5);
    mpfr_init2(binary, degree * (4 * digits + 4 * size + 64));
    long shift = 0;
    if (num_get_fmpq(ring, rational, x)) {
        shift = fmpz_remove(fmpq_denref(rational), fmpq_denref(rational), power);
        fmpq_get_mpfr(binary, rational, MPFR_RNDN);
        mpfr_mul_2si(binary, binary, shift, MPFR_RNDN);
    } else {
        num_get_mpfr(ring, binary, x);
    }
    spell_binary(out, binary, digits, -shift);
    mpfr_clear(binary);
    fmpz_clear(power);
    fmpq_clear(rational);
}
