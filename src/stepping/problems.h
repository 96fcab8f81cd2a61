/* The table of problems. */
#ifndef STEPPING_PROBLEMS_H
#define STEPPING_PROBLEMS_H

#include "stepping/simulation.h"

/* NULL, with an error, if there is none of that name. */
const Problem *find_problem(const char *name, prk_error *error);

#endif
