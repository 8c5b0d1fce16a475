/* From a file's bytes to UTF-8. */
#include <iconv.h>

#include "text/source.h"

static const struct
{
    const char *mark;
    size_t length;
    const char *encoding;
} BYTE_ORDER_MARKS[] = {
    {"\xEF\xBB\xBF", 3, NULL},   {"\xFF\xFE\0\0", 4, "UTF-32LE"}, {"\0\0\xFE\xFF", 4, "UTF-32BE"},
    {"\xFF\xFE", 2, "UTF-16LE"}, {"\xFE\xFF", 2, "UTF-16BE"},
};

static int
is_control(char byte)
{
    return (unsigned char) byte < '\t' || (byte > '\r' && byte < ' ');
}

static int
is_plain_utf8(const source_t source)
{
    for (size_t i = 0; i < source->length; i++)
        if (is_control(source->text[i]))
            return 0;
    return utf8_valid_length(source->text, source->length) == source->length;
}

/* A comment may be in any encoding that extends ASCII: none has # or a line end inside a character
   of the text before it. Its other bytes become question marks. */
static void
mask_comments(source_t source)
{
    char *const masked = utf8_copy(source->text, source->length);
    int in_comment = 0;

    for (char *c = masked; c < masked + source->length; c++)
    {
        if (*c == '#')
            in_comment = 1;
        else if (*c == '\0' || *c == '\n' || *c == '\r' || strncmp(c, "\u2028", 3) == 0 ||
                 strncmp(c, "\u2029", 3) == 0)
            in_comment = 0;
        else if (in_comment && (is_control(*c) || (unsigned char) *c >= 0x80))
            *c = '?';
    }
    source->text = source->converted = masked;
}

/* Moves past a byte-order mark. Without one, UTF-16 shows by the zero bytes of its ASCII. NULL
   stands for an encoding that extends ASCII. */
static const char *
detect_encoding(source_t source)
{
    size_t zeros[2] = {0, 0};

    for (slong i = 0; i < COUNT_OF(BYTE_ORDER_MARKS); i++)
        if (source->length >= BYTE_ORDER_MARKS[i].length &&
            memcmp(source->text, BYTE_ORDER_MARKS[i].mark, BYTE_ORDER_MARKS[i].length) == 0)
        {
            source->text += BYTE_ORDER_MARKS[i].length;
            source->length -= BYTE_ORDER_MARKS[i].length;
            return BYTE_ORDER_MARKS[i].encoding;
        }

    const size_t sample = FLINT_MIN(source->length, 4096);
    for (size_t i = 0; i < sample; i++)
        zeros[i % 2] += source->text[i] == '\0';
    if (4 * (zeros[0] + zeros[1]) > sample)
        return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
    return NULL;
}

static landen_status
refuse_binary(const source_t source)
{
    return FAIL(source->ctx, LANDEN_INVALID,
                "this is not text in UTF-8, UTF-16 or Windows-1252: it is a binary file, has "
                "control characters, or is in another encoding");
}

static landen_status
convert(source_t source, const char *encoding)
{
    iconv_t converter = iconv_open("UTF-8", encoding);
    size_t in_left = source->length, out_left = 3 * source->length + 1;
    char *in = (char *) source->text, *out, *const earlier = source->converted;

    if ((slong) converter == -1)
        return FAIL(source->ctx, LANDEN_ERROR, "this system's iconv cannot read %s", encoding);
    out = source->converted = flint_malloc(out_left);
    const size_t result = iconv(converter, &in, &in_left, &out, &out_left);
    iconv_close(converter);
    flint_free(earlier);
    source->text = source->converted;
    source->length = (size_t) (out - source->converted);
    return result == (size_t) -1 ? refuse_binary(source) : LANDEN_OK;
}

/* The length of a terminal's colour code at that place, or 0. */
static size_t
colour_code_length(const source_t source, size_t at)
{
    size_t end = at + 2;

    if (end >= source->length || source->text[at] != '\x1B' || source->text[at + 1] != '[')
        return 0;
    while (end + 1 < source->length &&
           (source->text[end] == ';' || (source->text[end] >= '0' && source->text[end] <= '9')))
        end++;
    return source->text[end] == 'm' ? end + 1 - at : 0;
}

/* PARI/GP colours its output even when that goes to a file. */
static void
remove_colour_codes(source_t source)
{
    char *const plain = flint_malloc(source->length);
    size_t length = 0;

    for (size_t at = 0; at < source->length;)
    {
        const size_t code = colour_code_length(source, at);
        if (code == 0)
            plain[length++] = source->text[at++];
        at += code;
    }
    flint_free(source->converted);
    source->text = source->converted = plain;
    source->length = length;
}

landen_status
source_convert(source_t source)
{
    const size_t length = source->length;
    landen_status status;

    const char *encoding = detect_encoding(source);
    if (encoding == NULL && is_plain_utf8(source))
        return LANDEN_OK;
    if (encoding == NULL)
    {
        const int has_mark = source->length < length;

        mask_comments(source);
        if (utf8_valid_length(source->text, source->length) < source->length)
            encoding = has_mark ? "UTF-8" : "WINDOWS-1252";
    }
    if (encoding != NULL && (status = convert(source, encoding)) != LANDEN_OK)
        return status;

    if (source->length > 0 && memchr(source->text, '\x1B', source->length) != NULL)
        remove_colour_codes(source);
    /* DOS editors end a file with Ctrl-Z. */
    if (source->length > 0 && source->text[source->length - 1] == '\x1A')
        source->length--;
    for (size_t i = 0; i < source->length; i++)
        if (is_control(source->text[i]))
            return refuse_binary(source);
    return LANDEN_OK;
}
