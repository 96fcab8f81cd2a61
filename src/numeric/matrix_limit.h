/* The largest stable Δt on a user's own matrices. */
#ifndef NUMERIC_MATRIX_LIMIT_H
#define NUMERIC_MATRIX_LIMIT_H

#include "numeric/limit.h"

/* From the options' files or memory: one for each part, all of one size. */
bool load_matrices(Splitting *matrices, const prk_tableau *tableau, const prk_options *options,
                   prk_error *error);

/* For the job's matrices. */
void find_matrix_limit(Limit *limit, LimitJob *job);

#endif
