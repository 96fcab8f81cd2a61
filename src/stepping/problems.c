#include "stepping/problems.h"
#include "base/choice.h"

#include <prk/run.h>

extern const Problem ADVECTION, BURGERS, ROTATION, SMOOTH_BURGERS;
static const Problem *const PROBLEMS[] = {&ADVECTION, &BURGERS, &ROTATION, &SMOOTH_BURGERS};

const char *prk_problem_name(size_t index)
{
    return index < COUNT_OF(PROBLEMS) ? PROBLEMS[index]->name : NULL;
}

const Problem *find_problem(const char *name, prk_error *error)
{
    int index = choose_name(name, prk_problem_name, "problem", error);
    return index < 0 ? NULL : PROBLEMS[index];
}
