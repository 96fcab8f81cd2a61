/* The infinitesimal types that are given by c and by coupling matrices: W is explicit, and G
 * implicit. */
#ifndef SCHEME_MRI_H
#define SCHEME_MRI_H

#include "scheme/infinitesimal.h"

enum { MRI_C, MRI_W, MRI_W_HAT, MRI_G, MRI_G_HAT };
extern const InfinitesimalFamily MRI_GARK, MRI_SR, MERK;

#endif
