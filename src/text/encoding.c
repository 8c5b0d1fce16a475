/* From a file's bytes to UTF-8. */
#include <iconv.h>

#include "landen/problem.h"
#include "text/source.h"

/* The text, its conversion and the numbers in it are all held at once. */
#define MEMORY_PER_BYTE 4

static const struct
{
    const char *mark;
    size_t length;
    const char *encoding;
} BYTE_ORDER_MARKS[] = {
    {"\xEF\xBB\xBF", 3, "UTF-8"}, {"\xFF\xFE\0\0", 4, "UTF-32LE"}, {"\0\0\xFE\xFF", 4, "UTF-32BE"},
    {"\xFF\xFE", 2, "UTF-16LE"},  {"\xFE\xFF", 2, "UTF-16BE"},
};

size_t
landen_max_input(const landen_ctx_t ctx)
{
    return (size_t) fmax(0, fmin(ctx->max_memory / MEMORY_PER_BYTE, 1e18));
}

static int
is_utf8(const unsigned char *bytes, size_t length)
{
    static const unsigned least[] = {0, 0x80, 0x800, 0x10000};

    for (size_t i = 0; i < length;)
    {
        const unsigned lead = bytes[i++];
        if (lead < 0x80)
            continue;

        const size_t extra = lead >= 0xF0 ? 3 : lead >= 0xE0 ? 2 : 1;
        unsigned code = lead & (0x3FU >> extra);
        if (lead < 0xC2 || lead > 0xF4 || length - i < extra)
            return 0;
        for (size_t k = 0; k < extra; k++, i++)
        {
            if ((bytes[i] & 0xC0) != 0x80)
                return 0;
            code = code << 6 | (bytes[i] & 0x3FU);
        }
        if (code < least[extra] || code > 0x10FFFF || (code >= 0xD800 && code < 0xE000))
            return 0;
    }
    return 1;
}

/* Moves past a byte-order mark. Without one, UTF-16 shows by the zero bytes of its ASCII. */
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
    return is_utf8((const unsigned char *) source->text, source->length) ? NULL : "WINDOWS-1252";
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
    char *in = (char *) source->text, *out;

    if ((slong) converter == -1)
        return FAIL(source->ctx, LANDEN_ERROR, "this system's iconv cannot read %s", encoding);
    out = source->converted = flint_malloc(out_left);
    const size_t result = iconv(converter, &in, &in_left, &out, &out_left);
    iconv_close(converter);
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
source_init(source_t source, const char *bytes, size_t length, landen_ctx_t ctx)
{
    *source = (source_struct){bytes, length, NULL, ctx};

    landen_status status = length > 0 ? check_given(bytes, "text", ctx) : LANDEN_OK;
    if (status == LANDEN_OK)
        status = check_memory(MEMORY_PER_BYTE * (double) length, "an input of this size", ctx);
    const char *const encoding = status == LANDEN_OK ? detect_encoding(source) : NULL;
    if (encoding != NULL)
        status = convert(source, encoding);
    if (status != LANDEN_OK)
        return status;

    if (source->length > 0 && memchr(source->text, '\x1B', source->length) != NULL)
        remove_colour_codes(source);
    /* DOS editors end a file with Ctrl-Z. */
    if (source->length > 0 && source->text[source->length - 1] == '\x1A')
        source->length--;
    for (size_t i = 0; i < source->length; i++)
    {
        const unsigned char byte = (unsigned char) source->text[i];
        if (byte < '\t' || (byte > '\r' && byte < ' '))
            return refuse_binary(source);
    }
    return LANDEN_OK;
}

void
source_clear(source_t source)
{
    flint_free(source->converted);
}
