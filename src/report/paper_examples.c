#include "report/paper_examples.h"
#include "report/norms.h"
#include "report/polynomials.h"
#include "report/reproduction.h"

#include <prk/stepper.h>

enum { CELLS = 8, INTERFACE_CELL = 4 };

static int upwind_fluxes(int part, double t, const double *u, double *flux, void *context)
{
    (void)part;
    (void)t;
    (void)context;
    for (int face = 0; face <= CELLS; face++)
        flux[face] = u[(face + CELLS - 1) % CELLS];
    return 0;
}

/* With cells of width 1, the step is ν. A constant solution should not change at all. */
static bool add_flux_example(Reproduction *reproduction, double nu)
{
    Document *document = &reproduction->document;
    double u[CELLS];
    int part_of[CELLS + 1];
    for (int i = 0; i < CELLS; i++)
        u[i] = 1;
    for (int face = 0; face <= CELLS; face++)
        part_of[face] = face <= INTERFACE_CELL ? 1 : 2;
    prk_stepper *stepper;
    prk_error *error = reproduction->error;
    bool ok = prk_stepper_new(&stepper, reproduction->schemes[OS1], CELLS, error) == PRK_OK &&
              prk_stepper_split(stepper, "flux", part_of, error) == PRK_OK &&
              prk_stepper_step(stepper, u, 0, nu, upwind_fluxes, NULL, error) == PRK_OK;
    add_cell(document, "%g", nu);
    add_cell(document, "%s", rounded(document, u[INTERFACE_CELL] - 1, 12));
    add_cell(document, "%s", rounded(document, nu * nu / 4, 12));
    prk_stepper_free(stepper);
    return ok;
}

static bool add_cell_example(Reproduction *reproduction)
{
    prk_options *options = options_with_grids(reproduction->options, "20,40", "1/2,1");
    prk_polynomials *polynomials = NULL;
    prk_norms *norms = NULL;
    options->exact = true;
    options->progress = NULL;
    bool ok =
        prk_poly(&polynomials, reproduction->schemes[OS1], NULL, reproduction->error) == PRK_OK &&
        prk_wnorm(&norms, reproduction->schemes[OS1], options, reproduction->error) == PRK_OK;
    if (ok) {
        show_polynomials(&reproduction->document, polynomials);
        add_paragraph(&reproduction->document, TONE_PLAIN,
                      "Both " MATH("R - I") " and " MATH(
                          "d_{1,1}") " start with the factor Z, which leaves " MATH("(I + Z_2/4) W "
                                                                                    "= I_1/4") ".");
        show_norms(&reproduction->document, norms);
    }
    prk_polynomials_free(polynomials);
    prk_norms_free(norms);
    prk_options_free(options);
    return ok;
}

bool show_worked_examples(Reproduction *reproduction)
{
    Document *document = &reproduction->document;
    add_heading(document, 2, "OS1, split by cells");
    if (!add_cell_example(reproduction))
        return false;
    add_heading(document, 2, "OS1, split by fluxes");
    add_paragraph(document, TONE_PLAIN,
                  "The cell whose left face is slow and whose right face is fast gains " MATH(
                      "ν^2 u/4") " in a step, however fine the grid. One step with upwind fluxes "
                                 "from " MATH("u = 1") ":");
    add_table(document, "lrr", "ν|gain in that cell|" MATH("ν^2/4"));
    return add_flux_example(reproduction, 0.25) && add_flux_example(reproduction, 0.5) &&
           add_flux_example(reproduction, 1);
}

void show_errata(Document *document)
{
    static const char *const errata[][2] = {
        {"Quadrature conditions",
         "Order p needs " MATH("b_kᵀ c^j = 1/(j+1)") " for j up to p − 1, not up to p."},
        {"Perturbed scheme",
         "Stage i is perturbed by " MATH("ρ_{n,i}") ", and the bound on the " MATH(
             "r_j") " runs over the s stages, not the r parts."},
        {"Proof of the theorem",
         "The shifted error must add " MATH(
             "ξ_n") " where the paper subtracts it. The theorem is not affected."},
        {"The OS1 example", "The equation for W has " MATH(
                                "I_1/4") " on the right, where the paper has " MATH("I_1") "."},
        {"Stability with K = 1",
         "This does not hold for SH2, whose " MATH(
             "‖R‖_∞") " is above 1 at ν = 3/4 and at ν = 1: see " CODE("prk stability sh2") "."},
        {"Conditioning",
         "The condition number of " MATH(
             "R - I") " grows in proportion to m, so prk checks each norm of W by a second run."},
    };
    add_heading(document, 2, "Where prk differs from the paper on purpose");
    for (size_t i = 0; i < COUNT_OF(errata); i++)
        add_fact(document, errata[i][0], "%s", errata[i][1]);
}
