#include "report/failure.h"

#include <ctype.h>

#include "report/writers.h"

landen_status
failure_set(landen_ctx_t ctx, landen_status status, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(ctx->message, sizeof(ctx->message), format, arguments);
    va_end(arguments);
    ctx->line = 0;
    ctx->reason = (landen_reason) (100 * status);
    return status;
}

void
failure_copy(landen_ctx_t ctx, const landen_ctx_t other)
{
    failure_set(ctx, LANDEN_OK, "%s", other->message);
    ctx->reason = other->reason;
}

landen_status
failure_at_memory_limit(landen_ctx_t ctx, const char *what)
{
    failure_set(ctx, LANDEN_LIMIT, "%s the memory limit", what);
    ctx->reason = LANDEN_REASON_MEMORY;
    return LANDEN_LIMIT;
}

int
failure_clip(const char *text, int most)
{
    int length = (int) strnlen(text, (size_t) most);

    while (length > 0 && ((unsigned char) text[length] & 0xC0) == 0x80)
        length--;
    return length;
}

/* The library speaks of its limits and choices, and only the command knows their options. */
static const char *
advice(landen_reason reason)
{
    switch (reason)
    {
        case LANDEN_REASON_NO_LIMITS:
            return " in the call, or with --from and --to";
        case LANDEN_REASON_NO_VALUE:
            return " with --set";
        case LANDEN_REASON_SIMPLE_POLE:
            return ", which --principal asks for";
        case LANDEN_REASON_MEMORY:
            return " (--max-memory raises it)";
        case LANDEN_REASON_EFFORT:
            return " (--effort)";
        default:
            return "";
    }
}

void
failure_describe(char text[FAILURE_SIZE], const char *blame, const landen_ctx_t ctx)
{
    const char *const name = blame != NULL ? blame : "";
    char place[64] = "", method[64] = "";

    if (ctx->line > 0)
        snprintf(place, sizeof(place), "line %ld, column %ld: ", ctx->line, ctx->column);
    if (ctx->reason == LANDEN_REASON_METHOD)
        snprintf(method, sizeof(method), " (--method %s)", ctx->better_method);

    /* The memory limit ends the first clause, and a later one says what would fit. */
    const int head = (int) strcspn(ctx->message, ctx->reason == LANDEN_REASON_MEMORY ? ";" : "");
    snprintf(text, FAILURE_SIZE, "%.*s%s%s%.*s%s%s%s", CLIP(name, 300), blame != NULL ? ": " : "",
             place, head, ctx->message, advice(ctx->reason), method, ctx->message + head);
}

void
failure_print(const char *blame, const landen_ctx_t ctx)
{
    char message[FAILURE_SIZE];

    failure_describe(message, blame, ctx);

    char *const text = writer_printable_text(message);
    for (char *c = text; *c != '\0'; c++)
        if (iscntrl((unsigned char) *c))
            *c = '?';
    fprintf(stderr, "landen: %s\n", text);
    flint_free(text);
    if (ctx->line > 0)
        fprintf(stderr, "  %s\n  %*s^\n", ctx->excerpt, (int) ctx->caret, "");
}
