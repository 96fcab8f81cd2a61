/* A tableau from a solver's arrays. They go through the JSON reader, like any other numbers. */
#include "base/json_out.h"
#include "scheme/tableau.h"

static void add_row(Text *json, const char *key, const double *values, size_t count, size_t part,
                    prk_error *error)
{
    json_open(json, key, '[');
    for (size_t j = 0; j < count && error->status == PRK_OK; j++)
        if (isfinite(values[j]) ||
            FAIL(error, PRK_ERROR_INPUT, "part %zu has an entry that is infinite or not a number",
                 part + 1))
            json_number(json, NULL, values[j]);
    json_close(json, ']');
}

static bool describe(Text *json, const char *name, size_t parts, size_t s, const double *A,
                     const double *b, const double *bhat, prk_error *error)
{
    Pool pool = {0};
    json_open(json, NULL, '{');
    json_string(json, "name", name ? clean_line(&pool, name, strlen(name)) : NULL);
    pool_clear(&pool);
    json_open(json, "parts", '[');
    for (size_t k = 0; k < parts; k++) {
        json_open(json, NULL, '{');
        json_open(json, "A", '[');
        for (size_t i = 0; i < s; i++)
            add_row(json, NULL, A + (k * s + i) * s, s, k, error);
        json_close(json, ']');
        add_row(json, "b", b + k * s, s, k, error);
        if (bhat)
            add_row(json, "bhat", bhat + k * s, s, k, error);
        json_close(json, '}');
    }
    text_add(json, "]}");
    return error->status == PRK_OK;
}

prk_status prk_tableau_from_doubles(prk_tableau **tableau, const char *name, int parts, int stages,
                                    const double *A, const double *b, const double *bhat,
                                    prk_error *error)
{
    static const prk_options generated = {.generated = true};
    error = error_begin(error);
    *tableau = NULL;
    Text json = {0};
    if (parts < 1 || parts > MAX_PARTS || stages < 1 || stages > MAX_STAGES || !A || !b)
        error_set(error, PRK_ERROR_INPUT,
                  "a tableau needs A and b, 1 to %d parts and 1 to %d stages", MAX_PARTS,
                  MAX_STAGES);
    else if (describe(&json, name, (size_t)parts, (size_t)stages, A, b, bhat, error))
        prk_tableau_parse(tableau, json.data, json.length, "arrays", &generated, error);
    text_clear(&json);
    return error->status;
}
