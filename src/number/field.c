#include "number/field.h"

#include "base/bounds.h"
#include "number/spell.h"

enum { GENERATOR_ATTEMPTS = 6, SEARCH_BITS_LIMIT = 40000 };

/* Looks for x as a polynomial in the generator, by lattice reduction at growing precision. */
static bool express(fmpq_poly_t out, const qqbar_t generator, const qqbar_t x)
{
    slong degree = qqbar_degree(generator);
    if (degree % qqbar_degree(x) != 0)
        return false;
    slong height = qqbar_height_bits(generator) + qqbar_height_bits(x) + 8;
    slong enough = FLINT_MIN(8 * degree * height, SEARCH_BITS_LIMIT);
    for (slong bits = 16 * degree + 32;; bits *= 2) {
        if (qqbar_express_in_field(out, generator, x, bits, 0, bits))
            return true;
        if (bits > enough)
            return false;
    }
}

bool field_express(const Field *field, nf_elem_t out, const qqbar_t x)
{
    fmpq_poly_t poly;
    fmpq_poly_init(poly);
    bool found = express(poly, field->generator, x);
    if (found)
        nf_elem_set_fmpq_poly(out, poly, field->nf);
    fmpq_poly_clear(poly);
    return found;
}

/* old + k root generates both for all but a few k. */
static bool find_generator(qqbar_t generator, const Field *smaller, const qqbar_t root)
{
    qqbar_set(generator, root);
    if (qqbar_degree(root) > MAX_FIELD_DEGREE)
        return false;
    if (!smaller)
        return true;
    if (field_degree(smaller) * qqbar_degree(root) > 8L * MAX_FIELD_DEGREE)
        return false;
    fmpq_poly_t poly;
    fmpq_poly_init(poly);
    bool found = express(poly, root, smaller->generator);
    for (slong k = 1; !found && k <= GENERATOR_ATTEMPTS; k++) {
        qqbar_mul_si(generator, root, k);
        qqbar_add(generator, generator, smaller->generator);
        if (qqbar_degree(generator) > MAX_FIELD_DEGREE)
            break;
        found = express(poly, generator, root);
    }
    fmpq_poly_clear(poly);
    return found && qqbar_degree(generator) > field_degree(smaller);
}

static void add_root(Field *field, const qqbar_t value, const char *text, slong relative_degree)
{
    FieldRoot *root = POOL_PUSH(&field->pool, field->roots, field->root_count);
    qqbar_init(root->value);
    qqbar_set(root->value, value);
    root->text = pool_copy(&field->pool, text);
    root->relative_degree = relative_degree;
}

/* Basis element number `index`: its digits in the mixed radix of the degrees are the exponents. */
static void basis_element(Field *field, nf_elem_t out, const nf_elem_struct *roots, slong index)
{
    Text text = {0};
    nf_elem_one(out, field->nf);
    slong digits = index;
    for (size_t i = 0; i < field->root_count; i++) {
        slong exponent = digits % field->roots[i].relative_degree;
        digits /= field->roots[i].relative_degree;
        for (slong e = 0; e < exponent; e++)
            nf_elem_mul(out, out, &roots[i], field->nf);
        if (exponent == 0)
            continue;
        const char *root = field->roots[i].text;
        text_separate(&text, "*");
        text_printf(&text, exponent > 1 && strchr(root, '^') ? "(%s)" : "%s", root);
        if (exponent > 1)
            text_printf(&text, "^%ld", (long)exponent);
    }
    field->basis_texts[index] = text_into_pool(&text, &field->pool);
}

static bool make_basis(Field *field)
{

    slong degree = field_degree(field);
    size_t count = field->root_count;
    nf_elem_struct *roots = allocate(count + 1, sizeof *roots), *element = roots + count;
    for (size_t i = 0; i <= count; i++)
        nf_elem_init(&roots[i], field->nf);
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++)
        ok = field_express(field, &roots[i], field->roots[i].value);
    field->basis_texts = pool_allocate(&field->pool, (size_t)degree, sizeof(char *));
    for (slong j = 0; ok && j < degree; j++) {
        basis_element(field, element, roots, j);
        for (slong i = 0; i < degree; i++)
            nf_elem_get_coeff_fmpq(fmpq_mat_entry(field->to_basis, i, j), element, i, field->nf);
    }
    for (size_t i = 0; i <= count; i++)
        nf_elem_clear(&roots[i], field->nf);
    free(roots);
    return ok && fmpq_mat_inv(field->to_basis, field->to_basis);
}

static void init_arithmetic(Field *field)
{
    fmpq_poly_t modulus;
    fmpq_poly_init(modulus);
    fmpq_poly_set_fmpz_poly(modulus, QQBAR_POLY(field->generator));
    nf_init(field->nf, modulus);
    fmpq_poly_clear(modulus);
    fmpq_mat_init(field->to_basis, field_degree(field), field_degree(field));
}

Field *field_extended(const Field *smaller, const qqbar_t root, const char *text)
{
    Field *field = allocate(1, sizeof *field);
    qqbar_init(field->generator);
    if (!find_generator(field->generator, smaller, root)) {
        qqbar_clear(field->generator);
        free(field);
        return NULL;
    }
    init_arithmetic(field);
    for (size_t i = 0; smaller && i < smaller->root_count; i++)
        add_root(field, smaller->roots[i].value, smaller->roots[i].text,
                 smaller->roots[i].relative_degree);
    add_root(field, root, text, field_degree(field) / (smaller ? field_degree(smaller) : 1));
    if (make_basis(field))
        return field;
    field_free(field);
    return NULL;
}

void field_free(Field *field)
{
    if (!field)
        return;
    for (size_t i = 0; i < field->root_count; i++)
        qqbar_clear(field->roots[i].value);
    qqbar_clear(field->generator);
    nf_clear(field->nf);
    fmpq_mat_clear(field->to_basis);
    pool_clear(&field->pool);
    free(field);
}

void field_get_qqbar(const Field *field, qqbar_t out, const nf_elem_t x)
{
    fmpq_poly_t poly;
    fmpq_poly_init(poly);
    nf_elem_get_fmpq_poly(poly, x, field->nf);
    qqbar_evaluate_fmpq_poly(out, poly, field->generator);
    fmpq_poly_clear(poly);
}

void field_get_ball(const Field *field, arb_t out, const nf_elem_t x, slong precision)
{
    fmpq_poly_t poly;
    arb_t generator;
    fmpq_poly_init(poly);
    arb_init(generator);
    nf_elem_get_fmpq_poly(poly, x, field->nf);
    slong working = precision + 32;
    do {
        qqbar_get_arb(generator, field->generator, working);
        _arb_fmpz_poly_evaluate_arb(out, fmpq_poly_numref(poly), fmpq_poly_length(poly), generator,
                                    working);
        arb_div_fmpz(out, out, fmpq_poly_denref(poly), working);
        working *= 2;
    } while (arb_rel_accuracy_bits(out) < precision);
    arb_clear(generator);
    fmpq_poly_clear(poly);
}

void field_print(const Field *field, Text *out, const nf_elem_t x)
{
    Text sum = {0};
    fmpq_t coefficient, power;
    fmpq_init(coefficient);
    fmpq_init(power);
    for (slong i = 0; i < field_degree(field); i++) {
        fmpq_zero(coefficient);
        for (slong j = 0; j < field_degree(field); j++) {
            nf_elem_get_coeff_fmpq(power, x, j, field->nf);
            fmpq_addmul(coefficient, fmpq_mat_entry(field->to_basis, i, j), power);
        }
        spell_term(&sum, coefficient, field->basis_texts[i], "*");
    }
    text_add(out, sum.length ? sum.data : "0");
    text_clear(&sum);
    fmpq_clear(coefficient);
    fmpq_clear(power);
}
