#include "report/study.h"
#include "scheme/infinitesimal.h"

#define DEFAULT_MRI_RATES "1,5"

/* Only the stable step takes the operators. W is for upwind advection. */
static prk_options *with_operators(const prk_options *plain, const prk_options *given)
{
    prk_options *copy = options_with_grids(plain, NULL, NULL);
    copy->operators = given->operators;
    copy->stencil = given->stencil;
    return copy;
}

static bool expand(Study *study, const prk_tableau *inner, const prk_options *given,
                   prk_error *error)
{
    prk_options *building = options_with_grids(given, NULL, NULL),
                *judging = with_operators(given, given);
    if (building->rates.count == 0)
        prk_options_set(building, "rates", DEFAULT_MRI_RATES, NULL);
    judging->expected = (Claims){0};
    judging->rates.count = 0;
    prk_error *cause = &study->no_expansion;
    if (prk_tableau_build_mri(&study->expansion, study->verdict->analysis.tableau, inner, building,
                              cause) == PRK_OK) {
        study->expanded = allocate(1, sizeof *study->expanded);
        if (!study_init(study->expanded, study->expansion, NULL, judging, cause)) {
            study_clear(study->expanded);
            free(study->expanded);
            study->expanded = NULL;
        }
    }
    prk_options_free(judging);
    prk_options_free(building);
    return cause->status != PRK_ERROR_INPUT || FAIL(error, cause->status, "%s", cause->message);
}

bool study_init(Study *study, const prk_tableau *tableau, const prk_tableau *inner,
                const prk_options *options, prk_error *error)
{
    bool is_table = is_infinitesimal(&tableau->written);
    prk_options *own = options_with_grids(options, NULL, NULL);
    own->progress = NULL;
    own->verbose = true;
    own->failing = (OptionalWhole){true, MOST_TREES};
    /* The rates of a table are those of its expansion, which carries them itself. */
    own->rates.count = is_table ? 0 : own->rates.count;
    *study = (Study){.options = own};
    prk_verdict *verdict;
    bool ok = prk_check(&verdict, tableau, study->options, error) == PRK_OK;
    study->verdict = (Verdict *)verdict;
    prk_options *spatial = with_operators(own, is_table ? own : options);
    if (ok)
        prk_stability_analyse(&study->stability, tableau, spatial, &study->no_stability);
    if (ok && !is_table)
        prk_wnorm(&study->norms, tableau, study->options, &study->no_norms);
    prk_options_free(spatial);
    return ok && (!is_table || expand(study, inner, options, error));
}

void study_clear(Study *study)
{
    if (study->expanded)
        study_clear(study->expanded);
    free(study->expanded);
    prk_tableau_free(study->expansion);
    prk_norms_free(study->norms);
    prk_stability_free(study->stability);
    prk_verdict_free((prk_verdict *)study->verdict);
    prk_options_free(study->options);
}
