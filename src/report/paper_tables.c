#include "report/paper_tables.h"
#include "report/reproduction.h"

enum { GRIDS = 4 };

typedef struct {
    double errors[GRIDS]; /* at m = 100, 200, 400 and 800 */
    int order;
} PrintedRow;

/* By splitting, scheme and norm. They are only ever compared with. */
static const PrintedRow PRINTED[2][TABLED_SCHEMES][2] = {
    {{{{8.22e-4, 2.75e-4, 1.46e-4, 8.37e-5}, 1}, {{2.85e-4, 7.81e-5, 2.09e-5, 5.73e-6}, 2}},
     {{{3.12e-4, 8.04e-5, 2.02e-5, 5.05e-6}, 2}, {{1.98e-4, 5.12e-5, 1.28e-5, 3.21e-6}, 2}},
     {{{3.13e-4, 8.06e-5, 2.02e-5, 5.05e-6}, 2}, {{1.99e-4, 5.13e-5, 1.28e-5, 3.21e-6}, 2}}},
    {{{{3.98e-2, 3.65e-2, 3.54e-2, 3.52e-2}, 0}, {{4.43e-3, 1.48e-3, 5.12e-4, 2.09e-4}, 1}},
     {{{8.20e-4, 4.20e-4, 2.45e-4, 1.31e-4}, 1}, {{2.45e-4, 6.57e-5, 1.80e-5, 5.08e-6}, 2}},
     {{{3.73e-4, 1.30e-4, 6.69e-5, 3.77e-5}, 1}, {{2.07e-4, 5.29e-5, 1.36e-5, 3.49e-6}, 2}}},
};

typedef struct {
    int compared, identical, within_a_unit;
} Agreement;

static void compare(Agreement *agreement, double printed, double computed)
{
    double units = fabs(computed - printed) / pow(10, floor(log10(printed)) - 2);
    agreement->compared++;
    agreement->identical += units < 0.5;
    agreement->within_a_unit += units <= 1;
}

static void add_rows(Document *document, const prk_experiment *experiment, size_t scheme, int norm,
                     Agreement *agreement)
{
    const Entrant *entrant = &experiment->entrants[scheme];
    const PrintedRow *printed = &PRINTED[experiment->setup.split][scheme][norm];
    const prk_run_result *last = &entrant->trials[experiment->trial_count - 1].result;
    add_cell(document, "%s, %s", entrant->tableau->name, norm ? "L1" : "max");
    add_cell(document, "printed");
    for (size_t i = 0; i < experiment->trial_count; i++)
        add_cell(document, "%s", scientific(document, printed->errors[i], 3));
    add_cell(document, "%d", printed->order);
    add_cell(document, "%s", "");
    add_cell(document, "%s", "");
    add_cell(document, "computed");
    for (size_t i = 0; i < experiment->trial_count; i++) {
        double computed =
            norm ? entrant->trials[i].result.l1_error : entrant->trials[i].result.max_error;
        add_cell(document, "%s", scientific(document, computed, 3));
        compare(agreement, printed->errors[i], computed);
    }
    add_cell(document, "%s", fixed(document, norm ? last->l1_order : last->max_order, 2));
    add_cell(document, "%d", entrant->expected[norm]);
}

void show_printed_table(Document *document, const prk_experiment *experiment)
{
    Agreement agreement = {0, 0, 0};
    add_table(document,
              pool_printf(&document->pool, "ll%.*srr", (int)experiment->trial_count, "rrrr"),
              "error|");
    for (size_t i = 0; i < experiment->trial_count; i++)
        add_cell(document, "m = %d", experiment->grids->m.values[i]);
    add_cell(document, "order");
    add_cell(document, "expected");
    for (size_t scheme = 0; scheme < TABLED_SCHEMES; scheme++)
        for (int norm = 0; norm < 2; norm++)
            add_rows(document, experiment, scheme, norm, &agreement);
    add_paragraph(document, agreement.within_a_unit == agreement.compared ? TONE_GOOD : TONE_BAD,
                  "Of %d printed errors, %d are met within one unit of their last digit, and %d "
                  "digit for digit. The computed order is that between the last two grids.",
                  agreement.compared, agreement.within_a_unit, agreement.identical);
}
