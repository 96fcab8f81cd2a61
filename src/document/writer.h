/* The document writers. Each has its language's escaping, once. */
#ifndef DOCUMENT_WRITER_H
#define DOCUMENT_WRITER_H

#include "document/document.h"

typedef struct {
    Text out;
    Pool pool;
    const Document *document;
    const prk_options *options;
    prk_error *error;

    /* Only for a whole file. Its figures go beside it, with names that start with `prefix`. */
    Bundle *bundle;
    const char *folder, *prefix;
} Writer;

#define NO_GNUPLOT "This figure needs gnuplot, which is not installed."

#endif
