#include "read/program/words.h"
#include "number/expr_parse.h"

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

const char *words_of(Program *program, const char *spelling)
{
    enum { LONGEST_NAME = 80 };
    static const char *const capitals[][2] = {{"Γ", "Gamma"},  {"Ω", "Omega"}, {"Â", "Ahat"},
                                              {"â", "ahat"},   {"ĉ", "chat"},  {"Ã", "Atilde"},
                                              {"ã", "atilde"}, {"b̃", "btilde"}};
    spelling += strspn(spelling, "_");
    for (size_t i = 0; i < COUNT_OF(capitals); i++)
        if (starts_with(spelling, capitals[i][0]))
            spelling = PHRASE(program, "%s%s", capitals[i][1], spelling + strlen(capitals[i][0]));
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

bool has_word(const char *name, const char *words)
{
    const char *at;
    FOR_EACH_WORD(at, length, words)
        for (const char *found = name; (found = strchr(found, *at)); found++)
            if ((found == name || found[-1] == ' ') && strcspn(found, " ") == length &&
                memcmp(found, at, length) == 0)
                return true;
    return false;
}
