#include "read/arrays/titles.h"
#include "read/program/literals.h"

/* Values share their notes, so a stamp marks those that this draft has been given. */
static void give_notes(Program *program, const Draft *draft, Note *note)
{
    if (!note || note->stamp == program->stamp)
        return;
    note->stamp = program->stamp;
    if (note->message &&
        !(note->for_file && need_field(program, program->said, note->message, 0)->place++ > 0))
        reading_warn(program->reading, note->for_file ? NULL : draft, note->code, note->place, "%s",
                     note->message);
    give_notes(program, draft, note->left);
    give_notes(program, draft, note->right);
}

static bool is_top_level(const Group *group)
{
    return !group->scope->parent && is_block(group);
}

static void claim(Draft *draft, ClaimKind kind, long order)
{
    if (order > 0 && order <= MAX_ORDER)
        draft->claims.of[kind] = (PartList){1, {(int)order}};
}

/* Inside a block, q and p are the orders of a method and its embedding, if q is the higher. */
static void add_claims(Group *group, Draft *draft, const char *tag)
{
    bool is_embedded = draft->part_count > 0 && draft->parts->bhat.given;
    for (size_t n = 0; n < draft->array_count; n++)
        is_embedded =
            is_embedded || draft->family->kinds[draft->arrays[n].kind].form == FORM_EMBEDDING;
    long order = whole_field(group, tag ? PHRASE(group->program, "%sorder order%s", tag, tag)
                                        : "order methodorder orderb"),
         embedded = whole_field(
             group,
             "embeddedorder orderembedded embeddingorder errorestimatororder orderhat orderbhat"),
         q = whole_field(group, "q"), p = whole_field(group, "p");
    if (order == 0 && group->handover.order && !tag)
        get_whole(group->handover.order, &order);
    if (order == 0 && q > p && !is_top_level(group) && !tag) {
        order = q;
        embedded = p;
    }
    claim(draft, CLAIM_ORDER, order);
    claim(draft, CLAIM_EMBEDDED_ORDER, is_embedded && !tag ? embedded : 0);
}

/* At the top of a script, any key of a header may be a variable. */
static void add_header(Group *group, Draft *draft)
{
    Reading *reading = group->program->reading;
    for (const Variable *field = group->object->variables; field; field = field->next) {
        const Value *value = field->value;
        Span key = span_of(field->name),
             text = value->kind == VALUE_TEXT
                        ? span_of(value->text)
                        : source_span(&reading->source, value->place, value->place + value->length);
        /* The spelling of a number is its whole statement. */
        if (value->kind == VALUE_NUMBER)
            text = span_from(text, span_has(text, "=") ? span_find(text, "=") + 1 : 0);
        bool is_of_pde = value->kind == VALUE_NUMBER && is_among(field->name, "source rates");
        if (field->is_fresh && is_header_key(reading, key) && !is_of_pde &&
            !is_among(field->name, "name type unknowns order embedded_order") &&
            !has_failed(group->program) && !draft_set_header(reading, draft, key, text))
            error_begin(reading->error);
    }
}

void keep_scheme(Group *group, Draft *draft, const char *tag)
{
    Program *program = group->program;
    Reading *reading = program->reading;
    if (!tag && is_top_level(group) && !is_in(program, JSON))
        add_header(group, draft);
    add_claims(group, draft, tag);
    const char *name = !tag || !*tag  ? group->title
                       : group->title ? PHRASE(program, "%s.%s", group->title, tag)
                                      : tag;
    draft->name =
        name ? clean_line(&reading->pool, name, utf8_prefix(name, MAX_NAME_BYTES / 2)) : NULL;
    draft->short_rows = true;
    program->stamp++;
    give_notes(program, draft, group->notes);
    group->notes = NULL;
    reading_keep(reading, draft);
}

/* The name without the word that marks one part of a pair, or NULL if it has none. `which` is 0 for
 * "explicit" and its like, and 1 for "implicit". */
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
        while (is_one_of(span_last(rest), "._- "))
            rest.length--;
        return pool_copy_bytes(&program->reading->pool, rest.text, rest.length) +
               span_run(rest, "._- ");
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
        draft_join(reading, first, second);
        first->parts[0] = parts[which];
        first->parts[1] = parts[!which];
        first->name = *name && !same(name, "tableau") ? name : NULL;
        for (int kind = 0; kind < CLAIM_KINDS; kind++)
            if (memcmp(first->claims.of[kind].values, second->claims.of[kind].values,
                       sizeof first->claims.of[kind].values) != 0)
                first->claims.of[kind].count = 0;
        return true;
    }
    return false;
}

void arrange_drafts(Program *program)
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
    if (count == 1 && is_in(program, PYTHON | JULIA | MATLAB) && !program->has_stated_name &&
        !reading->options->scheme)
        reading->drafts[0]->name = NULL;
}

bool is_for_file(Span comment)
{
    return span_starts(comment, "prk unknowns") || span_starts(comment, "prk type");
}

/* A comment such as `prk order: 3` belongs to the table that follows it, or else to the last. */
void apply_comments(Reading *reading, const TokenList *list)
{
    for (size_t i = 0, n = 0; i < list->comment_count && !has_error(reading); i++) {
        Draft said = {0};
        while (n + 1 < reading->draft_count && reading->drafts[n]->place < list->comments[i].place)
            n++;
        Draft *draft = reading->drafts[n];
        if (!is_for_file(list->comments[i]))
            draft_take_comment(reading, &said, list->comments[i]);
        draft->name = said.name ? said.name : draft->name;
        draft->credit = said.credit ? said.credit : draft->credit;
        draft->rates = said.rates.count ? said.rates : draft->rates;
        draft->rates_place = said.rates.count ? said.rates_place : draft->rates_place;
        for (int kind = 0; kind < CLAIM_KINDS; kind++)
            draft->claims.of[kind] =
                said.claims.of[kind].count ? said.claims.of[kind] : draft->claims.of[kind];
    }
}
