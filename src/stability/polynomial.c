#include "stability/polynomial.h"

Upoly upoly_new(const Ring *ring, int degree)
{
    int room = FLINT_MAX(degree, 0) + 1;
    return (Upoly){*ring, nums_new(ring, (size_t)room), -1, room};
}

void upoly_clear(Upoly *p)
{
    nums_free(&p->ring, p->terms, (size_t)p->room);
    *p = (Upoly){0};
}

void upoly_trim(Upoly *p)
{
    p->degree = -1;
    for (int i = 0; i < p->room; i++) {
        if (num_is_zero(&p->ring, &p->terms[i]))
            nums_zero(&p->ring, &p->terms[i], 1);
        else
            p->degree = i;
    }
}

Upoly upoly_scaled(const Upoly *p, slong numerator, ulong denominator)
{
    Upoly scaled = upoly_new(&p->ring, p->degree);
    Num *power = nums_new_ones(&p->ring, 1);
    for (int i = 0; i <= p->degree; i++) {
        num_mul(&p->ring, &scaled.terms[i], &p->terms[i], power);
        num_scale(&p->ring, power, power, numerator, denominator);
    }
    nums_free(&p->ring, power, 1);
    upoly_trim(&scaled);
    return scaled;
}

Upoly upoly_product(const Upoly *p, const Upoly *q)
{
    Upoly product = upoly_new(&p->ring, p->degree + q->degree);
    for (int i = 0; q->degree >= 0 && i <= p->degree; i++)
        nums_addmul(&p->ring, product.terms + i, q->terms, (size_t)q->degree + 1, &p->terms[i]);
    upoly_trim(&product);
    return product;
}

Upoly upoly_difference(const Upoly *p, const Upoly *q)
{
    Upoly difference = upoly_new(&p->ring, FLINT_MAX(p->degree, q->degree));
    for (int i = 0; i <= p->degree; i++)
        num_set(&p->ring, &difference.terms[i], &p->terms[i]);
    for (int i = 0; i <= q->degree; i++)
        num_sub(&p->ring, &difference.terms[i], &difference.terms[i], &q->terms[i]);
    upoly_trim(&difference);
    return difference;
}

/* Leaves the remainder in p, and returns the quotient. */
static Upoly divide(Upoly *p, const Upoly *divisor)
{
    const Ring *ring = &p->ring;
    Upoly quotient = upoly_new(ring, p->degree - divisor->degree);
    Num *factor = nums_new(ring, 1);
    for (int i = p->degree - divisor->degree; i >= 0; i--) {
        num_div(ring, &quotient.terms[i], &p->terms[i + divisor->degree],
                &divisor->terms[divisor->degree]);
        num_scale(ring, factor, &quotient.terms[i], -1, 1);
        nums_addmul(ring, p->terms + i, divisor->terms, (size_t)divisor->degree + 1, factor);
    }
    nums_free(ring, factor, 1);
    upoly_trim(p);
    upoly_trim(&quotient);
    return quotient;
}

static void divide_by_term(Upoly *p, int index)
{
    for (int i = 0; i <= p->degree; i++)
        if (i != index)
            num_div(&p->ring, &p->terms[i], &p->terms[i], &p->terms[index]);
    num_set_fraction(&p->ring, &p->terms[index], 1, 1);
}

void upoly_cancel(Upoly *p, Upoly *q)
{
    if (ring_is(&p->ring, RING_BALL) || q->degree < 1)
        return;
    Upoly common = upoly_scaled(p, 1, 1), next = upoly_scaled(q, 1, 1);
    while (next.degree >= 0) {
        divide_by_term(&next, next.degree);
        Upoly quotient = divide(&common, &next), remainder = common;
        upoly_clear(&quotient);
        common = next;
        next = remainder;
    }
    divide_by_term(&common, 0);
    Upoly *both[] = {p, q};
    for (size_t i = 0; i < COUNT_OF(both); i++) {
        Upoly quotient = divide(both[i], &common);
        upoly_clear(both[i]);
        *both[i] = quotient;
    }
    upoly_clear(&common);
    upoly_clear(&next);
}

slong upoly_bits(const Upoly *p)
{
    slong bits = 1;
    for (int i = 0; i <= p->degree; i++) {
        slong size = num_bits(&p->ring, &p->terms[i]);
        bits = FLINT_MAX(bits, size);
    }
    return bits;
}

void upoly_enclose(acb_t out, const Upoly *p, const acb_t x, slong precision)
{
    arb_t term;
    arb_init(term);
    acb_zero(out);
    for (int i = p->degree; i >= 0; i--) {
        num_get_ball(&p->ring, term, &p->terms[i], precision);
        acb_mul(out, out, x, precision);
        acb_add_arb(out, out, term, precision);
    }
    arb_clear(term);
}

/* Routh's test: each step removes the leading term, and all leading terms must share a sign. */
prk_answer is_hurwitz(const Upoly *p)
{
    const Ring *ring = &p->ring;
    Upoly work = upoly_scaled(p, 1, 1);
    Num *factor = nums_new(ring, 1), *a = work.terms;
    prk_answer answer = PRK_YES;
    for (int n = work.degree; n > 0 && answer == PRK_YES; n--) {
        int sign = num_sign(ring, &a[n]) * num_sign(ring, &a[n - 1]);
        if (sign <= 0) {
            answer = sign == 0 && ring_is(ring, RING_BALL) ? PRK_UNKNOWN : PRK_NO;
            break;
        }
        num_div(ring, factor, &a[n], &a[n - 1]);
        num_scale(ring, factor, factor, -1, 1);
        for (int i = n - 2; i >= 1; i -= 2)
            num_addmul(ring, &a[i], factor, &a[i - 1]);
    }
    nums_free(ring, factor, 1);
    upoly_clear(&work);
    return answer;
}
