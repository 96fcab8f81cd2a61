/* Trees and their conditions in words and symbols. */
#ifndef ORDER_TREE_TEXT_H
#define ORDER_TREE_TEXT_H

#include "order/trees.h"
#include "scheme/coefficients.h"
#include "scheme/family.h"

/* "1[2,1[2]]" */
char *tree_code(const Tree *tree, Pool *pool);
/* "b_1ᵀ C_2 A_1 e", with no subscripts for a scheme of one part. In other families it names the
 * elementary differential: "Φ(f_F''(f_S, f_S))". */
char *tree_formula(const Tree *tree, const Coefficients *shape, bool embedded, Pool *pool);
/* "f''(f, f)", with each part's letter as a subscript unless `letters` is NULL. */
char *tree_differential(const Tree *tree, const char *letters, Pool *pool);
/* "1/3" */
char *tree_target(const Tree *tree, Pool *pool);

#endif
