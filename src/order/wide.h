/* Integers modulo 2^(64 width), as arrays of words with the least first. */
#ifndef ORDER_WIDE_H
#define ORDER_WIDE_H

#include "base/flint_compat.h"

enum { MAX_WIDTH = 16 };

/* sum += x y. Where `width` is a constant, this unrolls into a few instructions. */
static inline void wide_addmul(ulong *sum, const ulong *x, const ulong *y, size_t width)
{
#pragma GCC unroll 4
    for (size_t i = 0; i < width; i++) {
        ulong carry = 0;
#pragma GCC unroll 4
        for (size_t j = 0; i + j + 1 < width; j++) {
            __extension__ unsigned __int128 total =
                (unsigned __int128)x[i] * y[j] + sum[i + j] + carry;
            sum[i + j] = (ulong)total;
            carry = (ulong)(total >> FLINT_BITS);
        }
        sum[width - 1] += x[i] * y[width - 1 - i] + carry;
    }
}

/* Runs the statement with `width` known to the compiler for the common sizes. */
#define WITH_WIDTH(actual, statement)                                                              \
    do {                                                                                           \
        if ((actual) == 1) {                                                                       \
            const size_t width = 1;                                                                \
            statement;                                                                             \
        } else if ((actual) == 2) {                                                                \
            const size_t width = 2;                                                                \
            statement;                                                                             \
        } else if ((actual) == 3) {                                                                \
            const size_t width = 3;                                                                \
            statement;                                                                             \
        } else if ((actual) == 4) {                                                                \
            const size_t width = 4;                                                                \
            statement;                                                                             \
        } else {                                                                                   \
            const size_t width = (actual);                                                         \
            statement;                                                                             \
        }                                                                                          \
    } while (0)

#endif
