/* One interface to every arithmetic, so that each algorithm is written once. */
#ifndef NUMBER_RING_H
#define NUMBER_RING_H

#include "base/budget.h"
#include "base/real.h"
#include "number/field.h"

typedef struct Unknowns Unknowns;
typedef struct Tape Tape;
typedef struct Ring Ring;

/* Which member is in use is known to the number's ring. */
typedef union {
    fmpq rational;
    nf_elem_struct algebraic;
    arb_struct ball;
    __mpfr_struct floating;
    fmpz_mpoly_q_struct *function;
    struct {
        double value;
        int32_t step; /* on the tape; 0 if no input has a part in it */
    } taped;
} Num;

typedef enum {
    RING_RATIONAL,
    RING_ALGEBRAIC,
    RING_BALL,
    RING_FLOAT,
    RING_FUNCTION,
    RING_TAPE
} RingKind;

typedef void BinaryOp(const Ring *ring, Num *out, const Num *x, const Num *y);

typedef struct {
    RingKind kind;
    void (*init)(const Ring *ring, Num *x);
    void (*clear)(const Ring *ring, Num *x);
    void (*set)(const Ring *ring, Num *out, const Num *x);
    void (*set_fmpq)(const Ring *ring, Num *out, const fmpq_t x);
    BinaryOp *add, *sub, *mul, *div, *addmul;
    bool (*is_zero)(const Ring *ring, const Num *x);
    bool (*get_fmpq)(const Ring *ring, fmpq_t out, const Num *x);
    void (*get_ball)(const Ring *ring, arb_t out, const Num *x, slong precision);
    slong (*bits)(const Ring *ring, const Num *x);
    void (*print)(const Ring *ring, Text *out, const Num *x);
} RingOps;

/* A small value that borrows its field and unknowns. */
struct Ring {
    const RingOps *ops;
    slong precision;
    const Field *field;
    const Unknowns *unknowns;
    Tape *tape;
    /* Optional. Functions of unknowns can swell without warning, so their ring pays for each
     * operation, and skips it once the budget is spent. Results are then void. */
    Budget *budget;
};

Ring ring_rational(void);
Ring ring_algebraic(const Field *field);
Ring ring_ball(slong precision);
Ring ring_float(slong precision);

static inline bool ring_is(const Ring *ring, RingKind kind)
{
    return ring->ops->kind == kind;
}

/* A new number is zero. Outputs may be inputs. */
static inline void num_init(const Ring *ring, Num *x)
{
    ring->ops->init(ring, x);
}

static inline void num_clear(const Ring *ring, Num *x)
{
    ring->ops->clear(ring, x);
}

static inline void num_set(const Ring *ring, Num *out, const Num *x)
{
    ring->ops->set(ring, out, x);
}

static inline void num_set_fmpq(const Ring *ring, Num *out, const fmpq_t x)
{
    ring->ops->set_fmpq(ring, out, x);
}

static inline void num_add(const Ring *ring, Num *out, const Num *x, const Num *y)
{
    ring->ops->add(ring, out, x, y);
}

static inline void num_sub(const Ring *ring, Num *out, const Num *x, const Num *y)
{
    ring->ops->sub(ring, out, x, y);
}

static inline void num_mul(const Ring *ring, Num *out, const Num *x, const Num *y)
{
    ring->ops->mul(ring, out, x, y);
}

/* y must not be zero: FLINT would abort. */
static inline void num_div(const Ring *ring, Num *out, const Num *x, const Num *y)
{
    ring->ops->div(ring, out, x, y);
}

/* out += x y */
static inline void num_addmul(const Ring *ring, Num *out, const Num *x, const Num *y)
{
    ring->ops->addmul(ring, out, x, y);
}

/* Exact, except that a ball is zero when it cannot be told from zero. */
static inline bool num_is_zero(const Ring *ring, const Num *x)
{
    return ring->ops->is_zero(ring, x);
}

/* False unless x is known to be this rational number. */
static inline bool num_get_fmpq(const Ring *ring, fmpq_t out, const Num *x)
{
    return ring->ops->get_fmpq(ring, out, x);
}

/* An enclosure of x; indeterminate if x depends on unknowns. */
static inline void num_get_ball(const Ring *ring, arb_t out, const Num *x, slong precision)
{
    ring->ops->get_ball(ring, out, x, precision);
}

/* The size of the representation. */
static inline slong num_bits(const Ring *ring, const Num *x)
{
    return ring->ops->bits(ring, x);
}

/* As an expression that prk reads. A ball shows only the digits that it determines. */
static inline void num_print(const Ring *ring, Text *out, const Num *x)
{
    ring->ops->print(ring, out, x);
}

Num *nums_new(const Ring *ring, size_t count);
Num *nums_new_ones(const Ring *ring, size_t count);
void nums_free(const Ring *ring, Num *x, size_t count);
void nums_set(const Ring *ring, Num *out, const Num *x, size_t count);
void nums_zero(const Ring *ring, Num *x, size_t count);
bool nums_are_zero(const Ring *ring, const Num *x, size_t count);
/* The largest radius, which is 0 unless they are balls. */
double nums_radius(const Ring *ring, const Num *x, size_t count);
void nums_drop_radii(Num *balls, size_t count);
void nums_sum(const Ring *ring, Num *out, const Num *x, size_t count);
void nums_dot(const Ring *ring, Num *out, const Num *x, const Num *y, size_t count);

/* out += factor x, over `count` numbers. */
void nums_addmul(const Ring *ring, Num *out, const Num *x, size_t count, const Num *factor);

void num_set_fraction(const Ring *ring, Num *out, slong numerator, ulong denominator);

/* out = x numerator / denominator */
void num_scale(const Ring *ring, Num *out, const Num *x, slong numerator, ulong denominator);
void num_power(const Ring *ring, Num *out, const Num *x, ulong exponent);
bool num_equal(const Ring *ring, const Num *x, const Num *y);

/* Zero with no doubt attached: a term that can be skipped. */
bool num_is_absent(const Ring *ring, const Num *x);

/* 0 where num_is_zero holds. Not for functions of unknowns. */
int num_sign(const Ring *ring, const Num *x);

/* Correctly rounded for exact numbers; a ball gives its midpoint. */
void num_get_mpfr(const Ring *ring, mpfr_t out, const Num *x);
double num_get_double(const Ring *ring, const Num *x);
Real num_get_real(const Ring *ring, const Num *x);

/* Into a ball or float ring from any number ring, or within one ring. */
void num_convert(const Ring *to, Num *out, const Ring *from, const Num *x);

/* The rough cost of a multiplication of numbers of this size, in the units of bounds.h. */
double ring_cost(const Ring *ring, slong bits);

char *num_text(const Ring *ring, const Num *x, Pool *pool);

/* Appends " + x*factor" to a sum, with `times` for the "*". A zero adds nothing. */
void spell_num_term(Text *sum, const Ring *ring, const Num *coefficient, const char *factor,
                    const char *times);
/* Correctly rounded to this many significant digits, with ties to even. */
void spell_digits(Text *out, const Ring *ring, const Num *x, slong digits);

/* For rings without an addmul of their own. */
BinaryOp addmul_by_parts;

#endif
