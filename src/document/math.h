/* Typesets prk's plain formulas: b_1ᵀ C^2 A e, d_{1,2}, 3*sqrt(2)/4, 1e-9. */
#ifndef DOCUMENT_MATH_H
#define DOCUMENT_MATH_H

#include "base/source.h"

/* `escape` adds plain text to HTML or Markdown. */
typedef void Escaper(Text *out, Span text);

void math_as_html(Text *out, Span math, Escaper *escape);
void math_as_latex(Text *out, Span math);

#endif
