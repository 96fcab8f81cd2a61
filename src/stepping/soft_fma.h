/* fma in plain operations, for a processor that lacks the instruction. The C library's is correct
 * too, but glibc's changes the rounding mode at each call, and takes far longer.
 *
 * The method is that of Boldo and Melquiond (2008): find a b + c exactly as a sum of three doubles,
 * add the two small ones with rounding to odd, and then add the large one. */
#ifndef STEPPING_SOFT_FMA_H
#define STEPPING_SOFT_FMA_H

#include <math.h>
#include <stdint.h>

typedef double Pair __attribute__((vector_size(2 * sizeof(double))));
typedef uint64_t PairBits __attribute__((vector_size(2 * sizeof(double))));

/* The number high + low. */
typedef struct {
    Pair high, low;
} ExactPair;

static inline ExactPair exact_sum(Pair a, Pair b)
{
    Pair sum = a + b, from_b = sum - a;
    return (ExactPair){sum, (a - (sum - from_b)) + (b - from_b)};
}

/* Two halves of 26 bits, whose products are exact. */
static inline ExactPair halves_of(Pair a)
{
    Pair large = (0x1p27 + 1) * a, high = large - (large - a);
    return (ExactPair){high, a - high};
}

static inline ExactPair exact_product(Pair a, Pair b)
{
    ExactPair x = halves_of(a), y = halves_of(b);
    Pair product = a * b;
    return (ExactPair){product,
                       x.high * y.high - product + x.high * y.low + x.low * y.high + x.low * y.low};
}

static inline Pair size_of_pair(Pair a)
{
    return (Pair)((PairBits)a << 1 >> 1);
}

/* Rounds towards zero, and sets the last bit if that loses anything. */
static inline Pair round_to_odd(ExactPair a)
{
    PairBits is_inexact = (PairBits)(size_of_pair(a.low) > 0) >> 63,
             is_too_large = ((PairBits)a.high ^ (PairBits)a.low) >> 63 & is_inexact;
    return (Pair)(((PairBits)a.high - is_too_large) | is_inexact);
}

static inline Pair fma_by_lanes(Pair a, Pair b, Pair c)
{
    return (Pair){fma(a[0], b[0], c[0]), fma(a[1], b[1], c[1])};
}

static inline Pair soft_fma(Pair a, Pair b, Pair c)
{
    ExactPair product = exact_product(a, b), sum = exact_sum(c, product.high);
    /* Subtracting 0 − x adds x, but keeps the sign of a zero. */
    Pair result = sum.high - (0 - round_to_odd(exact_sum(sum.low, product.low)));
    /* Overflow spoils the method. So does underflow, unless c hides the product. */
    PairBits is_safe = (PairBits)((size_of_pair(result) < INFINITY) &
                                  ((size_of_pair(product.high) + size_of_pair(c) > 0x1p-800) |
                                   (a == 0) | (b == 0)));
    return is_safe[0] & is_safe[1] ? result : fma_by_lanes(a, b, c);
}

#endif
