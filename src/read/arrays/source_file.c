#include "read/arrays/source_file.h"
#include "read/arrays/gather.h"
#include "read/arrays/listing.h"
#include "read/arrays/titles.h"
#include "read/program/preprocessor.h"
#include "read/program/statements.h"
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

/* A listing may also stand in a string, from which the program takes its numbers. */
static void read_strings(Program *program, const Node *file)
{
    Reading *reading = program->reading;
    enter_scope(program, file, NULL);
    for (const Token *at = file->head.at; at < file->end && reading->draft_count == 0; at++) {
        Span text = span_slice(whole_source(reading), at->place + 1, at->place + at->length - 1);
        if (at->kind != TOKEN_TEXT || !is_listing(text))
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
    /* A header .h may be compiled as C. */
    bool is_cpp = is_in(program, CPP) && !same(extension_of(reading), "h");
    if (language->traits & PREPROCESSED)
        expand_macros(reading, list, is_cpp, &program->pool);
    const Token *unclosed;
    Tokens tokens = pair_brackets(list, language, &unclosed);
    if (unclosed)
        MISREAD(reading, unclosed->place, "this bracket is never closed");
    for (size_t i = 0; i < list->comment_count && !has_error(reading); i++)
        if (is_for_file(list->comments[i]))
            draft_take_comment(reading, program->header, list->comments[i]);
    return outline_of(reading, language, tokens, &program->pool);
}

/* If a macro such as TABLE(name, { ... }) gives tables, each use of it that gave none is named.
 * The first pass finds such macros. The drafts and refusals must be sorted by place. */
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
            if (draft < reading->draft_count && reading->drafts[draft]->place < node->end->place)
                need_field(program, makers, bracket[-1].text, 0);
            else if (pass == 1 && field_of(program, makers, bracket[-1].text) &&
                     !(refusal < refusals && program->refusals[refusal].place < node->end->place))
                add_refusal(program,
                            (Refusal){block_title(program, node), "no table is written out in it",
                                      .place = bracket[1].place});
        }
    }
}

/* With no table at all, the first refusal is the error. */
static bool give_refusals(Program *program)
{
    Reading *reading = program->reading;
    const Refusal *first = NULL;
    Text lines = {0};
    const char *advice =
        is_in(program, JSON) ? "" : "; `prk probe` checks the solver by running it";
    for (const Refusal *refusal = program->refusals;
         refusal != END_OF(program->refusals, program->refusal_count); refusal++) {
        if (refusal->is_faint && reading->draft_count == 0)
            continue;
        if (first && lines.length < MAX_NESTING)
            text_printf(&lines,
                        lines.length ? ", %d" : "; other tables were passed over too, see line %d",
                        source_line(&reading->source, refusal->place));
        first = first ? first : refusal;
        reading_warn(reading, NULL, "passed_over", refusal->place, "%.80s was passed over: %s%s",
                     refusal->name ? refusal->name : "a table", refusal->cause,
                     refusal == first ? advice : "");
    }
    const char *others = text_into_pool(&lines, &program->pool);
    if (reading->draft_count > 0)
        return true;
    if (first)
        return MISREAD(reading, first->place, "%s%s%s", first->cause, others, advice);
    if (reading->options->array_count > 0)
        return MISREAD(reading, 0,
                       "--arrays names %.40s, and no such array is written out in this file",
                       reading->options->arrays->value);
    return MISREAD(reading, 0,
                   "no tableau was found in this %s file: prk looks for a matrix such as A beside "
                   "weights such as b, and --arrays gives other names%s",
                   program->language->name, advice);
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

bool read_code(Reading *reading, const Language *language)
{
    enum { WORK_A_BYTE = 60, SPARE_WORK = 30000000 };
    static const Collector collector = {take_tables_of_scope, take_tables_of_value,
                                        take_tables_of_call, take_tables_of_result};
    Program program = {.reading = reading,
                       .language = language ? language : language_of_extension("json"),
                       .expressions = reading->expressions,
                       .extent = -1,
                       .collector = &collector,
                       .header = draft_new(reading, 0),
                       .work_left = WORK_A_BYTE * (double)reading->source.length + SPARE_WORK,
                       .bucket_count = reading->source.length / 32 + 64};
    program.expressions.error = &program.expression_error;
    program.buckets = pool_allocate(&program.pool, program.bucket_count, sizeof(Variable *));
    program.said = value_new(&program, VALUE_OBJECT, 0);
    TokenList list = tokenize(language ? &reading->source : &(Source){.text = ""}, program.language,
                              &program.pool);
    const Node *file = outline_file(&program, &list);
    if (language)
        find_tables(&program, file);
    else if (enter_scope(&program, file, NULL))
        read_listing(&program, whole_source(reading));
    reading->is_declined = reading->draft_count + program.refusal_count == 0 &&
                           reading->error->status != PRK_ERROR_LIMIT;
    if (!has_error(reading) && give_refusals(&program)) {
        arrange_drafts(&program);
        apply_comments(reading, &list);
    }
    reading->passes_over = !has_error(reading);
    free(list.tokens);
    pool_clear(&program.pool);
    return reading->passes_over;
}
