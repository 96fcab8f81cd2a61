#include "verdict/ratios.h"
#include "repair/requirements.h"

enum { RANKS = 5 };

/* Fills in what makes one ratio worse than another, the weightiest first; lower is worse. */
static void examine(Ratios *ratios, const prk_tableau *tableau, const Claims *claims,
                    const prk_options *options, int *ranks)
{
    int ratio = tableau->draft->ratio;
    Analysis analysis;
    Budget budget = {MAX_ORDER_WORK};
    analysis_init(&analysis, tableau, options, (OrderSearch){0});
    ratios->orders[ratio] = analysis.order;
    ratios->embedded[ratio] =
        tableau->written.embedded
            ? find_order(&analysis.entries, (OrderSearch){.question = {.embedded = true}}, &budget,
                         NULL)
            : (Order){.status = ORDER_AT_LIMIT};
    bool holds = entries_satisfy_claims(&analysis.entries, claims, &budget),
         consistent = analysis.consistent.holds == PRK_YES,
         conservative = analysis.conservative.holds == PRK_YES;
    memcpy(
        ranks,
        (int[RANKS]){analysis.order.order, holds, consistent, conservative, analysis.is_explicit},
        RANKS * sizeof *ranks);
    analysis_clear(&analysis);
    if (ratio == 1)
        return;

    if (!holds && !ratios->first_failing)
        ratios->first_failing = ratio;
    if (ratios->embedded[ratio].order < ratios->embedded[ratios->worst_embedded].order)
        ratios->worst_embedded = ratio;
}

static bool is_worse(const int *ranks, const int *others)
{
    int n = 0;
    while (n + 1 < RANKS && ranks[n] == others[n])
        n++;
    return ranks[n] < others[n];
}

/* Each residual is a rational function of M with no pole at these M, so if it is zero as a function
 * it is zero at each. */
static const char *prove_beyond(Ratios *ratios, const prk_tableau *general,
                                const prk_options *options)
{
    int order = ratios->orders[ratios->worst].order,
        embedded = ratios->embedded[ratios->worst_embedded].order;
    for (int ratio = 2; ratio <= LAST_CHECKED_RATIO; ratio++)
        if (ratios->orders[ratio].exact_order < order)
            return "the entries are rounded";
    if (order == 0)
        return "there is no order to prove";
    Entries entries = entries_of(general, options);
    Budget budget = {MAX_ANALYSIS_WORK};
    ratios->beyond = find_order(&entries, (OrderSearch){.enough = order}, &budget, NULL);
    if (embedded > 0 && order_is_exact(&ratios->embedded[ratios->worst_embedded]))
        ratios->embedded_beyond =
            find_order(&entries, (OrderSearch){.question = {.embedded = true}, .enough = embedded},
                       &budget, NULL);
    if (ratios->beyond.order < order)
        return ratios->beyond.status == ORDER_DECIDED ? "it fails for almost all larger M"
                                                      : "the proof passed the limit on work";
    ratios->proved_from = ratios->orders[1].exact_order >= order ? 1 : 2;
    return NULL;
}

Ratios *find_ratios(const RatioTableaux *tableaux, const Claims *claims, const prk_options *options)
{
    int ranks[LAST_CHECKED_RATIO + 1][RANKS];
    Ratios *ratios = allocate(1, sizeof *ratios);
    ratios->worst = ratios->worst_embedded = 2;

    ratios->beyond.status = ratios->embedded_beyond.status = ORDER_AT_LIMIT;
    for (int ratio = 1; ratio <= LAST_CHECKED_RATIO; ratio++) {
        examine(ratios, tableaux->at[ratio], claims, options, ranks[ratio]);
        if (ratio > 2 && is_worse(ranks[ratio], ranks[ratios->worst]))
            ratios->worst = ratio;
    }
    ratios->obstacle =
        tableaux->beyond ? prove_beyond(ratios, tableaux->beyond, options) : tableaux->obstacle;
    return ratios;
}
