#include "read/program/preprocessor.h"

enum { MAX_PARAMETERS = 32, BUCKETS = 512 };

typedef struct Macro {
    const char *name;
    const Token *parameters[MAX_PARAMETERS];
    int parameter_count; /* -1 if it has no brackets */
    Tokens body;
    bool is_defined;
    bool is_kept; /* it is being expanded already, or prk cannot expand it */
    struct Macro *next;
} Macro;

/* An open #if. */
typedef struct {
    bool is_read, is_done; /* this branch is read; some branch has been */
    bool is_default;       /* as in #ifndef X, #define X, which is taken without a warning */
    const Token *doubt;    /* the directive that the file does not decide, or NULL */
} Condition;

typedef struct {
    Reading *reading;
    Pool *pool;
    Macro *macros[BUCKETS];
    size_t room; /* for tokens */
    int depth;
    Condition conditions[MAX_NESTING + 1], *condition;
    const Token *warned;
    bool is_assigning; /* an = has been read, and no ; since */
    int open_lists;    /* the braces of its value */
    bool is_cpp;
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
    macro->is_kept = true;
    expand(self, out, (Tokens){body.tokens, END_OF(body.tokens, body.count)});
    macro->is_kept = false;
    free(body.tokens);
    /* Tokens get the place of the macro's use. Only a long argument, as in TABLE(name, { ... }),
     * keeps its own places, so that messages can point into it. */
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
    const Token *next = tokens.at + 1;
    bool applies = macro && macro->is_defined && !macro->is_kept && self->depth < MAX_NESTING;
    if (applies && macro->parameter_count >= 0)
        next = split_arguments((Tokens){next, tokens.end}, arguments, &count);
    if (!applies || !next || count != (macro->parameter_count ? macro->parameter_count : 1)) {
        emit(self, out, *tokens.at);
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
    while (tokens.at && !is_empty(tokens) && self->room > 0)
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
    *macro = (Macro){line.at->text,           {NULL},     -1,
                     from(line, line.at + 1), is_defined, .next = macro->next};
    if (begins_with(macro->body, "(") && !macro->body.at->spaced) {
        const Token *at = macro->body.at + 1;
        for (macro->parameter_count = 0; at < line.end && !token_is(at, ")"); at++) {
            macro->is_kept =
                macro->is_kept || macro->parameter_count == MAX_PARAMETERS || token_is(at, ".");
            if (!macro->is_kept && at->kind == TOKEN_NAME)
                macro->parameters[macro->parameter_count++] = at;
        }
        macro->body = from(line, at + 1);
    }
    macro->is_kept = macro->is_kept || has_token(macro->body, "#");
    if (is_defined && !macro->is_kept && macro->parameter_count < 0)
        define_variable(self, out, line.at, macro->body);
}

static void spell_as_sign(Token *token)
{
    static const char *const words[] = {"and",    "or",    "not", "not_eq",
                                        "bitand", "bitor", "xor", "compl"},
                             *const signs[] = {"&&", "||", "!", "!=", "&", "|", "^", "~"};
    int which = token->kind == TOKEN_NAME ? word_index(token->text, words, COUNT_OF(words)) : -1;
    if (which >= 0)
        *token = (Token){.kind = TOKEN_SIGN, .text = signs[which]};
}

/* A name that the file neither defines nor undefines stays, so that the test is only assumed. So is
 * a test of the version of C++. */
static Truth decide(Preprocessor *self, const Token *directive, Tokens test)
{
    TokenList known = {0}, expanded = {0};
    bool asks_defined = !token_among(directive, "if elif"), asks_version = false;
    for (const Token *at = test.at; at < test.end; at++) {
        const Macro *macro = find_macro(self, at);
        Token token = *at;
        if (macro && (asks_defined || !macro->is_defined))
            token = (Token){.kind = TOKEN_NUMBER, .text = macro->is_defined ? "1" : "0"};
        if (!macro && self->is_cpp && token_is(at, "__cplusplus")) {
            token = (Token){.kind = TOKEN_NUMBER, .text = asks_defined ? "1" : "201703"};
            asks_version = asks_version || (!asks_defined && !is_lone_name(test));
        }
        asks_defined = token_is(at, "defined") || (asks_defined && token_is(at, "("));
        if (!token_is(at, "defined"))
            token_list_add(&known, token);
    }
    expand(self, &expanded, (Tokens){known.tokens, END_OF(known.tokens, known.count)});
    bool has_names = false;
    for (size_t i = 0; i < expanded.count; i++) {
        spell_as_sign(&expanded.tokens[i]);
        has_names = has_names || expanded.tokens[i].kind == TOKEN_NAME;
    }
    Truth truth =
        evaluate_condition((Tokens){expanded.tokens, END_OF(expanded.tokens, expanded.count)});
    truth.value = truth.value != token_among(directive, "ifndef elifndef");
    if (truth.is_assumed && !has_names)
        reading_warn(self->reading, NULL, "assumed", directive->place,
                     "prk cannot work out this condition, and took it as %s",
                     truth.value ? "true" : "false");
    truth.is_assumed = (truth.is_assumed && has_names) || asks_version;
    free(known.tokens);
    free(expanded.tokens);
    return truth;
}

/* `next` is the text after the directive's line. */
static void take_condition(Preprocessor *self, const Token *directive, Tokens test, Tokens next)
{
    Condition *open = self->condition;
    if (token_among(directive, "if ifdef ifndef") && open < self->conditions + MAX_NESTING) {
        open[1] =
            (Condition){.is_done = !open->is_read, .doubt = open->is_default ? NULL : open->doubt};
        self->condition = ++open;
    }
    if (open == self->conditions || token_is(directive, "endif")) {
        self->condition -= open > self->conditions;
        return;
    }
    Truth truth = open->is_done || token_is(directive, "else") ? (Truth){.value = !open->is_done}
                                                               : decide(self, directive, test);
    open->doubt = truth.is_assumed ? directive : open->doubt;
    open->is_default = truth.is_assumed && truth.value &&
                       (token_is(directive, "ifndef") || begins_with(test, "!")) &&
                       begins_with(from(next, next.at + 1), "define");
    open->is_read = truth.value;
    open->is_done = open->is_done || open->is_read;
}

/* An undecided condition matters if a number, its type, an assignment or a list depends on it. */
static void mention_doubt(Preprocessor *self, Tokens text)
{
    const Token *doubt = self->condition->is_default ? NULL : self->condition->doubt;
    for (const Token *at = text.at; doubt && doubt != self->warned && at < text.end; at++) {
        const Macro *macro = at > text.at ? find_macro(self, at) : NULL;
        bool is_entry = self->open_lists > 0 && at->kind != TOKEN_BREAK;
        if (at->kind != TOKEN_NUMBER && !token_among(at, "float =") && !macro && !is_entry)
            continue;
        self->warned = doubt;
        reading_warn(self->reading, NULL, "assumed", doubt->place,
                     "this condition is not decided in the file; prk took unknown macros as "
                     "undefined%s, and %s line %d",
                     self->is_cpp ? " and the language as C++17" : "",
                     self->condition->is_read ? "read" : "passed over",
                     source_line(&self->reading->source, at->place));
    }
}

static const Token *take_directive(Preprocessor *self, TokenList *out, Tokens rest)
{
    Tokens line = {rest.at + 1, find_token(rest, "\n")}, operands = from(line, line.at + 1);
    if (begins_with(line, "if ifdef ifndef elif elifdef elifndef else endif")) {
        take_condition(self, line.at, operands, from(rest, line.end + 1));
        return line.end;
    }
    mention_doubt(self, operands);
    if (self->condition->is_read && begins_with(line, "define undef") && !is_empty(operands) &&
        operands.at->kind == TOKEN_NAME)
        define(self, out, operands, token_is(line.at, "define"));
    /* An #include inside a list may add any entries. */
    else if (self->condition->is_read && begins_with(line, "include"))
        emit(self, out, (Token){.kind = TOKEN_SIGN, .text = "#include", .place = line.at->place});
    return line.end;
}

static void follow_lists(Preprocessor *self, const Token *token)
{
    self->is_assigning = token_is(token, "=") || (self->is_assigning && !token_is(token, ";"));
    self->open_lists =
        self->is_assigning ? self->open_lists + token_is(token, "{") - token_is(token, "}") : 0;
}

void expand_macros(Reading *reading, TokenList *list, bool is_cpp, Pool *pool)
{
    enum { GROWTH = 10, SPARE = 1000000 };
    Preprocessor self = {.reading = reading,
                         .pool = pool,
                         .is_cpp = is_cpp,
                         .room = GROWTH * list->count + SPARE,
                         .conditions = {{.is_read = true}}};
    TokenList out = {.comments = list->comments, .comment_count = list->comment_count};
    Tokens rest = {list->tokens, list->tokens + list->count};
    size_t place = 0;
    for (self.condition = self.conditions; !is_empty(rest) && self.room > 0;) {
        const Token *start = rest.at;
        place = start->place;
        if (start->starts_line && token_is(start, "#")) {
            rest.at = take_directive(&self, &out, rest);
            continue;
        }
        rest.at = self.condition->is_read ? expand_one(&self, &out, rest) : start + 1;
        mention_doubt(&self, (Tokens){start, rest.at});
        if (self.condition->is_read)
            follow_lists(&self, start);
    }
    free(list->tokens);
    *list = out;
    if (self.room == 0)
        TOO_MUCH(reading, place, "the macros expand beyond the limit of %d times the file", GROWTH);
}
