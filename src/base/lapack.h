/* LAPACK and BLAS, loaded on first use: linking them would slow the start of every command. */
#ifndef BASE_LAPACK_H
#define BASE_LAPACK_H

#include "base/error.h"

#include <complex.h>

/* Fortran's routines. Each size_t at the end is the length of a character argument. */
typedef struct {
    void (*dgemm)(const char *, const char *, const int *, const int *, const int *, const double *,
                  const double *, const int *, const double *, const int *, const double *,
                  double *, const int *, size_t, size_t);
    void (*dgeev)(const char *, const char *, const int *, double *, const int *, double *,
                  double *, double *, const int *, double *, const int *, double *, const int *,
                  int *, size_t, size_t);
    void (*zgeev)(const char *, const char *, const int *, double complex *, const int *,
                  double complex *, double complex *, const int *, double complex *, const int *,
                  double complex *, const int *, double *, int *, size_t, size_t);
    void (*dgesv)(const int *, const int *, double *, const int *, int *, double *, const int *,
                  int *);
    void (*dgbtrf)(const int *, const int *, const int *, const int *, double *, const int *, int *,
                   int *);
    void (*dgbtrs)(const char *, const int *, const int *, const int *, const int *, const double *,
                   const int *, const int *, double *, const int *, int *, size_t);
} Lapack;

/* NULL if there is none, with an error that starts with `purpose`. */
const Lapack *lapack_load(const char *purpose, prk_error *error);

/* The rest take matrices by rows, and need a successful lapack_load before them. */

/* out = keep × out + factor × a x, where a is n × n and the others are n × width. */
void dense_multiply(double *out, double keep, double factor, const double *a, const double *x,
                    size_t n, size_t width);
/* Destroys a. False if it is singular. */
bool dense_invert(double *inverse, double *a, size_t n);

/* Both destroy a, and are false if it is not finite or the iteration fails. Row i of `vectors`,
 * which may be NULL, is eigenvector i; a conjugate pair shares its two rows as real and imaginary
 * parts. */
bool dense_eigenvalues(double complex *values, double *vectors, double *a, size_t n);
bool complex_eigenvalues(double complex *values, double complex *a, size_t n);

#endif
