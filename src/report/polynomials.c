#include "report/polynomials.h"
#include "base/json_out.h"
#include "document/format.h"
#include "report/data.h"
#include "words/word_text.h"

static const char *right_side(Document *document, const prk_polynomials *polynomials,
                              const prk_polynomial *polynomial)
{
    const char *sum =
        polynomial_text(polynomial, polynomials->analysis.meant.parts, &document->pool);
    return polynomials->degree < 0
               ? sum
               : pool_printf(&document->pool, "%s + O(Z^%d)", sum, polynomials->degree + 1);
}

void show_polynomials(Document *document, const prk_polynomials *polynomials)
{
    const Analysis *analysis = &polynomials->analysis;
    int parts = analysis->meant.parts;
    const char *sum = parts == 2
                          ? "Z_1 + Z_2"
                          : pool_printf(&document->pool,
                                        parts == 3 ? "Z_1 + Z_2 + Z_3" : "Z_1 + … + Z_%d", parts);
    const char *letters =
        parts == 1
            ? ""
            : pool_printf(&document->pool,
                          "The " MATH("Z_k") " do not commute, and " MATH("Z = %s") ". ", sum);
    add_paragraph(document, TONE_PLAIN,
                  "On a linear problem, %s is Δt times the matrix of %s. One step multiplies the "
                  "error by R, %s "
                  "carries an error in stage j to the result, and %s is the factor of %s in the "
                  "local error%s.",
                  parts == 1 ? MATH("Z") : MATH("Z_k"), parts == 1 ? "F" : "part k", MATH("r_j"),
                  MATH("d_{j,k}"), MATH("Δt^j/j!"), parts == 1 ? ", with k = 1" : " from part k");
    add_paragraph(document, TONE_PLAIN, "%s%s", letters,
                  analysis->is_rounded
                      ? "The entries are rounded: coefficients have the digits that they "
                        "determine, and terms that they cannot tell from zero are left out."
                      : "The coefficients are exact.");
    for (int j = 0; j < analysis->meant.stages; j++)
        add_formula(document, "r_%d = %s", j + 1,
                    right_side(document, polynomials, &polynomials->r[j]));
    add_formula(document, "R = %s", right_side(document, polynomials, &polynomials->amplification));
    for (const prk_polynomial *d = polynomials->d; d < polynomials->d + polynomials->d_count; d++)
        add_formula(document, "d_{%d,%d} = %s", d->j, d->k, right_side(document, polynomials, d));
}

static void add_terms(Text *out, const char *key, const prk_polynomial *polynomial)
{
    json_open(out, key, '[');
    for (size_t i = 0; i < polynomial->count; i++) {
        const prk_term *term = &polynomial->terms[i];
        json_open(out, NULL, '{');
        json_counts(out, "word", term->word, (size_t)term->length);
        json_string(out, "coefficient", term->coefficient);
        json_close(out, '}');
    }
    json_close(out, ']');
}

static prk_status write_as_json(char **text, const prk_polynomials *polynomials, prk_error *error)
{
    Text out = begin_json(polynomials->analysis.tableau);
    json_open(&out, "r", '[');
    for (int j = 0; j < polynomials->analysis.meant.stages; j++)
        add_terms(&out, NULL, &polynomials->r[j]);
    json_close(&out, ']');
    add_terms(&out, "R", &polynomials->amplification);
    json_open(&out, "d", '[');
    for (const prk_polynomial *d = polynomials->d; d < polynomials->d + polynomials->d_count; d++) {
        json_open(&out, NULL, '{');
        json_count(&out, "j", d->j);
        json_count(&out, "k", d->k);
        add_terms(&out, "terms", d);
        json_close(&out, '}');
    }
    json_close(&out, ']');
    if (polynomials->degree >= 0)
        json_count(&out, "degree", polynomials->degree);
    if (polynomials->analysis.is_rounded)
        json_bool(&out, "rounded", true);
    return release_json(text, &out, error);
}

prk_status prk_polynomials_write(char **text, const prk_polynomials *polynomials, prk_format format,
                                 const prk_options *options, prk_error *error)
{
    if (format == PRK_FORMAT_JSON)
        return write_as_json(text, polynomials, error);
    Document document = {0};
    add_heading(&document, 1, "%s: error polynomials", polynomials->analysis.tableau->name);
    show_polynomials(&document, polynomials);
    return write_document(text, &document, format, options, error);
}
