/* Writes JSON tableaux, on one line. */
#include "base/json_out.h"
#include "number/expr_print.h"
#include "number/unknowns.h"
#include "scheme/runge_kutta.h"
#include "write/export.h"

static void add_array(const Export *job, const char *key, Array array)
{
    size_t s = (size_t)job->spelling->shape.stages;
    bool is_matrix = array.kind->form == FORM_MATRIX;
    if (is_matrix)
        json_open(job->out, key, '[');
    for (size_t i = 0; i < (size_t)array.rows; i++)
        json_strings(job->out, is_matrix ? NULL : key, job->spelling->entries + array.first + i * s,
                     s);
    if (is_matrix)
        json_close(job->out, ']');
}

static void add_kind(const Export *job, const char *key, int kind, int part)
{
    const Coefficients *shape = &job->spelling->shape;
    bool is_list = shape->family->kinds[kind].per_power;
    if (is_list)
        json_open(job->out, key, '[');
    for (int power = 0; power < shape->copies[kind]; power++)
        add_array(job, is_list ? NULL : key, array_at(shape, kind, part, power));
    if (is_list)
        json_close(job->out, ']');
}

/* A weight with a constant term needs an expression, since the lists start at θ. */
static void add_dense(const Export *job, int part)
{
    const Coefficients *shape = &job->spelling->shape;
    size_t s = (size_t)shape->stages, powers = (size_t)shape->copies[KIND_DENSE];
    const char **rows = job->spelling->entries + array_at(shape, KIND_DENSE, part, 0).first;
    json_open(job->out, "dense", '[');
    for (size_t j = 0; j < s; j++) {
        const char *terms[MAX_POWERS];
        Text sum = {0};
        for (size_t n = 0; n < powers; n++) {
            terms[n] = rows[n * s + j];
            text_printf(&sum, n ? "+(%s)*theta^%zu" : "%s", terms[n], n);
        }
        if (same(rows[j], "0"))
            json_strings(job->out, NULL, terms + 1, powers - 1);
        else
            json_string(job->out, NULL, sum.data);
        text_clear(&sum);
    }
    json_close(job->out, ']');
}

static void add_parts(const Export *job)
{
    const Coefficients *shape = &job->spelling->shape;
    json_open(job->out, "parts", '[');
    for (int k = 0; k < shape->parts; k++) {
        json_open(job->out, NULL, '{');
        for (int kind = 0; kind < KIND_DENSE; kind++)
            if (shape->copies[kind] > 0)
                add_kind(job, shape->family->kinds[kind].name, kind, k);
        if (shape->copies[KIND_DENSE] > 0)
            add_dense(job, k);
        json_close(job->out, '}');
    }
    json_close(job->out, ']');
}

static void add_each_part(const Export *job, int kind)
{
    const Coefficients *shape = &job->spelling->shape;
    json_open(job->out, "parts", '[');
    for (int k = 0; k < shape->parts; k++) {
        json_open(job->out, NULL, '{');
        add_array(job, shape->family->kinds[kind].name, array_at(shape, kind, 0, k));
        json_close(job->out, '}');
    }
    json_close(job->out, ']');
}

/* The embedding is an object, whose keys are the matrices that its rows stand below. */
static void add_arrays(const Export *job)
{
    const Coefficients *shape = &job->spelling->shape;
    const ArrayKind *kinds = shape->family->kinds;
    json_string(job->out, "type", shape->family->name);
    for (int kind = 0; kind < MAX_ARRAY_KINDS; kind++)
        if (kinds[kind].per_part && shape->parts > 1)
            add_each_part(job, kind);
        else if (shape->copies[kind] > 0 && kinds[kind].form != FORM_EMBEDDING)
            add_kind(job, kinds[kind].name, kind, 0);
    if (!shape->embedded)
        return;
    json_open(job->out, "embedding", '{');
    for (int kind = 0; kind < MAX_ARRAY_KINDS; kind++)
        if (shape->copies[kind] > 0 && kinds[kind].form == FORM_EMBEDDING)
            add_kind(job, kinds[kind].below, kind, 0);
    json_close(job->out, '}');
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
    (draft->family ? add_arrays : add_parts)(job);
    if (has_column_c(job->spelling) &&
        (draft->c.given || (!draft->family && draft->parts[draft->part_count - 1].c.given)))
        json_strings(job->out, "c", job->spelling->c, (size_t)tableau->written.stages);
    json_claims(job->out, &draft->claims);
    text_add(job->out, "}\n");
}

const Format JSON_FORMAT = {.name = "json", .write = write_json, .style = {.keep_constants = true}};
