#include <string.h>

#include "cli/commands.h"

const char *
file_name(argument input)
{
    if (input.is_expression)
        return NULL;
    return strcmp(input.text, "-") == 0 ? "standard input" : input.text;
}

void
note_variable(report *r, const char *variable)
{
    if (variable != NULL)
        report_note(r, "The variable is %s.", variable);
}

landen_status
check_outputs(const options *opts, landen_ctx_t ctx)
{
    const char *const result = opts->given[OPT_OUTPUT], *const picture = opts->given[OPT_PLOT];

    if (result != NULL && picture != NULL && strcmp(result, picture) == 0)
        return complain(ctx, LANDEN_INVALID, "--output and --plot name the same file");

    const landen_status status = check_writable(result, ctx);
    return status != LANDEN_OK ? status : plot_check(picture, ctx);
}

landen_status
read_constants(landen_constant_struct *res, const char **blame, const options *opts, int first,
               landen_ctx_t ctx)
{
    landen_status status = LANDEN_OK;

    for (int i = first; i < opts->argument_count && status == LANDEN_OK; i++)
    {
        status = landen_constant_set_str(res + i - first, opts->arguments[i].text, ctx);
        *blame = status != LANDEN_OK ? opts->arguments[i].text : NULL;
    }
    return status;
}

int
run_step_job(const options *opts, landen_status (*work)(step_job *job))
{
    step_job job = {.opts = opts};
    const char *blame = NULL;

    landen_problem_init(job.problem);
    report_init(&job.report);
    context_init(job.ctx, opts, &job.report.bytes);

    landen_status status = check_outputs(opts, job.ctx);
    if (status == LANDEN_OK && opts->argument_count != 1)
        status = complain(job.ctx, LANDEN_INVALID,
                          "%s takes one input: a file, - for standard input, or -e EXPRESSION",
                          opts->command->name);
    if (status == LANDEN_OK)
    {
        status =
            read_problem(job.problem, &job.variable, &blame, opts->arguments[0], opts, job.ctx);
        if (status != LANDEN_OK && blame == NULL)
            blame = file_name(opts->arguments[0]);
    }
    if (status == LANDEN_OK)
        status = landen_problem_check_steps(&job.half_line, job.problem, job.ctx);
    if (status == LANDEN_OK)
        status = work(&job);
    landen_problem_clear(job.problem);
    flint_free(job.variable);
    return finish_command(&job.report, status, blame, opts, job.ctx);
}
