/* Any text as LaTeX that pdflatex, XeLaTeX and LuaLaTeX all take. */
#ifndef DOCUMENT_LATEX_TEXT_H
#define DOCUMENT_LATEX_TEXT_H

#include "base/source.h"

void escape_latex(Text *out, Span text);
const char *latex_symbol(uint32_t code);

#endif
