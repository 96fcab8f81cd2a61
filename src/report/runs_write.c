/* An experiment on its own: for people, as JSON and as CSV. */
#include "base/json_out.h"
#include "document/format.h"
#include "report/data.h"
#include "report/runs.h"
#include "stepping/experiment.h"

static const char *const KEYS[] = {
    "m",           "nu",       "steps",       "max_error",      "l1_error",
    "max_order",   "l1_order", "mass_change", "shock_position", "trapezoidal_max_error",
    "blow_up_time"};

typedef struct {
    double of[COUNT_OF(KEYS)];
} Figures;

static Figures figures_of(const prk_run_result *run)
{
    return (Figures){{run->m, run->nu, (double)run->steps, run->max_error, run->l1_error,
                      run->max_order, run->l1_order, run->mass_change, run->shock_position,
                      run->trapezoidal_max_error, run->blow_up_time}};
}

static void add_json_line(Text *lines, const prk_experiment *experiment, const Entrant *entrant)
{
    const Setup *setup = &experiment->setup;
    Text out = begin_json(entrant->tableau);
    json_string(&out, "problem", setup->problem->name);
    json_string(&out, "split", SPLIT_NAMES[setup->split]);
    json_string(&out, "flux", FLUX_NAMES[setup->flux]);
    json_number(&out, "time", setup->time);
    json_norm_orders(&out, "expected_order", entrant->expected);
    json_bool(&out, "expected_at_least", entrant->at_least);
    json_open(&out, "runs", '[');
    for (size_t i = 0; i < experiment->trial_count; i++) {
        Figures figures = figures_of(&entrant->trials[i].result);
        json_open(&out, NULL, '{');
        for (size_t n = 0; n < COUNT_OF(KEYS); n++)
            json_number(&out, KEYS[n], figures.of[n]);
        json_number(&out, "work", entrant->trials[i].result.work);
        json_close(&out, '}');
    }
    text_printf(lines, "%s]}\n", out.data);
    text_clear(&out);
}

static void add_csv(Text *out, const prk_experiment *experiment)
{
    text_add(out, "scheme");
    for (size_t n = 0; n < COUNT_OF(KEYS); n++)
        text_printf(out, ",%s", KEYS[n]);
    text_add(out, ",problem,split,work");
    for (const Entrant *entrant = experiment->entrants;
         entrant < experiment->entrants + experiment->entrant_count; entrant++) {
        for (size_t i = 0; i < experiment->trial_count; i++) {
            Figures figures = figures_of(&entrant->trials[i].result);
            csv_add_row(out, entrant->tableau->name, figures.of, COUNT_OF(KEYS));
            text_printf(out, ",%s,%s,%.0f", experiment->setup.problem->name,
                        SPLIT_NAMES[experiment->setup.split], entrant->trials[i].result.work);
        }
    }
    text_add_char(out, '\n');
}

prk_status prk_experiment_write(char **text, const prk_experiment *experiment, prk_format format,
                                const prk_options *options, prk_error *error)
{
    Text out = {0};
    for (size_t n = 0; format == PRK_FORMAT_JSON && n < experiment->entrant_count; n++)
        add_json_line(&out, experiment, &experiment->entrants[n]);
    if (format == PRK_FORMAT_CSV)
        add_csv(&out, experiment);
    if (out.length > 0)
        return release_text(text, &out, error);
    Document document = {0};
    show_setup(&document, experiment);
    for (size_t n = 0; n < experiment->entrant_count; n++) {
        add_heading(&document, 2, "%s", experiment->entrants[n].tableau->name);
        show_runs(&document, experiment, n);
    }
    return write_document(text, &document, format, options, error);
}

static void add_profile(Text *out, const prk_experiment *experiment, const Entrant *entrant,
                        size_t index)
{
    const Trial *trial = &entrant->trials[index];
    int m = trial->result.m;
    for (size_t i = 0; trial->cells && i < cell_count(experiment, m); i++) {
        double y = experiment->setup.problem->dimensions == 2 ? cell_centre(m, (int)(i / (size_t)m))
                                                              : NAN,
               reference = reference_value(experiment, index, i);
        const double numbers[] = {
            trial->result.nu, m,         cell_centre(m, (int)(i % (size_t)m)), y,
            trial->cells[i],  reference, trial->cells[i] - reference};
        csv_add_row(out, entrant->tableau->name, numbers, COUNT_OF(numbers));
    }
}

prk_status prk_experiment_write_profiles(char **text, const prk_experiment *experiment,
                                         prk_error *error)
{
    Text out = {0};
    text_add(&out, "scheme,nu,m,x,y,u,reference,error");
    for (size_t n = 0; n < experiment->entrant_count; n++)
        for (size_t i = 0; i < experiment->trial_count; i++)
            add_profile(&out, experiment, &experiment->entrants[n], i);
    text_add_char(&out, '\n');
    return release_text(text, &out, error);
}
