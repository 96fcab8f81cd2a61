/* The stable ν on a periodic mesh of nested levels, and the buffer that it needs. */
#ifndef NUMERIC_MESH_LIMIT_H
#define NUMERIC_MESH_LIMIT_H

#include "numeric/limit.h"

/* For a limit with its operator, its parts' limits and its mesh. */
void find_mesh_limit(Limit *limit, LimitJob *job);

/* The work that this is expected to take. */
double mesh_limit_cost(const Limit *limit, const LimitJob *job);

#endif
