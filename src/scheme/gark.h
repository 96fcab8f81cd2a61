/* GARK and multirate GARK schemes, as the additive tableaux that they are. */
#ifndef PRK_SCHEME_GARK_H
#define PRK_SCHEME_GARK_H

#include "scheme/tableau.h"

/* NULL after an error. */
prk_tableau *gark_assemble(Reading *reading, Draft *draft);

#endif
