#include "read/arrays/refusals.h"
#include "read/program/functions.h"
#include "read/reader.h"

/* If a macro such as TABLE(name, { ... }) gives tables, each use of it that gave none is named.
 * The first pass finds such macros. */
void look_for_empty_blocks(Program *program, const Node *file)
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
                add_refusal(program, block_title(program, node), bracket[1].place,
                            "no table is written out in it");
        }
    }
}

/* With no table at all, the first refusal is the error. */
bool give_refusals(Program *program)
{
    Reading *reading = program->reading;
    const Refusal *first = NULL;
    Text lines = {0};
    const char *advice =
        is_in(program, JSON) ? "" : "; `prk probe` checks the solver by running it";
    for (const Refusal *refusal = program->refusals;
         refusal != END_OF(program->refusals, program->refusal_count); refusal++) {
        if (!refusal->cause || (refusal->is_faint && reading->draft_count == 0))
            continue;
        if (first && lines.length < MAX_NESTING)
            text_printf(&lines,
                        lines.length ? ", %d" : "; other tables were passed over too, see line %d",
                        source_line(&reading->source, refusal->place));
        first = first ? first : refusal;
        reading_warn(reading, NULL, "passed_over", refusal->place, "%.80s was passed over: %s%s",
                     refusal->name
                         ? clean_line(&program->pool, refusal->name, strlen(refusal->name))
                         : "a table",
                     refusal->cause, refusal == first ? advice : "");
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
