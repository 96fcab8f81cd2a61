/* Multirate infinitesimal step methods, as Wensch, Knoth and Galant give them. */
#include "scheme/infinitesimal.h"

enum { ALPHA, BETA, GAMMA };

static const Num *row_in(const Coefficients *scheme, int kind, int stage)
{
    return scheme->copies[kind] ? scheme->values + array_at(scheme, kind, 0, 0).first +
                                      (size_t)stage * (size_t)scheme->stages
                                : NULL;
}

static void describe(const Coefficients *scheme, int stage, bool embedded, StageProblem *problem)
{
    (void)embedded;
    problem->alpha = row_in(scheme, ALPHA, stage);
    problem->gamma = row_in(scheme, GAMMA, stage);
    problem->forcing[0][0] = row_in(scheme, BETA, stage);
    nums_sum(&scheme->ring, &problem->length, problem->forcing[0][0], (size_t)scheme->stages);
}

static const char *part_letters(const Coefficients *shape)
{
    (void)shape;
    return "SF";
}

static Fault find_fault(const Coefficients *scheme)
{
    Fault fault = {0};
    for (int kind = ALPHA; kind <= GAMMA && !fault.cause; kind++)
        fault = find_misplaced_entry(scheme, kind, kind != BETA);
    return fault;
}

const InfinitesimalFamily MIS = {{.name = "mis",
                                  .title = "MIS",
                                  .kinds = {{.name = "alpha", .required = true},
                                            {.name = "beta", .required = true},
                                            {.name = "gamma"}},
                                  .part_letters = part_letters,
                                  .find_fault = find_fault,
                                  INFINITESIMAL_OPERATIONS},
                                 describe};
