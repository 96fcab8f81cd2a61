/* The one place that knows how FLINT 2.9 (with Arb, Antic and Calcium) differs from FLINT 3. */
#ifndef BASE_FLINT_COMPAT_H
#define BASE_FLINT_COMPAT_H

/* FLINT declares its stdio, GMP and MPFR functions only when those headers come first. */
/* clang-format off */
#include <math.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <gmp.h>
#include <mpfr.h>
#include <flint/flint.h>
/* clang-format on */

#include <flint/fmpq.h>
#include <flint/fmpq_mat.h>
#include <flint/fmpq_poly.h>
#include <flint/fmpq_vec.h>
#include <flint/fmpz.h>
#include <flint/fmpz_mpoly.h>
#include <flint/fmpz_mpoly_factor.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>
#include <flint/fmpz_vec.h>
#include <flint/ulong_extras.h>

#if __FLINT_RELEASE >= 30000
#include <flint/acb.h>
#include <flint/acb_mat.h>
#include <flint/acb_poly.h>
#include <flint/arb.h>
#include <flint/arb_fmpz_poly.h>
#include <flint/fmpz_factor.h>
#include <flint/fmpz_mpoly_q.h>
#include <flint/nf.h>
#include <flint/nf_elem.h>
#include <flint/qqbar.h>
#else
#include <acb.h>
#include <acb_mat.h>
#include <acb_poly.h>
#include <antic/nf.h>
#include <antic/nf_elem.h>
#include <arb.h>
#include <arb_fmpz_poly.h>
#include <calcium/fmpz_mpoly_q.h>
#include <calcium/qqbar.h>
#endif

/* GCC mistakes a ball for its midpoint, which has the same address, and finds it too small. */
#if defined(__GNUC__) && __GNUC__ >= 11 && !defined(__clang__)
#pragma GCC diagnostic ignored "-Wstringop-overflow"
#pragma GCC diagnostic ignored "-Wstringop-overread"
#endif

_Static_assert(FLINT_BITS == 64, "prk needs a 64-bit machine: tree factorials fill a word");

#endif
