#include "read/arrays/names.h"
#include "number/expr_parse.h"

enum { LONGEST_NAME = 80 };

static bool is_upper(char c)
{
    return c >= 'A' && c <= 'Z';
}

static bool starts_word(const char *at)
{
    return is_digit(*at) != is_digit(at[-1]) ||
           (is_upper(*at) &&
            (!is_upper(at[-1]) || (is_letter(at[1]) && !is_upper(at[1]) && is_letter(at[2]))));
}

static const char *words_of(Program *program, const char *spelling)
{
    static const char *const capitals[][2] = {{"Γ", "Gamma"},  {"Ω", "Omega"}, {"Â", "Ahat"},
                                              {"â", "ahat"},   {"ĉ", "chat"},  {"Ã", "Atilde"},
                                              {"ã", "atilde"}, {"b̃", "btilde"}};
    spelling += strspn(spelling, "_");
    for (size_t i = 0; i < COUNT_OF(capitals); i++)
        if (starts_with(spelling, capitals[i][0]))
            spelling = pool_printf(&program->pool, "%s%s", capitals[i][1],
                                   spelling + strlen(capitals[i][0]));
    ExprReader reader = {.pool = &program->pool};
    const char *plain = expr_parse_name(&reader, span_of(spelling));
    Text words = {0};
    for (const char *at = plain ? plain : spelling, *start = at; *at && words.length < LONGEST_NAME;
         at++) {
        if (!is_letter(*at) && !is_digit(*at))
            continue;
        if (at > start && words.length > 0 &&
            (starts_word(at) || (!is_letter(at[-1]) && !is_digit(at[-1]))))
            text_add_char(&words, ' ');
        text_add_char(&words, lower_case(*at));
    }
    return text_into_pool(&words, &program->pool);
}

static const char *standard_word(const char *word)
{
    static const char *const synonyms[][2] = {
        {"alpha alph", "a"},
        {"weights weight beta", "b"},
        {"nodes abscissae abscissas abscissa gamm", "c"},
        {"butcher lower tableau matrix mat table tab", "#"},
        {"sol solution get coeffs coefficients coefs coeff "
         "coef vector vec array arr data values high main static",
         ""}};
    for (size_t i = 0; i < COUNT_OF(synonyms); i++)
        if (is_among(word, synonyms[i][0]))
            return synonyms[i][1];
    return word;
}

Name name_of(Program *program, const char *spelling)
{
    Name name = {words_of(program, spelling), NULL, NULL};
    Text key = {0};
    size_t letter = SIZE_MAX;
    bool suggests_matrix = false, has_role = false;
    const char *at, *last = strrchr(name.words, ' ');
    FOR_EACH_WORD(at, length, name.words)
    {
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
        name.key = pool_printf(&program->pool, "a%s", name.key);
        return name;
    }
    if (letter == SIZE_MAX && length > 0 && !has_role)
        letter = *name.key == 'a' ? 0 : name.key[length - 1] == 'a' ? length - 1 : SIZE_MAX;
    if (letter != SIZE_MAX)
        name.tag =
            pool_printf(&program->pool, "%.*s%s", (int)letter, name.key, name.key + letter + 1);
    return name;
}

static bool has_any(Name name, const char *words, bool whole)
{
    const char *at;
    FOR_EACH_WORD(at, length, words)
    {
        char word[LONGEST_NAME] = "";
        memcpy(word, at, length);
        if (whole ? is_among(word, name.words) : strstr(name.words, word) != NULL)
            return true;
    }
    return false;
}

bool has_word(Name name, const char *words)
{
    return has_any(name, words, true);
}

bool has_piece(Name name, const char *pieces)
{
    return has_any(name, pieces, false);
}

static bool gives_tag(const char *key, const char *tag, const char *pieces, const char *more)
{
    const char *piece;
    FOR_EACH_WORD(piece, length, pieces)
    {
        for (const char *at = key; *at; at++) {
            if (strncmp(at, piece, length) != 0)
                continue;
            char rest[2 * LONGEST_NAME] = "";
            memcpy(rest, key, (size_t)(at - key));
            memcpy(rest + (at - key), at + length, strlen(at + length));
            if (more ? gives_tag(rest, tag, more, NULL) : same(rest, tag))
                return true;
        }
    }
    return false;
}

bool is_made_of(const char *key, const char *tag, const char *stems, const char *marks)
{
    return strlen(key) > strlen(tag) && gives_tag(key, tag, stems, marks);
}

/* On its own, any letter or number marks a part. After a name it may as well mark another method.
 */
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

static bool names_real(Name name, const Token *token)
{
    return has_piece(name, "real float double dble scalar fraction rational") ||
           has_word(name, "mpf object fp dp") ||
           token_among(token, "f32 f64 T T1 T2 FT DT value_type");
}

static bool names_whole(Name name, const Token *token)
{
    return has_word(name,
                    "int integer uint long short unsigned size usize isize index char bool") ||
           token_among(token, "i32 i64 u32 u64");
}

NumberType type_named(Program *program, Tokens tokens)
{
    NumberType type = TYPE_ANY;
    for (const Token *at = tokens.at; at < tokens.end && type != TYPE_REAL; at++) {
        Name name = at->kind == TOKEN_NAME ? name_of(program, at->text) : (Name){"", "", NULL};
        bool is_declared_whole = field_of(program, program->whole_types, at->text) != NULL;
        if (!is_declared_whole && names_real(name, at))
            type = TYPE_REAL;
        else if (is_declared_whole || names_whole(name, at))
            type = TYPE_WHOLE;
    }
    return type;
}
