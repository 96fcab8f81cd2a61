/* The real number field that holds all the roots in a tableau. One generator makes arithmetic and
 * the zero test exact and quick; a basis of products of the roots makes results readable. */
#ifndef NUMBER_FIELD_H
#define NUMBER_FIELD_H

#include "base/flint_compat.h"
#include "base/text.h"

typedef struct {
    qqbar_t value;
    const char *text;
    slong relative_degree; /* over the field of the roots before it */
} FieldRoot;

typedef struct {
    Pool pool;
    FieldRoot *roots;
    size_t root_count;
    qqbar_t generator;
    nf_t nf;
    const char **basis_texts; /* "" for 1 */
    fmpq_mat_t to_basis;      /* from powers of the generator */
} Field;

/* A new field that holds `smaller` (NULL for the rationals) and `root`, which `smaller` lacks.
 * NULL if its degree would pass MAX_FIELD_DEGREE. */
Field *field_extended(const Field *smaller, const qqbar_t root, const char *text);
void field_free(Field *field);

static inline slong field_degree(const Field *field)
{
    return qqbar_degree(field->generator);
}

/* False if x was not found in the field. A true result is verified exactly. */
bool field_express(const Field *field, nf_elem_t out, const qqbar_t x);
void field_get_qqbar(const Field *field, qqbar_t out, const nf_elem_t x);

/* With a relative accuracy of `precision` bits. */
void field_get_ball(const Field *field, arb_t out, const nf_elem_t x, slong precision);
void field_print(const Field *field, Text *out, const nf_elem_t x);

#endif
