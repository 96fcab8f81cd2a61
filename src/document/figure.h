/* Draws the figures of a document that is being written. */
#ifndef DOCUMENT_FIGURE_H
#define DOCUMENT_FIGURE_H

#include "document/writer.h"

/* Draws a figure. False if there is none: after an error, or else because gnuplot is missing. */
bool draw_figure(Writer *writer, const Block *block, const char *extension, Text *image);
/* The same into a file beside the document. Returns its name, or NULL. */
const char *place_figure(Writer *writer, const Block *block, const char *extension);

#endif
