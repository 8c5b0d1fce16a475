#include "cli/job.h"

#include <ctype.h>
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
    landen_integral_init(j->integral);
    landen_integrand_init(j->integrand);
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
    landen_integral_clear(j->integral);
    landen_integrand_clear(j->integrand);
    for (int i = 0; i < j->constant_count; i++)
        landen_constant_clear(j->constants + i);
    flint_free(j->constants);
}

/* A result would take the place of the only copy of its integrand. */
static landen_status
check_inputs_survive(job *j, const char *path, const char *option)
{
    for (int i = 0; i < j->opts->argument_count && (j->opts->command->takes & TAKES(OPT_EXPR)); i++)
        if (path != NULL && !j->opts->arguments[i].is_expression &&
            output_is_file(path, j->opts->arguments[i].text))
            return failure_set(j->ctx, LANDEN_INVALID, "%s names an input, which would be lost",
                               option);
    return LANDEN_OK;
}

landen_status
job_check_outputs(job *j)
{
    const char *const result = j->opts->given[OPT_OUTPUT];
    const char *const picture = j->opts->given[OPT_PLOT];
    landen_status status = output_check(result, j->ctx);

    /* The result of a step is an integrand with the same integral. */
    if (status == LANDEN_OK && j->opts->command != &transform_command)
        status = check_inputs_survive(j, result, "--output");
    if (status != LANDEN_OK)
        return status;
    if (picture == NULL)
        return options_refuse_unused(j->opts, TAKES(OPT_TITLE), "a call without --plot", j->ctx);
    if (output_is_file(result, picture))
        return failure_set(j->ctx, LANDEN_INVALID, "the output and --plot name the same file");
    status = check_inputs_survive(j, picture, "--plot");
    if (status == LANDEN_OK)
        status = plot_check(picture, j->ctx);
    return status != LANDEN_OK ? status : output_check(picture, j->ctx);
}

static const char *
option_for(const char *field)
{
    static const char *const names[] = {"--variable", "--from", "--to", "--set"};

    for (int i = 0; i < LENGTH(names); i++)
        if (strcmp(field, names[i] + 2) == 0)
            return names[i];
    return "--expect";
}

landen_status
job_read_row(job *j, const landen_input *input, slong row)
{
    const landen_status status = landen_integral_read(j->integral, input, row, j->ctx);

    j->has_read = 1;
    j->blame = j->integral->blame != NULL ? option_for(j->integral->blame) : NULL;
    /* Of several inputs, each may use only some of the parameters. */
    for (slong k = 0; k < j->integral->parameter_count && j->opts->argument_count == 1; k++)
        if (status == LANDEN_OK && j->integral->parameters[k].is_idle)
            return failure_set(
                j->ctx, LANDEN_INVALID,
                "--set has no effect, since the input has no parameter %s; check its spelling, or "
                "remove it",
                j->integral->parameters[k].name);
    return status;
}

landen_status
job_read_alone(job *j)
{
    landen_input input;

    if (j->opts->argument_count != 1)
        return failure_set(j->ctx, LANDEN_INVALID,
                           "%s takes one input: a file, - for standard input, or -e EXPRESSION",
                           j->opts->command->name);

    landen_status status = input_load(&input, j->opts->arguments[0], j->opts, j->ctx);
    if (status == LANDEN_OK && landen_input_rows(&input, j->ctx) > 1)
        status =
            failure_set(j->ctx, LANDEN_INVALID,
                        "%s takes one value for each parameter; integrate and growth take sweeps",
                        j->opts->command->name);
    if (status == LANDEN_OK)
        status = job_read_row(j, &input, 0);
    if (status != LANDEN_OK && j->blame == NULL)
        j->blame = input_name(j->opts->arguments[0]);
    input_clear(&input);
    job_show_reading(j);
    return status;
}

void
job_show_reading(const job *j)
{
    if (j->integral->read_as != NULL)
        process_tell("read as ", j->integral->read_as);
}

void
job_describe_reading(job *j)
{
    const char *const note = j->integral->note;
    report *const r = &j->report;

    if (!j->has_read)
        return;
    cell_only(cell_add_text(r->root, "read_as", CELL_TEXT, j->integral->read_as),
              CELL_FOR_PROGRAMS);
    if (note == NULL)
        return;
    cell_only(cell_late(cell_add_text(r->root, "note", CELL_TEXT, note)),
              r->has_failed ? CELL_FOR_PROGRAMS : CELL_FOR_DATA);
    if (!r->has_failed)
        report_note(r, "%s", note);
}

void
job_print_failure(const job *j, const char *blame)
{
    failure_print(blame, j->ctx);
    if (j->integral->note != NULL)
        fprintf(stderr, "  %s\n", j->integral->note);
}

landen_status
job_reduce_to_line(job *j)
{
    return landen_integral_get_integrand(j->integrand, &j->half_line, NULL, j->integral, j->ctx);
}

landen_status
job_name_pole(job *j, landen_status status)
{
    landen_ctx_struct again = *j->ctx;
    landen_image_t image;

    if (status != LANDEN_DIVERGES || strcmp(j->integral->variable, "x") == 0)
        return status;
    landen_image_init(image);
    if (landen_integral_transform(image, NULL, NULL, j->integral, 1, 0, 0, &again) == status)
        *j->ctx = again;
    landen_image_clear(image);
    return status;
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

const char *
job_long_variable(const job *j)
{
    int letters = 0;

    for (const unsigned char *c = (const unsigned char *) j->integral->variable; *c != '\0'; c++)
        letters += *c >= 0xC0 || isalpha(*c);
    return letters > 1 ? j->integral->variable : NULL;
}

void
job_note_variable(job *j)
{
    if (job_long_variable(j) != NULL)
        report_note(&j->report, "The variable is %s.", job_long_variable(j));
}

landen_status
job_plot(job *j, plot_picture picture)
{
    const char *const path = j->opts->given[OPT_PLOT];
    output out;

    if (path == NULL)
        return LANDEN_OK;
    if (j->opts->given[OPT_TITLE] != NULL)
        picture = (plot_picture){"", j->opts->given[OPT_TITLE], picture.draw, picture.data};

    const landen_status status = output_open(&out, path, j->ctx);
    progress_show("drawing", 0, 0);
    return status != LANDEN_OK
               ? status
               : output_close(&out, plot_render(out.stream, path, &picture, j->ctx), j->ctx);
}

landen_status
job_explain(job *j, landen_status status)
{
    return status != LANDEN_CANCELLED
               ? status
               : failure_at_memory_limit(j->ctx, "a table of this many rows is past");
}

int
job_finish(job *j, landen_status status)
{
    output out;

    if (j->code >= 0 && status == LANDEN_OK)
        return j->code;
    status = job_explain(j, status);
    if (status == LANDEN_OK)
        status = output_open(&out, j->opts->given[OPT_OUTPUT], j->ctx);
    if (status == LANDEN_OK)
    {
        job_describe_reading(j);
        report_write(out.stream, &j->report, j->opts->format);
        status = output_close(&out, LANDEN_OK, j->ctx);
    }
    if (status == LANDEN_OK)
        return 0;

    const char *const blame = status == LANDEN_ERROR ? NULL : j->blame;
    progress_erase();
    job_print_failure(j, blame);
    report_failure(&j->report, status, blame, j->ctx);
    job_describe_reading(j);
    report_write(stdout, &j->report, j->opts->format);
    return (int) status;
}
