#include <string.h>

#include "cli/commands.h"

typedef struct
{
    const options *opts;
    report report;
} listing;

static void
add_step(void *data, const landen_classic_step *step)
{
    listing *const l = data;
    json_t *const row = json_pack("{s:I}", "n", (json_int_t) step->n);
    const int with_radii = l->opts->format == FORMAT_JSON || l->opts->format == FORMAT_CSV;

    for (slong i = 0; i < step->count; i++)
        json_object_set_new(
            row, step->names[i],
            (with_radii ? ball_cell : decimal_cell)(step->variables + i, l->opts->digits));
    json_object_set_new(row, "bound", ball_cell(step->bound, l->opts->digits));
    report_add_row(&l->report, row);
}

static void
add_node(void *data, slong j, slong k, const acb_t value)
{
    listing *const l = data;

    report_add_row(&l->report,
                   json_pack("{s:I,s:I,s:o,s:o}", "j", (json_int_t) j, "k", (json_int_t) k, "re",
                             ball_cell(acb_realref(value), l->opts->digits), "im",
                             ball_cell(acb_imagref(value), l->opts->digits)));
}

static landen_status
tabulate_grid(listing *l, const landen_constant_struct *constants, landen_ctx_t ctx)
{
    const options *const opts = l->opts;
    const slong level = opts->argument_count == 3
                            ? parse_count(opts->arguments[2].text, strlen(opts->arguments[2].text))
                            : -1;

    if (level < 0)
        return complain(ctx, LANDEN_INVALID, "grid takes ALPHA and a whole number LEVEL");
    if (refuse_unused(opts, TAKES(OPT_METHOD) | TAKES(OPT_TRACE), "grid", ctx) != LANDEN_OK)
        return LANDEN_INVALID;
    json_object_set(l->report.json, "grid", l->report.rows);
    report_note(&l->report,
                "The values are at j/2^%ld of the real half-period plus k/2^%ld of the imaginary "
                "one; 0 is the pole.",
                level, level);
    return landen_classic_grid(add_node, l, constants, level, landen_digits_to_prec(opts->digits),
                               ctx);
}

static landen_status
compute(listing *l, const landen_constant_struct *constants, landen_ctx_t ctx)
{
    const options *const opts = l->opts;
    arb_t value;

    if (opts->argument_count == 0)
        return complain(ctx, LANDEN_INVALID, "classic needs a name; see 'landen classic --help'");
    if (strcmp(opts->arguments[0].text, "grid") == 0)
        return tabulate_grid(l, constants, ctx);
    arb_init(value);
    const landen_status status =
        landen_classic(value, opts->given[OPT_TRACE] ? add_step : NULL, l, opts->arguments[0].text,
                       opts->given[OPT_METHOD], constants, opts->argument_count - 1,
                       landen_digits_to_prec(opts->digits), ctx);
    if (status == LANDEN_OK)
        report_add(&l->report, "value", ball_cell(value, opts->digits));
    if (opts->given[OPT_TRACE])
        json_object_set(l->report.json, "steps", l->report.rows);
    arb_clear(value);
    return status;
}

static int
run(const options *opts)
{
    landen_constant_struct *const constants =
        flint_malloc((size_t) (opts->argument_count + 1) * sizeof(landen_constant_struct));
    listing l = {.opts = opts};
    const char *blame = NULL;
    landen_ctx_t ctx;

    report_init(&l.report);
    context_init(ctx, opts, &l.report.bytes);
    for (int i = 0; i < opts->argument_count; i++)
        landen_constant_init(constants + i);
    landen_status status = check_outputs(opts, ctx);
    if (status == LANDEN_OK)
        status = read_constants(constants, &blame, opts, 1, ctx);
    if (status == LANDEN_OK)
        status = compute(&l, constants, ctx);
    for (int i = 0; i < opts->argument_count; i++)
        landen_constant_clear(constants + i);
    flint_free(constants);
    return finish_command(&l.report, status, blame, opts, ctx);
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
