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

void
report_series_init(report_series *series, FILE *out, report_format format, int count)
{
    *series = (report_series){.out = out, .format = format, .count = count};
    report_init(&series->gathered);
    cell_add(series->gathered.root, NULL, CELL_TABLE);
}

void
report_series_add(report_series *series, report *r, const char *input)
{
    const int is_row =
        series->format == FORMAT_CSV || (series->format == FORMAT_LATEX && series->count > 1);

    if (series->count > 1 && series->format == FORMAT_JSON)
        cell_add_text(r->root, "input", CELL_TEXT, input);
    else if (series->count > 1 || is_row)
    {
        cell *const body = r->root;

        r->root = cell_new_record(&r->bytes);
        r->has_failed = 0;
        cell_add_text(r->root, "input", CELL_TEXT, input);
        cell_adopt(r->root, body);
        if (is_row)
            cell_only(body->first, CELL_FOR_ALL);
    }
    if (is_row)
    {
        cell_adopt(series->gathered.root->last, r->root);
        r->root = NULL;
    }
    else
    {
        fputs(series->format == FORMAT_TEXT && series->written++ > 0 ? "\n" : "", series->out);
        report_write(series->out, r, series->format);
        fflush(series->out);
    }
}

void
report_series_finish(report_series *series)
{
    if (series->gathered.root->last->first != NULL)
        report_write(series->out, &series->gathered, series->format);
    report_clear(&series->gathered);
}
