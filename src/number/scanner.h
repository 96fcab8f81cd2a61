/* The characters of an expression: spacing, symbols, names and literals in each syntax. */
#ifndef NUMBER_SCANNER_H
#define NUMBER_SCANNER_H

#include "number/expr.h"

typedef struct {
    ExprReader *reader;
    Span rest;
    int nesting;
} Scanner;

static inline char scan_peek(const Scanner *scanner, size_t ahead)
{
    return (char)(ahead < scanner->rest.length ? scanner->rest.text[ahead] : '\0');
}

static inline void scan_skip(Scanner *scanner, size_t bytes)
{
    scanner->rest = span_from(scanner->rest, bytes);
}

/* Steps over white space and LaTeX's spacing commands. */
void scan_space(Scanner *scanner);

/* Steps over the first of these space-separated symbols that comes next, if any. */
bool scan_accept(Scanner *scanner, const char *symbols);
bool scan_sees(const Scanner *scanner, const char *symbols);

#define MINUS_SIGNS "- − – ‐ ‑ ‒ — ﹣ －"
#define FRACTION_COMMANDS "\\frac \\tfrac \\dfrac \\sfrac \\mfrac \\cfrac \\nicefrac"

bool scan_sees_number(const Scanner *scanner);

/* The literal in standard spelling, or NULL with an error. */
const char *scan_number(Scanner *scanner);

/* Each returns NULL, and stays put, if no such thing comes next. */
const char *scan_name(Scanner *scanner);
const char *scan_superscript(Scanner *scanner);
const char *scan_vulgar_fraction(Scanner *scanner);

/* True if a LaTeX cell holds nothing but spacing. */
bool latex_is_blank(Span span);
bool is_greek_name(const char *name, size_t length);

#endif
