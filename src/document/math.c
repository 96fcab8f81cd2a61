#include "document/math.h"
#include "document/latex_text.h"
#include "document/writer.h"
#include "number/expr_print.h"
#include "number/scanner.h"

typedef enum {
    PIECE_NAME,
    PIECE_NUMBER,
    PIECE_SUBSCRIPT,
    PIECE_SUPERSCRIPT,
    PIECE_ROOT,
    PIECE_OTHER
} PieceKind;

typedef struct {
    PieceKind kind;
    Span text, exponent; /* a number's power of ten, or a root's name */
} Piece;

static Span cut(Span *rest, size_t length)
{
    Span piece = span_slice(*rest, 0, length);
    *rest = span_from(*rest, length);
    return piece;
}

static size_t run_of(Span text, bool letters, const char *others)
{
    size_t length = 0;
    while (length < text.length &&
           ((letters && is_letter(text.text[length])) || is_one_of(text.text[length], others)))
        length++;
    return length;
}

static Span cut_argument(Span *rest, bool is_subscript)
{
    if (span_starts(*rest, "∞"))
        return cut(rest, strlen("∞"));
    if (rest->length == 0 || !is_one_of(*rest->text, "({"))
        return cut(rest, run_of(*rest, true, is_subscript ? "0123456789_" : "0123456789"));
    size_t end = span_closing_bracket(*rest);
    return span_slice(cut(rest, end + 1), 1, end);
}

static Piece cut_number(Span *rest)
{
    Piece piece = {PIECE_NUMBER, cut(rest, run_of(*rest, false, "0123456789.")), {0}};
    size_t sign = span_starts(*rest, "e-"),
           digits = span_starts(*rest, "e")
                        ? run_of(span_from(*rest, 1 + sign), false, "0123456789")
                        : 0;
    if (digits > 0)
        piece.exponent = span_from(cut(rest, 1 + sign + digits), 1);
    return piece;
}

static Piece cut_piece(Span *rest)
{
    char c = *rest->text;
    if (is_digit(c))
        return cut_number(rest);
    if (c == '_' || c == '^') {
        cut(rest, 1);
        return (Piece){
            c == '_' ? PIECE_SUBSCRIPT : PIECE_SUPERSCRIPT, cut_argument(rest, c == '_'), {0}};
    }
    if (span_starts(*rest, "sqrt(") || span_starts(*rest, "cbrt(")) {
        Span name = cut(rest, 4);
        return (Piece){PIECE_ROOT, cut_argument(rest, false), name};
    }
    if (is_letter(c))
        return (Piece){PIECE_NAME, cut(rest, run_of(*rest, true, "0123456789")), {0}};
    const char *next = rest->text;
    utf8_next(&next);
    return (Piece){PIECE_OTHER, cut(rest, (size_t)(next - rest->text)), {0}};
}

static bool is_upright(Span name)
{
    return span_is(name, "diag") || span_is(name, "sin") || span_is(name, "cos") ||
           span_is(name, "max");
}

/* Digits that would meet need a dot between them. */
static bool needs_dot(Span after)
{
    return after.length > 0 && is_digit(*after.text);
}

static void tagged(Text *out, const char *tag, Span math, Escaper *escape)
{
    text_printf(out, "<%s>", tag);
    math_as_html(out, math, escape);
    text_printf(out, "</%s>", tag);
}

static void other_as_html(Text *out, Span symbol, Span after, Escaper *escape)
{
    if (span_is(symbol, "ᵀ"))
        text_add(out, "<sup>T</sup>");
    else if (span_is(symbol, "-"))
        text_add(out, "−");
    else if (span_is(symbol, "*"))
        text_add(out, needs_dot(after) ? "·" : " ");
    else
        escape(out, symbol);
}

void math_as_html(Text *out, Span math, Escaper *escape)
{
    while (math.length > 0) {
        Piece piece = cut_piece(&math);
        bool bare = run_of(piece.text, false, "0123456789") == piece.text.length;
        if (piece.kind == PIECE_SUBSCRIPT || piece.kind == PIECE_SUPERSCRIPT) {
            tagged(out, piece.kind == PIECE_SUBSCRIPT ? "sub" : "sup", piece.text, escape);
        } else if (piece.kind == PIECE_ROOT) {
            text_printf(out, "%s%s", span_is(piece.exponent, "sqrt") ? "√" : "∛", bare ? "" : "(");
            math_as_html(out, piece.text, escape);
            text_add(out, bare ? "" : ")");
        } else if (piece.kind == PIECE_OTHER) {
            other_as_html(out, piece.text, math, escape);
        } else if (span_is(piece.text, "bhat")) {
            text_add(out, "b̂");
        } else if (is_greek_name(piece.text.text, piece.text.length) &&
                   !span_is(piece.text, "varsigma")) {
            text_printf(out, "&%.*s;", (int)piece.text.length, piece.text.text);
        } else {
            escape(out, piece.text);
            text_add(out, piece.exponent.text ? "·10" : "");
            if (piece.exponent.text)
                tagged(out, "sup", piece.exponent, escape);
        }
    }
}

static void braced(Text *out, const char *before, Span math)
{
    text_printf(out, "%s{", before);
    /* A name such as a_1_2 must not become a double subscript. */
    for (Span part; *before == '_' && span_has(math, "_") && span_split(&math, "_", &part);) {
        math_as_latex(out, part);
        text_add(out, "\\_");
    }
    math_as_latex(out, math);
    text_add_char(out, '}');
}

static void name_as_latex(Text *out, Span name, Span after)
{
    Pool pool = {0};
    bool has_subscript = span_starts(after, "_") && name.length > 1;
    text_add(out, has_subscript ? "{" : "");
    if (span_is(name, "bhat"))
        text_add(out, "\\hat b");
    else if (is_upright(name))
        text_printf(out, "\\mathrm{%.*s}", (int)name.length, name.text);
    else
        name_print(out, pool_copy_bytes(&pool, name.text, name.length),
                   (ExprStyle){.syntax = SYNTAX_LATEX});
    text_add(out, has_subscript ? "}" : "");
    pool_clear(&pool);
}

static void other_as_latex(Text *out, Span symbol, Span after)
{
    const char *cursor = symbol.text, *command = latex_symbol(utf8_next(&cursor));
    if (span_is(symbol, "ᵀ"))
        text_add(out, "^T");
    else if (span_is(symbol, "*"))
        text_add(out, needs_dot(after) ? "\\cdot " : "\\,");
    else if (command)
        text_printf(out, "%s ", command);
    else
        text_add_bytes(out, symbol.text, symbol.length);
}

/* As a last resort, a line breaks inside a long number or after it, and does not leave the page. */
static void number_as_latex(Text *out, Piece number, Span after)
{
    enum { LONG_NUMBER = 25, DIGITS_A_LINE = 50 };
    bool is_long = number.text.length > LONG_NUMBER;
    for (Span rest = number.text; rest.length > 0;) {
        Span digits = cut(&rest, FLINT_MIN(rest.length, (size_t)DIGITS_A_LINE));
        text_add_bytes(out, digits.text, digits.length);
        if (is_long && !(rest.length == 0 && span_starts(after, "^")))
            text_add(out, "\\penalty9000 ");
    }
    if (number.exponent.text)
        braced(out, "\\cdot10^", number.exponent);
}

void math_as_latex(Text *out, Span math)
{
    /* TeX reads a line at a time, into a buffer of fixed size. */
    for (size_t line_start = out->length; math.length > 0;) {
        Piece piece = cut_piece(&math);
        if (piece.kind == PIECE_SUBSCRIPT || piece.kind == PIECE_SUPERSCRIPT) {
            braced(out, piece.kind == PIECE_SUBSCRIPT ? "_" : "^", piece.text);
        } else if (piece.kind == PIECE_ROOT) {
            braced(out, span_is(piece.exponent, "sqrt") ? "\\sqrt" : "\\sqrt[3]", piece.text);
        } else if (piece.kind == PIECE_NAME) {
            name_as_latex(out, piece.text, math);
        } else if (span_is(piece.text, " ") && out->length > line_start + 80) {
            text_add_char(out, '\n');
            line_start = out->length;
        } else if (piece.kind == PIECE_NUMBER) {
            number_as_latex(out, piece, math);
        } else {
            other_as_latex(out, piece.text, math);
        }
    }
}
