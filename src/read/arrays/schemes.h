/* From a group's arrays to schemes. Each function keeps those of its families, and refuses each
 * likely one that it cannot read. */
#ifndef READ_ARRAYS_SCHEMES_H
#define READ_ARRAYS_SCHEMES_H

#include "read/arrays/group.h"

void take_tableaux(Group *group);
/* The 2N and Shu-Osher forms. Their arrays leave the group. */
void take_forms(Group *group);
/* Infinitesimal methods. False if the group holds none. `mis` is its mis_tag. */
bool take_coupling_table(Group *group, const char *mis);
/* What the names of three square matrices α, β and γ share, if their first rows are zero; else
 * NULL. */
const char *mis_tag(const Group *group);
/* Whether a comment gives the file such a type. */
bool is_stated_infinitesimal(const Group *group);

#endif
