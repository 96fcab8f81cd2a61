#include "base/text.h"

static bool is_continuation(char c)
{
    return ((unsigned char)c & 0xC0) == 0x80;
}

uint32_t utf8_next(const char **cursor)
{
    uint32_t code = (unsigned char)*(*cursor)++;
    int extra = (code >= 0xC0) + (code >= 0xE0) + (code >= 0xF0);
    if (extra > 0)
        code &= 0x3FU >> extra;
    for (; extra > 0 && is_continuation(**cursor); extra--)
        code = code << 6 | ((unsigned char)*(*cursor)++ & 0x3F);
    return code;
}

/* The length of the character at `bytes`, or 0 if it is malformed. */
static size_t valid_length(const char *bytes, size_t available)
{
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    unsigned char lead = (unsigned char)*bytes;
    if (lead < 0x80)
        return 1;
    size_t length = 2U + (lead >= 0xE0) + (lead >= 0xF0);
    if (lead < 0xC0 || lead > 0xF4 || length > available)
        return 0;
    const char *end = bytes;
    uint32_t code = utf8_next(&end);
    bool in_range = code >= least[length] && code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF);
    return in_range && end == bytes + length ? length : 0;
}

bool utf8_is_valid(const char *bytes, size_t length)
{
    for (size_t at = 0, step; at < length; at += step) {
        step = valid_length(bytes + at, length - at);
        if (step == 0)
            return false;
    }
    return true;
}

size_t utf8_width(const char *string)
{
    size_t width = 0;
    while (*string) {
        uint32_t code = utf8_next(&string);
        width += code < 0x300 || code > 0x36F;
    }
    return width;
}

size_t utf8_prefix(const char *string, size_t limit)
{
    size_t length = strnlen(string, limit);
    while (length > 0 && is_continuation(string[length]))
        length--;
    return length;
}

static bool is_control(const char *character)
{
    uint32_t code = utf8_next(&character);
    return code < 0x20 || (code >= 0x7F && code < 0xA0) || code == 0x2028 || code == 0x2029 ||
           code == 0xFFFE || code == 0xFFFF;
}

char *clean_line(Pool *pool, const char *bytes, size_t length)
{
    Text line = {0};
    for (size_t at = 0; at < length;) {
        size_t step = valid_length(bytes + at, length - at);
        if (step == 0)
            text_add(&line, "\xEF\xBF\xBD");
        else if (is_control(bytes + at) || bytes[at] == ' ')
            text_separate(&line, " ");
        else
            text_add_bytes(&line, bytes + at, step);
        at += step ? step : 1;
    }
    text_trim_end(&line);
    return text_into_pool(&line, pool);
}
