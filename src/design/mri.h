/* An infinitesimal table with an inner method that the user chooses. */
#ifndef DESIGN_MRI_H
#define DESIGN_MRI_H

#include "design/builder.h"

extern const Builder MRI_BUILDER;

/* The method of the option "inner", or else rk4. NULL, with an error, if it does not suit. */
prk_tableau *open_inner_method(const prk_options *options, prk_error *error);

#endif
