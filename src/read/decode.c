#include "read/decode.h"

#include <errno.h>
#include <iconv.h>

/* Text in UTF-16 has a zero in nearly every second byte. */
static const char *wide_encoding(const char *bytes, size_t size)
{
    if (size >= 4 && memcmp(bytes, "\xFF\xFE\0\0", 4) == 0)
        return "UTF-32LE";
    if (size >= 4 && memcmp(bytes, "\0\0\xFE\xFF", 4) == 0)
        return "UTF-32BE";
    if (size >= 2 && (memcmp(bytes, "\xFF\xFE", 2) == 0 || memcmp(bytes, "\xFE\xFF", 2) == 0))
        return *bytes == '\xFF' ? "UTF-16LE" : "UTF-16BE";
    size_t zeros[2] = {0, 0}, sample = FLINT_MIN(size, 256);
    for (size_t i = 0; i < sample; i++)
        zeros[i % 2] += bytes[i] == 0;
    if (FLINT_MAX(zeros[0], zeros[1]) <= sample / 4 || FLINT_MIN(zeros[0], zeros[1]) >= sample / 8)
        return NULL;
    return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
}

/* Stands for a byte that is no character. No entry may hold it, and any comment may. */
#define NO_CHARACTER "\xEF\xBF\xBD"

/* Converts up to the first fault. With NULL for bytes, adds what the converter has held back:
 * CP1258, for one, keeps each letter until it knows that no accent follows. */
static bool pour(Text *out, iconv_t converter, char **bytes, size_t *left)
{
    for (;;) {
        char block[4096], *end = block;
        size_t room = sizeof block;
        int fault = iconv(converter, bytes, left, &end, &room) == (size_t)-1 ? errno : 0;
        text_add_bytes(out, block, (size_t)(end - block));
        if (fault != E2BIG)
            return fault == 0;
    }
}

/* The bytes in a code unit: as many zeros as make a character. This takes a converter of its own,
 * since the first bytes fix the byte order. */
static size_t unit_size(const char *encoding)
{
    iconv_t converter = iconv_open("UTF-8", encoding);
    size_t size = 1;
    for (; size <= 4; size *= 2) {
        char zeros[4] = {0}, block[16], *from = zeros, *to = block;
        size_t left = size, room = sizeof block;
        if (iconv(converter, &from, &left, &to, &room) != (size_t)-1)
            break;
    }
    iconv_close(converter);
    return size <= 4 ? size : 1;
}

/* Gives the place in `out` of the first bytes that were no character, or NO_PLACE. */
static size_t convert(Text *out, iconv_t converter, size_t unit, Span input)
{
    char *bytes = (char *)input.text; /* iconv only reads them */
    size_t first = NO_PLACE;
    while (!pour(out, converter, &bytes, &input.length)) {
        /* Flushing a wide encoding would forget its byte order. */
        if (unit == 1)
            pour(out, converter, NULL, NULL);
        first = FLINT_MIN(first, out->length);
        text_add(out, NO_CHARACTER);
        bytes += FLINT_MIN(unit, input.length);
        input.length -= FLINT_MIN(unit, input.length);
    }
    pour(out, converter, NULL, NULL);
    return first;
}

/* The length of the UTF-8 character at the start, or 0 if there is none. */
static size_t character_size(const char *bytes, size_t left)
{
    for (size_t size = 1; size <= 4 && size <= left; size++)
        if (utf8_is_valid(bytes, size))
            return size;
    return 0;
}

/* Text in a code page forms a UTF-8 character only by accident, and seldom a long one. */
static bool is_mostly_utf8(const char *bytes, size_t size)
{
    size_t counts[5] = {0};
    for (size_t at = 0; at < size;) {
        size_t length = character_size(bytes + at, size - at);
        counts[length]++;
        at += length ? length : 1;
    }
    return counts[2] + 4 * (counts[3] + counts[4]) >= counts[0];
}

/* Converts what is not ASCII or, in a mixed text, not UTF-8. Gives the place of the first such
 * byte. */
static size_t convert_stray_bytes(Text *out, iconv_t converter, Span bytes, bool is_mixed)
{
    size_t first = NO_PLACE;
    for (size_t at = 0, length; at < bytes.length; at += FLINT_MAX(length, 1)) {
        length = character_size(bytes.text + at, is_mixed ? bytes.length - at : 1);
        text_add_bytes(out, bytes.text + at, length);
        first = length ? first : FLINT_MIN(first, at);
        if (length == 0)
            convert(out, converter, 1, span_slice(bytes, at, at + 1));
    }
    return first;
}

/* Gives what had to be assumed, which matters if `place` is set to a byte of `out`. */
static const char *transcode(Reading *reading, Text *out, Span bytes, const char *encoding,
                             size_t *place)
{
    const char *name = encoding ? encoding : "WINDOWS-1252";
    iconv_t converter = iconv_open("UTF-8", name);
    if ((intptr_t)converter == -1) {
        MISREAD(reading, NO_PLACE, "this system does not know the encoding '%.40s'", name);
        return NULL;
    }
    bool is_mixed = !encoding && is_mostly_utf8(bytes.text, bytes.length);
    *place = encoding ? convert(out, converter, unit_size(name), bytes)
                      : convert_stray_bytes(out, converter, bytes, is_mixed);
    iconv_close(converter);
    if (encoding)
        return pool_printf(&reading->pool,
                           "the text is not valid %.40s here; save it as UTF-8, or give --encoding",
                           name);
    return is_mixed ? "this byte is not UTF-8; such bytes were read as Windows-1252, and the rest "
                      "as UTF-8"
                    : "the file is not UTF-8, and was read as Windows-1252; --encoding names "
                      "another code page";
}

static bool is_wide_space(uint32_t code)
{
    return code == 0xA0 || (code >= 0x2000 && code <= 0x200A) || code == 0x202F || code == 0x205F ||
           code == 0x3000;
}

/* What stands for a character that only differs in looks; NULL keeps it. */
static const char *replacement(uint32_t code, const char *next)
{
    if (code == '\r')
        return *next == '\n' ? "" : "\n";
    if (code == '\f' || code == '\v' || code == 0x85 || code == 0x2028 || code == 0x2029)
        return "\n";
    if (code == 0xFEFF || code == 0x200B || code == 0x200E || code == 0x2060 ||
        (code == 0x1A && !*next))
        return "";
    if (code == 0x2502 || code == 0x2223)
        return "|";
    return is_wide_space(code) ? " " : NULL;
}

static bool groups_digits(uint32_t code, const Text *before, const char *next)
{
    return (code == 0x2009 || code == 0x202F) && before->length > 0 &&
           is_digit(before->data[before->length - 1]) && is_digit(next[0]) && is_digit(next[1]) &&
           is_digit(next[2]);
}

/* Stops at a character that cannot be read, and gives the cause. */
static const char *normalise(Text *out, Span text)
{
    for (const char *at = text.text, *end = at + text.length; at < end;) {
        const char *start = at;
        while (at < end && ((*at >= ' ' && *at <= '~') || is_space(*at)))
            at++;
        uint32_t code = at > start ? ' ' : utf8_next(&at);
        if (code == 0)
            return "this is not a text file; from a spreadsheet, save the sheet as CSV";
        if (groups_digits(code, out, at))
            return "a thin space could group digits or separate entries; remove it, or use a plain "
                   "space";
        const char *other = replacement(code, at);
        if (other)
            text_add(out, other);
        else
            text_add_bytes(out, start, (size_t)(at - start));
    }
    return NULL;
}

bool decode_source(Reading *reading, const char *bytes, size_t size)
{
    if (size > MAX_FILE_BYTES)
        return TOO_MUCH(reading, 0, "the file is over the limit of %d MB", MAX_FILE_BYTES >> 20);
    Text decoded = {0}, plain = {0};
    const char *encoding =
        reading->options->encoding ? reading->options->encoding : wide_encoding(bytes, size);
    const char *assumed = NULL;
    size_t doubted = NO_PLACE;
    if (encoding || (!memchr(bytes, 0, size) && !utf8_is_valid(bytes, size)))
        assumed = transcode(reading, &decoded, (Span){bytes, size, 0}, encoding, &doubted);
    else
        text_add_bytes(&decoded, bytes, size);
    /* Normalising moves the text, so it is done in two pieces that meet at the warning's place. */
    Span text = {text_string(&decoded), decoded.length, 0};
    const char *fault = normalise(&plain, span_slice(text, 0, doubted));
    size_t place = plain.length;
    fault = fault ? fault : normalise(&plain, span_from(text, doubted));
    text_clear(&decoded);
    reading->source.length = plain.length;
    reading->source.text = text_into_pool(&plain, &reading->pool);
    source_index_lines(&reading->source, &reading->pool);
    if (fault)
        return MISREAD(reading, reading->source.length, "%s", fault);
    if (doubted != NO_PLACE)
        reading_warn(reading, NULL, "encoding", place, "%s", assumed);
    return !has_error(reading);
}
