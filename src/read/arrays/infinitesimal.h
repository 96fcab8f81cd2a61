/* Tables of infinitesimal multirate methods in programs. */
#ifndef READ_ARRAYS_INFINITESIMAL_H
#define READ_ARRAYS_INFINITESIMAL_H

#include "read/arrays/group.h"

/* True if the group holds such a table, which has then been kept or refused. `mis` is its mis_tag.
 */
bool take_coupling_table(Group *group, const char *mis);
/* What the names of three square matrices α, β and γ share, if their first rows are zero; else
 * NULL. */
const char *mis_tag(const Group *group);
/* Whether a comment gives the file such a type. */
bool is_stated_infinitesimal(const Group *group);

#endif
