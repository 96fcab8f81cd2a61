#include "numeric/norm_double.h"

/* A column is compared with this many before it, and merged if they differ by this fraction of
 * the largest entry. */
enum { NEIGHBOURS = 6 };
#define MERGE_TOLERANCE 0x1p-46

enum { BLOCK = 8 };

/* The last `band` rows of some columns. rows[0] is the latest, and rows[band] is spare. */
typedef struct {
    double *rows[MAX_STAGES + 1];
    size_t band, count, room;
} Columns;

typedef struct {
    Upwind *upwind;
    int m, rounding;
    size_t band;
    Columns carried, neglected; /* the last `band` carried columns are those that D still reaches */
    double norm, dropped;
    bool singular;
} Sweep;

static size_t add_column(Columns *columns)
{
    if (columns->count == columns->room) {
        columns->room = 2 * columns->room + 32;
        for (size_t d = 0; d <= columns->band; d++)
            columns->rows[d] = reallocate(columns->rows[d], columns->room * sizeof(double));
    }
    for (size_t d = 0; d <= columns->band; d++)
        columns->rows[d][columns->count] = 0;
    return columns->count++;
}

/* The last term of the recurrence that is not zero. In a slow region it comes early. */
static size_t last_term(const double *recurrence, size_t band)
{
    while (band > 0 && recurrence[band] == 0)
        band--;
    return band;
}

/* The sums of a block of columns do not wait for each other, so the processor overlaps them. */
static void subtract_terms(const Columns *columns, const double *recurrence, size_t terms,
                           size_t first)
{
    double values[BLOCK], *next = columns->rows[columns->band] + first;
    memcpy(values, next, sizeof values);
    for (size_t d = terms; d > 0; d--) {
        const double *row = columns->rows[d - 1] + first;
#pragma GCC unroll 8
        for (size_t i = 0; i < BLOCK; i++)
            values[i] -= recurrence[d] * row[i];
    }
    memcpy(next, values, sizeof values);
}

/* Forms the next row, with `forcing` in the last columns if it is given, and returns its norm. */
static double advance(Columns *columns, const double *recurrence, size_t terms,
                      const double *forcing)
{
    size_t band = columns->band, count = columns->count, blocked = count - count % BLOCK;
    double *next = columns->rows[band], sum = 0;
    for (size_t i = 0; i < count; i++) {
        double value = forcing && count - 1 - i <= band ? forcing[count - 1 - i] : 0;
        for (size_t d = i < blocked ? 0 : terms; d > 0; d--)
            value -= recurrence[d] * columns->rows[d - 1][i];
        next[i] = value;
    }
    for (size_t i = 0; i < blocked; i += BLOCK)
        subtract_terms(columns, recurrence, terms, i);
    for (size_t i = 0; i < count; i++)
        sum += fabs(next[i]);
    for (size_t d = 0; d <= band; d++) {
        double *older = columns->rows[d];
        columns->rows[d] = next;
        next = older;
    }
    return sum;
}

/* A NaN is kept, and ends the sweep. */
static void take_row(Sweep *sweep, const double *recurrence, const double *forcing, double others)
{
    size_t terms = last_term(recurrence, sweep->band);
    double sum = advance(&sweep->carried, recurrence, terms, forcing) + others;
    double dropped =
        sweep->neglected.count ? advance(&sweep->neglected, recurrence, terms, NULL) : 0;
    if (!(sum <= sweep->norm))
        sweep->norm = sum;
    if (!(dropped <= sweep->dropped))
        sweep->dropped = dropped;
    budget_spend(sweep->upwind->budget,
                 (double)(sweep->carried.count + sweep->neglected.count) * ((double)terms / 4 + 3) +
                     4 * (double)(sweep->band + 2));
}

static bool goes_on(const Sweep *sweep)
{
    return isfinite(sweep->norm) && !sweep->singular && !budget_is_spent(sweep->upwind->budget);
}

/* The factor that takes carried column i closest to the column whose latest entry is w[0]. */
static double distance_to(const Columns *columns, size_t i, const double *w, double *factor)
{
    size_t pivot = 0;
    double distance = 0;
    for (size_t d = 1; d < columns->band; d++)
        if (fabs(columns->rows[d][i]) > fabs(columns->rows[pivot][i]))
            pivot = d;
    *factor = columns->rows[pivot][i] != 0 ? *(w - pivot) / columns->rows[pivot][i] : 0;
    for (size_t d = 0; d < columns->band; d++)
        distance += fabs(*(w - d) - *factor * columns->rows[d][i]);
    return distance;
}

/* Adds the column to a parallel one from `first` on, or drops it if it is tiny. Returns what that
 * neglects, or -1 if the column must be kept. */
static double merge(Columns *columns, size_t first, const double *w, double tolerance)
{
    double size = 0, factor;
    for (size_t d = 0; d < columns->band; d++)
        size += fabs(*(w - d));
    if (size <= tolerance / 64)
        return size;
    for (size_t i = columns->count; i > first && i + NEIGHBOURS > columns->count; i--) {
        double distance = distance_to(columns, i - 1, w, &factor);
        if (!(distance <= tolerance))
            continue;
        for (size_t d = 0; d < columns->band; d++)
            columns->rows[d][i - 1] *= 1 + fabs(factor);
        return distance;
    }
    return -1;
}

/* Makes carried columns of the shifts of w, oldest first. */
static void carry_shifts(Sweep *sweep, const double *w, size_t length)
{
    size_t first = sweep->carried.count;
    double largest = 0, neglected = 0;
    for (size_t n = 0; n < length; n++)
        largest = fabs(w[n]) > largest ? fabs(w[n]) : largest;
    for (size_t age = length; age-- > 0;) {
        double lost = age < sweep->band
                          ? -1
                          : merge(&sweep->carried, first, w + age, MERGE_TOLERANCE * largest);
        neglected += lost > 0 ? lost : 0;
        if (lost >= 0)
            continue;
        size_t i = add_column(&sweep->carried);
        for (size_t d = 0; d < sweep->band; d++)
            sweep->carried.rows[d][i] = *(w + age - d);
    }
    for (size_t d = 0; neglected > 0 && d < sweep->band; d++) {
        size_t i = add_column(&sweep->neglected);
        sweep->neglected.rows[d][i] = neglected;
    }
}

/* For `length` equal rows. D reaches the last carried columns in the first few of them. */
static void take_stretch(Sweep *sweep, const double *row, size_t length)
{
    size_t band = sweep->band;
    double *block = allocate(length + 3 * band + 1, sizeof(double)), *forcing = block,
           *w = block + 3 * band + 1;
    double shifts = 0;
    memcpy(forcing, row + band + 1, (band + 1) * sizeof(double));
    for (size_t n = 0; n < length && goes_on(sweep); n++) {
        double value = n <= band ? forcing[n] : 0;
        for (size_t d = band; d > 0; d--)
            value -= row[d] * *(w + n - d);
        w[n] = fabs(value) < 1e-290 ? 0 : value; /* subnormal numbers are slow */
        shifts += fabs(value);
        take_row(sweep, row, n < band ? forcing + n + 1 : NULL, shifts);
    }
    if (goes_on(sweep))
        carry_shifts(sweep, w, length);
    free(block);
}

static void sweep_rows(Sweep *sweep)
{
    int band = sweep->upwind->band, parts = sweep->upwind->scheme->parts;
    for (int start = 0; start < sweep->m && goes_on(sweep);) {
        int end = end_of_region(parts, sweep->m, start);
        for (int cell = start; cell < end && goes_on(sweep); cell++) {
            const UpwindRow *row = upwind_row(sweep->upwind, sweep->m, cell);
            const double *solved = row->solved[sweep->rounding];
            sweep->singular = row->singular;
            if (cell == start + band && end - cell > band) {
                take_stretch(sweep, solved, (size_t)(end - cell));
                break;
            }
            add_column(&sweep->carried);
            take_row(sweep, solved, solved + band + 1, 0);
        }
        start = end;
    }
}

static Sweep *sweep_with(Upwind *upwind, int m, int rounding)
{
    Sweep *sweep = allocate(1, sizeof *sweep);
    sweep->upwind = upwind;
    sweep->m = m;
    sweep->rounding = rounding;
    sweep->band = sweep->carried.band = sweep->neglected.band = (size_t)upwind->band;
    sweep_rows(sweep);
    for (size_t d = 0; d <= sweep->band; d++) {
        free(sweep->carried.rows[d]);
        free(sweep->neglected.rows[d]);
    }
    return sweep;
}

prk_norm norm_in_doubles(Upwind *upwind, int m, bool second_run)
{
    Sweep *first = sweep_with(upwind, m, 0), *second = second_run ? sweep_with(upwind, m, 1) : NULL;
    double doubt = first->dropped + (second ? fabs(first->norm - second->norm) : 0);
    prk_norm point = {
        .m = m, .status = PRK_NORM_FOUND, .norm = first->norm, .dropped = first->dropped};
    if (first->singular)
        point.status = PRK_NORM_SINGULAR;
    else if (!isfinite(first->norm))
        point.status = PRK_NORM_OVERFLOW;
    else if (!(doubt <= NORM_TOLERANCE * first->norm))
        point.status = PRK_NORM_UNTRUSTED;
    if (point.status != PRK_NORM_FOUND)
        point.norm = point.dropped = NAN;
    free(first);
    free(second);
    return point;
}
