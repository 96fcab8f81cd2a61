#include "words/word_count.h"

enum { TERMS_PER_WORD = 4 };

typedef struct {
    const Coefficients *scheme;
    size_t blocks; /* of 64 stages */
    uint64_t *rows;
} Pattern;

static const uint64_t *pattern_row(const Pattern *pattern, int part, int row)
{
    return pattern->rows +
           ((size_t)part * (size_t)pattern->scheme->rows + (size_t)row) * pattern->blocks;
}

/* The stages that the word reaches with one more letter. Returns their number. */
static size_t extend(const Pattern *pattern, uint64_t *out, const uint64_t *reached, int part)
{
    size_t count = 0;
    memset(out, 0, pattern->blocks * sizeof *out);
    for (size_t block = 0; block < pattern->blocks; block++) {
        for (uint64_t bits = reached[block]; bits; bits &= bits - 1) {
            const uint64_t *row =
                pattern_row(pattern, part, (int)(64 * block) + __builtin_ctzll(bits));
            for (size_t i = 0; i < pattern->blocks; i++)
                out[i] |= row[i];
        }
    }
    for (size_t i = 0; i < pattern->blocks; i++)
        count += (size_t)__builtin_popcountll(out[i]);
    return count;
}

static int count_levels(const Pattern *pattern, int degree, size_t most_words)
{
    size_t blocks = pattern->blocks, count = 1, words = 0, terms = 0;
    uint64_t *level = allocate(blocks, sizeof *level);
    level[(size_t)pattern->scheme->stages / 64] = (uint64_t)1 << pattern->scheme->stages % 64;
    int length = 0;
    for (; count > 0 && length <= degree && words <= most_words &&
           terms <= TERMS_PER_WORD * most_words;
         length++) {
        size_t room = FLINT_MIN(count * (size_t)pattern->scheme->parts, most_words + 1), found = 0;
        uint64_t *next = allocate(room * blocks, sizeof *next);
        for (size_t n = 0; n < count * (size_t)pattern->scheme->parts && found < room &&
                           terms <= TERMS_PER_WORD * most_words;
             n++) {
            size_t reached = extend(pattern, next + found * blocks,
                                    level + n / (size_t)pattern->scheme->parts * blocks,
                                    (int)(n % (size_t)pattern->scheme->parts));
            found += reached > 0;
            terms += reached;
        }
        free(level);
        level = next;
        words += count = found;
    }
    free(level);
    return count == 0 ? -1 : length - 1;
}

int affordable_degree(const Coefficients *scheme, int degree, size_t most_words)
{
    size_t s = (size_t)scheme->stages;
    Pattern pattern = {scheme, s / 64 + 1, NULL};
    pattern.rows = allocate(entry_count(scheme) / s * pattern.blocks, sizeof(uint64_t));
    for (size_t i = 0; i < entry_count(scheme); i++)
        if (!num_is_zero(&scheme->ring, &scheme->values[i]))
            pattern.rows[i / s * pattern.blocks + i % s / 64] |= (uint64_t)1 << i % s % 64;
    int affordable = count_levels(&pattern, degree, most_words);
    free(pattern.rows);
    return affordable;
}
