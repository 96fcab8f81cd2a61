#include "design/common_ring.h"
#include "base/bounds.h"

/* Extends `*ring` by the roots of another field. */
static bool join_fields(Ring *ring, const Field *other, Field **owned)
{
    for (const FieldRoot *root = other->roots; root < other->roots + other->root_count; root++) {
        Num *image = nums_new(ring, 1);
        bool is_there = field_express(ring->field, &image->algebraic, root->value);
        nums_free(ring, image, 1);
        if (is_there)
            continue;
        Field *larger = field_extended(ring->field, root->value, root->text);
        if (!larger)
            return false;
        field_free(*owned);
        *owned = larger;
        *ring = ring_algebraic(larger);
    }
    return true;
}

/* Into a field that holds the scheme's own. */
static bool embed(Coefficients *copy, Ring ring, const Coefficients *scheme)
{
    fmpq_t rational;
    qqbar_t algebraic;
    fmpq_init(rational);
    qqbar_init(algebraic);
    coefficients_init(copy, ring, scheme);
    bool ok = true;
    for (size_t i = 0; ok && i < entry_count(scheme); i++) {
        if (num_get_fmpq(&scheme->ring, rational, &scheme->values[i])) {
            num_set_fmpq(&ring, &copy->values[i], rational);
            continue;
        }
        field_get_qqbar(scheme->ring.field, algebraic, &scheme->values[i].algebraic);
        ok = field_express(ring.field, &copy->values[i].algebraic, algebraic);
    }
    fmpq_clear(rational);
    qqbar_clear(algebraic);
    return ok;
}

bool copy_to_common_ring(Coefficients *copies[2], const Coefficients *schemes[2], Field **field,
                         prk_error *error)
{
    const Ring *first = &schemes[0]->ring, *second = &schemes[1]->ring;
    Ring ring = ring_is(first, RING_RATIONAL) ? *second : *first;
    bool ok = true;
    if (ring_is(first, RING_BALL) || ring_is(second, RING_BALL))
        ring = ring_ball(FLINT_MAX(first->precision, second->precision));
    else if (ring_is(first, RING_ALGEBRAIC) && ring_is(second, RING_ALGEBRAIC))
        ok = join_fields(&ring, second->field, field);
    *copies[0] = *copies[1] = (Coefficients){0};
    for (int n = 0; ok && n < 2; n++)
        if (ring_is(&ring, RING_ALGEBRAIC) && ring.field != schemes[n]->ring.field)
            ok = embed(copies[n], ring, schemes[n]);
        else
            coefficients_convert(copies[n], ring, schemes[n], NULL);
    for (int n = 0; !ok && n < 2; n++)
        coefficients_clear(copies[n]);
    return ok || FAIL(error, PRK_ERROR_LIMIT,
                      "the roots in the two schemes together pass the limit of degree %d; give one "
                      "of them in decimals",
                      MAX_FIELD_DEGREE);
}
