/* The document writers. Each has its language's escaping, once. */
#ifndef DOCUMENT_WRITERS_H
#define DOCUMENT_WRITERS_H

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

void write_text(Writer *writer);
void write_markdown(Writer *writer);
void write_html(Writer *writer);
void write_latex_document(Writer *writer);

/* Draws a figure. False if there is none: after an error, or else because gnuplot is missing. */
bool draw_figure(Writer *writer, const Block *block, const char *extension, Text *image);

/* The same into a file beside the document. Returns its name, or NULL. */
const char *place_figure(Writer *writer, const Block *block, const char *extension);

#define NO_GNUPLOT "This figure needs gnuplot, which is not installed."

/* From math.c. `escape` adds plain text to HTML or Markdown. */
typedef void Escaper(Text *out, Span text);
void math_as_html(Text *out, Span math, Escaper *escape);
void math_as_latex(Text *out, Span math);

/* From latex_text.c. */
void escape_latex(Text *out, Span text);
const char *latex_symbol(uint32_t code);

/* From tree_drawing.c: a tree's code as a picture. */
void tree_as_svg(Text *out, Span code);
void tree_as_latex(Text *out, Span code);

#endif
