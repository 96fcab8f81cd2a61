#include "report/algebra_system.h"
#include "number/expr_print.h"
#include "number/unknowns.h"
#include "write/script.h"

static void translate(Text *out, Span text, Syntax syntax);

static size_t translate_word(Text *out, Span text, Syntax syntax)
{
    static const char *const known[] = {"sqrt", "cbrt", "cos", "pi"};
    static const char *const mathematica[] = {"Sqrt", "CubeRoot", "Cos", "Pi"};
    Text word = {0};
    while (word.length < text.length &&
           (is_letter(text.text[word.length]) || is_one_of(text.text[word.length], "0123456789_")))
        text_add_char(&word, text.text[word.length]);
    size_t length = word.length;
    int index = word_index(word.data, known, COUNT_OF(known));
    if (index < 0)
        name_print(out, word.data, (ExprStyle){.syntax = syntax});
    else
        text_add(out, syntax == SYNTAX_PYTHON ? known[index] : mathematica[index]);
    text_clear(&word);
    Span rest = span_from(text, length);
    if (!span_starts(rest, "("))
        return length;
    size_t end = span_closing_bracket(rest);
    text_add(out, syntax == SYNTAX_PYTHON ? "(" : "[");
    translate(out, span_slice(rest, 1, end), syntax);
    text_add(out, syntax == SYNTAX_PYTHON ? ")" : "]");
    return length + end + 1;
}

/* In Python a quotient of two whole numbers would be a float, so every divisor is made exact. */
static void translate(Text *out, Span text, Syntax syntax)
{
    for (size_t used; text.length > 0; text = span_from(text, used)) {
        used = 1;
        if (is_letter(*text.text)) {
            used = translate_word(out, text, syntax);
        } else if (syntax == SYNTAX_PYTHON && *text.text == '/' && is_digit(text.text[1])) {
            used += strspn(text.text + 1, "0123456789");
            text_printf(out, "/Rational(%.*s)", (int)used - 1, text.text + 1);
        } else if (syntax == SYNTAX_PYTHON && *text.text == '^') {
            text_add(out, "**");
        } else {
            text_add_char(out, *text.text);
        }
    }
}

static void add_list(Text *out, const char *name, const char *const *items, const char *relation,
                     Syntax syntax)
{
    bool python = syntax == SYNTAX_PYTHON;
    text_printf(out, python ? "%s = [" : "prk`%s = {", name);
    for (; *items; items++) {
        text_add(out, "\n    ");
        translate(out, span_of(*items), syntax);
        text_printf(out, "%s%s", python ? "" : relation, python || items[1] ? "," : "");
    }
    text_add(out, python ? "\n]\n" : "\n};\n");
}

void write_for_algebra_system(Text *out, const prk_conditions *conditions, Syntax syntax)
{
    const Unknowns *unknowns = conditions->tableau->unknowns;
    size_t count = unknowns ? (size_t)unknowns->count : 0;
    const char **equations = allocate(conditions->equation_count + count + 2, sizeof(char *)),
               **names = equations + conditions->equation_count + 1;
    for (size_t i = 0; i < conditions->equation_count; i++)
        equations[i] = conditions->equations[i].text.equation;
    for (size_t i = 0; i < count; i++)
        names[i] = unknowns->names[i];
    if (syntax == SYNTAX_PYTHON)
        text_add(out, "# Each equation is zero: sympy.solve(equations, unknowns, dict=True)\nfrom "
                      "sympy import Rational, cbrt, cos, pi, sqrt, symbols\n\n");
    else
        text_add(out, "(* Solve[Join[prk`equations, prk`nonzero], prk`unknowns] *)\n");
    if (syntax == SYNTAX_PYTHON && unknowns)
        write_sympy_symbols(out, unknowns, (ExprStyle){.syntax = syntax});
    add_list(out, "unknowns", names, "", syntax);
    add_list(out, "equations", equations, " == 0", syntax);
    add_list(out, "nonzero", conditions->nonzero, " != 0", syntax);
    free(equations);
}
