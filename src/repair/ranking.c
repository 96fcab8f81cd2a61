#include "repair/ranking.h"
#include "order/dense_order.h"
#include "repair/requirements.h"
#include "scheme/abscissae.h"
#include "scheme/runge_kutta.h"
#include "scheme/storage.h"

/* A unit is about one character that has to be typed afresh. Each group below outweighs the usual
 * differences in the groups before it. */
enum {
    /* The entry itself. One wrong character costs nothing, and is likelier than any new value. */
    NEW_VALUE = 2,
    LONGEST_COUNTED = 20, /* characters of it; a long value is suspect, but not without end */
    FILLS_A_ZERO = 3,     /* people mistype entries more often than they leave one out */
    GROWS_PAST_ONE = 3,   /* designers keep entries small */
    LOSES_A_TWIN = 4,     /* columns repeat values, as in FSAL rows and small steps */
    /* The parts. Each is usually a good method alone, and they agree on times and weights. */
    PER_ORDER_OF_A_PART = -2,
    PARTS_DISAGREE = 10,
    /* The file's own column c is a second witness of each row, which a repair should not
       contradict. */
    CONTRADICTS_C = 25,
    /* Nobody makes an explicit or diagonally implicit scheme by a typo. */
    NEEDS_MORE_SOLVES = 30
};

/* Whether the entry's value also stands elsewhere in its column. */
static bool is_repeated(const Coefficients *scheme, size_t entry)
{
    EntryPlace place = entry_place(scheme, entry);
    for (int row = 0; row < scheme->rows && !num_is_zero(&scheme->ring, &scheme->values[entry]);
         row++)
        if (row != place.row &&
            num_equal(&scheme->ring, row_of(scheme, place.part, row) + place.column,
                      &scheme->values[entry]))
            return true;
    return false;
}

static int cost_of_value(const Coefficients *given, const Coefficients *trial, size_t entry,
                         const prk_repair *change, bool is_typo)
{
    double before = fabs(num_get_double(&given->ring, &given->values[entry])),
           after = fabs(num_get_double(&trial->ring, &trial->values[entry]));
    return (is_typo ? 0 : NEW_VALUE + (int)FLINT_MIN(strlen(change->suggested), LONGEST_COUNTED)) +
           FILLS_A_ZERO * same(change->found, "0") + GROWS_PAST_ONE * (after > fmax(1, before)) +
           LOSES_A_TWIN * (is_repeated(given, entry) - is_repeated(trial, entry));
}

static int cost_of_parts(const Entries *trial, int order)
{
    int cost = PARTS_DISAGREE * (decide_consistency(trial).holds != PRK_YES);
    if (claim_applies(CLAIM_DENSE_ORDER, &trial->written))
        cost +=
            PARTS_DISAGREE * (decide_stage_equations(trial, dense_end_defects, 0).holds != PRK_YES);
    if (is_runge_kutta(&trial->written))
        cost += PARTS_DISAGREE *
                (decide_stage_equations(trial, weight_differences, 0).holds != PRK_YES);
    Budget budget = {QUICK_ANALYSIS_WORK / 10};
    for (int k = 0; trial->written.parts > 1 && k < trial->written.parts; k++) {
        OrderSearch alone = {.question = {.one_part = true, .part = k}, .enough = order + 1};
        cost += PER_ORDER_OF_A_PART * find_order(trial, alone, &budget, NULL).order;
    }
    return cost;
}

int repair_cost(const Analysis *given, const Entries *own, size_t entry, const prk_repair *change,
                bool is_typo, int order)
{
    Entries butcher = butcher_entries(own), *trial = &butcher;
    const Coefficients *before = &given->entries.written, *after = &trial->written;
    Pool pool = {0};
    int contradicts_c = (int)compare_abscissae(given->tableau, trial, &pool).count;
    pool_clear(&pool);
    int solves = !coefficients_are_explicit(after) +
                 (coefficients_are_triangular(before) && !coefficients_are_triangular(after));
    int cost =
        cost_of_value(&as_written(given->tableau)->written, &own->written, entry, change, is_typo) +
        cost_of_parts(trial, order) + CONTRADICTS_C * contradicts_c + NEEDS_MORE_SOLVES * solves;
    butcher_entries_clear(&butcher, own);
    return cost;
}
