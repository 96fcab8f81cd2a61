/* Infinitesimal methods as C arrays: in the layout of SUNDIALS' MRIStepCoupling where it has the
 * type, and as plain matrices for MIS. */
#ifndef WRITE_INFINITESIMAL_C_H
#define WRITE_INFINITESIMAL_C_H

#include "write/export.h"

void write_infinitesimal_c(const Export *job, const char *prefix);

#endif
