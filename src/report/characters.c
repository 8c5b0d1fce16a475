/* Users' text may hold any bytes, and every format needs UTF-8. */
#include "report/writers.h"

unsigned
writer_decode(const char **text)
{
    static const unsigned least[] = {0, 0x80, 0x800, 0x10000};
    const unsigned char *const bytes = (const unsigned char *) (*text)++;
    const int extra = bytes[0] >= 0xF0 ? 3 : bytes[0] >= 0xE0 ? 2 : 1;
    unsigned code = bytes[0] & (0x3FU >> extra);

    if (bytes[0] < 0xC2 || bytes[0] > 0xF4)
        return bytes[0] < 0x80 ? bytes[0] : '?';
    for (int i = 1; i <= extra; i++)
    {
        if ((bytes[i] & 0xC0) != 0x80)
            return '?';
        code = code << 6 | (bytes[i] & 0x3FU);
    }
    if (code < least[extra] || code > 0x10FFFF || (code >= 0xD800 && code < 0xE000))
        return '?';
    *text += extra;
    return code;
}

char *
writer_valid_text(const char *text)
{
    char *const copy = flint_malloc(strlen(text) + 1);

    stpcpy(copy, text);
    for (const char *at = copy; *at != '\0';)
    {
        const ptrdiff_t place = at - copy;
        if (writer_decode(&at) == '?')
            copy[place] = '?';
    }
    return copy;
}

static int
is_printable(unsigned code)
{
    return code == '\t' || code == '\n' || code == '\r' || (code >= ' ' && code < 0x7F) ||
           (code >= 0xA0 && code != 0xFFFE && code != 0xFFFF);
}

char *
writer_printable_text(const char *text)
{
    char *const copy = flint_malloc(strlen(text) + 1), *out = copy;

    while (*text != '\0')
    {
        const char *const start = text;
        const unsigned code = writer_decode(&text);

        if (code == '?' || !is_printable(code))
            *out++ = '?';
        else
            out = (char *) memcpy(out, start, (size_t) (text - start)) + (text - start);
    }
    *out = '\0';
    return copy;
}
