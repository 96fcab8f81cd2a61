/* Derivatives are taken in doubles: they only set a scale. */
#include "order/allowance.h"

#include "number/enclose.h"
#include "number/tape.h"
#include "order/adjoint.h"
#include "order/weights.h"
#include "scheme/runge_kutta.h"

/* Covers the terms of second order, and the rounding of the derivatives. */
#define MARGIN 1.01L

struct Allowances {
    const Entries *entries;
    bool embedded;
    Real unit; /* the largest radius: the others are kept as fractions of it */
    double *values, *radii;
    Adjoint *adjoint; /* for a tableau; other families are taped */
    Tape tape;
    Coefficients taped;
};

Allowances *allowances_new(const Entries *entries, bool embedded)
{
    const Coefficients *scheme = &entries->written;
    size_t count = entry_count(scheme);
    Allowances *self = allocate(1, sizeof *self);
    *self = (Allowances){.entries = entries,
                         .embedded = embedded,
                         .values = coefficients_to_doubles(scheme),
                         .radii = allocate(count, sizeof(double))};
    for (size_t i = 0; i < count; i++)
        self->unit = real_max(self->unit, entries->radii[i]);
    for (size_t i = 0; i < count; i++)
        if (!real_is_zero(entries->radii[i]))
            self->radii[i] =
                fmax(1e-200, (double)real_get(real_div(entries->radii[i], self->unit)));
    if (is_runge_kutta(scheme)) {
        self->adjoint = adjoint_new(scheme, self->values, self->radii, embedded);
        return self;
    }
    coefficients_init(&self->taped, ring_tape(&self->tape), scheme);
    for (size_t i = 0; i < count; i++)
        tape_input(&self->tape, &self->taped.values[i], self->values[i], self->radii[i]);
    return self;
}

void allowances_free(Allowances *self)
{
    if (!self)
        return;
    coefficients_clear(&self->taped);
    adjoint_free(self->adjoint);
    tape_clear(&self->tape);
    free(self->values);
    free(self->radii);
    free(self);
}

/* Makes a vector of order n that holds those of all its trees: each is a branch, or a product. */
static void enclose_order(const Coefficients *balls, bool embedded, Num *vectors, int n,
                          size_t width)
{
    const Weights *weights = &balls->family->weights;
    Num *term = vectors, *out = vectors + (size_t)n * width;
    for (int way = 0; way < balls->parts + n - 2; way++) {
        size_t left = (size_t)way + 2 - (size_t)balls->parts;
        if (way < balls->parts)
            weights->graft(balls, term, way, embedded, out - width, width);
        else
            weights->multiply(balls, term, vectors + left * width,
                              vectors + ((size_t)n + 1 - left) * width, width);
        for (size_t i = 0; i < width; i++)
            arb_union(&out[i].ball, &out[i].ball, &term[i].ball, FLINT_BITS);
    }
}

/* With each entry a ball around 0, nothing cancels, and Φ bounds the sum of the sizes of its terms.
 * Relative errors of ε move a term of degree n by nε of its size. */
static Real general_bound(const Allowances *self, int order)
{
    const Coefficients *scheme = &self->entries->written;
    Coefficients balls;
    double epsilon = 0;
    coefficients_init(&balls, ring_ball(FLINT_BITS), scheme);
    for (size_t i = 0; i < entry_count(scheme); i++) {
        double size =
            self->radii[i] > 0 ? fmax(fabs(self->values[i]), 1e-3) : fabs(self->values[i]);
        ball_widen(&balls.values[i].ball, real_of(size));
        epsilon = self->radii[i] > 0 ? fmax(epsilon, self->radii[i] / size) : epsilon;
    }
    size_t width = scheme->family->weights.width(scheme, order),
           count = ((size_t)order + 1) * width;
    Num *vectors = nums_new(&balls.ring, count);
    scheme->family->weights.start(&balls, vectors + width, width);
    for (int n = 2; n <= order; n++)
        enclose_order(&balls, self->embedded, vectors, n, width);
    Real largest = {0};
    for (int k = 0; k < scheme->parts; k++) {
        scheme->family->weights.weigh(&balls, vectors, k, self->embedded, vectors + count - width,
                                      width);
        largest = real_max(largest, real_add(ball_radius(&vectors->ball),
                                             real_abs(num_get_real(&balls.ring, vectors))));
    }
    nums_free(&balls.ring, vectors, count);
    coefficients_clear(&balls);
    /* A vertex may bring one factor from each stage that it passes, and the powers of one more. */
    return real_times(largest, epsilon * order * (scheme->stages + MAX_POWERS + 1));
}

Real allowance_bound(const Allowances *self, int order)
{
    return real_mul(real_times(self->unit, MARGIN), self->adjoint
                                                        ? adjoint_bound(self->adjoint, order)
                                                        : general_bound(self, order));
}

static double taped_spread(Allowances *self, const Tree *tree, Budget *budget)
{
    Num weight;
    num_init(&self->taped.ring, &weight);
    tree_weight(&weight, &self->taped, tree, self->embedded);
    budget_spend(budget,
                 20.0 * (self->tape.count + (double)entry_count(&self->taped) * tree->order));
    return tape_spread(&self->tape, &weight);
}

Real allowance_of(Allowances *self, const Tree *tree, Real enough, Budget *budget)
{
    Real scale = real_times(self->unit, MARGIN);
    double spread =
        self->adjoint
            ? adjoint_spread(self->adjoint, tree, (double)real_get(real_div(enough, scale)), budget)
            : taped_spread(self, tree, budget);
    return isfinite(spread) ? real_mul(scale, real_of(spread)) : real_of(INFINITY);
}
