#include "document/latex_text.h"
#include "document/writer.h"

const char *latex_symbol(uint32_t code)
{
    static const char *const greek[] = {
        "\\alpha",  "\\beta", "\\gamma", "\\delta",    "\\varepsilon", "\\zeta", "\\eta",
        "\\theta",  "\\iota", "\\kappa", "\\lambda",   "\\mu",         "\\nu",   "\\xi",
        "o",        "\\pi",   "\\rho",   "\\varsigma", "\\sigma",      "\\tau",  "\\upsilon",
        "\\varphi", "\\chi",  "\\psi",   "\\omega"};
    static const struct {
        uint32_t code;
        const char *command;
    } others[] = {{U'Δ', "\\Delta"},  {U'Σ', "\\Sigma"}, {U'Φ', "\\Phi"},   {U'‖', "\\|"},
                  {U'∞', "\\infty"},  {U'≤', "\\le"},    {U'≥', "\\ge"},    {U'≠', "\\ne"},
                  {U'≈', "\\approx"}, {U'−', "-"},       {U'×', "\\times"}, {U'·', "\\cdot"},
                  {U'→', "\\to"},     {U'√', "\\surd"},  {U'…', "\\dots"},  {U'±', "\\pm"},
                  {U'²', "{}^2"}};
    if (code >= U'α' && code <= U'ω')
        return greek[code - U'α'];
    for (size_t i = 0; i < COUNT_OF(others); i++)
        if (others[i].code == code)
            return others[i].command;
    return NULL;
}

/* Latin-1 and Latin Extended-A letters, less the few that the T1 fonts lack. */
static bool is_in_t1(uint32_t code)
{
    static const uint32_t missing[] = {0x126, 0x127, 0x138, 0x13F, 0x140, 0x149, 0x166, 0x167};
    for (size_t i = 0; i < COUNT_OF(missing); i++)
        if (missing[i] == code)
            return false;
    return (code >= 0xC0 && code < 0x17F) || code == U'–' || code == U'—' ||
           (code >= U'‘' && code <= U'’') || (code >= U'“' && code <= U'”');
}

static void escape_ascii(Text *out, char c, char next)
{
    static const char specials[] = "\\^~<>|\"`";
    static const char *const names[] = {"backslash", "asciicircum", "asciitilde", "less",
                                        "greater",   "bar",         "quotedbl",   "asciigrave"};
    if (is_one_of(c, specials))
        text_printf(out, "\\text%s{}", names[strchr(specials, c) - specials]);
    else if (is_one_of(c, "#$%&_{}"))
        text_printf(out, "\\%c", c);
    /* Braces stop ligatures, and keep [ and * from being taken by a command before them. */
    else if (is_one_of(c, "[]*") || (is_one_of(c, "-',") && next == c))
        text_printf(out, "{%c}{}", c);
    else
        text_add_char(out, c);
}

void escape_latex(Text *out, Span text)
{
    for (const char *at = text.text, *end = at + text.length; at < end;) {
        const char *start = at;
        uint32_t code = utf8_next(&at);
        if (code < 0x80)
            escape_ascii(out, *start, *at);
        else if (latex_symbol(code))
            text_printf(out, "$%s$", latex_symbol(code));
        else if (is_in_t1(code))
            text_add_bytes(out, start, (size_t)(at - start));
        else
            text_printf(out, "{[U+%04X]}", (unsigned)code);
    }
}
