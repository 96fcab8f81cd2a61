/* Results as parts of a document. A command shows one, and a report gathers them all. */
#ifndef REPORT_VIEWS_H
#define REPORT_VIEWS_H

#include "design/conditions.h"
#include "document/document.h"
#include "exact/words.h"
#include "numeric/stability.h"
#include "numeric/wnorm.h"
#include "stepping/experiment.h"

#define NORM_OF_W MATH("‖W‖_∞")

/* The verdict in a line; then the claims, repairs and cautions. */
const char *verdict_headline(Document *document, const Verdict *verdict);
void show_claims(Document *document, const Verdict *verdict);

/* Facts. `listed` is the number of failing conditions to show. */
void show_orders(Document *document, const Verdict *verdict, size_t listed);
void show_consistency(Document *document, const Verdict *verdict);
void show_pde(Document *document, const Verdict *verdict);
void show_special_cases(Document *document, const Verdict *verdict);
void show_structure(Document *document, const Verdict *verdict, bool detailed);

void show_polynomials(Document *document, const prk_polynomials *polynomials);
void show_norms(Document *document, const prk_norms *norms);
void show_comparison(Document *document, prk_verdict *const *verdicts, size_t count);

/* A function of more than `longest` characters is left out. */
void show_stability(Document *document, const prk_stability *stability, size_t longest);
void show_setup(Document *document, const prk_experiment *experiment);
void show_runs(Document *document, const prk_experiment *experiment, size_t scheme);

Plot *plot_norms(Pool *pool, const prk_norms *const *norms, size_t count, Versus versus);
Plot *plot_regions(Pool *pool, const prk_stability *stability);
Plot *plot_experiment(Pool *pool, const prk_experiment *experiment);

/* From algebra_system.c: the equations for SymPy or Mathematica. */
void write_for_algebra_system(Text *out, const prk_conditions *conditions, Syntax syntax);

/* From phrases.c. Each lives as long as the document. */

/* "2", "at least 18" */
const char *order_phrase(Document *document, const Order *order);

/* "exactly", "to within 3e-26" */
const char *precision_phrase(Document *document, bool exactly, long double residual);

/* "yes, exactly", "no", "not decided" */
const char *finding_phrase(Document *document, Finding finding);
const char *answer_phrase(prk_answer answer);
const char *list_phrase(Document *document, const PartList *list);
const char *reach_phrase(Document *document, Reach reach);
const char *failure_phrase(Document *document, const Failure *failure);

/* A number as a formula; a decimal if its exact form is too long to read. */
const char *number_phrase(Document *document, const Ring *ring, const Num *x);

/* "a, b, c" as a formula, from a list that ends with NULL; each is followed by `suffix`. */
const char *formula_list(Document *document, const char *const *items, const char *suffix);

/* From data.c. */

/* Opens an object with the scheme's name. */
Text begin_json(const prk_tableau *tableau);
/* JSON has no infinity, so the number is then null and the exact form "inf". */
void json_reach(Text *out, const char *key, const char *exact_key, Reach reach);
void json_norm_orders(Text *out, const char *key, const int *orders);

/* Each hands the text over to the caller; the first closes the object. */
prk_status release_json(char **text, Text *out, prk_error *error);
prk_status release_text(char **text, Text *out, prk_error *error);

/* Starts a new line with a name and numbers. NaN is an empty cell. */
void csv_add_row(Text *out, const char *name, const double *numbers, size_t count);

#endif
