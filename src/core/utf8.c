#include "core/utf8.h"

#include <stdarg.h>

/* The bytes of the character that starts a nonempty text, or 0 if that is not UTF-8. */
static size_t
character_length(const unsigned char *bytes, size_t length)
{
    static const unsigned least[] = {0, 0x80, 0x800, 0x10000};
    const unsigned lead = bytes[0];

    if (lead < 0x80)
        return 1;

    const size_t extra = lead >= 0xF0 ? 3 : lead >= 0xE0 ? 2 : 1;
    unsigned code = lead & (0x3FU >> extra);
    if (lead < 0xC2 || lead > 0xF4 || length <= extra)
        return 0;
    for (size_t k = 1; k <= extra; k++)
    {
        if ((bytes[k] & 0xC0) != 0x80)
            return 0;
        code = code << 6 | (bytes[k] & 0x3FU);
    }
    return code < least[extra] || code > 0x10FFFF || (code >= 0xD800 && code < 0xE000) ? 0
                                                                                       : extra + 1;
}

size_t
utf8_valid_length(const char *text, size_t length)
{
    size_t valid = 0;

    for (size_t next = 1; valid < length && next > 0; valid += next)
        next = character_length((const unsigned char *) text + valid, length - valid);
    return valid;
}

char *
utf8_copy(const char *text, size_t length)
{
    char *const copy = flint_malloc(length + 1);
    memcpy(copy, text, length);
    copy[length] = '\0';
    return copy;
}

char *
utf8_format(const char *format, ...)
{
    va_list arguments, again;

    va_start(arguments, format);
    va_copy(again, arguments);

    const size_t size = (size_t) vsnprintf(NULL, 0, format, arguments) + 1;
    char *const text = flint_malloc(size);
    vsnprintf(text, size, format, again);
    va_end(arguments);
    va_end(again);
    return text;
}

void
utf8_append(utf8_buffer *buffer, const char *text, size_t length)
{
    if (buffer->length + length >= buffer->alloc)
    {
        buffer->alloc = 2 * buffer->length + length + 64;
        buffer->text = flint_realloc(buffer->text, buffer->alloc);
    }
    memcpy(buffer->text + buffer->length, text, length);
    buffer->length += length;
    buffer->text[buffer->length] = '\0';
}
