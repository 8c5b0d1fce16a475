#include "cli/report.h"

#include <ctype.h>
#include <stdarg.h>

#include "cli/files.h"
#include "cli/process.h"

/* Jansson's memory for a value or a key, and then for its text in a table. */
#define BYTES_PER_CELL 250
#define BYTES_PER_CHARACTER 2

void
report_init(report *r)
{
    *r = (report){json_pack("{s:s}", "status", "ok"), json_object(), json_array(), json_array(), 0};
}

void
report_clear(report *r)
{
    json_decref(r->json);
    json_decref(r->fields);
    json_decref(r->rows);
    json_decref(r->notes);
}

void
report_add(report *r, const char *key, json_t *cell)
{
    json_object_set(r->fields, key, cell);
    json_object_set_new(r->json, key, cell);
}

void
report_count(report *r, const json_t *row)
{
    const char *key;
    json_t *cell;

    r->bytes += BYTES_PER_CELL + BYTES_PER_CHARACTER * (double) json_string_length(row);
    for (size_t i = 0; i < json_array_size(row); i++)
        report_count(r, json_array_get(row, i));
    json_object_foreach ((json_t *) row, key, cell)
    {
        report_count(r, cell);
    }
}

void
report_add_row(report *r, json_t *row)
{
    report_count(r, row);
    json_array_append_new(r->rows, row);
}

void
report_note(report *r, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    json_array_append_new(r->notes, json_vsprintf(format, arguments));
    va_end(arguments);
}

/* The library speaks of its limits and methods, and only the command knows their options. */
static void
name_options(char *text, size_t size, const char *message)
{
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
        snprintf(text, size, "%s", message);
}

static void
describe_failure(char *text, size_t size, const char *blame, const landen_ctx_t ctx)
{
    char place[64] = "";

    if (ctx->line > 0)
        snprintf(place, sizeof(place), "line %ld, column %ld: ", ctx->line, ctx->column);
    const char *const name = blame != NULL ? blame : "";
    const int used =
        snprintf(text, size, "%.*s%s%s", CLIP(name, 300), blame != NULL ? ": " : "", place);
    name_options(text + used, size - (size_t) used, ctx->message);
}

void
report_failure(report *r, landen_status status, const char *blame, const landen_ctx_t ctx)
{
    char message[2 * sizeof(ctx->message)];

    report_clear(r);
    report_init(r);
    describe_failure(message, sizeof(message), blame, ctx);
    report_add(r, "status", json_string(landen_status_name(status)));
    report_add(r, "message", text_cell(message));
    if (ctx->line > 0)
        json_object_update_new(r->json, json_pack("{s:I,s:I}", "line", (json_int_t) ctx->line,
                                                  "column", (json_int_t) ctx->column));
}

void
print_failure(const char *blame, const landen_ctx_t ctx)
{
    char message[2 * sizeof(ctx->message)];

    describe_failure(message, sizeof(message), blame, ctx);
    for (char *c = message; *c != '\0'; c++)
        if (iscntrl((unsigned char) *c))
            *c = '?';
    progress_erase();
    fprintf(stderr, "landen: %s\n", message);
    if (ctx->line > 0)
        fprintf(stderr, "  %s\n  %*s^\n", ctx->excerpt, (int) ctx->caret, "");
}

int
finish_command(report *r, landen_status status, const char *blame, const options *opts,
               landen_ctx_t ctx)
{
    output out;

    if (status == LANDEN_CANCELLED)
        status = complain(ctx, LANDEN_LIMIT, "a table of this many rows is past the memory limit ");

    if (status == LANDEN_OK)
        status = output_open(&out, opts->given[OPT_OUTPUT], ctx);
    if (status == LANDEN_OK)
    {
        write_report(out.stream, r, opts->format);
        status = output_close(&out, LANDEN_OK, ctx);
    }
    if (status == LANDEN_ERROR)
        blame = NULL;
    if (status != LANDEN_OK)
        print_failure(blame, ctx);
    if (status != LANDEN_OK && opts->format == FORMAT_JSON)
    {
        report_failure(r, status, blame, ctx);
        write_report(stdout, r, FORMAT_JSON);
    }
    report_clear(r);
    landen_ctx_clear(ctx);
    return (int) status;
}
