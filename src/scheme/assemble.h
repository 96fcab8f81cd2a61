/* From a draft to a tableau. */
#ifndef SCHEME_ASSEMBLE_H
#define SCHEME_ASSEMBLE_H

#include "scheme/tableau.h"

/* Checks and evaluates a draft. NULL after an error. */
prk_tableau *tableau_assemble(Reading *reading, Draft *draft);

#endif
