#include "read/forms.h"
#include "number/enclose.h"
#include "read/sums.h"
#include "scheme/families.h"

const Family *stated_form(const Reading *reading, const Draft *said)
{
    const Family *family = said->family || !reading->options->type
                               ? said->family
                               : family_named(span_of(reading->options->type));
    return is_storage_form(family) ? family : NULL;
}

/* The weights that the form gives should sum to 1. If a typo spoils that, an A that is negative
 * after its first entry still shows Williamson's form, unless B, or A and B together, sum to 1 as
 * in other register forms. */
static bool speak_for_two_n(const CellRow *a, const CellRow *b)
{
    double share = 0, sum = 0;
    size_t negative = 0;
    for (size_t i = 0; i < a->count && i < b->count; i++) {
        share = expr_estimate(a->cells[i].expr) * share + 1;
        sum += expr_estimate(b->cells[i].expr) * share;
        negative += expr_estimate(a->cells[i].expr) < 0;
    }
    return sums_to(sum, 1) || (negative > 0 && negative + 2 >= a->count &&
                               !sums_to(row_sum(b), 1) && !sums_to(row_sum(a) + row_sum(b), 1));
}

const char *doubt_of_form(const Draft *draft)
{
    const DraftArray *first = draft_array(draft, 0, 0), *second = draft_array(draft, 1, 0);
    if (!first || !second)
        return "an array is missing";
    if (draft->family == &TWO_N)
        return speak_for_two_n(first->rows, second->rows) ? NULL : "its weights would not sum to 1";
    size_t ones = 0, others = 0;
    for (size_t i = 0; i < first->row_count; i++) {
        double sum = row_sum(&first->rows[i]);
        ones += sums_to(sum, 1);
        others += !sums_to(sum, 1) && !isnan(sum) && (i > 0 || sum != 0);
    }
    return ones > 0 && others <= 1 ? NULL : "the rows of α do not sum to 1";
}

const char *formula_of_form(const Family *form)
{
    return form == &TWO_N ? "the 2N form, d = A_i d + h f(u) and then u = u + B_i d"
                          : "the Shu-Osher form, u_i = Σ_j (α_ij u_j + h β_ij f(u_j))";
}
