#include "read/program/tokenizer.h"

#include <stdlib.h>

typedef struct {
    const Language *language;
    Pool *pool;
    const char *text, *at, *line;
    TokenList list;
    bool spaced, starts_line, follows_operand;
} Tokenizer;

void token_list_add(TokenList *list, Token token)
{
    if (list->count == list->capacity) {
        list->capacity = 2 * list->capacity + 256;
        list->tokens = reallocate(list->tokens, list->capacity * sizeof token);
    }
    list->tokens[list->count++] = token;
}

static Token *add(Tokenizer *self, TokenKind kind, size_t length, const char *text)
{
    while (self->language->traits & FIXED_FORM && self->at[length] == MOVED_AWAY)
        length++;
    token_list_add(&self->list, (Token){kind, self->spaced, self->starts_line, text, NULL,
                                        (size_t)(self->at - self->text), length,
                                        (size_t)(self->at - self->line), 0});
    self->at += length;
    self->spaced = self->starts_line = false;
    self->follows_operand = ends_operand(&self->list.tokens[self->list.count - 1]);
    return &self->list.tokens[self->list.count - 1];
}

/* The length of the longest of the words with which the text starts, if that is more than
 * `longest`. */
static size_t longest_match(const char *text, const char *words, size_t longest)
{
    const char *word;
    FOR_EACH_WORD(word, length, words)
        if (*word == *text && length > longest && strncmp(text, word, length) == 0)
            longest = length;
    return longest;
}

/* In MATLAB, the marks of a block comment count only on a line of their own. */
static bool is_comment_mark(const Tokenizer *self, const char *at, int which)
{
    const char *mark = self->language->block_comment[which], *before = at;
    if (!mark || *at != *mark || !starts_with(at, mark))
        return false;
    while (before > self->text && is_one_of(before[-1], " \t"))
        before--;
    const char *next = at + strlen(mark) + strspn(at + strlen(mark), " \t");
    return !language_is(self->language, MATLAB) ||
           ((before == self->text || before[-1] == '\n') && (*next == '\n' || !*next));
}

static const char *end_of_block_comment(const Tokenizer *self)
{
    const char *at = self->at + 2;
    for (int depth = 1; depth > 0 && *at;) {
        int change = is_comment_mark(self, at, 1)
                         ? -1
                         : self->language->traits & NESTED_COMMENTS && is_comment_mark(self, at, 0);
        depth += change;
        at += change ? 2 : 1;
    }
    return at;
}

static const char *end_of_line_comment(Tokenizer *self, size_t mark)
{
    const char *end = self->at + strcspn(self->at, "\n");
    while (language_is(self->language, PLAIN_C | CPP) && *end && end[-1] == '\\')
        end += 1 + strcspn(end + 1, "\n");
    Span comment = span_trim((Span){self->at + mark, (size_t)(end - self->at) - mark,
                                    (size_t)(self->at - self->text) + mark});
    if (span_starts(comment, "prk "))
        *POOL_PUSH(self->pool, self->list.comments, self->list.comment_count) = comment;
    return end;
}

/* Fortran may put comment lines, and another &, before the rest of the statement. */
static const char *end_of_continuation(const Tokenizer *self)
{
    const Language *language = self->language;
    const char *at = self->at;
    if (*at == '\\' && at[1] == '\n' &&
        (language->traits & PREPROCESSED || language_is(language, PYTHON)))
        return at + 2;
    if (!language->continuation || *at == '\\' || !starts_with(at, language->continuation))
        return at;
    at += strcspn(at, "\n");
    if (!language_is(language, FORTRAN))
        return at + (*at == '\n');
    while (at += strspn(at, " \t\n"), *at == '!')
        at += strcspn(at, "\n");
    return at + (*at == '&');
}

/* In the test of an #if, Fortran's ! and & are operators. */
static bool is_in_test(const Tokenizer *self)
{
    const char *word = self->line + strspn(self->line, "# ");
    return language_is(self->language, FORTRAN) && *self->line == '#' &&
           is_one_of(*self->at, "!&") &&
           (starts_with(word, "if ") || starts_with(word, "if(") || starts_with(word, "elif"));
}

static bool skip_blank(Tokenizer *self)
{
    if (is_in_test(self))
        return false;
    size_t mark = longest_match(self->at, self->language->line_comments, 0);
    const char *end = is_one_of(*self->at, " \t\f")        ? self->at + 1
                      : is_comment_mark(self, self->at, 0) ? end_of_block_comment(self)
                      : mark                               ? end_of_line_comment(self, mark)
                                                           : end_of_continuation(self);
    bool skipped = end > self->at;
    self->spaced = self->spaced || skipped;
    self->at = end;
    return skipped;
}

static bool add_quoted(Tokenizer *self, size_t opener, const char *closer, size_t length,
                       bool spans_lines)
{
    bool escapes = is_one_of(*self->at, self->language->escaping ? self->language->escaping : "");
    const char *start = self->at + opener, *end = start;
    for (; *end && (spans_lines || *end != '\n'); end++) {
        bool closes = strncmp(end, closer, length) == 0;
        if (closes && (escapes || spans_lines || end[1] != *end)) {
            add(self, TOKEN_TEXT, (size_t)(end - self->at) + length,
                pool_copy_bytes(self->pool, start, (size_t)(end - start)));
            return true;
        }
        end += closes || (escapes && *end == '\\' && end[1]);
    }
    return false;
}

static bool take_string(Tokenizer *self)
{
    const Language *language = self->language;
    const char *word, *at = self->at;
    bool is_opener = true;
    FOR_EACH_WORD(word, length, language->long_quotes) {
        if (is_opener && *word == *at && strncmp(at, word, length) == 0 &&
            add_quoted(self, length, word + length + 1, strcspn(word + length + 1, " "), true))
            return true;
        is_opener = !is_opener;
    }
    if (!is_one_of(*at, language->quotes))
        return false;
    bool transposes = language->traits & MATRIX_LITERALS && !self->spaced && self->follows_operand;
    /* Rust marks lifetimes with a quote that is never closed. */
    bool is_lifetime = language_is(language, RUST) && is_letter(at[1]) && at[2] != '\'';
    return !(*at == '\'' && (transposes || is_lifetime)) && add_quoted(self, 1, at, 1, false);
}

/* Signs beyond ASCII, which solvers and pasted text have, and what each means. */
static const char *const WIDE_SIGNS[][2] = {
    {"−", "-"}, {"–", "-"}, {"×", "*"},  {"·", "*"},  {"⋅", "*"},  {"’", "'"},  {"√", "√"},
    {"∛", "∛"}, {"÷", "÷"}, {"∈", "in"}, {"≤", "<="}, {"≥", ">="}, {"≠", "!="}, {"≈", "=="}};

static const char *const *wide_sign(const char *at)
{
    for (size_t i = 0; (unsigned char)*at >= 0x80 && i < COUNT_OF(WIDE_SIGNS); i++)
        if (starts_with(at, WIDE_SIGNS[i][0]))
            return WIDE_SIGNS[i];
    return NULL;
}

static bool is_in_name(const char *at)
{
    return is_letter(*at) || is_digit(*at) || *at == '_' ||
           ((unsigned char)*at >= 0x80 && !wide_sign(at));
}

static void add_word(Tokenizer *self, TokenKind kind, const char *end)
{
    size_t length = (size_t)(end - self->at);
    char *text = pool_copy_bytes(self->pool, self->at, length);
    const char *spelling =
        language_is(self->language, FORTRAN) ? pool_copy(self->pool, text) : NULL;
    for (char *c = text; spelling && *c; c++)
        *c = lower_case(*c);
    add(self, kind, length, text)->spelling = spelling;
}

static const char *end_of_digits(const char *at)
{
    while (is_digit(*at) || (is_one_of(*at, "_'") && is_digit(at[-1]) && is_digit(at[1])))
        at++;
    return at;
}

/* With its suffix, unless the language reads that as a factor. */
static const char *end_of_number(const Language *language, const char *start)
{
    const char *at = *start == '.' ? start : end_of_digits(start);
    bool is_operator = language->traits & MATRIX_LITERALS && is_one_of(at[*at != 0], "*/^'");
    if (*at == '.' && !is_operator && at[1] != '.')
        at = end_of_digits(at + 1);
    size_t sign = *at && is_one_of(at[1], "+-");
    if (is_one_of(*at, language->exponents) && is_digit(at[1 + sign]))
        at = end_of_digits(at + 1 + sign);
    while (is_in_name(at) &&
           (!language_is(language, JULIA) || (*start == '0' && is_one_of(start[1], "xbo"))))
        at++;
    return at;
}

static void take_sign(Tokenizer *self)
{
    static const char common[] = "== != <= >= ~= += -= *= /= ^= **= %= |= &= := && || << >> :: =>";
    static const char *const fortran[][2] = {{"(/", "["}, {"/)", "]"}, {"/=", "!="}, {"%", "."}};
    const Language *language = self->language;
    size_t length = longest_match(self->at, common, 1);
    length =
        longest_match(self->at, language->powers, longest_match(self->at, language->signs, length));
    const char *text = pool_copy_bytes(self->pool, self->at, length);
    for (size_t i = 0; language_is(language, FORTRAN) && i < COUNT_OF(fortran); i++)
        text = same(text, fortran[i][0]) ? fortran[i][1] : text;
    add(self, TOKEN_SIGN, length, text);
}

static void take_token(Tokenizer *self)
{
    const char *end = self->at;
    if (*end == '\n') {
        add(self, TOKEN_BREAK, 1, "\n");
        self->line = self->at;
        self->spaced = self->starts_line = true;
    } else if (is_digit(*end) ||
               (*end == '.' && is_digit(end[1]) && (self->spaced || !self->follows_operand))) {
        add_word(self, TOKEN_NUMBER, end_of_number(self->language, end));
    } else if (is_in_name(end)) {
        while (is_in_name(end) ||
               (language_is(self->language, JULIA) && *end == '!' && end[1] != '='))
            end++;
        add_word(self, TOKEN_NAME, end);
    } else if (wide_sign(end)) {
        add(self, TOKEN_SIGN, strlen(wide_sign(end)[0]), wide_sign(end)[1]);
    } else if (starts_with(end, "(/)")) {
        add(self, TOKEN_NAME, 3, "(/)"); /* operator(/) and FORMAT(/) open no list */
    } else {
        take_sign(self);
    }
}

TokenList tokenize(const Source *source, const Language *language, Pool *pool)
{
    const char *text = language->traits & FIXED_FORM ? as_free_form(source, pool) : source->text;
    Tokenizer self = {language, pool, text, text, text, {0}, true, true, false};
    while (*self.at)
        if (!skip_blank(&self) && !take_string(&self))
            take_token(&self);
    add(&self, TOKEN_BREAK, 0, "\n");
    return self.list;
}

/* Julia goes on after an operator at the end of a line. */
static bool keeps_break(const TokenList *list, const Language *language, const Token *bracket)
{
    const Token *last = list->count ? &list->tokens[list->count - 1] : NULL;
    if (language->blocks == BLOCKS_BY_BRACES || !last ||
        (bracket && !(language->traits & MATRIX_LITERALS && *bracket->text == '[')))
        return false;
    return !language_is(language, JULIA) || last->kind != TOKEN_SIGN || ends_operand(last) ||
           token_is(last, ";");
}

Tokens pair_brackets(TokenList *list, const Language *language, const Token **unclosed)
{
    enum { BEFORE = 2, AFTER = 3 };
    size_t count = list->count, depth = 0, *open = allocate(count + 1, sizeof *open);
    Token *tokens = list->tokens;
    Token end = {.kind = TOKEN_END, .text = "", .place = count ? tokens[count - 1].place : 0};
    list->count = 0;
    for (size_t n = 0; n < count; n++) {
        Token token = tokens[n], *bracket = depth ? &tokens[open[depth - 1]] : NULL;
        if (token.kind == TOKEN_BREAK && !keeps_break(list, language, bracket))
            continue;
        /* In Fortran any closer will do, since FORMAT(x/) ends with the /) of a list. In ASCII, ]
         * and } stand two places after their openers. */
        bool closes = bracket && token.kind == TOKEN_SIGN && is_one_of(*token.text, ")]}") &&
                      (*bracket->text == (*token.text == ')' ? '(' : *token.text - 2) ||
                       language_is(language, FORTRAN));
        if (closes)
            bracket->inside = list->count - open[--depth];
        else if (token.kind == TOKEN_SIGN && is_one_of(*token.text, "([{"))
            open[depth++] = list->count;
        tokens[list->count++] = token;
    }
    count = list->count;
    for (int n = 0; n < BEFORE + AFTER; n++)
        token_list_add(list, end);
    tokens = memmove(list->tokens + BEFORE, list->tokens, count * sizeof *tokens);
    for (int n = 0; n < BEFORE; n++)
        list->tokens[n] = end;
    *unclosed = depth ? &tokens[open[depth - 1]] : NULL;
    free(open);
    return (Tokens){tokens, tokens + count};
}
