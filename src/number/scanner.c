#include "number/scanner.h"

#include "base/bounds.h"

static const char *const GREEK[] = {
    "alpha", "beta",   "gamma",   "delta", "epsilon", "zeta",    "eta",  "theta", "iota",
    "kappa", "lambda", "mu",      "nu",    "xi",      "omicron", "pi",   "rho",   "varsigma",
    "sigma", "tau",    "upsilon", "phi",   "chi",     "psi",     "omega"};
enum { ALPHA = 0x3B1, SUBSCRIPT_ZERO = 0x2080, COMBINING_HAT = 0x302 };

bool is_greek_name(const char *name, size_t length)
{
    for (size_t i = 0; i < COUNT_OF(GREEK); i++)
        if (strlen(GREEK[i]) == length && strncmp(name, GREEK[i], length) == 0)
            return !same(GREEK[i], "omicron"); /* LaTeX has no such command */
    return false;
}

/* The length of the first symbol that comes next, or 0. A command must end where its letters do. */
static size_t match(const Scanner *scanner, const char *symbols)
{
    char next = scan_peek(scanner, 0);
    for (const char *symbol = symbols; next && (symbol = strchr(symbol, next)); symbol++) {
        size_t length = strcspn(symbol, " ");
        bool is_start = symbol == symbols || symbol[-1] == ' ';
        if (is_start && length > 0 && length <= scanner->rest.length &&
            memcmp(scanner->rest.text, symbol, length) == 0 &&
            !(is_letter(symbol[length - 1]) && is_letter(scan_peek(scanner, length))))
            return length;
    }
    return 0;
}

bool scan_sees(const Scanner *scanner, const char *symbols)
{
    return match(scanner, symbols) > 0;
}

bool scan_accept(Scanner *scanner, const char *symbols)
{
    size_t length = match(scanner, symbols);
    scan_skip(scanner, length);
    return length > 0;
}

static void skip_argument(Scanner *scanner, char open, char close)
{
    if (scan_peek(scanner, 0) != open)
        return;
    int depth = 0;
    do {
        depth += (scan_peek(scanner, 0) == open) - (scan_peek(scanner, 0) == close);
        scan_skip(scanner, 1);
    } while (depth > 0 && scanner->rest.length > 0);
}

static bool skip_latex_spacing(Scanner *scanner)
{
    if (scan_accept(scanner, "\\rule")) {
        skip_argument(scanner, '[', ']');
        skip_argument(scanner, '{', '}');
        skip_argument(scanner, '{', '}');
        return true;
    }
    if (scan_accept(scanner,
                    "\\phantom \\hphantom \\vphantom \\hspace \\vspace \\noalign \\color")) {
        skip_argument(scanner, '{', '}');
        return true;
    }
    if (scan_peek(scanner, 0) == '\\' && is_space(scan_peek(scanner, 1))) {
        scan_skip(scanner, 2);
        return true;
    }
    return scan_accept(
        scanner,
        "$ ~ {} \\, \\; \\: \\! \\( \\) \\quad \\qquad \\hfill \\strut \\mathstrut \\left \\right "
        "\\big \\Big \\bigl \\bigr \\Bigl \\Bigr \\displaystyle \\textstyle \\scriptstyle \\small "
        "\\footnotesize \\scriptsize \\large \\mbox \\text \\textrm \\mathrm \\mathbf \\num");
}

void scan_space(Scanner *scanner)
{
    do {
        while (is_space(scan_peek(scanner, 0)))
            scan_skip(scanner, 1);
    } while (scanner->reader->syntax == SYNTAX_LATEX && skip_latex_spacing(scanner));
}

bool latex_is_blank(Span span)
{
    ExprReader reader = {.syntax = SYNTAX_LATEX};
    Scanner scanner = {&reader, span, 0};
    scan_space(&scanner);
    return scanner.rest.length == 0;
}

/* The length of a decimal point that comes next, or 0. */
static size_t point_length(const Scanner *scanner)
{
    Syntax syntax = scanner->reader->syntax;
    if (syntax == SYNTAX_DECIMAL_COMMA)
        return match(scanner, ",");
    return match(scanner, syntax == SYNTAX_LATEX ? ". {,}" : ".");
}

bool scan_sees_number(const Scanner *scanner)
{
    return is_digit(scan_peek(scanner, point_length(scanner)));
}

static size_t copy_digits(Scanner *scanner, Text *out)
{
    size_t count = 0;
    while (is_digit(scan_peek(scanner, count)))
        count++;
    text_add_bytes(out, scanner->rest.text, count);
    scan_skip(scanner, count);
    return count;
}

static size_t copy_decimals(Scanner *scanner, Text *out)
{
    size_t count = copy_digits(scanner, out);
    /* Typesetters group long decimals with thin spaces. */
    while (count > 0 && scanner->reader->syntax == SYNTAX_LATEX && scan_sees(scanner, "\\,") &&
           is_digit(scan_peek(scanner, 2))) {
        scan_skip(scanner, 2);
        count += copy_digits(scanner, out);
    }
    return count;
}

static bool copy_exponent(Scanner *scanner, Text *out, bool has_point)
{
    Scanner ahead = *scanner;
    /* Read as part of the literal, a power of ten keeps the count of decimal places. */
    bool braced =
        scanner->reader->syntax == SYNTAX_LATEX && has_point && scan_accept(&ahead, LATEX_EXPONENT);
    if (!braced && !is_one_of(scan_peek(&ahead, 0), "eEdD"))
        return true;
    scan_skip(&ahead, !braced);
    bool negative = !scan_accept(&ahead, "+") && scan_accept(&ahead, MINUS_SIGNS);
    Text digits = {0};
    int exponent = 0;
    bool ok = true;
    if (copy_digits(&ahead, &digits) > 0 && (!braced || scan_accept(&ahead, "}"))) {
        ok = span_get_int(span_of(digits.data), 0, MAX_EXPONENT, &exponent);
        text_printf(out, "e%d", negative ? -exponent : exponent);
        *scanner = ahead;
    }
    text_clear(&digits);
    return ok;
}

const char *scan_number(Scanner *scanner)
{
    ExprReader *reader = scanner->reader;
    size_t place = scanner->rest.place;
    Text literal = {0};
    size_t digits = copy_digits(scanner, &literal);
    if (point_length(scanner) > 0) {
        scan_skip(scanner, point_length(scanner));
        if (is_digit(scan_peek(scanner, 0)))
            text_add(&literal, digits ? "." : "0.");
        digits += copy_decimals(scanner, &literal);
    }
    bool ok = digits <= MAX_DIGITS ||
              OVER_LIMIT(reader->source, place, reader->error,
                         "a number has %zu digits; the limit is %d", digits, MAX_DIGITS);
    ok = ok && (copy_exponent(scanner, &literal, strchr(literal.data, '.') != NULL) ||
                OVER_LIMIT(reader->source, place, reader->error,
                           "the exponent is beyond the limit of ±%d", MAX_EXPONENT));
    size_t zeros = 0;
    while (ok && literal.data[zeros] == '0' && is_digit(literal.data[zeros + 1]))
        zeros++;
    const char *text = ok ? pool_copy(reader->pool, literal.data + zeros) : NULL;
    text_clear(&literal);
    return text;
}

/* Copies one character of a name in its ASCII spelling. */
static bool copy_name_character(Scanner *scanner, Text *name)
{
    if (scanner->rest.length == 0)
        return false;
    const char *next = scanner->rest.text;
    uint32_t code = utf8_next(&next);
    bool inside = name->length > 0;
    if (is_letter((int)code) || (inside && (is_digit((int)code) || code == '_')))
        text_add_char(name, (char)code);
    else if (code >= ALPHA && code < ALPHA + COUNT_OF(GREEK))
        text_add(name, GREEK[code - ALPHA]);
    else if (inside && code >= SUBSCRIPT_ZERO && code <= SUBSCRIPT_ZERO + 9)
        text_add_char(name, (char)('0' + code - SUBSCRIPT_ZERO));
    else if (inside && code == COMBINING_HAT)
        text_add(name, "hat");
    else
        return false;
    scan_skip(scanner, (size_t)(next - scanner->rest.text));
    return true;
}

static void copy_braced_name(Scanner *scanner, Text *name)
{
    do
        scan_accept(scanner, "\\ ,");
    while (copy_name_character(scanner, name));
    scan_accept(scanner, "}");
}

static void copy_latex_name(Scanner *scanner, Text *name)
{
    if (scan_accept(scanner, "\\mathit{")) {
        copy_braced_name(scanner, name);
    } else if (scan_peek(scanner, 0) == '\\' && is_letter(scan_peek(scanner, 1))) {
        scan_skip(scanner, 1);
        while (is_letter(scan_peek(scanner, 0)))
            copy_name_character(scanner, name);
    } else if (!copy_name_character(scanner, name)) {
        return;
    }
    if (scan_accept(scanner, "_{"))
        copy_braced_name(scanner, name);
    else if (scan_accept(scanner, "_"))
        copy_name_character(scanner, name);
}

const char *scan_name(Scanner *scanner)
{
    Text name = {0};
    if (scanner->reader->syntax == SYNTAX_LATEX) {
        copy_latex_name(scanner, &name);
    } else {
        while (
            scan_accept(scanner, "np. numpy. math. sp. sympy. mp. mpmath. jnp. fractions. self."))
            continue;
        while (copy_name_character(scanner, &name))
            continue;
    }
    return name.length ? text_into_pool(&name, scanner->reader->pool) : NULL;
}

static int accept_one_of(Scanner *scanner, const char *const *symbols, size_t count)
{
    for (size_t i = 0; (unsigned char)scan_peek(scanner, 0) >= 0x80 && i < count; i++)
        if (scan_accept(scanner, symbols[i]))
            return (int)i;
    return -1;
}

const char *scan_superscript(Scanner *scanner)
{
    static const char *const marks[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹", "⁻"};
    Text exponent = {0};
    for (int i; (i = accept_one_of(scanner, marks, COUNT_OF(marks))) >= 0;)
        text_add_char(&exponent, "0123456789-"[i]);
    return exponent.length ? text_into_pool(&exponent, scanner->reader->pool) : NULL;
}

const char *scan_vulgar_fraction(Scanner *scanner)
{
    static const char *const marks[] = {"½", "⅓", "⅔", "¼", "¾", "⅕", "⅖", "⅗", "⅘",
                                        "⅙", "⅚", "⅐", "⅛", "⅜", "⅝", "⅞", "⅑", "⅒"};
    static const char *const values[] = {"1/2", "1/3", "2/3", "1/4", "3/4", "1/5",
                                         "2/5", "3/5", "4/5", "1/6", "5/6", "1/7",
                                         "1/8", "3/8", "5/8", "7/8", "1/9", "1/10"};
    int index = accept_one_of(scanner, marks, COUNT_OF(marks));
    return index < 0 ? NULL : values[index];
}
