/* Infinitesimal methods from equations for c and the matrices Γ and Ω, or for α, β and γ. */
#ifndef READ_DOCUMENT_NAMED_COUPLINGS_H
#define READ_DOCUMENT_NAMED_COUPLINGS_H

#include "read/document/equations.h"

/* Whether the set has such a matrix, with numbers. */
bool has_coupling(const EquationSet *set);
/* The draft has its family. Sets `adds_stage` if the matrices start at the second stage. */
bool named_coupling_to_draft(Reading *reading, const EquationSet *set, Draft *draft,
                             bool *adds_stage);

#endif
