/* Runs the writer for a format. */
#ifndef DOCUMENT_FORMAT_H
#define DOCUMENT_FORMAT_H

#include "document/document.h"

/* Writes a document that has no figures, and releases it. */
prk_status write_document(char **text, Document *document, prk_format format,
                          const prk_options *options, prk_error *error);
/* Adds the file and its figures to the bundle. */
bool publish_document(Bundle *bundle, const char *path, const Document *document, prk_format format,
                      const prk_options *options, prk_error *error);

#endif
