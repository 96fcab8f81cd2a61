#include "design/conditions.h"
#include "order/tree_text.h"
#include "scheme/runge_kutta.h"

#include "design/elimination.h"
#include "order/walk.h"
#include "structure/identities.h"

typedef struct {
    prk_conditions *result;
    Coefficients scheme; /* in the function ring */
    Budget budget;
    Solutions solutions;
    Num *residual;
} Deriver;

static Equation *add_tree(prk_conditions *result, Tree tree)
{
    Pool *pool = &result->pool;
    Coefficients general = {.family = &RUNGE_KUTTA, .parts = result->parts};
    Equation *equation = POOL_PUSH(pool, result->equations, result->equation_count);
    const char *condition = pool_printf(
        pool, "%s = %s",
        tree_formula(&tree, result->tableau ? &result->tableau->written : &general, false, pool),
        tree_target(&tree, pool));
    *equation = (Equation){{tree_code(&tree, pool), condition, NULL}, tree};
    return equation;
}

static bool reach(Forest *forest, const prk_conditions *result, prk_error *error)
{
    for (int order = 1; order <= result->order; order++)
        if (!forest_reach(forest, order) ||
            (size_t)forest->start[order + 1] * (size_t)result->parts > MAX_LISTED_CONDITIONS)
            return FAIL(error, PRK_ERROR_LIMIT,
                        "there are more conditions than the limit of %d; with %d part%s, --order "
                        "can be up to %d",
                        MAX_LISTED_CONDITIONS, result->parts, plural((size_t)result->parts),
                        order - 1);
    return true;
}

static void list_general(prk_conditions *result, const Forest *forest)
{
    for (int32_t shape = 0; shape < forest->start[result->order + 1]; shape++)
        for (int root = 0; root < result->parts; root++)
            add_tree(result, forest_tree(forest, shape, root, 0));
    result->condition_count = result->equation_count;
}

/* The equation's text if it is a new one, else NULL. */
static const char *take_residual(Deriver *deriver, const Num *residual)
{
    const Ring *ring = &deriver->scheme.ring;
    PolynomialSet *equations = &deriver->solutions.equations;
    deriver->result->condition_count++;
    return set_add(ring, equations, numerator_of(residual))
               ? num_text(ring, &equations->items[equations->count - 1], &deriver->result->pool)
               : NULL;
}

static bool take_condition(const Condition *condition, void *context)
{
    Deriver *deriver = context;
    const Ring *ring = condition->ring;
    Tree tree = condition_tree(condition);
    condition_weight(condition, deriver->residual);
    num_set_fraction(ring, deriver->residual + 1, 1, tree.gamma);
    num_sub(ring, deriver->residual, deriver->residual, deriver->residual + 1);
    const char *text = take_residual(deriver, deriver->residual);
    if (text)
        add_tree(deriver->result, tree)->text.equation = text;
    return true;
}

static void take_identities(Deriver *deriver, Equations *equations, const char *before,
                            const char *after)
{
    const Coefficients *scheme = &deriver->scheme;
    prk_conditions *result = deriver->result;
    Num *residuals = nums_new(&scheme->ring, stage_equation_count(scheme));
    equations(scheme, residuals, 0);
    for (int n = 0; n < (scheme->parts - 1) * scheme->stages; n++) {
        const char *text = take_residual(deriver, &residuals[n]);
        if (!text)
            continue;
        const char *condition = pool_printf(&result->pool, "(%s_%d%s)_%d = (%s_%d%s)_%d", before,
                                            n / scheme->stages + 1, after, n % scheme->stages + 1,
                                            before, scheme->parts, after, n % scheme->stages + 1);
        POOL_PUSH(&result->pool, result->equations, result->equation_count)->text =
            (prk_equation){NULL, condition, text};
    }
    nums_free(&scheme->ring, residuals, stage_equation_count(scheme));
}

/* The tableau of a storage form takes these for granted. */
static void take_shares(Deriver *deriver, const Coefficients *form)
{
    prk_conditions *result = deriver->result;
    size_t s = (size_t)form->stages;
    Num *defects = nums_new(&form->ring, s);
    form->family->share_defects(form, defects, 0);
    for (size_t i = 0; i < s; i++) {
        if (num_is_zero(&form->ring, &defects[i]))
            continue;
        if (!result->tableau->unknowns)
            function_set_number(&deriver->scheme.ring, deriver->residual, &form->ring, &defects[i]);
        const char *text =
            take_residual(deriver, result->tableau->unknowns ? &defects[i] : deriver->residual);
        if (text)
            POOL_PUSH(&result->pool, result->equations, result->equation_count)->text =
                (prk_equation){NULL, pool_printf(&result->pool, "(α e)_%zu = 1", i + 1), text};
    }
    nums_free(&form->ring, defects, s);
}

/* After a stage's first equation comes one for each power of τ, and one for the correction. */
static const char *consistency_text(const Coefficients *scheme, size_t index, Pool *pool)
{
    size_t s = (size_t)scheme->stages, parts = (size_t)scheme->parts, depth = index / s / parts;
    return pool_printf(pool, "consistency(%zu, %s%s)", index % s + 1,
                       part_name(scheme, (int)(index / s % parts), pool),
                       depth == 0           ? ""
                       : depth < MAX_POWERS ? pool_printf(pool, ", τ^%zu", depth)
                                            : ", G");
}

static void take_consistency(Deriver *deriver)
{
    const Coefficients *scheme = &deriver->scheme;
    prk_conditions *result = deriver->result;
    size_t count = consistency_count(scheme), s = (size_t)scheme->stages;
    Num *residuals = nums_new(&scheme->ring, count);
    scheme->family->inconsistencies(scheme, residuals, 0);
    for (size_t n = 0; n < count; n++) {
        /* Most places are empty, so only a stage's first equation counts if it always holds. */
        bool is_first = n < (size_t)(scheme->parts - 1) * s && n % s > 0;
        const char *text = is_first || !num_is_zero(&scheme->ring, &residuals[n])
                               ? take_residual(deriver, &residuals[n])
                               : NULL;
        if (text)
            POOL_PUSH(&result->pool, result->equations, result->equation_count)->text =
                (prk_equation){NULL, consistency_text(scheme, n, &result->pool), text};
    }
    nums_free(&scheme->ring, residuals, count);
}

static const char *const *texts_of(const Ring *ring, const PolynomialSet *set, Pool *pool)
{
    const char **texts = pool_allocate(pool, set->count + 1, sizeof(char *));
    for (size_t i = 0; i < set->count; i++)
        texts[i] = num_text(ring, &set->items[i], pool);
    return texts;
}

const char *const *divisor_texts(const prk_tableau *tableau, Pool *pool)
{
    const Ring *ring = &tableau->written.ring;
    if (!tableau->unknowns)
        return pool_allocate(pool, 1, sizeof(char *));
    Solutions solutions = solutions_new(ring);
    const char *const *texts = texts_of(ring, &solutions.nonzero, pool);
    solutions_clear(ring, &solutions);
    return texts;
}

static bool parts_are_equal(Deriver *deriver, const Solutions *solutions)
{
    const Coefficients *scheme = &deriver->scheme;
    Num *difference = deriver->residual;
    if (!is_runge_kutta(scheme))
        return false;
    size_t per_part = entry_index(scheme, 0, scheme->stages + 1, 0);
    for (size_t i = 0; i < per_part * (size_t)(scheme->parts - 1); i++) {
        num_sub(&scheme->ring, difference,
                row_of(scheme, (int)(i / per_part) + 1, 0) + i % per_part,
                scheme->values + i % per_part);
        if (!solutions_evaluate(&scheme->ring, solutions, difference, difference) ||
            !num_is_zero(&scheme->ring, difference))
            return false;
    }
    return scheme->parts > 1 && !budget_is_spent(&deriver->budget);
}

static void add_case(Deriver *deriver, const Solutions *solutions)
{
    prk_conditions *result = deriver->result;
    const Ring *ring = &deriver->scheme.ring;
    Pool *pool = &result->pool;
    size_t count = result->tableau->unknowns ? (size_t)ring->unknowns->count : 0, solved = 0;
    const char **names = pool_allocate(pool, 3 * (count + 1), sizeof(char *)),
               **values = names + count + 1, **parameters = values + count + 1;
    for (size_t i = 0; i < count; i++) {
        if (!solutions->eliminated[i]) {
            parameters[i - solved] = ring->unknowns->names[i];
            continue;
        }
        names[solved] = ring->unknowns->names[i];
        values[solved++] = num_text(ring, &solutions->values[i], pool);
    }
    prk_case text = {names, values, parameters, texts_of(ring, &solutions->nonzero, pool),
                     texts_of(ring, &solutions->equations, pool)};
    LastRoots roots = result->gave_up ? (LastRoots){0} : solve_last_equation(ring, solutions, pool);
    *POOL_PUSH(pool, result->cases, result->case_count) =
        (Case){text, parts_are_equal(deriver, solutions), roots};
}

static void find_cases(Deriver *deriver)
{
    const Ring *ring = &deriver->scheme.ring;
    Solutions *cases = allocate(MAX_SOLVER_CASES, sizeof *cases);
    deriver->budget.left = MAX_ANALYSIS_WORK / 2;
    size_t count = eliminate_linear(ring, &deriver->solutions, cases);
    deriver->result->gave_up = budget_is_spent(&deriver->budget);
    deriver->budget.left = QUICK_ANALYSIS_WORK;
    if (deriver->result->gave_up)
        add_case(deriver, &deriver->solutions);
    for (size_t i = 0; i < count; i++) {
        if (!deriver->result->gave_up)
            add_case(deriver, &cases[i]);
        solutions_clear(ring, &cases[i]);
    }
    free(cases);
}

static bool derive(prk_conditions *result, const Forest *forest, Coefficients functions,
                   prk_error *error)
{
    Deriver deriver = {result,
                       functions,
                       {MAX_ANALYSIS_WORK},
                       solutions_new(&functions.ring),
                       nums_new(&functions.ring, 2)};
    const Coefficients *scheme = &deriver.scheme;
    deriver.scheme.ring.budget = &deriver.budget;
    result->nonzero = texts_of(&scheme->ring, &deriver.solutions.nonzero, &result->pool);
    if (result->tableau->leak_count > 0)
        take_shares(&deriver, &result->tableau->form->written);
    for (int order = 1; order <= result->order; order++)
        walk_order(scheme, (Question){0}, forest, order, ring_vectors(scheme, order, false),
                   &deriver.budget, take_condition, &deriver);
    if (result->consistent && is_runge_kutta(scheme))
        take_identities(&deriver, stage_defects, "A", " e");
    else if (result->consistent)
        take_consistency(&deriver);
    if (result->conservative)
        take_identities(&deriver, weight_differences, "b", "");
    bool ok =
        !budget_is_spent(&deriver.budget) || FAIL(error, PRK_ERROR_LIMIT,
                                                  "%s: the equations pass the limit on work; lower "
                                                  "--order, or fix some unknowns with --set",
                                                  result->tableau->name);
    if (ok)
        find_cases(&deriver);
    solutions_clear(&scheme->ring, &deriver.solutions);
    nums_free(&scheme->ring, deriver.residual, 2);
    return ok;
}

/* Numbers are functions of an unknown that never occurs. */
static bool derive_for_numbers(prk_conditions *result, const Forest *forest, prk_error *error)
{
    const prk_tableau *tableau = result->tableau;
    const Coefficients *written = &tableau->written;
    if (tableau->radii)
        return FAIL(error, PRK_ERROR_UNSUITED,
                    "%s has no unknowns, and its entries may be rounded; 'prk check' judges it at "
                    "their precision",
                    tableau->name);
    const char *name = "x";
    Unknowns *unknowns = unknowns_new(&name, 1, tableau->field);
    Coefficients functions;
    coefficients_init(&functions, ring_function(unknowns), written);
    for (size_t i = 0; i < entry_count(written); i++)
        function_set_number(&functions.ring, &functions.values[i], &written->ring,
                            &written->values[i]);
    bool ok = derive(result, forest, functions, error);
    coefficients_clear(&functions);
    unknowns_free(unknowns);
    return ok;
}

static bool fill(prk_conditions *result, const prk_options *options, prk_error *error)
{
    const prk_tableau *tableau = result->tableau;
    if (!options->order.given && !(tableau && (options->consistent || options->conservative)))
        return FAIL(error, PRK_ERROR_INPUT, "give the order, as in --order 2");
    if (tableau && options->parts.given)
        return FAIL(error, PRK_ERROR_INPUT,
                    "--parts is for the general conditions, with no scheme");
    if (!tableau && (options->consistent || options->conservative))
        return FAIL(error, PRK_ERROR_INPUT,
                    "--consistent and --conservative need a scheme with unknowns");
    if (tableau && !tableau_require_ratio(tableau, error))
        return false;
    if (tableau && options->conservative &&
        !tableau_require_runge_kutta(tableau, "--conservative", error))
        return false;
    Forest forest;
    forest_init(&forest, result->parts, false);
    bool ok = reach(&forest, result, error);
    if (ok && !tableau)
        list_general(result, &forest);
    else if (ok)
        ok = tableau->unknowns ? derive(result, &forest, tableau->written, error)
                               : derive_for_numbers(result, &forest, error);
    forest_clear(&forest);
    return ok;
}

prk_status prk_conditions_derive(prk_conditions **conditions, const prk_tableau *tableau,
                                 const prk_options *options, prk_error *error)
{
    error = error_begin(error);
    options = options_or_defaults(options);
    *conditions = allocate(1, sizeof **conditions);
    **conditions =
        (prk_conditions){.tableau = tableau,
                         .parts = tableau ? tableau->written.parts : whole_or(options->parts, 1),
                         .order = whole_or(options->order, 0),
                         .consistent = options->consistent,
                         .conservative = options->conservative};
    if (fill(*conditions, options, error))
        return PRK_OK;
    prk_conditions_free(*conditions);
    *conditions = NULL;
    return error->status;
}

void prk_conditions_free(prk_conditions *conditions)
{
    if (conditions)
        pool_clear(&conditions->pool);
    free(conditions);
}

const prk_equation *prk_conditions_equation(const prk_conditions *conditions, size_t index)
{
    return index < conditions->equation_count ? &conditions->equations[index].text : NULL;
}

const prk_case *prk_conditions_case(const prk_conditions *conditions, size_t index)
{
    return index < conditions->case_count ? &conditions->cases[index].text : NULL;
}
