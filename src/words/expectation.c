#include "words/expectation.h"

Expectation expect_convergence(const Analysis *analysis)
{
    Expectation expected = {{{-1, -1}, {-1, -1}}, false};
    int p = decided_order(&analysis->order), q = analysis->stage_order;
    if (!analysis->is_explicit || analysis->meant.parts < 2 || p < 0 || q < 0)
        return expected;
    const int table[2][2] = {{q + 1, q + 1 + (analysis->conservative.holds == PRK_YES)},
                             {q, q + 1}};
    expected.at_least = decide_equal_matrices(&analysis->entries).holds == PRK_YES;
    for (int split = SPLIT_CELL; split <= SPLIT_FLUX; split++) {
        int least = expected.at_least ? p - (split == SPLIT_FLUX) : 0;
        for (int norm = 0; norm < 2; norm++)
            expected.orders[split][norm] = FLINT_MIN(p, FLINT_MAX(table[split][norm], least));
    }
    return expected;
}
