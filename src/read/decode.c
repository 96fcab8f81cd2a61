#include "read/decode.h"

#include <errno.h>
#include <iconv.h>

/* Text in UTF-16 has a zero in nearly every second byte. */
static const char *wide_encoding(const unsigned char *bytes, size_t size)
{
    if (size >= 4 && memcmp(bytes, "\xFF\xFE\0\0", 4) == 0)
        return "UTF-32LE";
    if (size >= 4 && memcmp(bytes, "\0\0\xFE\xFF", 4) == 0)
        return "UTF-32BE";
    if (size >= 2 && memcmp(bytes, "\xFF\xFE", 2) == 0)
        return "UTF-16LE";
    if (size >= 2 && memcmp(bytes, "\xFE\xFF", 2) == 0)
        return "UTF-16BE";
    size_t zeros[2] = {0, 0}, sample = size < 256 ? size : 256;
    for (size_t i = 0; i < sample; i++)
        zeros[i % 2] += bytes[i] == 0;
    if (zeros[1] > sample / 4 && zeros[0] < sample / 8)
        return "UTF-16LE";
    if (zeros[0] > sample / 4 && zeros[1] < sample / 8)
        return "UTF-16BE";
    return NULL;
}

/* Places count in the decoded text, so that is shown as far as it goes. */
static bool reject_at_end(Reading *reading, const Text *decoded, const char *cause)
{
    reading->source.text = pool_copy_bytes(&reading->pool, text_string(decoded), decoded->length);
    reading->source.length = decoded->length;
    return MISREAD(reading, decoded->length, "%s", cause);
}

static bool convert(Reading *reading, Text *out, Span bytes, const char *encoding)
{
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return MISREAD(reading, NO_PLACE, "this system does not know the encoding '%.40s'",
                       encoding);
    char *copy = pool_copy_bytes(&reading->pool, bytes.text, bytes.length);
    bool ok = true;
    for (size_t left = bytes.length; ok && left > 0;) {
        char block[4096], *end = block;
        size_t room = sizeof block;
        ok = iconv(converter, &copy, &left, &end, &room) != (size_t)-1 || errno == E2BIG;
        text_add_bytes(out, block, (size_t)(end - block));
    }
    iconv_close(converter);
    return ok ||
           reject_at_end(
               reading, out,
               pool_printf(&reading->pool,
                           "the text is not valid %.40s; save it as UTF-8, or give --encoding",
                           encoding));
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

static bool normalise(Reading *reading, Text *out, Span text)
{
    for (const char *at = text.text, *end = at + text.length; at < end;) {
        const char *plain = at;
        while (at < end && ((*at >= ' ' && *at <= '~') || is_space(*at)))
            at++;
        text_add_bytes(out, plain, (size_t)(at - plain));
        if (at == end)
            break;
        const char *start = at;
        uint32_t code = utf8_next(&at);
        const char *other = replacement(code, at);
        if (code == 0)
            return reject_at_end(
                reading, out, "this is not a text file; from a spreadsheet, save the sheet as CSV");
        if (groups_digits(code, out, at))
            return reject_at_end(reading, out,
                                 "a thin space could group digits or separate entries; remove it, "
                                 "or use a plain space");
        if (other)
            text_add(out, other);
        else
            text_add_bytes(out, start, (size_t)(at - start));
    }
    return true;
}

static void warn_of_code_page(Reading *reading)
{
    size_t place = 0;
    while (place < reading->source.length && (unsigned char)reading->source.text[place] < 0x80)
        place++;
    if (place < reading->source.length)
        reading_warn(reading, place,
                     "the file is not UTF-8, and was read as Windows-1252; --encoding names "
                     "another code page");
}

bool decode_source(Reading *reading, const char *bytes, size_t size)
{
    if (size > MAX_FILE_BYTES)
        return TOO_MUCH(reading, 0, "the file is over the limit of %d MB", MAX_FILE_BYTES >> 20);
    Text decoded = {0}, plain = {0};
    text_add_bytes(&decoded, bytes, size);
    const char *encoding = reading->options->encoding
                               ? reading->options->encoding
                               : wide_encoding((const unsigned char *)bytes, size);
    bool guessed = !encoding && !memchr(bytes, 0, size) && !utf8_is_valid(decoded.data, size);
    bool ok = true;
    if (encoding || guessed) {
        text_truncate(&decoded, 0);
        ok =
            convert(reading, &decoded, (Span){bytes, size, 0}, guessed ? "WINDOWS-1252" : encoding);
    }
    ok = ok && normalise(reading, &plain, (Span){decoded.data, decoded.length, 0});
    text_clear(&decoded);
    if (ok) {
        reading->source.length = plain.length;
        reading->source.text = text_into_pool(&plain, &reading->pool);
    }
    if (ok && guessed)
        warn_of_code_page(reading);
    text_clear(&plain);
    return ok;
}
