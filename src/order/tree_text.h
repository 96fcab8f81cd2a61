/* Trees and their conditions in words and symbols. */
#ifndef ORDER_TREE_TEXT_H
#define ORDER_TREE_TEXT_H

#include "order/trees.h"

/* "1[2,1[2]]" */
char *tree_code(const Tree *tree, Pool *pool);
/* "b_1ᵀ C_2 A_1 e", with no subscripts for a scheme of one part. */
char *tree_formula(const Tree *tree, int parts, bool embedded, Pool *pool);
/* "1/3" */
char *tree_target(const Tree *tree, Pool *pool);

#endif
