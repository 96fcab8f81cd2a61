/* Programs and listings, by their extension or else by their text. */
#include "read/code/code.h"
#include "read/code/listing.h"
#include "read/reader.h"

static bool read_program_in(Reading *reading, const Language *language)
{
    return read_code(reading, language, &reading->is_declined);
}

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
    return read_program_in(reading, named_language(extension_of(reading)));
}

const Reader PROGRAM_READER = {has_extension, read_by_extension};

static bool looks_like_listing(const Signs *signs)
{
    return is_listing(signs->text);
}

static bool read_as_listing(Reading *reading)
{
    return read_program_in(reading, NULL);
}

const Reader LISTING_READER = {looks_like_listing, read_as_listing};

static bool looks_like_program(const Signs *signs)
{
    return signs->matrices &&
           !(is_named_as_sheet(signs) && signs->separators && !span_has(signs->text, "]"));
}

static bool read_by_text(Reading *reading)
{
    Span text = whole_source(reading);
    const Language *language = language_of_text(text);
    bool is_nested = span_has(text, "],") || span_has(text, "**");
    /* With no other mark, only Python nests its lists. */
    if (!language || (is_nested && !span_has(text, ";") && !span_has(text, "//") &&
                      language->traits & MATRIX_LITERALS))
        language = language_of_extension(is_nested ? "py" : "m");
    return read_program_in(reading, language);
}

const Reader SCRIPT_READER = {looks_like_program, read_by_text};
