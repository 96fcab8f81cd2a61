#include "numeric/proofs.h"
#include "stability/critical.h"

#define PROOF_WORK (MAX_ANALYSIS_WORK / 2)

static bool has_exact_entries(const Analysis *analysis)
{
    return !analysis->is_rounded && !analysis->entries.approximated;
}

void prover_init(Prover *prover, const Analysis *analysis, const PartList *rates)
{
    *prover = (Prover){.analysis = analysis, .rates = rates};
    Budget budget = {PROOF_WORK};
    int q = analysis->stage_order;
    if (!has_exact_entries(analysis) || analysis->meant.parts < 2 || q < 0 ||
        !analysis->stage_finding.exactly || analysis->order.exact_order <= q)
        return;
    while (prover->count < analysis->meant.parts &&
           part_ratio(&prover->ratios[prover->count], &analysis->meant, prover->count, &budget))
        prover->count++;
}

void prover_clear(Prover *prover)
{
    while (prover->count > 0)
        ratio_clear(&prover->ratios[--prover->count]);
}

static bool proves_bound(const Prover *prover, const fmpq_t nu)
{
    Budget budget = {PROOF_WORK};
    bool below = prover->count == prover->analysis->meant.parts && fmpq_sgn(nu) > 0;
    for (int k = 0; below && k < prover->count; k++)
        below = is_below_critical(&prover->ratios[k].numerator, prover->rates->values[k], nu,
                                  &budget) == PRK_YES;
    return below;
}

/* Away from the inflow a row of R sums to 1, so its norm is 1 unless an entry is negative. */
static prk_answer has_unit_norm(const Upwind *upwind, const UpwindRow *row)
{
    if (budget_is_spent(upwind->budget))
        return PRK_UNKNOWN;
    const Ring *ring = &upwind->scheme->ring;
    Num *diagonal = nums_new_ones(ring, 1);
    num_add(ring, diagonal, diagonal, row->entries);
    bool negative = num_sign(ring, diagonal) < 0;
    for (size_t d = 1; !negative && d < row->reach; d++)
        negative = num_sign(ring, &row->entries[d]) < 0;
    nums_free(ring, diagonal, 1);
    return negative ? PRK_NO : PRK_YES;
}

/* For large m a row meets at most one interface, and that is between neighbouring parts. A row at
 * the inflow is one of part 1, cut short. */
static prk_answer is_contractive(Upwind *upwind)
{
    Budget budget = {PROOF_WORK}, *callers = upwind->budget;
    int parts = upwind->scheme->parts;
    prk_answer answer = PRK_YES;
    upwind->budget = &budget;
    for (int k = 0; k < parts; k++)
        for (int length = 1; length <= upwind->band + 1; length++)
            for (int before = FLINT_MAX(k - 1, 0); before <= k + 1 && before < parts; before++)
                if (answer == PRK_YES && (before == k) == (length > upwind->band))
                    answer = has_unit_norm(upwind, upwind_row_after(upwind, before, k, length));
    upwind->budget = callers;
    return answer;
}

/* Ten digits could show a ν just below the critical value as that value. */
static const char *spell_if_long(const fmpq_t nu, Pool *pool)
{
    Ring ring = ring_rational();
    fmpq_t scaled;
    fmpq_init(scaled);
    fmpq_set(scaled, nu);
    for (int i = 0; i < 30 && !fmpz_is_one(fmpq_denref(scaled)); i++)
        fmpq_mul_si(scaled, scaled, 10);
    bool is_short =
        fmpz_is_one(fmpq_denref(scaled)) && fmpz_cmp_si(fmpq_numref(scaled), 10000000000) < 0;
    fmpq_clear(scaled);
    return is_short ? NULL : num_text(&ring, &(Num){.rational = *nu}, pool);
}

Proof prove_at(const Prover *prover, Upwind *upwind, const fmpq_t nu, Pool *pool)
{
    return (Proof){spell_if_long(nu, pool), proves_bound(prover, nu),
                   has_exact_entries(prover->analysis) ? is_contractive(upwind) : PRK_UNKNOWN};
}
