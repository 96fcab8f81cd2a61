#include "scheme/multirate.h"
#include "number/expr_build.h"
#include "scheme/blocks.h"
#include "scheme/micro_step.h"
#include "scheme/names.h"

enum { SLOW, FAST, HIGHEST_DEGREE_IN_L = 12 };

static bool check_base_method(Reading *reading, const Draft *draft, int which)
{
    const char *name = which == SLOW ? "the slow method" : "the fast method";
    if (draft->part_count < 2 || draft->parts[which].row_count == 0 || !draft->parts[which].b.given)
        return MISREAD(reading, draft->place, "%s needs its A and b", name);
    DraftPart *part = &draft->parts[which];
    size_t s = part->row_count;
    if (part->dense_count > 0 || part->bhat.given != draft->parts[SLOW].bhat.given)
        return MISREAD(
            reading, part->place,
            "base methods have no dense output, and both have embedded weights or neither");
    const Draft complete = {0};
    return check_block(reading, draft,
                       &(DraftArray){.place = part->place, .rows = part->rows, .row_count = s},
                       name, s, s) &&
           check_block(reading, &complete, &(DraftArray){.rows = &part->b, .row_count = 1},
                       "weights", 1, s) &&
           (!part->bhat.given ||
            check_block(reading, &complete, &(DraftArray){.rows = &part->bhat, .row_count = 1},
                        "weights", 1, s));
}

bool multirate_prepare(Reading *reading, Draft *draft)
{
    if (!check_base_method(reading, draft, SLOW) || !check_base_method(reading, draft, FAST))
        return false;
    for (size_t n = 0; n < draft->array_count; n++) {
        bool is_fast = draft->arrays[n].kind == BLOCK_FAST_SLOW;
        if (!check_block(reading, draft, &draft->arrays[n], is_fast ? "fast_slow" : "slow_fast",
                         draft->parts[is_fast].row_count, draft->parts[!is_fast].row_count))
            return false;
    }
    if (assignment_of(reading->options, "l"))
        return MISREAD(reading, NO_PLACE, "--set gives l, which numbers the micro-steps");
    return draft_declare(reading, draft, (Span){"l", 1, draft->place}) &&
           draft_declare(reading, draft, (Span){"M", 1, draft->place}) &&
           draft_resolve(reading, draft);
}

typedef struct {
    Reading *reading;
    const Draft *given;
    Draft *out;
    size_t steps, slow_stages, fast_stages;
} StepLayout;

/* The fast part's entries are all divided by M. */
static void place_row(const StepLayout *layout, const CellRow *row, MicroStep step, size_t part,
                      size_t i, size_t column)
{
    ExprReader *reader = &layout->reading->expressions;
    for (size_t j = 0; j < row->count; j++) {
        Expr *entry = at_micro_step(layout->reading, row->cells[j].expr, step);
        if (part == FAST)
            entry = expr_arithmetic(reader, EXPR_DIVIDE, entry, step.ratio);
        additive_row(layout->out, part, i)[column + j] =
            (Cell){expr_fold(reader, entry), row->cells[j].place, 0};
    }
}

static void place_method(const StepLayout *layout, size_t part, MicroStep step, size_t first)
{
    const DraftPart *method = &layout->given->parts[part];
    size_t s = layout->out->parts->row_count;
    for (size_t i = 0; i < method->row_count; i++)
        place_row(layout, &method->rows[i], step, part, first + i, first);
    place_row(layout, &method->b, step, part, s, first);
    place_row(layout, &method->bhat, step, part, s + 1, first);
}

static size_t first_stage(const StepLayout *layout, size_t slot)
{
    return layout->slow_stages + slot * layout->fast_stages;
}

/* `couplings` are its cases of fast_slow and slow_fast. */
static void place_step(const StepLayout *layout, size_t slot, MicroStep step,
                       const DraftArray *const *couplings)
{
    size_t first = first_stage(layout, slot);
    place_method(layout, FAST, step, first);
    for (size_t i = 0; i < layout->fast_stages; i++)
        place_row(layout, &couplings[0]->rows[i], step, SLOW, first + i, 0);
    for (size_t i = 0; i < layout->slow_stages; i++)
        place_row(layout, &couplings[1]->rows[i], step, FAST, i, first);
}

/* A micro-step starts from the result of an earlier one. */
static void follow(const StepLayout *layout, size_t slot, size_t earlier)
{
    size_t column = first_stage(layout, earlier);
    const Cell *weights = layout->out->parts[FAST].b.cells + column;
    for (size_t i = 0; i < layout->fast_stages; i++)
        memcpy(additive_row(layout->out, FAST, first_stage(layout, slot) + i) + column, weights,
               layout->fast_stages * sizeof *weights);
}

/* The symbols that stay are the constants and unknowns that do not change from step to step. */
static StepLayout start_layout(Reading *reading, const Draft *draft, size_t steps)
{
    StepLayout layout = {
        reading, draft, NULL, steps, draft->parts[SLOW].row_count, draft->parts[FAST].row_count};
    Draft *out = layout.out = additive_draft(reading, draft, 2, first_stage(&layout, steps),
                                             draft->parts[SLOW].bhat.given);
    if (!out)
        return layout;
    out->symbols = NULL;
    out->symbol_count = 0;
    for (const Symbol *symbol = draft->symbols; symbol < draft->symbols + draft->symbol_count;
         symbol++)
        if (!same(symbol->name, "l") && !same(symbol->name, "M") &&
            !mentions_micro_step(symbol->definition))
            *POOL_PUSH(&reading->pool, out->symbols, out->symbol_count) = *symbol;
    return layout;
}

Draft *multirate_draft(Reading *reading, const Draft *draft, int ratio)
{
    ExprReader *reader = &reading->expressions;
    StepLayout layout = start_layout(reading, draft, (size_t)ratio);
    MicroStep step = {NULL, expr_of_whole(reader, ratio, draft->place)};
    for (int l = 1; l <= ratio && !has_error(reading); l++) {
        const DraftArray *couplings[2] = {case_at(reading, draft, BLOCK_FAST_SLOW, l, ratio)};
        couplings[1] = couplings[0] ? case_at(reading, draft, BLOCK_SLOW_FAST, l, ratio) : NULL;
        step.l = expr_of_whole(reader, l, draft->place);
        if (!couplings[1] || !step.l)
            return NULL;
        if (l == 1)
            place_method(&layout, SLOW, step, 0);
        place_step(&layout, (size_t)l - 1, step, couplings);
        for (int earlier = 1; earlier < l; earlier++)
            follow(&layout, (size_t)l - 1, (size_t)earlier - 1);
    }
    if (has_error(reading))
        return NULL;
    layout.out->ratio = ratio;
    layout.out->rates = (PartList){2, {1, ratio}};
    return layout.out;
}

static Expr *add_unknown(Reading *reading, Draft *draft, const char *name)
{
    short index = 0;
    for (size_t i = 0; i < draft->symbol_count; i++)
        index = (short)(index + !draft->symbols[i].definition);
    *POOL_PUSH(&reading->pool, draft->symbols, draft->symbol_count) =
        (Symbol){.name = name, .unknown = index};
    Expr *expr = pool_allocate(&reading->pool, 1, sizeof *expr);
    *expr = (Expr){.kind = EXPR_NAME,
                   .depth = 1,
                   .size = 1,
                   .unknown = index,
                   .has_unknown = true,
                   .text = name};
    return expr;
}

static bool has_degree(const CellRow *rows, size_t count, int most)
{
    for (size_t i = 0; i < count; i++)
        for (size_t j = 0; j < rows[i].count; j++)
            if (micro_step_degree(rows[i].cells[j].expr, false) > most)
                return false;
    return true;
}

static const char *find_obstacle(Reading *reading, const Draft *draft, int least,
                                 const DraftArray *cases[STEP_KINDS][2])
{
    for (const DraftPart *method = draft->parts; method < draft->parts + 2; method++)
        if (!has_degree(method->rows, method->row_count, 0) || !has_degree(&method->b, 1, 0) ||
            !has_degree(&method->bhat, 1, 0))
            return "a base method changes with l, or is not rational in M";
    for (int n = 0; n < 2 * STEP_KINDS; n++) {
        const DraftArray *array = cases[n / 2][n % 2] =
            lasting_case(reading, draft, BLOCK_FAST_SLOW + n % 2, (StepKind)(n / 2), least);
        if (!array)
            return "the cases depend on more than l = 1 and l = M";
        if (!has_degree(array->rows, array->row_count, HIGHEST_DEGREE_IN_L))
            return "an entry is no polynomial of low degree in l, or is not rational in M";
    }
    return NULL;
}

Draft *general_draft(Reading *reading, const Draft *draft, int least, const char **obstacle)
{
    static const size_t slots[STEP_KINDS] = {[FIRST_STEP] = 0, [LAST_STEP] = 1, [MIDDLE_STEPS] = 2};
    const DraftArray *cases[STEP_KINDS][2];
    if ((*obstacle = find_obstacle(reading, draft, least, cases)))
        return NULL;
    StepLayout layout = start_layout(reading, draft, STEP_KINDS);
    Expr *one = expr_of_whole(&reading->expressions, 1, draft->place);
    if (has_error(reading))
        return NULL;
    Expr *l = add_unknown(reading, layout.out, "l"), *ratio = add_unknown(reading, layout.out, "M");
    Expr *numbers[STEP_KINDS] = {one, l, ratio};
    place_method(&layout, SLOW, (MicroStep){l, ratio}, 0);
    for (int kind = 0; kind < STEP_KINDS; kind++)
        place_step(&layout, slots[kind], (MicroStep){numbers[kind], ratio}, cases[kind]);
    follow(&layout, slots[MIDDLE_STEPS], slots[FIRST_STEP]);
    follow(&layout, slots[LAST_STEP], slots[FIRST_STEP]);
    follow(&layout, slots[LAST_STEP], slots[MIDDLE_STEPS]);
    return !has_error(reading) ? layout.out : NULL;
}
