/* The Shu-Osher form from equations for α and β, and the 2N form from those for A and B. */
#ifndef READ_DOCUMENT_NAMED_FORMS_H
#define READ_DOCUMENT_NAMED_FORMS_H

#include "read/document/equations.h"
#include "read/forms.h"

/* By the names and shapes in the set; NULL for neither. */
const Family *form_in(const EquationSet *set);
/* The draft has its family. */
bool named_form_to_draft(Reading *reading, const EquationSet *set, Draft *draft);

#endif
