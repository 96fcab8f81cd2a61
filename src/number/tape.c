#include "number/tape.h"

struct TapeStep {
    int32_t operands[2];
    double slopes[2]; /* the derivatives with respect to them */
    double weight; /* an input's radius; else the result's derivative with respect to this step */
};

static int32_t record(Tape *tape, TapeStep step)
{
    if (tape->count + 1 >= tape->room) {
        tape->room = 2 * tape->room + 256;
        tape->steps = reallocate(tape->steps, (size_t)tape->room * sizeof step);
    }
    tape->steps[++tape->count] = step;
    return tape->count;
}

static void set_result(const Ring *ring, Num *out, double value, const Num *x, double by_x,
                       const Num *y, double by_y)
{
    TapeStep step = {{x->taped.step, y->taped.step}, {by_x, by_y}, 0};
    out->taped.step = step.operands[0] || step.operands[1] ? record(ring->tape, step) : 0;
    out->taped.value = value;
}

static void reset(const Ring *ring, Num *x)
{
    (void)ring;
    x->taped.value = 0;
    x->taped.step = 0;
}

static void set(const Ring *ring, Num *out, const Num *x)
{
    (void)ring;
    out->taped = x->taped;
}

static void set_fmpq(const Ring *ring, Num *out, const fmpq_t x)
{
    reset(ring, out);
    out->taped.value = fmpz_get_d(fmpq_numref(x)) / fmpz_get_d(fmpq_denref(x));
}

static void add(const Ring *ring, Num *out, const Num *x, const Num *y)
{
    set_result(ring, out, x->taped.value + y->taped.value, x, 1, y, 1);
}

static void sub(const Ring *ring, Num *out, const Num *x, const Num *y)
{
    set_result(ring, out, x->taped.value - y->taped.value, x, 1, y, -1);
}

static void mul(const Ring *ring, Num *out, const Num *x, const Num *y)
{
    set_result(ring, out, x->taped.value * y->taped.value, x, y->taped.value, y, x->taped.value);
}

static void divide(const Ring *ring, Num *out, const Num *x, const Num *y)
{
    double quotient = x->taped.value / y->taped.value;
    set_result(ring, out, quotient, x, 1 / y->taped.value, y, -quotient / y->taped.value);
}

static void addmul(const Ring *ring, Num *out, const Num *x, const Num *y)
{
    Num product;
    mul(ring, &product, x, y);
    add(ring, out, out, &product);
}

static bool is_zero(const Ring *ring, const Num *x)
{
    (void)ring;
    return x->taped.value == 0 && x->taped.step == 0;
}

Ring ring_tape(Tape *tape)
{
    static const RingOps ops = {RING_TAPE, reset,  reset,   set,  set_fmpq, add,  sub, mul,
                                divide,    addmul, is_zero, NULL, NULL,     NULL, NULL};
    return (Ring){.ops = &ops, .tape = tape};
}

void tape_clear(Tape *tape)
{
    free(tape->steps);
}

void tape_input(Tape *tape, Num *out, double value, double radius)
{
    out->taped.value = value;
    out->taped.step = radius > 0 ? record(tape, (TapeStep){.weight = radius}) : 0;
    tape->inputs = tape->count;
}

static double pass_back(Tape *tape, int32_t step, double derivative)
{
    if (step > tape->inputs)
        tape->steps[step].weight += derivative;
    return step > 0 && step <= tape->inputs ? fabs(derivative) * tape->steps[step].weight : 0;
}

double tape_spread(Tape *tape, const Num *result)
{
    double spread = pass_back(tape, result->taped.step, 1);
    for (; tape->count > tape->inputs; tape->count--) {
        const TapeStep *step = &tape->steps[tape->count];
        for (int n = 0; n < 2 && step->weight != 0; n++)
            spread += pass_back(tape, step->operands[n], step->weight * step->slopes[n]);
    }
    return spread;
}
