#include "report/limits_data.h"
#include "base/json_out.h"
#include "report/data.h"

static const char *const STATUS_NAMES[] = {"found", "unlimited", "growing", "needs_rates",
                                           "undecided"};

static void add_numbers(Text *out, const char *key, const double *values, int count)
{
    if (!values) {
        json_null(out, key);
        return;
    }
    json_open(out, key, '[');
    for (int k = 0; k < count; k++)
        json_number(out, NULL, values[k]);
    json_close(out, ']');
}

void add_limits_json(Text *out, const Limits *limits)
{
    json_open(out, "limits", '[');
    for (size_t i = 0; i < limits->count; i++) {
        const Limit *limit = &limits->rows[i];
        const prk_step_limit *shown = &limit->shown;
        json_open(out, NULL, '{');
        json_string(out, "operator", shown->operator_name);
        json_string(out, "stencil", limit->space.degree ? NULL : limit->space.stencil);
        json_string(out, "split", shown->split);
        json_count(out, "m", shown->m);
        json_count(out, "buffer", shown->buffer);
        json_string(out, "status", STATUS_NAMES[shown->status]);
        add_numbers(out, "rates", shown->rates, limit->mesh.levels);
        add_numbers(out, "part_limits", shown->part_limits, limit->mesh.levels);
        json_number(out, "parts_limit", shown->parts_limit);
        json_number(out, "stable_nu", shown->stable_nu);
        json_number(out, "weak_growth_until", shown->weak_growth_until);
        json_number(out, "power_norm", shown->power_norm);
        json_count(out, "buffer_needed", shown->buffer_needed);
        json_close(out, '}');
    }
    json_close(out, ']');
}

static double count_or_nan(int count)
{
    return count < 0 ? NAN : (double)count;
}

void add_limits_csv(Text *out, const Limits *limits)
{
    text_add(out, "scheme,m,buffer,parts_limit,stable_nu,weak_growth_until,power_norm,"
                  "buffer_needed,operator,split,status");
    for (size_t i = 0; i < limits->count; i++) {
        const prk_step_limit *shown = &limits->rows[i].shown;
        const double numbers[] = {count_or_nan(shown->m),
                                  count_or_nan(shown->buffer),
                                  shown->parts_limit,
                                  shown->stable_nu,
                                  shown->weak_growth_until,
                                  shown->power_norm,
                                  count_or_nan(shown->buffer_needed)};
        csv_add_row(out, limits->job.analysis->tableau->name, numbers, COUNT_OF(numbers));
        text_printf(out, ",%s,%s,%s", shown->operator_name, shown->split ? shown->split : "",
                    STATUS_NAMES[shown->status]);
    }
}
