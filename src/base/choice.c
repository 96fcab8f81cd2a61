#include "base/choice.h"
#include "base/error.h"

const char *list_names(NameAt *name_at, Pool *pool)
{
    Text list = {0};
    for (size_t i = 0; name_at(i); i++) {
        text_separate(&list, name_at(i + 1) ? ", " : " or ");
        text_add(&list, name_at(i));
    }
    return text_into_pool(&list, pool);
}

int choose_name(const char *name, NameAt *name_at, const char *what, prk_error *error)
{
    size_t count = 0;
    for (; name_at(count); count++)
        if (same_ignoring_case(name, name_at(count)))
            return (int)count;

    Pool pool = {0};
    const char **names = pool_allocate(&pool, count, sizeof(char *));
    for (size_t i = 0; i < count; i++)
        names[i] = name_at(i);
    const char *near = prk_nearest_word(name, names, count);
    if (near)
        error_set(error, PRK_ERROR_INPUT, "unknown %s '%.40s'; did you mean '%s'?", what, name,
                  near);
    else
        error_set(error, PRK_ERROR_INPUT, "unknown %s '%.40s'; choose %s", what, name,
                  list_names(name_at, &pool));
    pool_clear(&pool);
    return -1;
}
