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
    return status;
}

int
failure_clip(const char *text, int most)
{
    int length = (int) strnlen(text, (size_t) most);

    while (length > 0 && ((unsigned char) text[length] & 0xC0) == 0x80)
        length--;
    return length;
}

/* The library speaks of its limits, methods and choices, and only the command knows their options.
 */
static void
name_options(char *text, size_t size, const char *message)
{
    static const char *const endings[][2] = {
        {"have a principal value", ", which --principal asks for"},
        {"has no value: set one", " with --set"},
        {"Give the limits", " in the call, or with --from and --to"},
        {"a higher effort", " (--effort)"}};
    const char *const limit = strstr(message, "memory limit");
    const char *const method = strstr(message, "; the method ");

    if (limit != NULL)
    {
        const int head = (int) (limit + strcspn(limit, ";") - message);
        snprintf(text, size, "%.*s (--max-memory raises it)%s", head, message, message + head);
    }
    else if (method != NULL)
        snprintf(text, size, "%.*s; --%s", (int) (method - message), message, strchr(method, 'm'));
    else
    {
        const char *advice = "";

        for (int i = 0; i < LENGTH(endings); i++)
            advice = strstr(message, endings[i][0]) != NULL ? endings[i][1] : advice;
        snprintf(text, size, "%s%s", message, advice);
    }
}

void
failure_describe(char text[FAILURE_SIZE], const char *blame, const landen_ctx_t ctx)
{
    char place[64] = "";

    if (ctx->line > 0)
        snprintf(place, sizeof(place), "line %ld, column %ld: ", ctx->line, ctx->column);
    const char *const name = blame != NULL ? blame : "";
    const int used =
        snprintf(text, FAILURE_SIZE, "%.*s%s%s", CLIP(name, 300), blame != NULL ? ": " : "", place);
    name_options(text + used, FAILURE_SIZE - (size_t) used, ctx->message);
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
