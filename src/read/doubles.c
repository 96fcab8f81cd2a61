/* A tableau from a solver's arrays. They go through the JSON reader, like any other numbers. */
#include "base/json_out.h"
#include "scheme/tableau.h"

static bool add_row(Text *json, const char *key, const double *values, size_t count)
{
    json_open(json, key, '[');
    for (size_t j = 0; j < count; j++) {
        if (!isfinite(values[j]))
            return false;
        json_number(json, NULL, values[j]);
    }
    json_close(json, ']');
    return true;
}

static bool add_part(Text *json, size_t s, const double *A, const double *b, const double *bhat)
{
    json_open(json, NULL, '{');
    json_open(json, "A", '[');
    bool finite = true;
    for (size_t i = 0; i < s; i++)
        finite = finite && add_row(json, NULL, A + i * s, s);
    json_close(json, ']');
    finite = finite && add_row(json, "b", b, s) && (!bhat || add_row(json, "bhat", bhat, s));
    json_close(json, '}');
    return finite;
}

static bool describe(Text *json, const char *name, size_t parts, size_t s, const double *A,
                     const double *b, const double *bhat, prk_error *error)
{
    Pool pool = {0};
    json_open(json, NULL, '{');
    json_string(json, "name", name ? clean_line(&pool, name, strlen(name)) : NULL);
    pool_clear(&pool);
    json_open(json, "parts", '[');
    for (size_t k = 0; k < parts; k++)
        if (!add_part(json, s, A + k * s * s, b + k * s, bhat ? bhat + k * s : NULL))
            return FAIL(error, PRK_ERROR_INPUT,
                        "part %zu has an entry that is infinite or not a number", k + 1);
    text_add(json, "]}");
    return true;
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
