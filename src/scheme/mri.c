#include "scheme/mri.h"

/* c is the first array. */
static const Num *abscissa(const Coefficients *scheme, int stage)
{
    return scheme->values + stage;
}

/* Of the first matrix. A kind's embedding is the kind after it. */
static const Num *coupling_row(const Coefficients *scheme, int kind, int stage, bool embedded)
{
    if (scheme->copies[kind] == 0)
        return NULL;
    return scheme->values + array_at(scheme, kind + embedded, 0, 0).first +
           (embedded ? 0 : stage * scheme->stages);
}

static void set_forcing(const Coefficients *scheme, StageProblem *problem, int part, int kind,
                        int stage, bool embedded)
{
    const Num *first = coupling_row(scheme, kind, stage, embedded);
    size_t s = (size_t)scheme->stages, stride = embedded ? s : s * s;
    for (int power = 0; power < scheme->copies[kind]; power++)
        problem->forcing[part][power] = first + (size_t)power * stride;
}

/* Each stage goes on from the one before. */
static void describe_gark(const Coefficients *scheme, int stage, bool embedded,
                          StageProblem *problem)
{
    num_sub(&scheme->ring, &problem->length, abscissa(scheme, stage), abscissa(scheme, stage - 1));
    problem->start = stage - 1;
    set_forcing(scheme, problem, 0, MRI_W, stage, embedded);
    set_forcing(scheme, problem, scheme->parts - 2, MRI_G, stage, embedded);
}

/* Each stage restarts from y. W forces it with both slow parts, and G corrects it at the end. */
static void describe_sr(const Coefficients *scheme, int stage, bool embedded, StageProblem *problem)
{
    num_set(&scheme->ring, &problem->length, abscissa(scheme, stage));
    for (int k = 0; k + 1 < scheme->parts; k++)
        set_forcing(scheme, problem, k, MRI_W, stage, embedded);
    problem->correction[1] = coupling_row(scheme, MRI_G, stage, embedded);
}

/* The same, but the polynomials count time over the whole step. */
static void describe_merk(const Coefficients *scheme, int stage, bool embedded,
                          StageProblem *problem)
{
    describe_sr(scheme, stage, embedded, problem);
    problem->time_scale = abscissa(scheme, stage);
}

static const char *part_letters(const Coefficients *shape)
{
    return shape->copies[MRI_W] && shape->copies[MRI_G] ? "EIF" : "SF";
}

static Fault find_fault(const Coefficients *scheme)
{
    if (!num_is_zero(&scheme->ring, abscissa(scheme, 0)))
        return (Fault){"c must start at 0, since the first stage is the old solution", 0};
    if (scheme->copies[MRI_W] + scheme->copies[MRI_G] == 0)
        return (Fault){"there are no coupling matrices: give W, G or both", 0};
    Fault fault = find_misplaced_entry(scheme, MRI_W, false);
    return fault.cause ? fault : find_misplaced_entry(scheme, MRI_G, false);
}

/* Solvers store as many matrices G as W, and all but the first are zero. */
static Fault find_fault_in_sr(const Coefficients *scheme)
{
    for (Array array = {0}; next_array(scheme, &array);) {
        size_t count = (size_t)array.rows * (size_t)scheme->stages;
        for (size_t n = 0;
             array.kind >= scheme->family->kinds + MRI_G && array.power > 0 && n < count; n++)
            if (!num_is_zero(&scheme->ring, &scheme->values[array.first + n]))
                return (Fault){"the type mri-sr has one matrix G, so this entry must be zero",
                               array.first + n};
    }
    return find_fault(scheme);
}

#define C_AND_W(w_is_required)                                                                     \
    {.name = "c", .form = FORM_COLUMN, .required = true},                                          \
        {.name = "W", .required = (w_is_required), .per_power = true},                             \
    {                                                                                              \
        .name = "What", .form = FORM_EMBEDDING, .per_power = true, .below = "W"                    \
    }
#define AND_G                                                                                      \
    {.name = "G", .per_power = true},                                                              \
    {                                                                                              \
        .name = "Ghat", .form = FORM_EMBEDDING, .per_power = true, .below = "G"                    \
    }

const InfinitesimalFamily MRI_GARK = {{.name = "mri-gark",
                                       .title = "MRI-GARK",
                                       .kinds = {C_AND_W(false), AND_G},
                                       .part_letters = part_letters,
                                       .find_fault = find_fault,
                                       INFINITESIMAL_OPERATIONS},
                                      describe_gark};

const InfinitesimalFamily MRI_SR = {{.name = "mri-sr",
                                     .title = "MRI-SR",
                                     .kinds = {C_AND_W(true), AND_G},
                                     .part_letters = part_letters,
                                     .find_fault = find_fault_in_sr,
                                     INFINITESIMAL_OPERATIONS},
                                    describe_sr};

const InfinitesimalFamily MERK = {{.name = "merk",
                                   .title = "MERK",
                                   .kinds = {C_AND_W(true)},
                                   .part_letters = part_letters,
                                   .find_fault = find_fault,
                                   INFINITESIMAL_OPERATIONS},
                                  describe_merk};
