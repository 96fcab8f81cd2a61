/* Writes a document for a terminal. */
#ifndef DOCUMENT_TEXT_H
#define DOCUMENT_TEXT_H

#include "document/writer.h"

void write_text(Writer *writer);

#endif
