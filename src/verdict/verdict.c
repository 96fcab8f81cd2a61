#include "verdict/verdict.h"

void prk_verdict_free(prk_verdict *verdict)
{
    if (verdict)
        analysis_clear(&((Verdict *)verdict)->analysis);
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
