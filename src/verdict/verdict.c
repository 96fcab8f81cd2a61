#include "verdict/verdict.h"

void prk_verdict_free(prk_verdict *verdict)
{
    if (!verdict)
        return;
    analysis_clear(&((Verdict *)verdict)->analysis);
    free(((Verdict *)verdict)->ratios);
    free(verdict);
}

const prk_failure *prk_verdict_failure(const prk_verdict *verdict, size_t index)
{
    const Order *order = &verdict_of(verdict)->analysis.order;
    return index < order->failure_count ? &order->failures[index].text : NULL;
}

const prk_repair *prk_verdict_repair(const prk_verdict *verdict, size_t index)
{
    const Repairs *repairs = &verdict_of(verdict)->repairs;
    return index < repairs->count ? &repairs->repairs[index].change : NULL;
}

const prk_claim *prk_verdict_claim(const prk_verdict *verdict, size_t index)
{
    return index < verdict_of(verdict)->claim_count ? &verdict_of(verdict)->claims[index].shown
                                                    : NULL;
}

const char *prk_verdict_suspect(const prk_verdict *verdict, size_t index)
{
    const Suspects *suspects = &verdict_of(verdict)->repairs.suspects;
    return index < suspects->count ? suspects->rows[index] : NULL;
}

const char *prk_verdict_weights_repair(const prk_verdict *verdict)
{
    static const char *const names[] = {
        [WEIGHTS_SWAPPED] = "swapped", [WEIGHTS_DIFFERENCE] = "difference"};
    return names[verdict_of(verdict)->repairs.weights];
}

const prk_near_miss *prk_verdict_near_miss(const prk_verdict *verdict)
{
    return verdict_of(verdict)->near_miss.order > 0 ? &verdict_of(verdict)->near_miss : NULL;
}

const prk_warning *prk_verdict_warning(const prk_verdict *verdict, size_t index)
{
    return index < verdict_of(verdict)->warning_count ? &verdict_of(verdict)->warnings[index]
                                                      : NULL;
}
