#include "read/code/code.h"
#include "read/code/functions.h"
#include "read/code/listing.h"
#include "read/code/literals.h"
#include "read/code/macros.h"
#include "read/code/scope.h"
#include "read/code/statements.h"
#include "read/reader.h"

static int compare_drafts(const void *x, const void *y)
{
    size_t first = (*(Draft *const *)x)->place, second = (*(Draft *const *)y)->place;
    return (first > second) - (first < second);
}

static int compare_refusals(const void *x, const void *y)
{
    size_t first = ((const Refusal *)x)->place, second = ((const Refusal *)y)->place;
    return (first > second) - (first < second);
}

/* The name without a word such as "explicit", which is the first or the second of a pair; else
 * NULL. */
static const char *without_mark(Program *program, const char *name, int which)
{
    static const char *const marks[][2] = {
        {"explicit", "implicit"}, {"Explicit", "Implicit"}, {"_exp", "_imp"}, {"slow", "fast"}};
    for (size_t i = 0; name && i < COUNT_OF(marks); i++) {
        const char *at = strstr(name, marks[i][which]);
        if (!at)
            continue;
        Span rest = span_of(pool_printf(&program->reading->pool, "%.*s%s", (int)(at - name), name,
                                        at + strlen(marks[i][which])));
        while (rest.length > 0 && is_one_of(rest.text[rest.length - 1], "._- "))
            rest.length--;
        return pool_copy_bytes(&program->reading->pool, rest.text, rest.length) +
               strspn(rest.text, rest.length ? "._- " : "");
    }
    return NULL;
}

/* Two tables in a row whose names differ only by such words are the parts of one scheme. */
static bool join(Program *program, Draft *first, const Draft *second)
{
    Reading *reading = program->reading;
    for (int which = 0;
         which < 2 && first->part_count == 1 && second->part_count == 1 && !reading->options->apart;
         which++) {
        const char *name = without_mark(program, first->name, which),
                   *other = without_mark(program, second->name, !which);
        DraftPart parts[] = {first->parts[0], second->parts[0]};
        if (!name || !other || !same(name, other) || parts[0].row_count != parts[1].row_count ||
            parts[0].bhat.given != parts[1].bhat.given ||
            (parts[0].dense_count > 0) != (parts[1].dense_count > 0))
            continue;
        reading_warn(reading, first, "parts_joined", second->place,
                     "%.60s and %.60s were taken as parts of one scheme; --apart separates them",
                     first->name, second->name);
        draft_add_part(reading, first, second->place);
        first->parts[0] = parts[which];
        first->parts[1] = parts[!which];
        first->name = *name && !same(name, "tableau") ? name : NULL;
        for (int kind = 0; kind < CLAIM_KINDS; kind++)
            if (first->claims.of[kind].values[0] != second->claims.of[kind].values[0])
                first->claims.of[kind].count = 0;
        for (size_t n = 0; n < reading->warning_count; n++)
            reading->warning_list[n].draft =
                reading->warning_list[n].draft == second ? first : reading->warning_list[n].draft;
        return true;
    }
    return false;
}

static void arrange_drafts(Program *program)
{
    Reading *reading = program->reading;
    Value *names = value_new(program, VALUE_OBJECT, 0);
    size_t count = 0;
    for (size_t n = 0; n < reading->draft_count; n++)
        if (count == 0 || !join(program, reading->drafts[count - 1], reading->drafts[n]))
            reading->drafts[count++] = reading->drafts[n];
    reading->draft_count = count;
    for (size_t n = 0; n < count; n++) {
        Draft *draft = reading->drafts[n];
        size_t uses = draft->name ? ++need_field(program, names, draft->name, 0)->place : 0;
        draft->name =
            uses > 1 ? pool_printf(&reading->pool, "%s-%zu", draft->name, uses) : draft->name;
        declare_constants(program, draft);
    }
    /* A script with one scheme is known by its own name, unless it states another. */
    if (count == 1 && has_trait(program, LISTS | MATRIX_LITERALS) && !program->has_stated_name)
        reading->drafts[0]->name = NULL;
}

static bool is_for_file(Span comment)
{
    return span_starts(comment, "prk unknowns") || span_starts(comment, "prk type");
}

/* A comment such as `prk order: 3` belongs to the table that follows it, or else to the last. */
static bool apply_comments(Reading *reading, const TokenList *list)
{
    for (size_t i = 0, n = 0; i < list->comment_count; i++) {
        Draft said = {0};
        while (n + 1 < reading->draft_count && reading->drafts[n]->place < list->comments[i].place)
            n++;
        Draft *draft = reading->drafts[n];
        if (!is_for_file(list->comments[i]) &&
            !draft_take_comment(reading, &said, list->comments[i]))
            return false;
        draft->name = said.name ? said.name : draft->name;
        draft->credit = said.credit ? said.credit : draft->credit;
        draft->rates = said.rates.count ? said.rates : draft->rates;
        draft->rates_place = said.rates.count ? said.rates_place : draft->rates_place;
        for (int kind = 0; kind < CLAIM_KINDS; kind++)
            draft->claims.of[kind] =
                said.claims.of[kind].count ? said.claims.of[kind] : draft->claims.of[kind];
    }
    return true;
}

/* Where a macro or a function makes tables, a use of it that gave none was passed over. */
static void look_for_empty_blocks(Program *program, const Node *file)
{
    const Reading *reading = program->reading;
    Value *makers = value_new(program, VALUE_OBJECT, 0);
    size_t refusals = program->refusal_count;
    for (int pass = 0; pass < 2; pass++) {
        size_t draft = 0, refusal = 0;
        for (const Node *node = file->first; node; node = node->next) {
            const Token *bracket = find_token(node->head, "(");
            if (node->kind != NODE_FUNCTION || bracket == node->head.end ||
                bracket == node->head.at || !block_title(program, node) ||
                same(block_title(program, node), bracket[-1].text))
                continue;
            while (draft < reading->draft_count && reading->drafts[draft]->place < bracket->place)
                draft++;
            while (refusal < refusals && program->refusals[refusal].place < bracket->place)
                refusal++;
            bool has_table =
                draft < reading->draft_count && reading->drafts[draft]->place < node->end->place;
            if (has_table)
                need_field(program, makers, bracket[-1].text, 0);
            else if (pass == 1 && field_of(program, makers, bracket[-1].text) &&
                     !(refusal < refusals && program->refusals[refusal].place < node->end->place))
                *POOL_PUSH(&program->pool, program->refusals, program->refusal_count) = (Refusal){
                    block_title(program, node), "no table is written out in it", bracket[1].place};
        }
    }
}

/* With no table at all, the first refusal is the error. */
static bool give_refusals(Program *program)
{
    Reading *reading = program->reading;
    const Refusal *first = NULL;
    for (const Refusal *refusal = program->refusals;
         refusal != END_OF(program->refusals, program->refusal_count); refusal++) {
        if (!refusal->cause)
            continue;
        first = first ? first : refusal;
        reading_warn(reading, NULL, "passed_over", refusal->place, "%.80s was passed over: %s",
                     refusal->name
                         ? clean_line(&program->pool, refusal->name, strlen(refusal->name))
                         : "a table",
                     refusal->cause);
    }
    if (reading->draft_count > 0)
        return true;
    if (first)
        return MISREAD(reading, first->place, "%s", first->cause);
    if (reading->options->array_count > 0)
        return MISREAD(reading, 0,
                       "--arrays names %.40s, and no such array is written out in this file",
                       reading->options->arrays->value);
    return MISREAD(reading, 0,
                   "no tableau was found in this %s file: prk looks for a matrix such as A beside "
                   "weights such as b, and --arrays gives other names",
                   program->language->name);
}

/* A listing may also stand in a string, from which the program takes its numbers. */
static void read_strings(Program *program, const Node *file)
{
    Reading *reading = program->reading;
    enter_scope(program, file, NULL);
    for (const Token *at = file->head.at; at < file->end && reading->draft_count == 0; at++) {
        Span text = at->kind == TOKEN_TEXT
                        ? source_span(&reading->source, at->place + 1, at->place + at->length - 1)
                        : (Span){0};
        if (at->kind != TOKEN_TEXT || at->length < 2 || !is_listing(text))
            continue;
        read_listing(program, text);
        reading_warn(reading, NULL, "assumed", at->place,
                     "this string was read as a listing of coefficients");
    }
}

static const Node *outline_file(Program *program, TokenList *list)
{
    Reading *reading = program->reading;
    const Language *language = program->language;
    if (language->traits & PREPROCESSED && !expand_macros(reading, list, &program->pool))
        return NULL;
    const Token *unclosed;
    Tokens tokens = pair_brackets(list, language, &unclosed);
    if (unclosed && !MISREAD(reading, unclosed->place, "this bracket is never closed"))
        return NULL;
    for (size_t i = 0; i < list->comment_count; i++)
        if (is_for_file(list->comments[i]) &&
            !draft_take_comment(reading, program->header, list->comments[i]))
            return NULL;
    return outline_of(reading, language, tokens, &program->pool);
}

static void find_tables(Program *program, const Node *file)
{
    Reading *reading = program->reading;
    read_program(program, file);
    if (reading->draft_count + program->refusal_count == 0 && !has_failed(program))
        read_strings(program, file);
    if (reading->draft_count > 0)
        qsort(reading->drafts, reading->draft_count, sizeof(Draft *), compare_drafts);
    if (program->refusal_count > 0)
        qsort(program->refusals, program->refusal_count, sizeof *program->refusals,
              compare_refusals);
    look_for_empty_blocks(program, file);
}

bool read_code(Reading *reading, const Language *language, bool *is_declined)
{
    enum { WORK_A_BYTE = 60, SPARE_WORK = 30000000 };
    Program program = {.reading = reading,
                       .language = language ? language : language_of_extension("json"),
                       .expressions = reading->expressions,
                       .extent = -1,
                       .whole_letters = "ijklmn",
                       .header = draft_new(reading, 0),
                       .work_left = WORK_A_BYTE * (double)reading->source.length + SPARE_WORK,
                       .bucket_count = reading->source.length / 32 + 64};
    program.expressions.error = &program.expression_error;
    program.buckets = pool_allocate(&program.pool, program.bucket_count, sizeof(Variable *));
    TokenList list = tokenize(language ? &reading->source : &(Source){.text = ""}, program.language,
                              &program.pool);
    const Node *file = outline_file(&program, &list);
    if (file && language)
        find_tables(&program, file);
    if (file && !language && enter_scope(&program, file, NULL))
        read_listing(&program, whole_source(reading));
    *is_declined = reading->draft_count + program.refusal_count == 0 &&
                   reading->error->status != PRK_ERROR_LIMIT;
    bool ok = !has_failed(&program) && give_refusals(&program);
    if (ok)
        arrange_drafts(&program);
    ok = ok && apply_comments(reading, &list);
    reading->passes_over = ok;
    free(list.tokens);
    pool_clear(&program.pool);
    return ok;
}
