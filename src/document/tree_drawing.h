/* Draws a tree with its root at the bottom. A vertex's part shows in its fill and shape. */
#ifndef DOCUMENT_TREE_DRAWING_H
#define DOCUMENT_TREE_DRAWING_H

#include "base/source.h"

/* A tree's code as a picture. */
void tree_as_svg(Text *out, Span code);
void tree_as_latex(Text *out, Span code);

#endif
