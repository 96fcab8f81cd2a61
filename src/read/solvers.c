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

/* What the code itself shows of a script's language. */
typedef struct {
    bool has_rows;        /* [1; 2] */
    bool has_coefficient; /* 2x */
} Habits;

static Habits habits_of(Span text)
{
    Habits habits = {0};
    int depth = 0;
    for (Span line; span_split(&text, "\n", &line);) {
        bool in_name = false;
        for (size_t i = 0; i < line.length && !is_one_of(line.text[i], "#%'\""); i++) {
            char c = line.text[i];
            bool is_wordy = is_letter(c) || c == '_' || (unsigned char)c > 127;
            depth += (c == '[') - (c == ']');
            habits.has_rows = habits.has_rows || (c == ';' && depth > 0);
            if (is_wordy && !in_name && i > 0 && is_digit(line.text[i - 1]) &&
                !is_one_of(c, "eEdDij"))
                habits.has_coefficient = true;
            in_name = is_wordy || (in_name && is_digit(c));
        }
    }
    return habits;
}

static const Language *guess_language(Span text)
{
    if (span_has(text, "function ["))
        return language_of_extension("m");
    const Language *language = language_of_text(text);
    Habits habits = habits_of(text);
    if (language && !language_is(language, JULIA | MATLAB))
        return language;
    if (habits.has_coefficient)
        return language_of_extension("jl");
    /* With no other mark, only Python nests its lists. */
    bool is_nested = span_has_any(text, "], **");
    if (is_nested && !habits.has_rows && !span_has(text, "//") &&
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
