#include "cli/commands.h"

#define DEFAULT_STEPS 6
#define COLUMN_DIGITS 6

static void
add_row(void *data, const landen_iterate_struct *row)
{
    step_job *const job = data;

    json_array_append_new(job->report.rows,
                          json_pack("{s:I,s:I,s:o,s:o,s:o,s:o,s:o}", "n", (json_int_t) row->n,
                                    "size", (json_int_t) row->size, "l2",
                                    decimal_cell(row->l2, COLUMN_DIGITS), "linf",
                                    decimal_cell(row->linf, COLUMN_DIGITS), "error",
                                    decimal_cell(row->error, COLUMN_DIGITS), "integral",
                                    ball_cell(row->integral, job->opts->digits), "bound",
                                    ball_cell(row->bound, job->opts->digits)));
}

static landen_status
iterate(step_job *job)
{
    const options *const opts = job->opts;
    const int flags = (opts->given[OPT_NO_CANCEL] ? LANDEN_NO_CANCEL : 0) |
                      (job->half_line ? LANDEN_HALF_LINE : 0);

    json_object_set(job->report.json, "iterates", job->report.rows);
    report_note(&job->report,
                "l2 is the measure of the paper's tables, which is not its formula (7.20).");
    return landen_iterate(add_row, job, job->problem->integrand, or_default(opts->order, 2),
                          or_default(opts->steps, DEFAULT_STEPS), flags,
                          landen_digits_to_prec(opts->digits), job->ctx);
}

static int
run(const options *opts)
{
    return run_step_job(opts, iterate);
}

const command iterate_command = {
    "iterate",
    "[OPTION...] INPUT",
    "a row for each iterate, with certified enclosures",
    "INPUT is a file, - for standard input, or -e TEXT. The default is 6 steps.\n"
    "'integral' encloses the iterate's own integral, and 'bound' does so from its\n"
    "coefficients alone.",
    "landen iterate -m 3 -n 5 -d 12 -e '(3x+5)/(x^4+14x^3+74x^2+184x+208)'",
    TAKES(OPT_EXPR) | TAKES(OPT_ORDER) | TAKES(OPT_STEPS) | TAKES(OPT_DIGITS) | TAKES(OPT_FROM) |
        TAKES(OPT_TO) | TAKES(OPT_NO_CANCEL) | TAKES(OPT_OUTPUT),
    run,
};
