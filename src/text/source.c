#include "text/source.h"

#include "text/lexer.h"

#include "core/stack.h"
#include "landen/problem.h"

/* Characters of the excerpt on each side of the column. Each takes at most four bytes. */
#define EXCERPT_REACH 36

size_t
landen_max_input(const landen_ctx_t ctx)
{
    return (size_t) fmax(0, fmin(ctx->max_memory / SOURCE_MEMORY_PER_BYTE, 1e18));
}

landen_status
source_init(source_t source, const char *bytes, size_t length, landen_ctx_t ctx)
{
    landen_status status = length > 0 ? ctx_check_given(bytes, "text", ctx) : LANDEN_OK;

    *source = (source_struct){.text = bytes, .length = length, .ctx = ctx};
    if (status == LANDEN_OK)
        status = ctx_check_memory(SOURCE_MEMORY_PER_BYTE * (double) length, "an input of this size",
                                  ctx);
    return status != LANDEN_OK ? status : source_convert(source);
}

void
source_clear(source_t source)
{
    flint_free(source->converted);
}

typedef struct
{
    source_reader reader;
    void *data;
    source_t source;
    landen_status status;
} reader_call;

static void
call_reader(void *data)
{
    reader_call *const r = data;
    r->status = r->reader(r->data, r->source);
}

landen_status
source_read(source_reader reader, void *data, const char *bytes, size_t length, landen_ctx_t ctx)
{
    reader_call r = {.reader = reader, .data = data};
    int is_too_deep = 0;

    r.status = source_init(r.source, bytes, length, ctx);
    r.source->is_too_deep = &is_too_deep;
    if (r.status == LANDEN_OK)
        call_reader(&r);
    r.source->has_deep_stack = 1;
    if (is_too_deep && !stack_run_deep(call_reader, &r))
        r.status = FAIL(ctx, LANDEN_ERROR, "cannot start a thread for a text that nests so deeply");
    source_clear(r.source);
    return ctx_finish(r.status, ctx);
}

static int
is_continuation(char byte)
{
    return ((unsigned char) byte & 0xC0) == 0x80;
}

unsigned
source_decode(const source_t source, size_t *position)
{
    if (*position >= source->length)
        return 0;

    const unsigned lead = (unsigned char) source->text[(*position)++];
    if (lead < 0x80)
        return lead;
    const int extra = lead >= 0xF0 ? 3 : lead >= 0xE0 ? 2 : 1;
    unsigned code = lead & (0x3FU >> extra);
    for (int i = 0; i < extra; i++)
        code = code << 6 | ((unsigned char) source->text[(*position)++] & 0x3FU);
    return code;
}

int
source_is_line_break(unsigned code)
{
    return code == '\n' || code == '\r' || code == 0x85 || code == 0x2028 || code == 0x2029;
}

int
source_breaks_line(const source_t source, size_t position)
{
    return source_is_line_break(source_decode(source, &position));
}

/* Copies whole characters, with blanks for tabs and line breaks, and returns the end of the copy.
 */
static char *
copy_flat(char *out, const source_t source, size_t begin, size_t end)
{
    while (begin < end)
    {
        const size_t start = begin;
        const unsigned code = source_decode(source, &begin);
        if (code < ' ' || (code >= 0x7F && code < 0xA0) || source_is_line_break(code))
            *out++ = ' ';
        else
        {
            memcpy(out, source->text + start, begin - start);
            out += begin - start;
        }
    }
    *out = '\0';
    return out;
}

static void
write_excerpt(const source_t source, size_t position)
{
    landen_ctx_struct *const ctx = source->ctx;
    const int cut = ctx->column - 1 > EXCERPT_REACH;
    size_t begin = position, end = position;
    char *out = ctx->excerpt;
    int count = 0;

    ctx->caret = cut ? EXCERPT_REACH : ctx->column - 1;
    for (slong i = 0; i < ctx->caret; i += !is_continuation(source->text[begin]))
        begin--;
    for (size_t next = end; count < EXCERPT_REACH && next < source->length &&
                            !source_is_line_break(source_decode(source, &next));
         count++)
        end = next;
    if (cut)
    {
        memcpy(out, "...", 4);
        out += 3;
        ctx->caret += 3;
    }
    out = copy_flat(out, source, begin, end);
    if (count == EXCERPT_REACH)
        memcpy(out, "...", 4);
}

void
source_locate(const source_t source, size_t position)
{
    landen_ctx_struct *const ctx = source->ctx;
    unsigned previous = 0;

    ctx->line = ctx->column = 1;
    for (size_t at = 0; at < position;)
    {
        const unsigned code = source_decode(source, &at);
        ctx->line += source_is_line_break(code) && !(code == '\n' && previous == '\r');
        ctx->column = source_is_line_break(code) ? 1 : ctx->column + 1;
        previous = code;
    }
    write_excerpt(source, position);
}

const char *
source_quote(char quote[QUOTE_SIZE], const source_t source, size_t begin, size_t end)
{
    const int cut = end - begin > QUOTE_SIZE - 4;

    if (cut)
        for (end = begin + QUOTE_SIZE - 4; is_continuation(source->text[end]);)
            end--;
    char *const out = copy_flat(quote, source, begin, end);
    if (cut)
        memcpy(out, "...", 4);
    return quote;
}

landen_status
source_check_reads_back(const landen_integrand_t f, landen_ctx_t ctx)
{
    const double tokens_per_term = 6; /* as in + 3 * x ^ 2 */
    double bytes = 0;

    for (int i = 0; i < 2; i++)
    {
        const fmpz_poly_struct *const poly = i == 0 ? f->num : f->den;
        for (slong k = 0; k < poly->length; k++)
            if (!fmpz_is_zero(poly->coeffs + k))
                bytes +=
                    SOURCE_MEMORY_PER_BYTE * DIGITS_PER_BIT * (double) fmpz_bits(poly->coeffs + k) +
                    LEXER_MEMORY_PER_TOKEN * tokens_per_term;
    }
    return ctx_check_memory(bytes, "reading the result back", ctx);
}
