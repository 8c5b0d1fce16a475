#include "cli/job.h"

#include <string.h>

static int
follow(void *data, const char *stage, slong done, slong total)
{
    const job *const j = data;

    progress_show(stage, done, total);
    return j->report.bytes > j->ctx->max_memory;
}

void
job_init(job *j, const options *opts, int is_followed)
{
    *j = (job){.opts = opts, .code = -1};
    report_init(&j->report);
    landen_ctx_init(j->ctx);
    landen_problem_init(j->problem);
    if (opts->max_memory > 0)
        j->ctx->max_memory = opts->max_memory;
    j->ctx->progress = is_followed ? follow : NULL;
    j->ctx->progress_data = j;
}

void
job_clear(job *j)
{
    report_clear(&j->report);
    landen_ctx_clear(j->ctx);
    landen_problem_clear(j->problem);
    flint_free(j->variable);
    for (int i = 0; i < j->constant_count; i++)
        landen_constant_clear(j->constants + i);
    flint_free(j->constants);
}

landen_status
job_check_outputs(job *j)
{
    const char *const result = j->opts->given[OPT_OUTPUT];
    const char *const picture = j->opts->given[OPT_PLOT];
    landen_status status = output_check(result, j->ctx);

    if (status != LANDEN_OK || picture == NULL)
        return status;
    if (result != NULL && strcmp(result, picture) == 0)
        return failure_set(j->ctx, LANDEN_INVALID, "--output and --plot name the same file");
    status = plot_check(picture, j->ctx);
    return status != LANDEN_OK ? status : output_check(picture, j->ctx);
}

landen_status
job_read_for_steps(job *j)
{
    const options *const opts = j->opts;

    if (opts->argument_count != 1)
        return failure_set(j->ctx, LANDEN_INVALID,
                           "%s takes one input: a file, - for standard input, or -e EXPRESSION",
                           opts->command->name);

    const landen_status status =
        input_read(j->problem, &j->variable, &j->blame, opts->arguments[0], opts, j->ctx);
    if (status != LANDEN_OK && j->blame == NULL)
        j->blame = input_name(opts->arguments[0]);
    return status != LANDEN_OK ? status
                               : landen_problem_check_steps(&j->half_line, j->problem, j->ctx);
}

landen_status
job_read_constants(job *j)
{
    landen_status status = LANDEN_OK;

    j->constants = flint_malloc((size_t) (j->opts->argument_count + 1) * sizeof(landen_constant_t));
    for (int i = 1; i < j->opts->argument_count && status == LANDEN_OK; i++)
    {
        landen_constant_init(j->constants + j->constant_count++);
        status = landen_constant_set_str(j->constants + i - 1, j->opts->arguments[i].text, j->ctx);
        j->blame = status != LANDEN_OK ? j->opts->arguments[i].text : NULL;
    }
    return status;
}

void
job_note_variable(job *j)
{
    if (j->variable != NULL)
        report_note(&j->report, "The variable is %s.", j->variable);
}

landen_status
job_plot(job *j, plot_picture picture)
{
    const char *const path = j->opts->given[OPT_PLOT];
    output out;

    if (path == NULL)
        return LANDEN_OK;

    const landen_status status = output_open(&out, path, j->ctx);
    progress_show("drawing", 0, 0);
    return status != LANDEN_OK
               ? status
               : output_close(&out, plot_render(out.stream, path, &picture, j->ctx), j->ctx);
}

int
job_finish(job *j, landen_status status)
{
    output out;

    if (j->code >= 0 && status == LANDEN_OK)
        return j->code;
    if (status == LANDEN_CANCELLED)
        status =
            failure_set(j->ctx, LANDEN_LIMIT, "a table of this many rows is past the memory limit");
    if (status == LANDEN_OK)
        status = output_open(&out, j->opts->given[OPT_OUTPUT], j->ctx);
    if (status == LANDEN_OK)
    {
        report_write(out.stream, &j->report, j->opts->format);
        status = output_close(&out, LANDEN_OK, j->ctx);
    }
    if (status == LANDEN_OK)
        return 0;

    const char *const blame = status == LANDEN_ERROR ? NULL : j->blame;
    progress_erase();
    failure_print(blame, j->ctx);
    report_failure(&j->report, status, blame, j->ctx);
    report_write(stdout, &j->report, j->opts->format);
    return (int) status;
}
