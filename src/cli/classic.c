#include <string.h>

#include "cli/job.h"

static void
add_step(void *data, const landen_classic_step *step)
{
    job *const j = data;
    cell *const row = cell_add(j->report.root->last, NULL, CELL_RECORD);

    cell_add_integer(row, "n", step->n);
    for (slong i = 0; i < step->count; i++)
        cell_add_ball(row, step->names[i], step->variables + i, j->opts->digits)->is_brief = 1;
    cell_add_ball(row, "bound", step->bound, j->opts->digits);
}

static void
add_node(void *data, slong across, slong up, const acb_t value)
{
    job *const j = data;
    cell *const row = cell_add(j->report.root->last, NULL, CELL_RECORD);

    cell_add_integer(row, "j", across);
    cell_add_integer(row, "k", up);
    cell_add_ball(row, "re", acb_realref(value), j->opts->digits);
    cell_add_ball(row, "im", acb_imagref(value), j->opts->digits);
}

static landen_status
tabulate_grid(job *j)
{
    const options *const opts = j->opts;
    const slong level = opts->argument_count == 3 ? options_count(opts->arguments[2].text,
                                                                  strlen(opts->arguments[2].text))
                                                  : -1;

    if (level < 0)
        return failure_set(j->ctx, LANDEN_INVALID, "grid takes ALPHA and a whole number LEVEL");
    if (options_refuse_unused(opts, TAKES(OPT_METHOD) | TAKES(OPT_TRACE), "grid", j->ctx) !=
        LANDEN_OK)
        return LANDEN_INVALID;
    cell_add(j->report.root, "grid", CELL_TABLE);
    report_note(&j->report,
                "The values are at j/2^%ld of the real half-period plus k/2^%ld of the imaginary "
                "one; 0 is the pole.",
                level, level);
    return landen_classic_grid(add_node, j, j->constants, level,
                               landen_digits_to_prec(opts->digits), j->ctx);
}

static landen_status
run(job *j)
{
    const options *const opts = j->opts;
    landen_status status = job_read_constants(j);
    arb_t value;

    if (status != LANDEN_OK)
        return status;
    if (opts->argument_count == 0)
        return failure_set(j->ctx, LANDEN_INVALID,
                           "classic needs a name; see 'landen classic --help'");
    if (strcmp(opts->arguments[0].text, "grid") == 0)
        return tabulate_grid(j);
    arb_init(value);
    if (opts->given[OPT_TRACE])
        cell_add(j->report.root, "steps", CELL_TABLE);
    status = landen_classic(value, opts->given[OPT_TRACE] ? add_step : NULL, j,
                            opts->arguments[0].text, opts->given[OPT_METHOD], j->constants,
                            j->constant_count, landen_digits_to_prec(opts->digits), j->ctx);
    progress_show("converting to decimal", 0, 0);
    if (status == LANDEN_OK)
        cell_add_ball(j->report.root, "value", value, opts->digits);
    arb_clear(value);
    return status;
}

const command classic_command = {
    "classic",
    "NAME [ARGUMENT...] [OPTION...]",
    "the AGM and its relatives, with an enclosure at each step",
    "Arguments are constant expressions; k is the modulus. Methods, default first:\n"
    "  agm A B (agm, product)    hgm A B    carlson I J A B\n"
    "  I A B    J A B    L A B    K k, E k (agm, series)    F PHI k\n"
    "  cubic ALPHA U V (landen, halving)    grid ALPHA LEVEL\n"
    "  pi (brent-salamin, agm-log, euler, machin)    exp-pi    lemniscate\n"
    "  gamma-quarter    log X (agm, euler)    atan X",
    "landen classic agm 'sqrt(2)' 1 --trace -d 22",
    TAKES(OPT_DIGITS) | TAKES(OPT_METHOD) | TAKES(OPT_TRACE) | TAKES(OPT_OUTPUT),
    run,
};
