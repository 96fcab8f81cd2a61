#include "read/program/preprocessor.h"

enum { MAX_PARAMETERS = 32, BUCKETS = 512 };

typedef struct Macro {
    const char *name;
    const Token *parameters[MAX_PARAMETERS];
    int parameter_count; /* -1 if it has no brackets */
    Tokens body;
    bool is_defined, is_expanding;
    struct Macro *next;
} Macro;

typedef struct {
    Reading *reading;
    Pool *pool;
    Macro *macros[BUCKETS];
    size_t room; /* for tokens */
    int depth;
    /* For each open #if: whether this branch is read, whether any has been, and whether that is
     * only assumed. */
    struct {
        bool is_read, is_done, is_assumed;
        const Token *directive;
    } conditions[MAX_NESTING + 1], *condition;
} Preprocessor;

static Macro **bucket_of(Preprocessor *self, const char *name)
{
    return &self->macros[text_hash(name) % BUCKETS];
}

/* The latest definition, even one that has been undone. */
static Macro *find_macro(Preprocessor *self, const Token *name)
{
    Macro *macro = name->kind == TOKEN_NAME ? *bucket_of(self, name->text) : NULL;
    while (macro && !same(macro->name, name->text))
        macro = macro->next;
    return macro;
}

/* Brackets are not paired yet. Returns the token after the closing one, or NULL. */
static const Token *split_arguments(Tokens call, Tokens *arguments, int *count)
{
    int depth = 0;
    *count = 0;
    for (const Token *at = call.at, *start = at + 1; at < call.end && *count < MAX_PARAMETERS;
         at++) {
        depth += token_is(at, "(") - token_is(at, ")");
        if (depth == 0 || (depth == 1 && token_is(at, ","))) {
            arguments[(*count)++] = (Tokens){start, at};
            start = at + 1;
        }
        if (depth == 0)
            return at > call.at ? at + 1 : NULL;
    }
    return NULL;
}

static void emit(Preprocessor *self, TokenList *out, Token token)
{
    if (self->room > 0 && self->room--)
        token_list_add(out, token);
}

static void expand(Preprocessor *self, TokenList *out, Tokens tokens);

static void substitute(Preprocessor *self, TokenList *out, Macro *macro, const Tokens *arguments,
                       Tokens use)
{
    TokenList body = {0};
    size_t first = out->count;
    for (const Token *at = macro->body.at; at < macro->body.end; at++) {
        int n = macro->parameter_count;
        while (n-- > 0 && !token_is(at, macro->parameters[n]->text))
            continue;
        if (n >= 0)
            expand(self, &body, arguments[n]);
        else
            emit(self, &body, *at);
    }
    macro->is_expanding = true;
    expand(self, out, (Tokens){body.tokens, END_OF(body.tokens, body.count)});
    macro->is_expanding = false;
    free(body.tokens);
    /* What comes of a block, as in TABLE(name, { ... }), keeps its own places. */
    size_t end = use.end[-1].place + use.end[-1].length;
    bool is_short = out->count - first < MAX_NESTING;
    for (Token *token = out->tokens + first; out->tokens && token < out->tokens + out->count;
         token++) {
        if (is_short || token->place < use.at->place || token->place >= end) {
            token->place = use.at->place;
            token->length = end > token->place ? end - token->place : 0;
        }
    }
}

/* Returns the token after those that were used. */
static const Token *expand_one(Preprocessor *self, TokenList *out, Tokens tokens)
{
    Macro *macro = find_macro(self, tokens.at);
    Tokens arguments[MAX_PARAMETERS];
    int count = -1;
    const Token name = *tokens.at, *next = tokens.at + 1;
    bool applies = macro && macro->is_defined && !macro->is_expanding && self->depth < MAX_NESTING;
    if (applies && macro->parameter_count >= 0)
        next = split_arguments((Tokens){next, tokens.end}, arguments, &count);
    if (!applies || !next || count != (macro->parameter_count ? macro->parameter_count : 1)) {
        emit(self, out, name);
        return tokens.at + 1;
    }
    self->depth++;
    self->room -= self->room > 0;
    substitute(self, out, macro, arguments, (Tokens){tokens.at, next});
    self->depth--;
    return next;
}

static void expand(Preprocessor *self, TokenList *out, Tokens tokens)
{
    while (!is_empty(tokens) && self->room > 0)
        tokens.at = expand_one(self, out, tokens);
}

/* Tables are also written as #define A21 (1.0/5). Such a macro counts as a variable too. */
static void define_variable(Preprocessor *self, TokenList *out, const Token *name, Tokens body)
{
    size_t last = out->count;
    while (last > 0 && out->tokens[last - 1].kind == TOKEN_BREAK)
        last--;
    if (is_empty(body) || !strpbrk(name->text, "0123456789") ||
        (last > 0 && !token_among(&out->tokens[last - 1], "; { }")))
        return;
    Token sign = {.kind = TOKEN_SIGN, .text = "=", .place = name->place};
    emit(self, out, *name);
    emit(self, out, sign);
    expand(self, out, body);
    sign.text = ";";
    emit(self, out, sign);
}

/* A macro that pastes or quotes its arguments is left as a call. */
static void define(Preprocessor *self, TokenList *out, Tokens line, bool is_defined)
{
    Macro *macro = find_macro(self, line.at);
    if (!macro) {
        macro = pool_allocate(self->pool, 1, sizeof *macro);
        macro->next = *bucket_of(self, line.at->text);
        *bucket_of(self, line.at->text) = macro;
    }
    *macro =
        (Macro){line.at->text, {NULL}, -1, from(line, line.at + 1), is_defined, false, macro->next};
    if (begins_with(macro->body, "(") && !macro->body.at->spaced) {
        const Token *at = macro->body.at + 1;
        for (macro->parameter_count = 0; at < line.end && !token_is(at, ")"); at++) {
            macro->is_defined =
                macro->is_defined && macro->parameter_count < MAX_PARAMETERS && !token_is(at, ".");
            if (macro->is_defined && at->kind == TOKEN_NAME)
                macro->parameters[macro->parameter_count++] = at;
        }
        macro->body = from(line, at + 1);
    }
    macro->is_defined = macro->is_defined && !has_token(macro->body, "#");
    if (macro->is_defined && macro->parameter_count < 0)
        define_variable(self, out, line.at, macro->body);
}

/* Knows a number, a macro that is one, and defined(NAME), each perhaps after a !. What the file
 * does not decide is assumed to be undefined, or false. */
static bool holds(Preprocessor *self, const Token *directive, Tokens test)
{
    bool negated = token_is(directive, "ifndef"),
         asks_defined = negated || token_is(directive, "ifdef");
    for (; begins_with(test, "! defined ("); test.at++) {
        negated = negated != token_is(test.at, "!");
        asks_defined = asks_defined || token_is(test.at, "defined");
    }
    bool is_simple = !is_empty(test) && (test.at + 1 == test.end ||
                                         (test.at + 2 == test.end && token_is(test.at + 1, ")")));
    const Macro *macro = is_simple ? find_macro(self, test.at) : NULL;
    const Token *value = macro && macro->is_defined && macro->body.at + 1 == macro->body.end
                             ? macro->body.at
                             : test.at;
    bool is_known = is_simple && (asks_defined ? macro != NULL : value->kind == TOKEN_NUMBER);
    self->condition->is_assumed = self->condition->is_assumed || !is_known;
    return is_simple &&
           negated != (is_known && (asks_defined ? macro->is_defined : !token_is(value, "0")));
}

static void take_condition(Preprocessor *self, const Token *directive, Tokens test)
{
    if (token_among(directive, "if ifdef ifndef") &&
        self->condition < self->conditions + MAX_NESTING) {
        bool is_reached = self->condition++->is_read;
        self->condition->is_done = !is_reached;
        self->condition->is_assumed = false;
        self->condition->directive = directive;
    }
    if (self->condition == self->conditions)
        return;
    if (token_is(directive, "endif")) {
        self->condition--;
        return;
    }
    self->condition->is_read =
        !self->condition->is_done && (token_is(directive, "else") || holds(self, directive, test));
    self->condition->is_done = self->condition->is_done || self->condition->is_read;
}

static void skip(Preprocessor *self, const Token *token)
{
    if (!self->condition->is_assumed || token->kind != TOKEN_NUMBER || !strchr(token->text, '.'))
        return;
    self->condition->is_assumed = false;
    reading_warn(self->reading, NULL, "assumed", self->condition->directive->place,
                 "this condition is not decided in the file; prk took unknown macros as undefined, "
                 "and passed over the numbers on line %d",
                 source_line(&self->reading->source, token->place));
}

static const Token *take_directive(Preprocessor *self, TokenList *out, Tokens rest)
{
    Tokens line = {rest.at + 1, find_token(rest, "\n")}, operands = from(line, line.at + 1);
    if (begins_with(line, "if ifdef ifndef elif else endif"))
        take_condition(self, line.at, operands);
    else if (self->condition->is_read && begins_with(line, "define undef") && !is_empty(operands) &&
             operands.at->kind == TOKEN_NAME)
        define(self, out, operands, token_is(line.at, "define"));
    /* An #include inside a list may add any entries. */
    else if (self->condition->is_read && begins_with(line, "include"))
        emit(self, out, (Token){.kind = TOKEN_SIGN, .text = "#include", .place = line.at->place});
    for (const Token *at = operands.at; !self->condition->is_read && at < operands.end; at++)
        skip(self, at);
    return line.end;
}

bool expand_macros(Reading *reading, TokenList *list, Pool *pool)
{
    enum { GROWTH = 10, SPARE = 1000000 };
    Preprocessor self = {.reading = reading,
                         .pool = pool,
                         .room = GROWTH * list->count + SPARE,
                         .conditions = {{.is_read = true}}};
    TokenList out = {.comments = list->comments, .comment_count = list->comment_count};
    Tokens rest = {list->tokens, list->tokens + list->count};
    size_t place = 0;
    for (self.condition = self.conditions; !is_empty(rest) && self.room > 0;) {
        place = rest.at->place;
        if (rest.at->starts_line && token_is(rest.at, "#"))
            rest.at = take_directive(&self, &out, rest);
        else if (self.condition->is_read)
            rest.at = expand_one(&self, &out, rest);
        else
            skip(&self, rest.at++);
    }
    free(list->tokens);
    *list = out;
    return self.room > 0 ||
           TOO_MUCH(reading, place, "the macros expand beyond the limit of %d times the file",
                    GROWTH);
}
