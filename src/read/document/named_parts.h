/* Tableaux from equations for A, b and c, or for their entries. */
#ifndef READ_DOCUMENT_NAMED_PARTS_H
#define READ_DOCUMENT_NAMED_PARTS_H

#include "read/document/equations.h"

/* Whether equation n gives a matrix A, or the first entry of one. Matrices differ by a mark: an
 * accent or an index. */
bool starts_part(const EquationSet *set, size_t n);
/* Whether that part has numbers, and does not just show a notation or state a condition. */
bool part_has_numbers(Reading *reading, const EquationSet *set, size_t n);
/* Adds that part to the draft. With `rest_is_zero`, entries may be left out freely. */
bool named_part_to_draft(Reading *reading, const EquationSet *set, size_t n, bool rest_is_zero,
                         Draft *draft);
/* Whether it gives a row b with numbers, and no matrix. */
bool has_lone_weights(const EquationSet *set);

#endif
