/* Programs and listings, by their extension or else by their text. */
#include "read/arrays/listing.h"
#include "read/arrays/source_file.h"
#include "read/reader.h"

static const Language *named_language(const char *extension)
{
    return same(extension, "json") ? NULL : language_of_extension(extension);
}

static bool has_extension(const Signs *signs)
{
    return named_language(signs->extension) && !signs->opens_object;
}

static bool read_by_extension(Reading *reading)
{
    return read_code(reading, named_language(extension_of(reading)));
}

const Reader PROGRAM_READER = {has_extension, read_by_extension};

static bool looks_like_listing(const Signs *signs)
{
    return is_listing(signs->text);
}

static bool read_as_listing(Reading *reading)
{
    return read_code(reading, NULL);
}

const Reader LISTING_READER = {looks_like_listing, read_as_listing};

static bool looks_like_program(const Signs *signs)
{
    return signs->matrices &&
           !(is_named_as_sheet(signs) && signs->separators && !span_has(signs->text, "]"));
}

/* Whether the code has a product such as 2x. `has_rows` is for [1; 2]. */
static bool has_coefficient(Span text, bool *has_rows)
{
    int depth = 0;
    for (Span line; span_split(&text, "\n", &line);) {
        bool in_name = false;
        for (size_t i = 0; i < line.length && !is_one_of(line.text[i], "#%'\""); i++) {
            char c = line.text[i];
            bool is_wordy = is_letter(c) || c == '_' || (unsigned char)c > 127;
            depth += (c == '[') - (c == ']');
            *has_rows = *has_rows || (c == ';' && depth > 0);
            if (is_wordy && !in_name && i > 0 && is_digit(line.text[i - 1]) &&
                !is_one_of(c, "eEdDij"))
                return true;
            in_name = is_wordy || (in_name && is_digit(c));
        }
    }
    return false;
}

static const Language *guess_language(Span text)
{
    if (span_has(text, "function ["))
        return language_of_extension("m");
    const Language *language = language_of_text(text);
    bool has_rows = false;
    if (language && !language_is(language, JULIA | MATLAB))
        return language;
    if (has_coefficient(text, &has_rows))
        return language_of_extension("jl");
    /* With no other mark, only Python nests its lists. */
    bool is_nested = span_has_any(text, "], **");
    if (is_nested && !has_rows && !span_has(text, "//") &&
        (!span_has(text, ";") || span_has(text, "[[")))
        return language_of_extension("py");
    return language ? language : language_of_extension("m");
}

/* It never declines, or a broken script could pass for a spreadsheet. */
static bool read_by_text(Reading *reading)
{
    bool ok = read_code(reading, guess_language(whole_source(reading)));
    reading->is_declined = false;
    return ok;
}

const Reader SCRIPT_READER = {looks_like_program, read_by_text};
