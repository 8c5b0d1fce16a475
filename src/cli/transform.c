#include "cli/job.h"

static void
show_work(void *stages, const landen_work_struct *work)
{
    static const char *const names[] = {"P", "Q", "H", "E", "Z", "C", "J"};
    const fmpq_poly_struct *const polynomials[] = {work->P, work->Q, work->H, work->E,
                                                   work->Z, work->C, work->J};
    cell *const stage = cell_add(stages, NULL, CELL_RECORD);

    for (int i = 0; i < LENGTH(names); i++)
        cell_add_fmpq_poly(stage, names[i], polynomials[i]);
}

static void
show_result(job *j, slong steps)
{
    const char *const value = landen_constant_text(j->problem->value);
    cell *const root = j->report.root;
    cell *const integrand = cell_add(root, "integrand", CELL_INTEGRAND);

    progress_show("converting to decimal", 0, 0);
    integrand->integer = steps;
    cell_add_fmpz_poly(integrand, "numerator", j->problem->integrand->num);
    cell_add_fmpz_poly(integrand, "denominator", j->problem->integrand->den);
    if (j->half_line)
    {
        cell_add_text(root, "from", CELL_NUMBER, "0");
        cell_add_text(root, "to", CELL_EXPRESSION, "inf");
    }
    if (value != NULL)
        cell_add_text(root, "value", CELL_EXPRESSION, value);
    if (j->variable != NULL)
        report_note(&j->report, "The variable %s is written as x.", j->variable);
}

static landen_status
run(job *j)
{
    static const char *const routes[] = {"circle", "paper"};
    const options *const opts = j->opts;
    const slong order = options_or(opts->order, 2), steps = options_or(opts->steps, 1);
    const int flags = opts->given[OPT_NO_CANCEL] ? LANDEN_NO_CANCEL : 0;
    cell *const stages =
        opts->given[OPT_SHOW_WORK] ? cell_add(j->report.root, "work", CELL_STAGES) : NULL;
    landen_integrand_struct *const f = j->problem->integrand;
    slong by_paper = 0;

    landen_status status = job_read_for_steps(j);
    if (status == LANDEN_OK && opts->given[OPT_METHOD] != NULL)
        status = landen_choose_name(&by_paper, opts->given[OPT_METHOD], routes, LENGTH(routes),
                                    "method", j->ctx);
    if (status == LANDEN_OK && stages != NULL && !by_paper)
        status = options_refuse_unused(opts, TAKES(OPT_METHOD),
                                       "--show-work, which takes the paper's route", j->ctx);
    if (status == LANDEN_OK)
        status = by_paper || stages != NULL
                     ? landen_transform_paper(f, stages != NULL ? show_work : NULL, stages, f,
                                              order, steps, flags, j->ctx)
                     : landen_transform(f, f, order, steps, flags, j->ctx);
    if (status == LANDEN_OK)
        show_result(j, steps);
    return status;
}

const command transform_command = {
    "transform",
    "[OPTION...] INPUT",
    "exact Landen steps; the result is an integrand file",
    "INPUT is a file, - for standard input, or -e TEXT. The default is one step.\n"
    "Methods: circle (the fast one), paper (Manna and Moll's; same result).",
    "landen transform -m 3 -e '(x^2 + x + 1)/(x^2 + 3x + 10)^2'",
    TAKES_INPUT | TAKES(OPT_ORDER) | TAKES(OPT_STEPS) | TAKES(OPT_METHOD) | TAKES(OPT_SHOW_WORK) |
        TAKES(OPT_NO_CANCEL) | TAKES(OPT_OUTPUT),
    run,
};
