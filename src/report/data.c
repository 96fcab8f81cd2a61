#include "report/data.h"
#include "base/json_out.h"
#include "write/csv.h"

Text begin_json(const prk_tableau *tableau)
{
    Text out = {0};
    json_open(&out, NULL, '{');
    json_string(&out, "name", tableau ? tableau->name : NULL);
    return out;
}

void json_reach(Text *out, const char *key, const char *exact_key, Reach reach)
{
    json_number(out, key, reach.value);
    json_string(out, exact_key, isinf(reach.value) ? "inf" : reach.exact);
}

void json_norm_orders(Text *out, const char *key, const int *orders)
{
    json_open(out, key, '{');
    json_count(out, "max", orders[0]);
    json_count(out, "l1", orders[1]);
    json_close(out, '}');
}

prk_status release_text(char **text, Text *out, prk_error *error)
{
    *text = text_release(out);
    return error_begin(error)->status;
}

prk_status release_json(char **text, Text *out, prk_error *error)
{
    text_add(out, "}\n");
    return release_text(text, out, error);
}

void csv_add_row(Text *out, const char *name, const double *numbers, size_t count)
{
    text_add_char(out, '\n');
    csv_add_text(out, name);
    for (size_t i = 0; i < count; i++) {
        text_add_char(out, ',');
        if (!isnan(numbers[i]))
            text_add_double(out, numbers[i]);
    }
}
