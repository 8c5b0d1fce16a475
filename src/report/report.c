#include "report/report.h"

#include "report/writers.h"

void
report_init(report *r)
{
    *r = (report){.bytes = 0};
    r->root = cell_new_record(&r->bytes);
    r->notes = cell_new_record(&r->bytes);
    cell_only(cell_add_text(r->root, "status", CELL_TEXT, "ok"), CELL_FOR_PROGRAMS);
}

void
report_clear(report *r)
{
    cell_free(r->root);
    cell_free(r->notes);
    cell_free(r->conclusion);
}

void
report_set_status(report *r, const char *status)
{
    cell *const c = r->root->first;

    c->text = flint_realloc(c->text, strlen(status) + 1);
    stpcpy(c->text, status);
}

void
report_note(report *r, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    cell_add(r->notes, NULL, CELL_TEXT)->text = cell_format(format, arguments);
    va_end(arguments);
}

cell *
report_add_conclusion(report *r, const char *format, ...)
{
    va_list arguments;

    r->conclusion = cell_new_record(&r->bytes);
    va_start(arguments, format);
    r->conclusion->text = cell_format(format, arguments);
    va_end(arguments);
    return cell_add(r->conclusion, NULL, CELL_TABLE);
}

void
report_failure(report *r, landen_status status, const char *blame, const landen_ctx_t ctx)
{
    char message[FAILURE_SIZE];

    report_clear(r);
    report_init(r);
    r->has_failed = 1;
    report_set_status(r, landen_status_name(status));
    cell_only(r->root->first, CELL_FOR_ALL);
    failure_describe(message, blame, ctx);
    cell_add_text(r->root, "message", CELL_TEXT, message);
    if (ctx->line > 0)
    {
        cell_only(cell_add_integer(r->root, "line", ctx->line), CELL_FOR_PROGRAMS);
        cell_only(cell_add_integer(r->root, "column", ctx->column), CELL_FOR_PROGRAMS);
    }
}

void
report_write(FILE *out, const report *r, report_format format)
{
    static void (*const writers[])(FILE *, const report *) = {[FORMAT_TEXT] = writer_text,
                                                              [FORMAT_JSON] = writer_json,
                                                              [FORMAT_CSV] = writer_csv,
                                                              [FORMAT_LATEX] = writer_latex};

    if (!r->has_failed || format == FORMAT_JSON)
        writers[format](out, r);
}
