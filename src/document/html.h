/* Writes a document as HTML. A whole page needs no other file and no network. */
#ifndef DOCUMENT_HTML_H
#define DOCUMENT_HTML_H

#include "document/writer.h"

void write_html(Writer *writer);
void escape_html(Text *out, Span text);
void tableau_as_html(Text *out, const prk_tableau *tableau);

#endif
