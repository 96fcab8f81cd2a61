/* Writes a document as Markdown, for a code host. */
#ifndef DOCUMENT_MARKDOWN_H
#define DOCUMENT_MARKDOWN_H

#include "document/writer.h"

void write_markdown(Writer *writer);

#endif
