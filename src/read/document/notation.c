#include "read/document/notation.h"
#include "number/scanner.h"
#include "read/split.h"

#define FONTS                                                                                      \
    "\\mathbf \\boldsymbol \\bm \\bf \\rm \\mathrm \\mathsf \\mathit \\mathcal \\text \\textbf "   \
    "\\textrm \\vec \\underline \\, \\! \\( \\) $ { }"

static void skip_fonts(Scanner *scanner)
{
    scanner->rest = span_past(scanner->rest, SYNTAX_PLAIN, FONTS);
}

/* Moves that many characters to the end of the field. False if they do not fit. */
static bool append(Scanner *scanner, char *field, size_t length)
{
    Span text = span_slice(scanner->rest, 0, length);
    scan_skip(scanner, length);
    return strlen(field) + text.length < NOTATION_BYTES && strncat(field, text.text, text.length);
}

/* One character, command or braced group after _ or ^. */
static bool copy_script(Scanner *scanner, Notation *name, char *field)
{
    size_t letters =
        span_run(span_from(scanner->rest, 1), is_digit(scan_peek(scanner, 0)) ? "" : LETTER_SET);
    size_t length = 1 + (scan_sees(scanner, "{") ? span_closing_bracket(scanner->rest) : letters);
    Scanner script = {.rest = span_slice(scanner->rest, 0, length)};
    scan_skip(scanner, length);
    for (skip_fonts(&script); script.rest.length > 0; skip_fonts(&script)) {
        if (field == name->above && scan_accept(&script, "T \\top \\intercal"))
            name->is_transposed = true;
        else if (scan_accept(&script, "* \\ast \\star \\prime") && field == name->above)
            name->accent = '*';
        else if (!scan_accept(&script, "( ) [ ] \\{ \\} \\") && !append(&script, field, 1))
            return false;
    }
    return true;
}

static bool read_base(Scanner *scanner, Notation *name)
{
    static const char *const accents[] = {"\\hat \\widehat", "\\tilde \\widetilde",
                                          "\\bar \\overline"};
    skip_fonts(scanner);
    for (size_t i = 0; i < COUNT_OF(accents); i++)
        if (scan_accept(scanner, accents[i]))
            name->accent = "^~-"[i];
    skip_fonts(scanner);
    const char *greek = scan_accept(scanner, "Γ")   ? "Gamma"
                        : scan_accept(scanner, "Ω") ? "Omega"
                                                    : "";
    memcpy(name->base, greek, strlen(greek));
    if (scan_sees(scanner, "\\frac \\tfrac \\dfrac \\sqrt"))
        return false;
    scan_accept(scanner, "\\");
    return append(scanner, name->base, span_run(scanner->rest, LETTER_SET)) && *name->base &&
           append(scanner, name->below, span_run(scanner->rest, DIGIT_SET));
}

bool notation_parse(Span text, Notation *name)
{
    Scanner scanner = {.rest = text};
    *name = (Notation){0};
    bool ok = text.length <= LONGEST_NOTATION && read_base(&scanner, name);
    for (skip_fonts(&scanner); ok && scanner.rest.length > 0; skip_fonts(&scanner)) {
        if (scan_accept(&scanner, "_"))
            ok = copy_script(&scanner, name, name->below);
        else if (scan_accept(&scanner, "^"))
            ok = copy_script(&scanner, name, name->above);
        else if (scan_accept(&scanner, "* ' \u0302"))
            name->accent = '*';
        else
            ok = name->is_transposed = scan_accept(&scanner, "ᵀ");
    }
    return ok;
}

/* Any accent marks an embedding. An index says nothing. */
Role role_of_label(Span label)
{
    Notation name;
    char key[NOTATION_BYTES] = "";
    /* These letters are more often a stage's time, or a row of some other table. */
    if (!notation_parse(label, &name) || is_among(name.base, "beta B W d D be"))
        return ROLE_NONE;
    for (size_t at = 0; name.base[at]; at++)
        key[at] = lower_case(name.base[at]);
    Role role = role_of(letter_for(key), "");
    if (role == ROLE_EITHER || (role == ROLE_B && (name.accent || same(name.below, "hat"))))
        return ROLE_BHAT;
    return role == ROLE_B || is_embedding(role) ? role : ROLE_NONE;
}

/* Whether a new formula or clause starts after this text. */
static bool ends_clause(Span before)
{
    Span lead = span_trim(before);
    char last = span_last(lead);
    if (!last)
        return true;
    /* A lone backslash belongs to the name that follows, and two end a row. */
    if (is_one_of(last, "$,;&[(:=`.\\"))
        return span_last(before) != '\\' ||
               span_last(span_slice(before, 0, before.length - 1)) == '\\';
    size_t start = lead.length;
    while (start > 0 &&
           (last == '}' ? lead.text[start - 1] != '\\' : is_letter(lead.text[start - 1])))
        start--;
    Scanner word = {.rest = span_from(lead, start)};
    if (last == '}')
        return scan_sees(&word, "begin end text textrm mbox label hspace arraystretch") &&
               !span_has(word.rest, "_");
    if (start > 0 && lead.text[start - 1] == '\\')
        return scan_sees(&word, "quad qquad item eq beq displaystyle small") &&
               is_space(span_last(before));
    bool is_bullet = is_one_of(last, "-*") && lead.length > 1 && lead.text[lead.length - 2] == '\n';
    return (word.rest.length > 1 || is_bullet) && is_space(span_last(before));
}

bool notation_before(Span text, size_t equals, Notation *name, size_t *place)
{
    size_t end = equals, reach = 2 * (size_t)LONGEST_NOTATION;
    while (end > 0 && equals - end < reach && is_one_of(text.text[end - 1], "&: \t"))
        end--;
    for (size_t start = end; start-- > 0 && end - start <= LONGEST_NOTATION;) {
        if (is_one_of(text.text[start], "=$&\n"))
            return false;
        *place = start;
        if (!is_space(text.text[start]) && notation_parse(span_slice(text, start, end), name) &&
            ends_clause(span_slice(text, start > reach ? start - reach : 0, start)))
            return true;
    }
    return false;
}

char notation_coupling(const Notation *name, int *power)
{
    const char *digits = *name->above ? name->above : name->below;
    *power = 0;
    if ((*name->above && *name->below) ||
        (*digits ? !span_get_int(span_of(digits), 0, 99, power) : !name->base[1]))
        return 0;
    if (is_among(name->base, "Omega W") || (*digits && same(name->base, "omega")))
        return 'W';
    return is_among(name->base, "Gamma G") || (*digits && same(name->base, "gamma")) ? 'G' : 0;
}
