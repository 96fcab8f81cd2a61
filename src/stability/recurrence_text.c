#include "stability/recurrence_text.h"

#include "number/spell.h"
#include "stability/function.h"

enum { LONGEST_FORMULA = 240 };

typedef struct {
    const Recurrence *recurrence;
    const char **factors; /* what stands for each stage: "" is 1, and NULL is 0 */
    Pool *pool;
    size_t next; /* term */
} Speller;

static const char *product(Pool *pool, const char *x, const char *y)
{
    return pool_printf(pool, "%s%s%s", x, *x && *y ? "*" : "", y);
}

/* Such as z_S*phi_1(z_F/2). */
static const char *common_factor(const Speller *speller, const StageTerm *term)
{
    const Coefficients *scheme = speller->recurrence->scheme;
    Pool *pool = speller->pool;
    const char *z = "";
    if (term->part != NO_FACTOR)
        z = pool_printf(pool, "z_%c", scheme->family->part_letters(scheme)[term->part]);
    if (term->phi == NO_FACTOR)
        return z;
    Text argument = {0};
    spell_num_term(&argument, &scheme->ring, &speller->recurrence->lengths[term->stage], "z_F",
                   "*");
    return product(pool, z,
                   pool_printf(pool, "phi_%d(%s)", term->phi, text_into_pool(&argument, pool)));
}

static bool share_factor(const StageTerm *x, const StageTerm *y)
{
    return x->stage == y->stage && x->part == y->part && x->phi == y->phi;
}

/* Takes the terms that share the next one's factor. One in the stage itself goes below the line. */
static void add_group(Speller *speller, Text *top, Text *bottom)
{
    const Recurrence *recurrence = speller->recurrence;
    const Ring *ring = &recurrence->scheme->ring;
    const StageTerm *first = &recurrence->terms[speller->next], *last = NULL;
    const char *factor = common_factor(speller, first);
    Text sum = {0};
    Num *negative = nums_new(ring, 1);
    int count = 0;
    for (const StageTerm *term = first;
         speller->next < recurrence->count && share_factor(first, term); term++, speller->next++) {
        if (term->source == term->stage) {
            num_scale(ring, negative, &term->coefficient, -1, 1);
            spell_num_term(bottom, ring, negative, factor, "*");
        } else if (speller->factors[term->source]) {
            spell_num_term(&sum, ring, &term->coefficient, speller->factors[term->source], "*");
            last = term;
            count++;
        }
    }
    if (count == 1)
        spell_num_term(top, ring, &last->coefficient,
                       product(speller->pool, factor, speller->factors[last->source]), "*");
    else if (count > 1)
        text_printf(top, "%s%s%s(%s)", top->length ? " + " : "", factor, *factor ? "*" : "",
                    sum.data);
    nums_free(ring, negative, 1);
    text_clear(&sum);
}

/* For each stage in turn. */
static const char *stage_text(Speller *speller, int stage)
{
    const Recurrence *recurrence = speller->recurrence;
    Text top = {0}, bottom = {0};
    text_add(&bottom, "1");
    while (speller->next < recurrence->count && recurrence->terms[speller->next].stage == stage)
        add_group(speller, &top, &bottom);
    const char *text =
        top.length == 0 ? "0"
        : bottom.length == 1
            ? pool_copy(speller->pool, top.data)
            : pool_printf(speller->pool, is_sum(top.data) ? "(%s) / (%s)" : "%s / (%s)", top.data,
                          bottom.data);
    text_clear(&top);
    text_clear(&bottom);
    return text;
}

static Speller speller_new(const Recurrence *recurrence, Pool *pool)
{
    const char **factors = pool_allocate(pool, (size_t)recurrence->scheme->stages, sizeof *factors);
    factors[0] = "";
    return (Speller){recurrence, factors, pool, 0};
}

const char **stage_texts(const Recurrence *recurrence, Pool *pool)
{
    int s = recurrence->scheme->stages;
    Speller speller = speller_new(recurrence, pool);
    const char **texts = pool_allocate(pool, (size_t)s, sizeof *texts);
    for (int i = 1; i < s; i++)
        speller.factors[i] = pool_printf(pool, "Y_%d", i + 1);
    for (int i = 0; i < s; i++)
        texts[i] = i > 0 ? stage_text(&speller, i) : "1";
    return texts;
}

const char *closed_text(const Recurrence *recurrence, Pool *pool)
{
    if (!recurrence->is_triangular)
        return NULL;
    Speller speller = speller_new(recurrence, pool);
    const char *text = "1";
    for (int i = 1; i < recurrence->scheme->stages; i++) {
        text = stage_text(&speller, i);
        if (!recurrence->needed[i] || same(text, "0"))
            continue;
        if (strlen(text) > LONGEST_FORMULA)
            return NULL;
        speller.factors[i] = same(text, "1") ? "" : pool_printf(pool, "(%s)", text);
    }
    return text;
}

const char *limit_text(const Recurrence *recurrence, Budget *budget, Pool *pool)
{
    if (recurrence->runs_backward)
        return NULL;
    const Coefficients *scheme = recurrence->scheme;
    const char *text = NULL;
    Coefficients tableau;
    Amplification function;
    Num *offset = nums_new(&scheme->ring, 1);
    if (limit_method(&tableau, offset, recurrence, budget) &&
        amplification_init(&function, &tableau, 0, tableau.parts, budget)) {
        nums_addmul(&scheme->ring, function.numerator, function.denominator, function.size, offset);
        function.letters = scheme->family->part_letters(scheme);
        text = nums_are_zero(&scheme->ring, function.numerator, function.size)
                   ? "0"
                   : amplification_text(&function, pool);
        amplification_clear(&function);
    }
    coefficients_clear(&tableau);
    nums_free(&scheme->ring, offset, 1);
    return text;
}
