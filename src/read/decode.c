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

/* An error finds its line in the source, so the text decoded so far becomes the source. */
static bool reject_at_end(Reading *reading, const Text *decoded, const char *cause)
{
    reading->source.text = pool_copy_bytes(&reading->pool, text_string(decoded), decoded->length);
    reading->source.length = decoded->length;
    return MISREAD(reading, decoded->length, "%s", cause);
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

/* The bytes in a code unit: as many zeros as make a character. */
static size_t unit_size(iconv_t converter)
{
    for (size_t size = 1; size <= 4; size *= 2) {
        char zeros[4] = {0}, block[16], *from = zeros, *to = block;
        size_t left = size, room = sizeof block;
        if (iconv(converter, &from, &left, &to, &room) != (size_t)-1)
            return size;
    }
    return 1;
}

/* False if some bytes were no character. */
static bool convert(Text *out, iconv_t converter, size_t unit, char *bytes, size_t left)
{
    bool valid = true;
    while (!pour(out, converter, &bytes, &left)) {
        /* Flushing a wide encoding would forget its byte order. */
        if (unit == 1)
            pour(out, converter, NULL, NULL);
        text_add(out, NO_CHARACTER);
        size_t skipped = unit < left ? unit : left;
        bytes += skipped;
        left -= skipped;
        valid = false;
    }
    return pour(out, converter, NULL, NULL) && valid;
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

static void convert_stray_bytes(Text *out, iconv_t converter, char *bytes, size_t size)
{
    for (size_t at = 0; at < size;) {
        size_t length = character_size(bytes + at, size - at);
        if (length)
            text_add_bytes(out, bytes + at, length);
        else
            convert(out, converter, 1, bytes + at, 1);
        at += length ? length : 1;
    }
}

/* What had to be assumed, and the first byte of the decoded text that it concerns. */
typedef struct {
    const char *message;
    size_t place;
} Assumption;

/* With no encoding, the bytes are known not to be UTF-8 throughout. */
static bool transcode(Reading *reading, Text *out, Span bytes, const char *encoding,
                      Assumption *assumed)
{
    const char *name = encoding ? encoding : "WINDOWS-1252";
    /* The probe has its own converter, since the first bytes fix the byte order. */
    iconv_t probe = iconv_open("UTF-8", name), converter = probe;
    size_t unit = 1;
    if ((intptr_t)probe != -1) {
        unit = unit_size(probe);
        iconv_close(probe);
        converter = iconv_open("UTF-8", name);
    }
    if ((intptr_t)converter == -1)
        return MISREAD(reading, NO_PLACE, "this system does not know the encoding '%.40s'", name);
    char *copy = pool_copy_bytes(&reading->pool, bytes.text, bytes.length);
    bool mixed = !encoding && is_mostly_utf8(copy, bytes.length), valid = true;
    if (mixed)
        convert_stray_bytes(out, converter, copy, bytes.length);
    else
        valid = convert(out, converter, unit, copy, bytes.length);
    iconv_close(converter);
    if (!encoding) {
        for (size_t length;
             (length = character_size(copy + assumed->place, bytes.length - assumed->place)) == 1 ||
             (mixed && length);)
            assumed->place += length;
        assumed->message = mixed ? "this byte is not UTF-8; such bytes were read as Windows-1252, "
                                   "and the rest as UTF-8"
                                 : "the file is not UTF-8, and was read as Windows-1252; "
                                   "--encoding names another code page";
    } else if (!valid) {
        const char *mark = strstr(text_string(out), NO_CHARACTER);
        assumed->place = mark ? (size_t)(mark - out->data) : 0;
        assumed->message = pool_printf(
            &reading->pool,
            "the text is not valid %.40s here; save it as UTF-8, or give --encoding", name);
    }
    return true;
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

bool decode_source(Reading *reading, const char *bytes, size_t size)
{
    if (size > MAX_FILE_BYTES)
        return TOO_MUCH(reading, 0, "the file is over the limit of %d MB", MAX_FILE_BYTES >> 20);
    Text decoded = {0}, plain = {0};
    const char *encoding = reading->options->encoding
                               ? reading->options->encoding
                               : wide_encoding((const unsigned char *)bytes, size);
    Assumption assumed = {0};
    bool ok = true;
    if (encoding || (!memchr(bytes, 0, size) && !utf8_is_valid(bytes, size)))
        ok = transcode(reading, &decoded, (Span){bytes, size, 0}, encoding, &assumed);
    else
        text_add_bytes(&decoded, bytes, size);
    /* Normalising moves the text, so it is done in two pieces that meet at the warning's place. */
    const char *text = text_string(&decoded);
    ok = ok && normalise(reading, &plain, (Span){text, assumed.place, 0});
    size_t place = plain.length;
    ok = ok && normalise(reading, &plain,
                         (Span){text + assumed.place, decoded.length - assumed.place, 0});
    text_clear(&decoded);
    if (ok) {
        reading->source.length = plain.length;
        reading->source.text = text_into_pool(&plain, &reading->pool);
        source_index_lines(&reading->source, &reading->pool);
    }
    if (ok && assumed.message)
        reading_warn(reading, NULL, "encoding", place, "%s", assumed.message);
    text_clear(&plain);
    return ok;
}
