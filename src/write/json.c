/* Writes JSON tableaux, on one line. */
#include "base/json_out.h"
#include "number/expr_print.h"
#include "number/unknowns.h"
#include "write/export.h"

static void add_row(const Export *job, const char *key, int part, int row)
{
    const Spelling *spelling = job->spelling;
    json_strings(job->out, key, spelling->entries + entry_index(&spelling->shape, part, row, 0),
                 (size_t)spelling->shape.stages);
}

static void add_parts(const Export *job)
{
    const Coefficients *shape = &job->spelling->shape;
    json_open(job->out, "parts", '[');
    for (int k = 0; k < shape->parts; k++) {
        json_open(job->out, NULL, '{');
        json_open(job->out, "A", '[');
        for (int i = 0; i < shape->stages; i++)
            add_row(job, NULL, k, i);
        json_close(job->out, ']');
        add_row(job, "b", k, shape->stages);
        if (shape->embedded)
            add_row(job, "bhat", k, shape->stages + 1);
        json_close(job->out, '}');
    }
    json_close(job->out, ']');
}

static void add_constants(const Export *job)
{
    const Draft *draft = job->tableau->draft;
    Pool pool = {0};
    size_t count = 0;
    for (const Symbol *symbol = draft->symbols;
         symbol != END_OF(draft->symbols, draft->symbol_count); symbol++) {
        if (!is_kept_constant(job, symbol))
            continue;
        if (count++ == 0)
            json_open(job->out, "constants", '{');
        json_string(job->out, symbol->name, expr_text(symbol->definition, job->rule.style, &pool));
    }
    if (count > 0)
        json_close(job->out, '}');
    pool_clear(&pool);
}

static void write_json(const Export *job)
{
    const prk_tableau *tableau = job->tableau;
    const Draft *draft = tableau->draft;
    json_open(job->out, NULL, '{');
    json_string(job->out, "name", tableau->name);
    if (draft->credit)
        json_string(job->out, "source", draft->credit);
    if (draft->rates.count > 0)
        json_counts(job->out, "rates", draft->rates.values, (size_t)draft->rates.count);
    if (tableau->unknowns)
        json_strings(job->out, "unknowns", tableau->unknowns->names,
                     (size_t)tableau->unknowns->count);
    add_constants(job);
    add_parts(job);
    if (draft->c.given || draft->parts[draft->part_count - 1].c.given)
        json_strings(job->out, "c", job->spelling->c, (size_t)tableau->written.stages);
    json_claims(job->out, &draft->claims);
    text_add(job->out, "}\n");
}

const Format JSON_FORMAT = {"json", write_json, {.keep_constants = true}};
