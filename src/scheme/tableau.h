/* A scheme that has been read: its numbers, and the text that they came from. */
#ifndef SCHEME_TABLEAU_H
#define SCHEME_TABLEAU_H

#include "number/rounding.h"
#include "scheme/coefficients.h"
#include "scheme/draft.h"

#include <prk/tableau.h>
#include <pthread.h>

/* The arrays of the public getters. They are made on demand, for a const tableau that threads may
 * share. */
typedef struct {
    pthread_mutex_t lock;
    Pool pool;
    prk_array *arrays;
    size_t count, own_count; /* the sums c come after the scheme's own arrays */
} ShownArrays;

enum { LAST_CHECKED_RATIO = 16 };

/* A multirate GARK scheme for which no M is given. */
typedef struct {
    prk_tableau *at[LAST_CHECKED_RATIO + 1]; /* by M, from 1 */
    prk_tableau *beyond;                     /* for all larger M at once, or NULL because of: */
    const char *obstacle;
} RatioTableaux;

struct prk_tableau {
    Reading *reading;
    bool owns_reading;
    const Draft *draft; /* the header, the names and the column c */
    const char *name;
    /* The storage form of which this is the Butcher tableau, or NULL. It has the cells, and owns
     * all that the two share. */
    prk_tableau *form;

    Field *field;
    Unknowns *unknowns; /* NULL unless an entry depends on one */
    Coefficients written;
    Cell *cells; /* in the layout of the coefficients, as are the radii */

    Precision precision;
    Real *radii; /* how far an entry may be from what was meant; NULL if none is rounded */
    RatioTableaux *by_ratio; /* if there are any, this tableau is the one for M = 2 */
    ShownArrays *shown;
    /* Some entry has no exact form, and `written` holds 110 digits of it; or all were observed. */
    bool approximated;
    const Leak *leaks;
    size_t leak_count;
};

/* What the file holds. Its entries are those that are shown, exported and repaired. */
static inline const prk_tableau *as_written(const prk_tableau *tableau)
{
    return tableau->form ? tableau->form : tableau;
}

/* The bits for balls, well beyond the digits of the entries. */
slong tableau_ball_precision(const prk_tableau *tableau);

static inline bool is_long_trace(const prk_tableau *tableau)
{
    return tableau->draft->observed && tableau->written.stages > 200;
}

/* For a trace: the first call at that stage, of that part if there is one. */
ObservedCall call_at(const prk_tableau *tableau, int part, int stage);
/* "call 3 (line 5)" */
const char *call_name(const prk_tableau *tableau, int part, int stage, Pool *pool);

/* For questions about one scheme, where a multirate GARK scheme is one for each M. The rest ask
 * this too. */
bool tableau_require_ratio(const prk_tableau *tableau, prk_error *error);
/* For questions about Runge-Kutta schemes only. `what` names the question. */
bool tableau_require_runge_kutta(const prk_tableau *tableau, const char *what, prk_error *error);
/* For questions that need numbers. */
bool tableau_require_numbers(const prk_tableau *tableau, prk_error *error);
bool tableau_require_explicit(const prk_tableau *tableau, const char *what, prk_error *error);

#endif
