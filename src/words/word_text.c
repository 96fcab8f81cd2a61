#include "words/word_text.h"
#include "number/spell.h"
#include "words/words.h"

/* Nobody reads more terms than this, and gathering them takes time. */
enum { MOST_GATHERED = 20000 };

static prk_term *find_variant(prk_term *terms, size_t count, const prk_term *term, int position,
                              int letter)
{
    int word[MAX_DEGREE];
    memcpy(word, term->word, (size_t)term->length * sizeof(int));
    word[position] = letter;
    prk_term key = {word, term->length, NULL, 0};
    prk_term *found = bsearch(&key, terms, count, sizeof *terms, compare_words);
    return found && found->coefficient && same(found->coefficient, term->coefficient) ? found
                                                                                      : NULL;
}

/* Replaces the terms that differ only at `position`, by running through all letters, by one. */
static size_t gather(prk_term *terms, size_t count, int position, int parts, Pool *pool)
{
    prk_term *kept = allocate(count, sizeof *kept);
    size_t length = 0;
    for (prk_term *term = terms; term < terms + count; term++) {
        if (!term->coefficient)
            continue;
        kept[length++] = *term;
        if (term->length <= position || term->word[position] != 1)
            continue;
        prk_term *others[MAX_PARTS];
        int found = 1;
        while (found < parts &&
               (others[found] = find_variant(terms, count, term, position, found + 1)))
            found++;
        if (found < parts)
            continue;
        while (--found > 0)
            others[found]->coefficient = NULL;
        int *word = memcpy(pool_allocate(pool, (size_t)term->length, sizeof(int)), term->word,
                           (size_t)term->length * sizeof(int));
        word[position] = 0;
        kept[length - 1].word = word;
    }
    qsort(memcpy(terms, kept, length * sizeof *kept), length, sizeof *terms, compare_words);
    free(kept);
    return length;
}

static void add_word(Text *out, const prk_term *term, int parts)
{
    for (int i = 0, power; i < term->length; i += power) {
        for (power = 1; i + power < term->length && term->word[i + power] == term->word[i];)
            power++;
        text_add(out, i ? " Z" : "Z");
        if (term->word[i] > 0 && parts > 1)
            text_printf(out, "_%d", term->word[i]);
        if (power > 1)
            text_printf(out, "^%d", power);
    }
}

char *polynomial_text(const prk_polynomial *polynomial, int parts, Pool *pool)
{
    size_t count = polynomial->count;
    if (count == 0)
        return pool_copy(pool, "0");
    Pool scratch = {0};
    Text sum = {0}, word = {0};
    prk_term *terms = memcpy(pool_allocate(&scratch, count, sizeof *terms), polynomial->terms,
                             count * sizeof *terms);
    for (int position = 0;
         parts > 1 && count <= MOST_GATHERED && position < terms[count - 1].length; position++)
        count = gather(terms, count, position, parts, &scratch);
    for (const prk_term *term = terms; term < terms + count; term++) {
        text_truncate(&word, 0);
        add_word(&word, term, parts);
        spell_written_term(&sum, term->coefficient, term->length ? word.data : "I", " ");
    }
    text_clear(&word);
    pool_clear(&scratch);
    return text_into_pool(&sum, pool);
}
