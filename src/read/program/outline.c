#include "read/program/outline.h"

typedef enum { BY_MARK /* } or end */, BY_STATEMENT, BY_NEXT_CASE, BY_INDENT, BY_LABEL } Closing;

typedef struct {
    Node *node, *last;
    Closing closing;
    const char *label; /* of Fortran's DO 10 */
} OpenBlock;

typedef struct {
    Reading *reading;
    const Language *language;
    Pool *pool;
    Tokens rest;
    OpenBlock stack[MAX_NESTING + 1], *top;
} Outliner;

static Node *add_node(Outliner *self, NodeKind kind, Tokens head)
{
    Node *node = pool_allocate(self->pool, 1, sizeof *node);
    *node = (Node){.kind = kind, .head = head, .end = head.end};
    *(self->top->last ? &self->top->last->next : &self->top->node->first) = node;
    return self->top->last = node;
}

static void open_block(Outliner *self, NodeKind kind, Tokens head, Closing closing)
{
    const Language *language = self->language;
    Node *node = add_node(self, kind, head);
    node->is_alternative = begins_with(head, language->alternatives) ||
                           begins_with(head, language->cases) || token_is(head.end, "=>");
    if (self->top < self->stack + MAX_NESTING ||
        TOO_MUCH(self->reading, head.at->place, "blocks are nested deeper than the limit of %d",
                 MAX_NESTING))
        *++self->top = (OpenBlock){node, NULL, closing, NULL};
}

static void close_block(Outliner *self)
{
    if (self->top > self->stack)
        self->top--->node->end = self->rest.at;
}

static void close_all(Outliner *self, Closing closing)
{
    while (self->top > self->stack && self->top->closing == closing)
        close_block(self);
}

static void add_statement(Outliner *self, const Token *end)
{
    if (end > self->rest.at)
        add_node(self, NODE_STATEMENT, (Tokens){self->rest.at, end});
    self->rest.at = end;
    close_all(self, BY_STATEMENT);
}

static void open_case(Outliner *self, Tokens head)
{
    close_all(self, BY_NEXT_CASE);
    open_block(self, NODE_BRANCH, head, BY_NEXT_CASE);
}

static NodeKind kind_of_word(const Language *language, const Token *word)
{
    const char *const words[] = {[NODE_FUNCTION] = language->functions,
                                 [NODE_TYPE] = language->types,
                                 [NODE_BRANCH] = language->branches,
                                 [NODE_LOOP] = language->loops,
                                 [NODE_GROUP] = language->groups};
    for (size_t kind = NODE_FUNCTION; word->kind == TOKEN_NAME && kind < COUNT_OF(words); kind++)
        if (token_among(word, words[kind]))
            return (NodeKind)kind;
    return word->kind == TOKEN_NAME && token_among(word, language->alternatives) ? NODE_BRANCH
                                                                                 : NODE_STATEMENT;
}

/* Braces */

static bool holds_statements(const Token *brace)
{
    Tokens inside = inside_of(brace);
    for (const Token *at = inside.at; at < inside.end; at = token_is(at, "[") ? after(at) : at + 1)
        if (token_is(at, ";"))
            return true;
    return false;
}

/* What the brace after this head opens. NODE_STATEMENT stands for a list of values. */
static NodeKind kind_of_brace(const Language *language, Tokens head)
{
    bool has_value = has_token(head, "= return"), has_statements = holds_statements(head.end);
    if (is_empty(head) || has_token(head, "match") ||
        (begins_with(head, "extern") && head.at + 2 == head.end))
        return NODE_GROUP;
    if (!has_value && has_token(head, language->functions))
        return NODE_FUNCTION;
    if (!has_value && has_token(head, language->types) && !token_among(head.end - 1, ") ]") &&
        !has_token(head, "enum"))
        return NODE_TYPE;
    if (has_statements && has_token(head, "if else"))
        return NODE_BRANCH;
    return has_statements || (!has_value && token_is(head.end - 1, ")")) ? NODE_FUNCTION
                                                                         : NODE_STATEMENT;
}

static void open_after(Outliner *self, NodeKind kind, Tokens head, const Token *body)
{
    bool is_braced = body < self->rest.end && token_is(body, "{");
    open_block(self, kind, head, is_braced ? BY_MARK : BY_STATEMENT);
    self->rest = from(self->rest, body + is_braced);
}

static void take_control(Outliner *self, NodeKind kind)
{
    const Token *end = self->rest.at + 1;
    if (language_is(self->language, RUST))
        end = find_token(self->rest, "{ ;");
    end += token_is(self->rest.at, "else") && token_is(end, "if");
    end += token_is(end, "constexpr");
    if (end < self->rest.end && token_is(end, "(") && !token_among(end - 1, "else do"))
        end = after(end);
    open_after(self, kind, (Tokens){self->rest.at, end}, end);
}

static void take_braced_statement(Outliner *self)
{
    bool is_arm = token_is(self->top->node->head.end, "=>") && self->top->closing == BY_STATEMENT;
    int depth = 0;
    for (const Token *at = self->rest.at; at < self->rest.end; at++) {
        Tokens head = {self->rest.at, at};
        if (at->kind != TOKEN_SIGN)
            continue;
        NodeKind kind = token_is(at, "{")                  ? kind_of_brace(self->language, head)
                        : token_is(at, "=>") && depth == 0 ? NODE_BRANCH
                                                           : NODE_STATEMENT;
        if (kind != NODE_STATEMENT) {
            open_after(self, kind, head, at + token_is(at, "=>"));
            return;
        }
        if (token_among(at, "; }") || (is_arm && depth == 0 && token_is(at, ","))) {
            add_statement(self, at);
            self->rest.at += !token_is(at, "}");
            return;
        }
        depth += token_is(at, "(") - token_is(at, ")");
        at += token_among(at, "[ {") ? at->inside : 0;
    }
    add_statement(self, self->rest.end);
}

static void take_by_braces(Outliner *self)
{
    const Token *at = self->rest.at;
    NodeKind kind = kind_of_word(self->language, at);
    if (token_is(at, "}")) {
        close_all(self, BY_NEXT_CASE);
        close_block(self);
        close_all(self, BY_STATEMENT);
        self->rest.at++;
    } else if (token_among(at, self->language->cases) &&
               (!token_is(at + 1, "(") || token_is(at, "case"))) {
        Tokens head = {at, find_token(self->rest, ": -> ; {")};
        open_case(self, head);
        self->rest = from(self->rest, head.end + !token_is(head.end, "{"));
    } else if (token_among(at, ") , # ! #include") ||
               (token_is(at, "[") && at > self->stack->node->head.at &&
                token_among(at - 1, "# !"))) {
        /* What is left of a macro's call after its block, and attributes. */
        self->rest.at = after(at);
    } else if ((at->kind == TOKEN_NAME && token_is(at + 1, ":") &&
                language_is(self->language, C_FAMILY)) ||
               token_is(at, "@")) {
        self->rest = from(self->rest, at + 2);
    } else if (kind >= NODE_BRANCH) {
        take_control(self, kind);
    } else {
        take_braced_statement(self);
    }
}

/* Indentation */

static void take_by_indent(Outliner *self)
{
    const Token *at = self->rest.at;
    Tokens line = {at, find_token(self->rest, "\n ;")}, head = {at, find_token(line, ":")};
    while (at->starts_line && at->kind != TOKEN_BREAK && self->top > self->stack &&
           self->top->node->head.at->column >= at->column)
        close_block(self);
    NodeKind kind = kind_of_word(self->language, at);
    bool is_block = kind != NODE_STATEMENT && head.end < line.end && !token_among(at + 1, "= .");
    if (is_block)
        open_block(self, kind, head, BY_INDENT);
    else
        add_statement(self, line.end);
    self->rest = from(self->rest, (is_block ? head.end : line.end) + 1);
}

/* Words such as end */

static bool is_keyword(Tokens statement, const Token *at)
{
    return at->kind == TOKEN_NAME && !token_is(at + 1, "=") &&
           (at == statement.at ||
            !(token_is(at - 1, ".") || (token_is(at - 1, ":") && !at->spaced)));
}

/* The word for which an `end` stands, as in "end do" and "endif": "" for none, NULL if it is no
 * end. */
static const char *ended_word(const Language *language, const Token *at)
{
    if (at->kind != TOKEN_NAME || !starts_with(at->text, "end"))
        return NULL;
    const char *word = at->text + strlen("end");
    if (!*word)
        return language_is(language, FORTRAN) && at[1].kind == TOKEN_NAME ? at[1].text : "";
    return kind_of_word(language, NAME_AT(word, 0)) != NODE_STATEMENT &&
                   !language_is(language, JULIA)
               ? word
               : NULL;
}

static bool ends_statement(const Outliner *self, const Token *at)
{
    const Language *language = self->language;
    if (at->kind == TOKEN_BREAK || token_among(at, language_is(language, MATLAB) ? "; ," : ";"))
        return true;
    return at > self->rest.at && language->traits & MATRIX_LITERALS && is_keyword(self->rest, at) &&
           (ended_word(language, at) || token_among(at, language->alternatives));
}

static const Token *end_of_statement(const Outliner *self)
{
    const Token *at = self->rest.at;
    while (at < self->rest.end && !ends_statement(self, at))
        at = after(at);
    return at < self->rest.end ? at : self->rest.end;
}

static void take_opener(Outliner *self, Tokens statement, const Token *word)
{
    const Language *language = self->language;
    NodeKind kind = kind_of_word(language, word);
    bool is_fortran = language_is(language, FORTRAN),
         is_alternative = token_among(word, language->alternatives);
    Closing closing = BY_MARK;
    /* MATLAB's functions need no end. */
    if (is_alternative || (kind == NODE_FUNCTION && self->top->node->kind == NODE_FUNCTION &&
                           language_is(language, MATLAB)))
        close_block(self);
    if (is_fortran && token_is(word, "if") && !token_is(statement.end - 1, "then") &&
        word + 1 < statement.end) {
        statement.end = from(statement, after(word + 1)).at;
        closing = BY_STATEMENT;
    } else if (!is_fortran && token_among(word, "else begin try")) {
        statement.end = word + 1;
    }
    bool is_labelled = is_fortran && kind == NODE_LOOP && word[1].kind == TOKEN_NUMBER;
    open_block(self, kind, statement, is_labelled ? BY_LABEL : closing);
    self->top->label = is_labelled ? word[1].text : NULL;
    self->rest.at = statement.end;
}

static void take_end(Outliner *self, Tokens statement, const char *ended)
{
    if (!*ended || kind_of_word(self->language, NAME_AT(ended, 0)) != NODE_STATEMENT) {
        close_all(self, BY_NEXT_CASE);
        close_block(self);
    }
    self->rest.at = language_is(self->language, FORTRAN) ? statement.end : statement.at + 1;
}

static const Token *find_opener(const Language *language, Tokens statement)
{
    /* Fortran reserves no words, so they count only where a statement starts, or after a function's
     * type. */
    const Token *first =
        statement.at + (language_is(language, FORTRAN) && token_is(statement.at + 1, ":") ? 2 : 0);
    for (const Token *at = first; at < statement.end; at = after(at)) {
        NodeKind kind = is_keyword(statement, at) ? kind_of_word(language, at) : NODE_STATEMENT;
        bool may_start = !language_is(language, FORTRAN) ||
                         (at == first ? !token_is(at + 1, "procedure") &&
                                            !(token_is(at, "type") && token_among(at + 1, "( is *"))
                                      : kind == NODE_FUNCTION && !has_token(statement, ":: ="));
        if (kind != NODE_STATEMENT && may_start)
            return at;
    }
    return NULL;
}

static void take_worded_statement(Outliner *self, Tokens statement)
{
    const Language *language = self->language;
    const Token *at = statement.at, *word = find_opener(language, statement),
                *equals = find_token(statement, "=");
    const char *ended = is_keyword(statement, at) ? ended_word(language, at) : NULL;
    if (ended) {
        take_end(self, statement, ended);
    } else if (begins_with(statement, language->cases) && is_keyword(statement, at)) {
        open_case(self, statement);
        self->rest.at = statement.end;
    } else if (word) {
        take_opener(self, statement, word);
    } else if (language_is(language, JULIA) && at->kind == TOKEN_NAME && token_is(at + 1, "(") &&
               equals < statement.end) {
        open_block(self, NODE_FUNCTION, (Tokens){at, equals}, BY_STATEMENT);
        self->rest.at = equals + 1;
    } else {
        add_statement(self, statement.end);
    }
}

static void take_by_end(Outliner *self)
{
    const Token *at = self->rest.at;
    const char *label =
        language_is(self->language, FORTRAN) && at->kind == TOKEN_NUMBER ? at->text : NULL;
    self->rest.at += label != NULL;
    Tokens statement = {self->rest.at, end_of_statement(self)};
    if (is_empty(statement))
        self->rest = from(self->rest, statement.at + 1);
    else
        take_worded_statement(self, statement);
    while (label && self->top->label && same(self->top->label, label))
        close_block(self);
}

const Node *outline_of(Reading *reading, const Language *language, Tokens tokens, Pool *pool)
{
    static void (*const take[])(Outliner *) = {[BLOCKS_BY_BRACES] = take_by_braces,
                                               [BLOCKS_BY_INDENT] = take_by_indent,
                                               [BLOCKS_BY_END] = take_by_end};
    Node *file = pool_allocate(pool, 1, sizeof *file);
    *file = (Node){.kind = NODE_TYPE, .head = {tokens.at, tokens.at}, .end = tokens.end};
    Outliner self = {reading, language, pool, tokens, .stack = {{.node = file}}};
    for (self.top = self.stack; !is_empty(self.rest) && !has_error(reading);)
        take[language->blocks](&self);
    while (self.top > self.stack)
        close_block(&self);
    return file;
}
