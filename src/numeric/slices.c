#include "numeric/slices.h"

enum { SIZE = MAX_SLICED_STAGES, SERIES_TERMS = 60 };

static void trim(Slice *slice)
{
    for (int side = 0; side < 2; side++)
        for (int n = 0; n <= SIZE; n++)
            if (slice->terms[side][n] != 0)
                slice->degrees[side] = n;
}

static double complex horner(const double complex *terms, int degree, double complex z)
{
    double x = creal(terms[degree]), y = cimag(terms[degree]);
    while (degree-- > 0) {
        double next = x * creal(z) - y * cimag(z) + creal(terms[degree]);
        y = x * cimag(z) + y * creal(z) + cimag(terms[degree]);
        x = next;
    }
    return x + y * I;
}

double slice_square(const Slice *slice, double complex z)
{
    double complex p = horner(slice->terms[0], slice->degrees[0], z),
                   q = horner(slice->terms[1], slice->degrees[1], z);
    double square =
        (creal(p) * creal(p) + cimag(p) * cimag(p)) / (creal(q) * creal(q) + cimag(q) * cimag(q));
    return isnan(square) ? INFINITY : square;
}

/* The degree in the other variable. Terms that rounding cannot tell from zero do not raise it. */
static int other_degree(const Amplification *function, int part)
{
    size_t degree = 0;
    for (size_t index = 0; index < function->size; index++)
        if (!num_is_zero(&function->scheme->ring, &function->numerator[index]) ||
            !num_is_zero(&function->scheme->ring, &function->denominator[index]))
            degree = FLINT_MAX(degree, part ? index % function->radix : index / function->radix);
    return (int)degree;
}

Slice slice_of_pair(const Amplification *function, int part, double complex other)
{
    const Ring *ring = &function->scheme->ring;
    const Num *sides[] = {function->numerator, function->denominator};
    size_t stride = part ? function->radix : 1, other_stride = part ? 1 : function->radix;
    int degree = other_degree(function, part);
    /* Both sides are divided by the highest power of a large value, which leaves the limit at ∞. */
    bool is_large = cabs(other) > 1;
    double complex base = isinf(creal(other)) ? 0 : is_large ? 1 / other : other;
    Slice slice = {0};
    for (int side = 0; side < 2; side++) {
        for (size_t n = 0; n < function->radix; n++) {
            for (int step = 0; step <= degree; step++) {
                int power = is_large ? step : degree - step;
                const Num *term = &sides[side][n * stride + (size_t)power * other_stride];
                slice.terms[side][n] = slice.terms[side][n] * base + num_get_double(ring, term);
            }
        }
    }
    trim(&slice);
    return slice;
}

/* The recurrence cancels where |w| < n, and there the terms of the series fall from the first. */
static double complex phi(int n, double complex w)
{
    if (n == 0)
        return cexp(w);
    if (cabs(w) > n)
        return (phi(n - 1, w) - 1 / tgamma(n)) / w;
    double complex sum = 1;
    for (int k = SERIES_TERMS; k > 0; k--)
        sum = 1 + sum * w / (n + k);
    return sum / tgamma(n + 1);
}

/* The stages solve L Y = u + z M Y. A row holds those of L and M, and then u. */
typedef struct {
    int size;
    double complex rows[SIZE][2 * SIZE + 1];
} System;

static void fill_system(System *system, const Recurrence *recurrence, int part,
                        double complex other, double complex fast)
{
    const Ring *ring = &recurrence->scheme->ring;
    int s = system->size;
    for (int i = 0; i < s; i++)
        system->rows[i][i] = 1;
    system->rows[0][s + s] = 1;
    double complex factor = 0;
    for (size_t n = 0; n < recurrence->count; n++) {
        const StageTerm *term = &recurrence->terms[n];
        if (!recurrence->needed[term->stage])
            continue;
        if (term->phi == NO_FACTOR)
            factor = 1;
        else if (isinf(creal(fast)))
            factor = recurrence->runs_backward ? NAN : 0;
        else if (n == 0 || term[-1].stage != term->stage || term[-1].phi != term->phi)
            factor = phi(term->phi, num_get_double(ring, &recurrence->lengths[term->stage]) * fast);
        double complex value = factor * num_get_double(ring, &term->coefficient);
        if (term->part == part)
            system->rows[term->stage][s + term->source] += value;
        else
            system->rows[term->stage][term->source] -=
                term->part == NO_FACTOR ? value : value * other;
    }
}

/* Makes L the identity. A triangular system keeps its order, and so its zeros. */
static void eliminate(System *system, bool is_triangular)
{
    int s = system->size;
    for (int j = 0; j < s; j++) {
        int best = j;
        for (int i = j + 1; !is_triangular && i < s; i++)
            best = cabs(system->rows[i][j]) > cabs(system->rows[best][j]) ? i : best;
        double complex scale = 1 / system->rows[best][j];
        for (int n = 0; n <= 2 * s; n++) {
            double complex entry = system->rows[best][n];
            system->rows[best][n] = system->rows[j][n];
            system->rows[j][n] = entry * scale;
        }
        for (int i = 0; i < s; i++) {
            double complex multiple = system->rows[i][j];
            for (int n = j; i != j && multiple != 0 && n <= 2 * s; n++)
                system->rows[i][n] -= multiple * system->rows[j][n];
        }
    }
}

/* x becomes M x. */
static void apply(const System *system, double complex *x)
{
    double complex product[SIZE] = {0};
    for (int i = 0; i < system->size; i++)
        for (int j = 0; j < system->size; j++)
            product[i] += system->rows[i][system->size + j] * x[j];
    memcpy(x, product, sizeof product);
}

/* det(I − z M): from the diagonal, or else by Newton's identities from the traces of the powers. */
static void find_determinant(double complex *q, const System *system, bool is_triangular)
{
    int s = system->size;
    double complex traces[SIZE + 1] = {0};
    q[0] = 1;
    for (int i = 0; i < s; i++) {
        double complex column[SIZE] = {0};
        column[i] = 1;
        for (int n = s; is_triangular && n > 0; n--)
            q[n] -= system->rows[i][s + i] * q[n - 1];
        for (int n = 1; !is_triangular && n < s; n++) {
            apply(system, column);
            traces[n] += column[i];
        }
    }
    for (int n = 1; !is_triangular && n < s; n++)
        for (int k = 1; k <= n; k++)
            q[n] -= traces[k] * q[n - k] / n;
}

/* The numerator is the denominator times the series of R. The first row of M is zero, so neither
 * has a degree as high as the number of stages. */
Slice slice_of_recurrence(const Recurrence *recurrence, int part, double complex other,
                          double complex fast)
{
    int s = recurrence->scheme->stages;
    System system = {.size = s};
    Slice slice = {0};
    fill_system(&system, recurrence, part, other, fast);
    eliminate(&system, recurrence->is_triangular);
    find_determinant(slice.terms[1], &system, recurrence->is_triangular);
    double complex stages[SIZE] = {0};
    for (int i = 0; i < s; i++)
        stages[i] = system.rows[i][s + s];
    for (int n = 0; n < s; n++, apply(&system, stages))
        for (int k = n; k < s; k++)
            slice.terms[0][k] += stages[s - 1] * slice.terms[1][k - n];
    trim(&slice);
    return slice;
}
