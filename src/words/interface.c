#include "words/interface.h"

#include "order/stage_weights.h"
#include "structure/krylov.h"

enum { UNSEEN = 1000, LONGEST_VALUE = 30 };

/* Some rows, and the stages that reach them. */
typedef struct {
    const Num *rows;
    size_t count;
    bool reached[MAX_STAGES];
    int seen_at; /* the order of the smallest tree that they see */
} Viewpoint;

/* Two neighbouring parts. */
typedef struct {
    const Coefficients *scheme;
    ProblemKind kind;
    int slower;
    Budget *budget;
    Pool *pool;
    Num *weights;      /* b_1, b_2 and their difference */
    Num *images, *gap; /* A_1 φ with b_1ᵀφ after it, the same for part 2, and their difference */
    Viewpoint result, mass; /* from both weights, and from their difference */
    Discrepancy first;
    bool in_doubt;
} Interface;

static void look_from(const Interface *interface, Viewpoint *view, const Num *rows, size_t count)
{
    const Coefficients *scheme = interface->scheme;
    int s = scheme->stages;
    *view = (Viewpoint){.rows = rows, .count = count, .seen_at = UNSEEN};
    for (int i = s - 1; i >= 0; i--) {
        for (size_t n = 0; n < count; n++)
            view->reached[i] =
                view->reached[i] || !num_is_zero(&scheme->ring, rows + n * (size_t)s + i);
        for (int k = interface->slower; view->reached[i] && k <= interface->slower + 1; k++)
            for (int j = 0; j < i; j++)
                view->reached[j] =
                    view->reached[j] || !num_is_zero(&scheme->ring, row_of(scheme, k, i) + j);
    }
}

/* The first stage at which the viewpoint sees the gap between the parts, or -1. */
static int stage_seen(Interface *interface, const Viewpoint *view)
{
    const Coefficients *scheme = interface->scheme;
    int stage = 0;
    while (stage < scheme->stages &&
           (!view->reached[stage] || num_is_zero(&scheme->ring, &interface->gap[stage])))
        stage++;
    if (stage == scheme->stages)
        return -1;
    /* In a linear problem, the differences of several stages can cancel. */
    prk_answer seen = interface->kind == PROBLEM_GENERAL
                          ? PRK_YES
                          : words_reveal(scheme, interface->slower, view->rows, view->count,
                                         interface->gap, interface->budget);
    interface->in_doubt = interface->in_doubt || seen == PRK_UNKNOWN;
    return seen == PRK_NO ? -1 : stage;
}

static const char *value_text(const Interface *interface, const Num *x)
{
    const Ring *ring = &interface->scheme->ring;
    const char *text = num_text(ring, x, interface->pool);
    if (strlen(text) <= LONGEST_VALUE || ring_is(ring, RING_FUNCTION))
        return text;
    Text rounded = {0};
    text_add_real(&rounded, num_get_real(ring, x), DBL_DIG);
    return text_into_pool(&rounded, interface->pool);
}

static void record(Interface *interface, const Tree *tree, int stage)
{
    int s = interface->scheme->stages, at = stage < 0 ? s : stage;
    interface->result.seen_at = tree->order;
    interface->first = (Discrepancy){tree->order,
                                     interface->slower,
                                     stage,
                                     *tree,
                                     {value_text(interface, interface->images + at),
                                      value_text(interface, interface->images + s + 1 + at)},
                                     value_text(interface, interface->gap + at)};
}

static void compare_parts(Interface *interface, const Tree *tree, const Num *phi)
{
    const Coefficients *scheme = interface->scheme;
    const Ring *ring = &scheme->ring;
    size_t s = (size_t)scheme->stages;
    budget_spend(interface->budget, 2 * product_cost(scheme, tree->order));
    for (size_t i = 0; i <= s; i++) {
        for (size_t side = 0; side < 2; side++)
            nums_dot(ring, &interface->images[side * (s + 1) + i],
                     row_of(scheme, interface->slower + (int)side, (int)i), phi, i);
        num_sub(ring, &interface->gap[i], &interface->images[s + 1 + i], &interface->images[i]);
        if (num_is_zero(ring, &interface->gap[i]))
            nums_zero(ring, &interface->gap[i], 1);
    }
    bool results_differ = !num_is_zero(ring, &interface->gap[s]);
    int stage =
        interface->result.seen_at == UNSEEN ? stage_seen(interface, &interface->result) : -1;
    if (interface->result.seen_at == UNSEEN && (stage >= 0 || results_differ))
        record(interface, tree, stage);
    Viewpoint *mass = &interface->mass;
    if (results_differ || (mass->seen_at == UNSEEN && stage_seen(interface, mass) >= 0))
        mass->seen_at = FLINT_MIN(mass->seen_at, tree->order - results_differ);
}

/* Larger trees could not lower any order. */
static bool is_settled(const Interface *interface, int order, int cap)
{
    return order > FLINT_MIN(cap, interface->result.seen_at) + 1 || order > MAX_ORDER;
}

static void compare_chains(Interface *interface, int cap)
{
    const Coefficients *scheme = interface->scheme;
    size_t s = (size_t)scheme->stages;
    Num *phi = nums_new_ones(&scheme->ring, s);
    for (Tree chain = {.order = 1}; !is_settled(interface, chain.order, cap); chain.order++) {
        chain.parent[chain.order - 1] = (uint8_t)FLINT_MAX(chain.order - 2, 0);
        compare_parts(interface, &chain, phi);
        nums_set(&scheme->ring, phi, interface->images, s);
    }
    nums_free(&scheme->ring, phi, s);
}

static void compare_trees(Interface *interface, int cap)
{
    StageWeights weights;
    stage_weights_init(&weights, interface->scheme, interface->slower);
    for (int order = 1; !is_settled(interface, order, cap); order++) {
        bool known = stage_weights_reach(&weights, order, interface->budget);
        for (int32_t shape = weights.forest.start[order];
             known && shape < weights.forest.start[order + 1]; shape++) {
            Tree tree = forest_tree(&weights.forest, shape, 0, 0);
            compare_parts(interface, &tree, weights.phi[shape]);
            known = !budget_is_spent(interface->budget);
        }
        if (known)
            continue;
        /* The orders are lower bounds, so the worst may be assumed of the trees that are left. */
        interface->result.seen_at = FLINT_MIN(interface->result.seen_at, order);
        interface->mass.seen_at = FLINT_MIN(interface->mass.seen_at, order - 1);
        break;
    }
    stage_weights_clear(&weights);
}

static void examine(Interface *interface, int cap)
{
    const Coefficients *scheme = interface->scheme;
    const Ring *ring = &scheme->ring;
    size_t s = (size_t)scheme->stages, count = 3 * s + 3 * (s + 1);
    Num *b = interface->weights = nums_new(ring, count);
    interface->images = b + 3 * s;
    interface->gap = interface->images + 2 * (s + 1);
    nums_set(ring, b, weights_of(scheme, interface->slower), s);
    nums_set(ring, b + s, weights_of(scheme, interface->slower + 1), s);
    for (size_t j = 0; j < s; j++)
        num_sub(ring, &b[2 * s + j], &b[s + j], &b[j]);
    look_from(interface, &interface->result, b, 2);
    look_from(interface, &interface->mass, b + 2 * s, 1);
    (interface->kind == PROBLEM_LINEAR ? compare_chains : compare_trees)(interface, cap);
    nums_free(ring, b, count);
}

/* The order of one part on linear problems: bᵀA^(n-1) e = 1/n! up to it. */
static int linear_order(const Coefficients *scheme, int part, int most)
{
    const Ring *ring = &scheme->ring;
    size_t s = (size_t)scheme->stages;
    Num *phi = nums_new_ones(ring, 2 * s + 2), *next = phi + s, *weight = next + s,
        *one = weight + 1;
    int order = 0;
    for (; order < most; order++) {
        nums_dot(ring, weight, weights_of(scheme, part), phi, s);
        /* A ball that also holds zero shows nothing. */
        if (!num_equal(ring, weight, one) || num_is_zero(ring, weight))
            break;
        matrix_times(scheme, next, part, phi);
        for (size_t i = 0; i < s; i++)
            num_scale(ring, &phi[i], &next[i], order + 2, 1);
    }
    nums_free(ring, phi, 2 * s + 2);
    return order;
}

static void lower_to(Expectation *expected, const Interface *interface)
{
    int n = interface->result.seen_at;
    const int orders[SPLITS][2] = {[SPLIT_CELL] = {n, FLINT_MIN(n + 1, interface->mass.seen_at)},
                                   [SPLIT_FLUX] = {n - 1, n},
                                   [SPLIT_REFLUX] = {n, n + 1}};
    for (int split = 0; split < SPLITS; split++)
        for (int norm = 0; norm < 2; norm++)
            expected->orders[split][norm] =
                FLINT_MIN(expected->orders[split][norm], orders[split][norm]);
    if (interface->first.order > 0 && (expected->first.order == 0 || n < expected->first.order))
        expected->first = interface->first;
}

static Expectation expect_everywhere(int order)
{
    return (Expectation){.orders = {{order, order}, {order, order}, {order, order}}, .cap = order};
}

Expectation expect_convergence(const Analysis *analysis, ProblemKind kind, Pool *pool)
{
    Coefficients scheme = analysis->meant;
    if (!is_runge_kutta(&scheme) || !analysis->is_explicit || scheme.parts < 2)
        return expect_everywhere(-1);
    Budget budget = {MAX_ANALYSIS_WORK / 4};
    if (scheme.ring.budget)
        scheme.ring.budget = &budget;
    int cap = kind == PROBLEM_LINEAR ? MAX_ORDER - 1 : analysis->order.order;
    for (int k = 0; kind == PROBLEM_LINEAR && k < scheme.parts; k++)
        cap = linear_order(&scheme, k, cap);

    Expectation expected = expect_everywhere(cap);
    bool in_doubt = false;
    for (int slower = 0; slower + 1 < scheme.parts; slower++) {
        Interface interface = {
            .scheme = &scheme, .kind = kind, .slower = slower, .budget = &budget, .pool = pool};
        examine(&interface, cap);
        lower_to(&expected, &interface);
        in_doubt = in_doubt || interface.in_doubt;
    }
    return in_doubt || (scheme.ring.budget && budget_is_spent(&budget)) ? expect_everywhere(-1)
                                                                        : expected;
}
