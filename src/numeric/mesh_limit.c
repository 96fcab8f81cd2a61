#include "numeric/mesh_limit.h"

/* With no damping, growth can come in narrow windows. */
enum { DAMPED_GRID = 24, UNDAMPED_GRID = 96, STEPS_A_DOUBLING = 4 };

/* At the parts' limit itself the radius is 1 only to within the error of that limit. */
#define BELOW_CAP (1 - 1e-6)
/* Where the parts have no limit, the search has these ends. */
#define SMALLEST_NU 0.01
#define LARGEST_NU 1e4
/* Growth is weak if it stays under the loose bound for this long. */
#define WEAK_SPAN 1.01

static SearchGrid choose_grid(const Limit *limit)
{
    double cap = limit->parts.least;
    if (isinf(cap))
        return geometric_grid(SMALLEST_NU, LARGEST_NU, STEPS_A_DOUBLING);
    return (SearchGrid){limit->symbol.kind == SYMBOL_IMAGINARY ? UNDAMPED_GRID : DAMPED_GRID, 0,
                        BELOW_CAP * cap};
}

static bool needs_search(const Limit *limit)
{
    return limit->mesh.levels > 1 && limit->parts.least > 0;
}

static size_t unknowns_of(const Limit *limit)
{
    return (size_t)limit->mesh.m * (size_t)limit->symbol.unknowns;
}

double mesh_limit_cost(const Limit *limit, const LimitJob *job)
{
    if (!needs_search(limit) || job->rows.parts == 0 || unknowns_of(limit) > MAX_MATRIX_SIZE)
        return 0;
    Splitting splitting = split_mesh(&limit->mesh);
    double cost = USUAL_RADII * radius_cost(&job->rows, &splitting);
    splitting_clear(&splitting);
    return cost <= job->work ? cost : 0;
}

static prk_answer buffer_suffices(Limit *limit, LimitJob *job, int buffer, Budget *budget)
{
    if (buffer == limit->mesh.buffer)
        return limit->shown.stable_nu >= limit->parts.least ? PRK_YES : PRK_NO;
    NestedMesh mesh = limit->mesh;
    mesh.buffer = buffer;
    Splitting splitting = split_mesh(&mesh);
    Pool pool = {0};
    Radii radii;
    Search search = {paid_radius, &radii, &pool, NULL, 0};
    prk_answer answer = radii_init(&radii, job, limit, &splitting, budget)
                            ? is_stable_throughout(&search, limit->grid, TIGHT_BOUND)
                            : PRK_UNKNOWN;
    radii_clear(&radii);
    pool_clear(&pool);
    splitting_clear(&splitting);
    return answer;
}

static void find_buffer(Limit *limit, LimitJob *job, Budget *budget)
{
    prk_answer answer = PRK_NO;
    for (int buffer = 0; answer == PRK_NO && buffer <= limit->mesh.m / 4; buffer++)
        if ((answer = buffer_suffices(limit, job, buffer, budget)) == PRK_YES)
            limit->shown.buffer_needed = buffer;
}

/* One region's decay can hide another's growth from the eigenvalues, so the parts' limit caps all
 * that they show. */
static double capped_limit(Limit *limit, double bound)
{
    double found = find_limit(&limit->search, limit->grid, bound);
    return isinf(found) ? limit->parts.least : found;
}

static void search_mesh(Limit *limit, Radii *radii)
{
    limit->grid = choose_grid(limit);
    limit->search = (Search){paid_radius, radii, &limit->pool, NULL, 0};
    double nu = capped_limit(limit, TIGHT_BOUND);
    if (WEAK_SPAN * nu < limit->parts.least &&
        radius_at(&limit->search, WEAK_SPAN * nu) <= 1 + LOOSE_BOUND)
        limit->shown.weak_growth_until = capped_limit(limit, LOOSE_BOUND);
    settle_limit(limit, nu, radii);
}

static bool can_assemble(Limit *limit, const LimitJob *job)
{
    const NestedMesh *mesh = &limit->mesh;
    if (job->rows.parts == 0)
        return FAIL(&limit->error, PRK_ERROR_UNSUITED,
                    "the parts must be explicit or diagonally implicit");
    if (mesh->m < least_cells(mesh->levels))
        return FAIL(&limit->error, PRK_ERROR_INPUT, "%d levels need --m %d or more", mesh->levels,
                    least_cells(mesh->levels));
    return unknowns_of(limit) <= MAX_MATRIX_SIZE ||
           FAIL(&limit->error, PRK_ERROR_LIMIT, "%zu unknowns are over the limit of %d",
                unknowns_of(limit), MAX_MATRIX_SIZE);
}

static void examine_mesh(Limit *limit, LimitJob *job)
{
    Splitting splitting = split_mesh(&limit->mesh);
    Budget budget = {2 * job->work};
    Radii radii;
    bool is_ready = radii_init(&radii, job, limit, &splitting, &budget);
    if (is_ready && needs_search(limit))
        search_mesh(limit, &radii);
    else if (is_ready)
        settle_limit(limit, limit->parts.least, &radii);
    radii_clear(&radii);
    splitting_clear(&splitting);
    if (needs_search(limit) && limit->shown.status != PRK_LIMIT_UNDECIDED)
        find_buffer(limit, job, &budget);
}

void find_mesh_limit(Limit *limit, LimitJob *job)
{
    double cap = limit->parts.least;
    if (limit->parts.needs_rates) {
        limit->shown.status = PRK_LIMIT_NEEDS_RATES;
    } else if (isnan(cap)) {
        error_set(&limit->error, PRK_ERROR_UNSUITED,
                  job->analysis->order.order > 0 ? "a part's own limit passes the limit on work"
                                                 : "a part's weights have no positive sum");
    } else if (!needs_search(limit)) {
        /* Without an interface or a stable step, only the powers need a matrix. */
        settle_limit(limit, cap, NULL);
        limit->shown.buffer_needed = 0;
    }
    if (cap > 0 && (needs_search(limit) || isfinite(cap)) && can_assemble(limit, job))
        examine_mesh(limit, job);
    if (limit->symbol.kind == SYMBOL_GROWING)
        limit->shown.status = PRK_LIMIT_GROWING;
}
