/* Schemes from a set of equations for their arrays or entries. */
#ifndef READ_DOCUMENT_NAMED_H
#define READ_DOCUMENT_NAMED_H

#include "read/document/equations.h"

/* Whether equation n gives a matrix A, or the first entry of one. Matrices differ by a mark: an
 * accent or an index. */
bool starts_part(const EquationSet *set, size_t n);
/* Whether that part has numbers, and does not just show a notation or state a condition. */
bool part_has_numbers(Reading *reading, const EquationSet *set, size_t n);
/* Each fills the draft's part. With `rest_is_zero`, entries may be left out freely. */
void arrays_to_part(Reading *reading, const EquationSet *set, const Equation *matrix,
                    DraftPart *part);
void entries_to_part(Reading *reading, const EquationSet *set, const Equation *matrix,
                     bool rest_is_zero, Draft *draft);
/* Whether it gives a row b with numbers, and no matrix. */
bool has_lone_weights(const EquationSet *set);

/* The first Γ, Ω or β that has numbers, or NULL. */
const Grid *coupling_matrix(const EquationSet *set);
/* Shu and Osher's for α and β, the 2N form for vectors A and B, or NULL. */
const Family *form_in(const EquationSet *set);
/* For a draft that has its family. */
void named_arrays_to_draft(Reading *reading, const EquationSet *set, Draft *draft);

#endif
