/* Dense output: each stage has a weight b_i(θ), a polynomial in theta. */
#ifndef READ_DENSE_H
#define READ_DENSE_H

#include "scheme/draft.h"

/* Appends the next stage's weight: its coefficients of θ, θ² and so on, or one expression. */
void dense_add_coefficients(Reading *reading, DraftPart *part, const CellRow *coefficients);
void dense_add_expression(Reading *reading, DraftPart *part, Cell weight);

/* The power in a row's label such as theta^2, or -1. */
int dense_label_power(Reading *reading, Span label);
/* The row of that power. It is an error if it has been given. */
CellRow *dense_row(Reading *reading, DraftPart *part, int power, size_t place);

#endif
