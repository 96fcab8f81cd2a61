/* The ways to get a tableau. */
#ifndef READ_OPEN_H
#define READ_OPEN_H

#include <prk/tableau.h>

/* By a name that is in the catalogue, whatever files there are. */
prk_tableau *catalogue_open(const char *name);

#endif
