/* Refuses a call whose outputs would overwrite each other, or a scheme that it reads. */
#ifndef CLI_CLASHES_H
#define CLI_CLASHES_H

#include "cli/cli.h"

/* Complains, and is false, if they would. */
bool outputs_are_apart(const Call *call);

#endif
