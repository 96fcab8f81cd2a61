#include "read/arrays/names.h"

/* "#" stands for a word that suggests the matrix, and "" for one that says nothing. */
static const char *standard_word(const char *word)
{
    if (is_among(word, "butcher lower tableau matrix mat table tab"))
        return "#";
    return is_among(word, "sol solution get coeffs coefficients coefs coeff coef vector vec array "
                          "arr data values high main static")
               ? ""
               : letter_for(word);
}

Name name_of(Program *program, const char *spelling)
{
    Name name = {words_of(program, spelling), NULL, NULL};
    Text key = {0};
    size_t letter = SIZE_MAX;
    bool suggests_matrix = false, has_role = false;
    const char *at, *last = strrchr(name.words, ' ');
    FOR_EACH_WORD(at, length, name.words) {
        const char *word = standard_word(pool_copy_bytes(&program->pool, at, length));
        /* In rk_2a_b, the a belongs to the method's name. */
        bool is_in_title = at > name.words && is_digit(at[-2]) && at < last &&
                           is_among(last + 1, "a b c bhat alpha beta gamma");
        letter = letter == SIZE_MAX && same(word, "a") && !is_in_title ? key.length : letter;
        suggests_matrix = suggests_matrix || same(word, "#");
        has_role = has_role || is_among(word, "a b c bhat d e");
        text_add(&key, same(word, "#") ? "" : word);
    }
    size_t length = key.length;
    name.key = text_into_pool(&key, &program->pool);
    if (letter == SIZE_MAX && suggests_matrix && !has_role) {
        name.tag = name.key;
        name.key = PHRASE(program, "a%s", name.key);
        return name;
    }
    if (letter == SIZE_MAX && length > 0 && !has_role)
        letter = *name.key == 'a' ? 0 : name.key[length - 1] == 'a' ? length - 1 : SIZE_MAX;
    if (letter != SIZE_MAX)
        name.tag = PHRASE(program, "%.*s%s", (int)letter, name.key, name.key + letter + 1);
    return name;
}

/* A1 and Ax are parts of one scheme, but rk3_A and rk4_A are two methods. So an arbitrary letter or
 * number marks a part only if it is the whole tag. */
static bool is_part_mark(const char *mark, bool stands_alone)
{
    static const char marks[] = "e i t s f ex im exp imp expl impl explicit implicit erk irk dirk "
                                "esdirk sdirk hat tilde slow fast medium sb mb stiff nonstiff";
    return !*mark || is_among(mark, marks) ||
           (stands_alone && (!mark[1] || !mark[strspn(mark, "0123456789")]));
}

const char *common_tag(Program *program, const char *tag, const char *other)
{
    size_t length = strlen(tag), other_length = strlen(other);
    for (size_t shared = 0; shared <= FLINT_MIN(length, other_length); shared++) {
        const char *start = pool_copy_bytes(&program->pool, tag, length - shared),
                   *other_start = pool_copy_bytes(&program->pool, other, other_length - shared);
        if (strncmp(tag, other, shared) == 0 && is_part_mark(tag + shared, shared == 0) &&
            is_part_mark(other + shared, shared == 0))
            return pool_copy_bytes(&program->pool, tag, shared);
        if (same(tag + length - shared, other + other_length - shared) &&
            is_part_mark(start, false) && is_part_mark(other_start, false))
            return tag + length - shared;
    }
    return NULL;
}
