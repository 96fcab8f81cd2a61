/* Writes a document as LaTeX. A fragment needs no package, unless it has trees: those need pict2e.
 */
#ifndef DOCUMENT_LATEX_H
#define DOCUMENT_LATEX_H

#include "document/writer.h"

void write_latex_document(Writer *writer);

#endif
