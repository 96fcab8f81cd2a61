/* Comparing words, and guessing the one that was meant. */
#include "base/text.h"

enum { LONGEST_WORD = 48 };

bool same_ignoring_case(const char *a, const char *b)
{
    for (; *a && lower_case(*a) == lower_case(*b); a++)
        b++;
    return *a == *b;
}

int word_index(const char *word, const char *const *words, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (same(word, words[i]))
            return (int)i;
    return -1;
}

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* Insertions, deletions, replacements and swaps of neighbours, ignoring case. */
static size_t edit_distance(const char *a, const char *b)
{
    size_t m = strlen(a), n = strlen(b);
    size_t cost[LONGEST_WORD + 1][LONGEST_WORD + 1] = {{0}};
    if (m > LONGEST_WORD || n > LONGEST_WORD)
        return SIZE_MAX;
    for (size_t i = 0; i <= m; i++)
        cost[i][0] = i;
    for (size_t j = 0; j <= n; j++)
        cost[0][j] = j;
    for (size_t i = 1; i <= m; i++) {
        for (size_t j = 1; j <= n; j++) {
            size_t best = cost[i - 1][j - 1] + (lower_case(a[i - 1]) != lower_case(b[j - 1]));
            best = least(best, least(cost[i - 1][j], cost[i][j - 1]) + 1);
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                best = least(best, cost[i - 2][j - 2] + 1);
            cost[i][j] = best;
        }
    }
    return cost[m][n];
}

const char *prk_nearest_word(const char *word, const char *const *candidates, size_t count)
{
    size_t length = strlen(word);
    size_t best = length < 2 ? 1 : 2 + length / 5;
    const char *nearest = NULL;
    for (size_t i = 0; i < count; i++) {
        bool is_start = length >= 3 && starts_with(candidates[i], word);
        size_t distance = is_start ? 1 : edit_distance(word, candidates[i]);
        if (distance < best) {
            best = distance;
            nearest = candidates[i];
        }
    }
    return nearest;
}

bool is_among(const char *word, const char *words)
{
    size_t length = strlen(word);
    for (const char *at = words; words && length > 0 && (at = strstr(at, word)); at++)
        if ((at == words || at[-1] == ' ') && (at[length] == ' ' || !at[length]))
            return true;
    return false;
}

size_t next_word(const char **word, size_t length)
{
    *word += length + ((*word)[length] == ' ');
    return strcspn(*word, " ");
}

size_t text_hash(const char *string)
{
    uint32_t hash = 2166136261U; /* FNV-1a */
    for (; *string; string++)
        hash = (hash ^ (unsigned char)*string) * 16777619U;
    return hash;
}
