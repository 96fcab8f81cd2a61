#include "structure/stages.h"

static bool enters(const Coefficients *scheme, int part, int row, int stage)
{
    return !num_is_zero(&scheme->ring, row_of(scheme, part, row) + stage);
}

static void mark_row(const Coefficients *scheme, int alone, int row, bool *used)
{
    for (int k = 0; k < scheme->parts; k++) {
        for (int j = 0; (alone < 0 || k == alone) && j < scheme->stages; j++) {
            if (used[j] || !enters(scheme, k, row, j))
                continue;
            used[j] = true;
            mark_row(scheme, alone, j, used);
        }
    }
}

void mark_used_stages(const Coefficients *scheme, int alone, bool with_embedded, bool *used)
{
    memset(used, 0, (size_t)scheme->stages * sizeof *used);
    mark_row(scheme, alone, scheme->stages, used);
    if (with_embedded)
        mark_row(scheme, alone, scheme->stages + 1, used);
}

bool stage_evaluates(const Coefficients *scheme, const bool *used, int part, int stage)
{
    for (int i = scheme->stages; i >= 0; i--)
        if ((i == scheme->stages || used[i]) && enters(scheme, part, i, stage))
            return true;
    return false;
}

PartList count_evaluations(const Coefficients *scheme, bool interior)
{
    PartList counts = {scheme->parts, {0}};
    bool used[MAX_STAGES];
    for (int k = 0; k < scheme->parts; k++) {
        mark_used_stages(scheme, interior ? k : -1, false, used);
        for (int j = 0; j < scheme->stages; j++)
            counts.values[k] += stage_evaluates(scheme, used, k, j);
    }
    return counts;
}
