#include "structure/stages.h"

#include "scheme/merge.h"
#include "scheme/runge_kutta.h"

static bool enters(const Coefficients *scheme, int part, int row, int stage)
{
    return !num_is_zero(&scheme->ring, row_of(scheme, part, row) + stage);
}

static void mark_row(const Coefficients *scheme, int row, bool *used)
{
    for (int k = 0; k < scheme->parts; k++) {
        for (int j = 0; j < scheme->stages; j++) {
            if (used[j] || !enters(scheme, k, row, j))
                continue;
            used[j] = true;
            mark_row(scheme, j, used);
        }
    }
}

void mark_used_stages(const Coefficients *scheme, bool with_embedded, bool *used)
{
    memset(used, 0, (size_t)scheme->stages * sizeof *used);
    mark_row(scheme, scheme->stages, used);
    if (with_embedded)
        mark_row(scheme, scheme->stages + 1, used);
}

bool stage_evaluates(const Coefficients *scheme, const bool *used, int part, int stage)
{
    for (int i = scheme->stages; i >= 0; i--)
        if ((i == scheme->stages || used[i]) && enters(scheme, part, i, stage))
            return true;
    return false;
}

void reduce_stages(Coefficients *reduced, const Coefficients *scheme, int alone)
{
    Coefficients acting = *scheme;
    if (alone >= 0) {
        acting.parts = 1;
        acting.values = row_of(scheme, alone, 0);
    }
    bool used[MAX_STAGES];
    sum_equal_stages(reduced, &acting);
    mark_used_stages(reduced, false, used);
    for (int k = 0; k < reduced->parts; k++)
        for (int i = 0; i < reduced->stages; i++)
            if (!used[i])
                nums_zero(&reduced->ring, row_of(reduced, k, i), (size_t)reduced->stages);
}

PartList count_as_listed(const Coefficients *scheme)
{
    PartList counts = {scheme->parts, {0}};
    bool used[MAX_STAGES];
    mark_used_stages(scheme, false, used);
    for (int k = 0; k < scheme->parts; k++)
        for (int j = 0; j < scheme->stages; j++)
            counts.values[k] += stage_evaluates(scheme, used, k, j);
    return counts;
}

PartList count_evaluations(const Coefficients *scheme, bool interior)
{
    PartList counts = {scheme->parts, {0}};
    for (int k = 0; k < (interior ? scheme->parts : 1); k++) {
        Coefficients reduced;
        reduce_stages(&reduced, scheme, interior ? k : -1);
        PartList listed = count_as_listed(&reduced);
        memcpy(&counts.values[k], listed.values, (size_t)listed.count * sizeof(int));
        coefficients_clear(&reduced);
    }
    return counts;
}

int chain_depth(const Coefficients *scheme)
{
    int depths[MAX_STAGES + 1] = {0};
    for (int i = 0; i <= scheme->stages; i++)
        for (int k = 0; k < scheme->parts; k++)
            for (int j = 0; j < i; j++)
                if (depths[j] >= depths[i] && enters(scheme, k, i, j))
                    depths[i] = depths[j] + 1;
    return FLINT_MAX(1, depths[scheme->stages]);
}
