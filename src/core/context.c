#include "core/context.h"

#include <stdarg.h>

const char *
landen_version(void)
{
    return LANDEN_VERSION;
}

void
landen_ctx_init(landen_ctx_t ctx)
{
    memset(ctx, 0, sizeof(landen_ctx_struct));
    ctx->max_memory = 4.0 * 1024 * 1024 * 1024;
}

void
landen_ctx_clear(landen_ctx_t ctx)
{
    (void) ctx;
}

const char *
landen_status_name(landen_status status)
{
    switch (status)
    {
        case LANDEN_OK:
            return "ok";
        case LANDEN_INVALID:
            return "invalid";
        case LANDEN_DIVERGES:
            return "diverges";
        case LANDEN_LIMIT:
            return "limit";
        case LANDEN_CANCELLED:
            return "cancelled";
        default:
            return "error";
    }
}

static __attribute__((format(printf, 3, 0))) void
write_message(landen_ctx_t ctx, size_t start, const char *format, va_list arguments)
{
    vsnprintf(ctx->message + start, sizeof(ctx->message) - start, format, arguments);
    ctx->message[utf8_valid_length(ctx->message, strlen(ctx->message))] = '\0';
}

static void
clear_failure(landen_ctx_t ctx)
{
    ctx->message[0] = ctx->excerpt[0] = '\0';
    ctx->line = ctx->column = ctx->caret = 0;
    ctx->reason = LANDEN_REASON_NONE;
    ctx->pole_order = 0;
    ctx->pole_position = 0;
    ctx->better_method = NULL;
}

void
ctx_fail(landen_ctx_t ctx, landen_reason reason, const char *format, ...)
{
    va_list arguments;

    clear_failure(ctx);
    ctx->reason = reason;
    va_start(arguments, format);
    write_message(ctx, 0, format, arguments);
    va_end(arguments);
}

void
ctx_extend_message(landen_ctx_t ctx, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    write_message(ctx, strlen(ctx->message), format, arguments);
    va_end(arguments);
}

landen_status
ctx_finish(landen_status status, landen_ctx_t ctx)
{
    if (status == LANDEN_OK)
        clear_failure(ctx);
    return status;
}

void
ctx_format_bytes(char text[BYTES_TEXT_SIZE], double log2_bytes)
{
    static const char *const units[] = {"bytes", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"};
    const double unit = floor(fmax(log2_bytes, 0) / 10);

    if (unit < COUNT_OF(units))
        snprintf(text, BYTES_TEXT_SIZE, "%.4g %s", round(10 * exp2(log2_bytes - 10 * unit)) / 10,
                 units[(int) unit]);
    else if (isfinite(log2_bytes))
        snprintf(text, BYTES_TEXT_SIZE, "10^%.9g bytes", round(log2_bytes * DIGITS_PER_BIT));
    else
        snprintf(text, BYTES_TEXT_SIZE, "10^308 bytes or more");
}

landen_status
ctx_check_memory(double bytes, const char *what, landen_ctx_t ctx)
{
    char needed[BYTES_TEXT_SIZE], allowed[BYTES_TEXT_SIZE];

    if (bytes <= ctx->max_memory)
        return LANDEN_OK;
    ctx_format_bytes(needed, log2(bytes));
    ctx_format_bytes(allowed, log2(ctx->max_memory));
    return FAIL_FOR(ctx, LANDEN_REASON_MEMORY,
                    "%s would need about %s, past the memory limit of %s", what, needed, allowed);
}

/* The operands, the result and the transforms of a product take about eight times its size. */
landen_status
ctx_check_exact_size(double bits, const char *what, landen_ctx_t ctx)
{
    const landen_status status = ctx_check_memory(bits, what, ctx);

    return status != LANDEN_OK || bits <= exp2(LOG2_MAX_EXACT_BITS)
               ? status
               : FAIL(ctx, LANDEN_LIMIT, "%s is past the fixed limit of 2^%d bits", what,
                      LOG2_MAX_EXACT_BITS);
}

landen_status
ctx_check_range(slong value, slong least, slong most, const char *what, landen_ctx_t ctx)
{
    if (value < least)
        return FAIL(ctx, LANDEN_INVALID, "the %s must be at least %ld", what, least);
    if (value > most)
        return FAIL(ctx, LANDEN_LIMIT, "the %s is past the fixed limit of %ld", what, most);
    return LANDEN_OK;
}

landen_status
ctx_check_flags(int flags, int allowed, landen_ctx_t ctx)
{
    return (flags & ~allowed) == 0
               ? LANDEN_OK
               : FAIL(ctx, LANDEN_INVALID, "this function does not take the flag %d",
                      flags & ~allowed);
}

landen_status
ctx_check_given(const void *pointer, const char *what, landen_ctx_t ctx)
{
    return pointer != NULL ? LANDEN_OK : FAIL(ctx, LANDEN_INVALID, "the %s is NULL", what);
}

landen_status
ctx_progress(const char *stage, slong done, slong total, landen_ctx_t ctx)
{
    if (ctx->progress != NULL && ctx->progress(ctx->progress_data, stage, done, total))
        return FAIL(ctx, LANDEN_CANCELLED, "cancelled");
    return LANDEN_OK;
}

landen_status
ctx_suggest_method(const char *name, landen_ctx_t ctx)
{
    ctx_extend_message(ctx, "; the method %s has no such limit", name);
    ctx->reason = LANDEN_REASON_METHOD;
    ctx->better_method = name;
    return LANDEN_LIMIT;
}
