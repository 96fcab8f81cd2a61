#include "scheme/gark.h"
#include "scheme/any_ratio.h"
#include "scheme/assemble.h"
#include "scheme/blocks.h"
#include "scheme/merge.h"
#include "scheme/multirate.h"
#include "scheme/names.h"

static prk_tableau *assemble_merged(Reading *reading, Draft *draft)
{
    prk_tableau *whole = draft ? tableau_assemble(reading, draft) : NULL;
    Draft *merged = whole ? merged_draft(whole) : NULL;
    prk_tableau_free(whole);
    return merged ? tableau_assemble(reading, merged) : NULL;
}

static prk_tableau *assemble_at(Reading *reading, const Draft *draft, int ratio)
{
    prk_tableau *tableau = assemble_merged(reading, multirate_draft(reading, draft, ratio));
    if (!tableau) {
        prk_error cause = *reading->error;
        error_set(reading->error, cause.status, "%s, at M = %d", cause.message, ratio);
    }
    return tableau;
}

static bool assemble_beyond(Reading *reading, const Draft *draft, RatioTableaux *all)
{
    if (all->at[2]->approximated) {
        all->obstacle = "some entries have no exact form";
        return true;
    }
    Draft *general = general_draft(reading, draft, LAST_CHECKED_RATIO + 1, &all->obstacle);
    if (!general || !(all->beyond = tableau_assemble(reading, general)))
        return !has_error(reading);
    all->beyond->written.family = &ANY_RATIO;
    all->beyond->written.micro_stages = (int)draft->parts[1].row_count;
    int pole = first_pole(all->beyond->unknowns, LAST_CHECKED_RATIO + 1);
    /* The scheme at that M names the entry, unless it is too large to be formed. */
    if (pole && (size_t)pole * (draft->parts[1].row_count + 1) < MAX_STAGES / 2)
        prk_tableau_free(assemble_at(reading, draft, pole));
    return !pole || (!has_error(reading) &&
                     MISREAD(reading, draft->place, "an entry divides by zero at M = %d", pole));
}

static prk_tableau *assemble_all(Reading *reading, const Draft *draft)
{
    prk_tableau *tableau = assemble_at(reading, draft, 2);
    if (!tableau)
        return NULL;
    RatioTableaux *all = tableau->by_ratio = pool_allocate(&reading->pool, 1, sizeof *all);
    bool ok = true;
    for (int ratio = 1; ok && ratio <= LAST_CHECKED_RATIO; ratio++)
        ok = (all->at[ratio] = assemble_at(reading, draft, ratio)) != NULL;
    if (ok && assemble_beyond(reading, draft, all))
        return tableau;
    prk_tableau_free(tableau);
    return NULL;
}

prk_tableau *gark_assemble(Reading *reading, Draft *draft)
{
    if (draft->blocks == BLOCKS_GARK)
        return draft_resolve(reading, draft)
                   ? assemble_merged(reading, blocks_side_by_side(reading, draft))
                   : NULL;
    const Assignment *given = assignment_of(reading->options, "M");
    int ratio = 0;
    if (given && !span_get_int(span_of(given->value), 1, MAX_STAGES, &ratio) &&
        !MISREAD(reading, NO_PLACE, "M must be a whole number from 1 to %d, not '%.40s'",
                 MAX_STAGES, given->value))
        return NULL;
    if (!multirate_prepare(reading, draft))
        return NULL;
    return given ? assemble_at(reading, draft, ratio) : assemble_all(reading, draft);
}
