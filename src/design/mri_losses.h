/* What the tableau that mri builds has lost of its table, and why. */
#ifndef DESIGN_MRI_LOSSES_H
#define DESIGN_MRI_LOSSES_H

#include "design/builder.h"

/* Puts a warning on the result for each loss. False, with an error, if a lack of digits is the
 * cause. The job must still hold its scheme. */
bool compare_with_table(prk_tableau *built, const Construction *job);

#endif
