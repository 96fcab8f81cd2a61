#include "read/catalogue.h"
#include "base/error.h"

#include <stdlib.h>

const char *prk_catalogue_name(size_t index)
{
    return index < CATALOGUE_SIZE ? CATALOGUE[index].name : NULL;
}

bool load_from_catalogue(Text *bytes, const char *name, prk_error *error)
{
    const char **names = allocate(CATALOGUE_SIZE, sizeof(char *));
    for (size_t i = 0; i < CATALOGUE_SIZE; i++) {
        names[i] = CATALOGUE[i].name;
        if (same_ignoring_case(name, names[i]))
            text_add(bytes, (const char *)CATALOGUE[i].text);
    }
    const char *near = prk_nearest_word(name, names, CATALOGUE_SIZE);
    free(names);
    if (bytes->length > 0)
        return true;
    if (near)
        return FAIL(error, PRK_ERROR_INPUT, "%s: no such file or scheme; did you mean '%s'?", name,
                    near);
    return FAIL(error, PRK_ERROR_INPUT,
                "%s: no such file or scheme; 'prk list' shows the catalogue", name);
}

prk_tableau *catalogue_open(const char *name)
{
    prk_error error;
    prk_tableau *tableau;
    Text bytes = {0};
    load_from_catalogue(&bytes, name, &error);
    prk_tableau_parse(&tableau, bytes.data, bytes.length, name, NULL, &error);
    text_clear(&bytes);
    return tableau;
}
