/* The call of --arrays that a refusal suggests. */
#include "read/arrays/parts.h"

static bool has_role_in_hint(const Item *item, int rank)
{
    return item->rank == rank && item->has_numbers && (rank == 2 || !isnan(sum_of(item->vector)));
}

/* Of the vectors that sum to 1, the one whose name is most like the matrix's. Where names do not
 * tell, the k-th matrix gets the k-th. */
static const char *weights_in_hint(const Group *group, const Item *matrix, size_t k)
{
    const char *best = "NAME";
    size_t most = 0, seen = 0;
    EACH_ITEM(item, group) {
        if (!has_role_in_hint(item, 1) || !sums_to(sum_of(item->vector), 1))
            continue;
        size_t score = 1 + (seen++ == k);
        const char *word;
        FOR_EACH_WORD(word, length, matrix->name.words)
            score += has_word(item->name.words, PHRASE(group->program, "%.*s", (int)length, word))
                         ? 2
                         : 0;
        best = score > most ? item->spelling : best;
        most = FLINT_MAX(most, score);
    }
    return best;
}

bool refuse_as_unclear(Group *group, const char *what)
{
    enum { LISTED = 12 };
    Pool *pool = &group->program->pool;
    Text found = {0}, hint = {0};
    const Item *matrices[MAX_PARTS], *first = NULL;
    size_t listed = 0, parts = 0;
    EACH_ITEM(item, group) {
        bool is_matrix = has_role_in_hint(item, 2);
        if ((!is_matrix && !has_role_in_hint(item, 1)) || listed++ >= LISTED)
            continue;
        first = first ? first : item;
        text_separate(&found, ", ");
        text_printf(&found, "%.40s (%zu%s)", item->spelling, item->vector->count,
                    is_matrix ? " rows" : "");
        if (is_matrix && parts < MAX_PARTS &&
            (parts == 0 || item->matrix->count == matrices[0]->matrix->count))
            matrices[parts++] = item;
    }
    for (size_t k = 0; k < parts; k++) {
        const char *part = parts > 1 ? pool_printf(pool, "%zu", k + 1) : "";
        text_separate(&hint, ",");
        text_printf(&hint, "A%s=%.40s,b%s=%.40s", part, matrices[k]->spelling, part,
                    weights_in_hint(group, matrices[k], k));
    }
    const char *arrays = text_into_pool(&found, pool), *roles = text_into_pool(&hint, pool);
    size_t place = (parts ? matrices[0] : first ? first : group->items)->place;
    if (!*group->items->spelling || *group->items->spelling == '#')
        return REFUSE(group, place, "%s, and the arrays here have no names", what);
    return REFUSE(group, place, "%s. The arrays here are %s; say which is which, as in --arrays %s",
                  what, arrays, parts ? roles : "A=NAME,b=NAME");
}
