/* Finds roots and cosines in the evaluator's field, or says which number the field lacks. */
#include "base/bounds.h"
#include "number/evaluate.h"
#include "number/field.h"

/* Finding a larger root in a field by lattice reduction takes too long. */
enum { MAX_RADICAND_BITS = 1000, MAX_KNOWN_ROOTS = 1000 };

struct KnownRoot {
    const char *text;
    Num value;
};

void forget_roots(Evaluator *evaluator)
{
    for (size_t i = 0; i < evaluator->known_count; i++)
        num_clear(&evaluator->ring, &evaluator->known[i].value);
    evaluator->known = NULL;
    evaluator->known_count = 0;
}

static bool recall(const Evaluator *evaluator, Num *out, const char *text)
{
    for (size_t i = 0; i < evaluator->known_count; i++) {
        if (!same(evaluator->known[i].text, text))
            continue;
        num_set(&evaluator->ring, out, &evaluator->known[i].value);
        return true;
    }
    return false;
}

/* Puts the number in `missing` into the ring, if it is there. */
static Evaluation place_in_ring(Evaluator *evaluator, Num *out, const char *text)
{
    const qqbar_struct *value = evaluator->missing;
    evaluator->missing_text = text;
    if (qqbar_degree(value) == 1) {
        fmpq_t rational;
        fmpq_init(rational);
        fmpq_set_fmpz_frac(rational, QQBAR_COEFFS(value), QQBAR_COEFFS(value) + 1);
        fmpq_neg(rational, rational);
        num_set_fmpq(&evaluator->ring, out, rational);
        fmpq_clear(rational);
        return EVALUATED;
    }
    if (evaluator->known_count >= MAX_KNOWN_ROOTS)
        return BEYOND_FIELDS;
    if (!evaluator->field || !field_express(evaluator->field, &out->algebraic, value))
        return FIELD_TOO_SMALL;
    KnownRoot *known = POOL_PUSH(&evaluator->pool, evaluator->known, evaluator->known_count);
    known->text = text;
    num_init(&evaluator->ring, &known->value);
    num_set(&evaluator->ring, &known->value, out);
    return EVALUATED;
}

static const char *root_text(Evaluator *evaluator, const Num *x, ulong degree)
{
    const char *radicand = num_text(&evaluator->ring, x, &evaluator->pool);
    if (degree <= 3)
        return pool_printf(&evaluator->pool, "%s(%s)", degree == 2 ? "sqrt" : "cbrt", radicand);
    bool is_whole = strspn(radicand, "0123456789") == strlen(radicand);
    return pool_printf(&evaluator->pool, is_whole ? "%s^(1/%lu)" : "(%s)^(1/%lu)", radicand,
                       (unsigned long)degree);
}

Evaluation take_root(Evaluator *evaluator, Num *x, ulong degree)
{
    if (degree == 1 || num_is_zero(&evaluator->ring, x))
        return EVALUATED;
    if (degree > MAX_FIELD_DEGREE || num_bits(&evaluator->ring, x) > MAX_RADICAND_BITS)
        return BEYOND_FIELDS;
    const char *text = root_text(evaluator, x, degree);
    if (recall(evaluator, x, text))
        return EVALUATED;
    if (evaluator->field)
        field_get_qqbar(evaluator->field, evaluator->missing, &x->algebraic);
    else
        qqbar_set_fmpq(evaluator->missing, &x->rational);
    if (qqbar_degree(evaluator->missing) * (slong)degree > 2L * MAX_FIELD_DEGREE)
        return BEYOND_FIELDS;
    qqbar_root_ui(evaluator->missing, evaluator->missing, degree);
    return place_in_ring(evaluator, x, text);
}

Evaluation take_cosine(Evaluator *evaluator, Num *x, const fmpq_t half_turns)
{
    if (fmpz_cmp_ui(fmpq_denref(half_turns), 8UL * MAX_FIELD_DEGREE) > 0)
        return BEYOND_FIELDS;
    ulong q = fmpz_get_ui(fmpq_denref(half_turns));
    ulong p = fmpz_fdiv_ui(fmpq_numref(half_turns), 2 * q);
    p = p > q ? 2 * q - p : p;
    const char *text = p == 1 ? pool_printf(&evaluator->pool, "cos(pi/%lu)", (unsigned long)q)
                              : pool_printf(&evaluator->pool, "cos(%lu*pi/%lu)", (unsigned long)p,
                                            (unsigned long)q);
    if (recall(evaluator, x, text))
        return EVALUATED;
    qqbar_cos_pi(evaluator->missing, (slong)p, q);
    return place_in_ring(evaluator, x, text);
}
