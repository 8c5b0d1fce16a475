#include <string.h>

#include "cli/job.h"

static const char *const WORK_NAMES[] = {"P", "Q", "H", "E", "Z", "C", "J"};

typedef struct
{
    slong order, steps;
    int flags, by_paper;
    cell *stages; /* or NULL */
} request;

static void
show_work(void *stages, const landen_work_struct *work)
{
    const fmpq_poly_struct *const polynomials[] = {work->P, work->Q, work->H, work->E,
                                                   work->Z, work->C, work->J};
    cell *const stage = cell_add(stages, NULL, CELL_RECORD);

    for (int i = 0; i < LENGTH(WORK_NAMES); i++)
        cell_add_fmpq_poly(stage, WORK_NAMES[i], polynomials[i]);
}

static void
show_symbolic_work(void *stages, const landen_text_poly *work)
{
    cell *const stage = cell_add(stages, NULL, CELL_RECORD);

    for (int i = 0; i < LENGTH(WORK_NAMES); i++)
        cell_add_text_poly(stage, WORK_NAMES[i], work + i);
}

static cell *
add_integrand(job *j, slong steps)
{
    cell *const integrand = cell_add(j->report.root, "integrand", CELL_INTEGRAND);

    progress_show("converting to decimal", 0, 0);
    integrand->integer = steps;
    return integrand;
}

static void
add_other_keys(job *j, const char *variable)
{
    cell *const root = j->report.root;

    if (j->half_line)
    {
        cell_add_text(root, "from", CELL_NUMBER, "0");
        cell_add_text(root, "to", CELL_EXPRESSION, "inf");
    }
    if (j->integral->claim != NULL)
        cell_add_text(root, "value", CELL_EXPRESSION, j->integral->claim);
    if (strcmp(variable, "x") != 0)
    {
        cell_add_text(root, "variable", CELL_TEXT, variable);
        cell_name_variable(root, variable);
    }
    else if (job_long_variable(j) != NULL)
        report_note(&j->report, "The variable %s is written as x.", job_long_variable(j));
}

static landen_status
step_rationals(job *j, const request *asked)
{
    landen_integrand_struct *const f = j->integrand;
    const landen_status status =
        asked->by_paper || asked->stages != NULL
            ? landen_transform_paper(f, asked->stages != NULL ? show_work : NULL, asked->stages, f,
                                     asked->order, asked->steps, asked->flags, j->ctx)
            : landen_transform(f, f, asked->order, asked->steps, asked->flags, j->ctx);

    if (status == LANDEN_OK)
    {
        cell *const integrand = add_integrand(j, asked->steps);

        cell_add_fmpz_poly(integrand, "numerator", f->num);
        cell_add_fmpz_poly(integrand, "denominator", f->den);
        add_other_keys(j, "x");
    }
    return status;
}

static void
add_assumptions(report *r, const landen_image_t image)
{
    cell_only(cell_add_text(r->root, "assumes_convergence", CELL_TRUE, "yes"), CELL_FOR_DATA);
    report_note(r, "Convergence is assumed: the step keeps the integral wherever that exists%s",
                image->condition_count > 0 ? " and the conditions hold." : ".");
    if (image->condition_count > 0)
        cell_late(cell_add_conditions(r->root, image->conditions, image->condition_count));
}

static landen_status
step_symbols(job *j, const request *asked)
{
    landen_image_t image;

    landen_image_init(image);

    const landen_status status = landen_integral_transform(
        image, asked->stages != NULL ? show_symbolic_work : NULL, asked->stages, j->integral,
        asked->order, asked->steps, asked->flags, j->ctx);
    if (status == LANDEN_OK)
    {
        cell *const integrand = add_integrand(j, asked->steps);

        cell_add_text_poly(integrand, "numerator", &image->num);
        cell_add_text_poly(integrand, "denominator", &image->den);
        j->half_line = image->half_line;
        add_other_keys(j, image->variable);
        if (image->symbols != NULL)
            cell_late(cell_add_text(j->report.root, "symbols", CELL_TEXT, image->symbols));
    }
    if (status == LANDEN_OK && image->assumes_convergence)
        add_assumptions(&j->report, image);
    landen_image_clear(image);
    return status;
}

static landen_status
run(job *j)
{
    static const char *const routes[] = {"circle", "paper"};
    const options *const opts = j->opts;
    request asked = {options_or(opts->order, 2), options_or(opts->steps, 1),
                     opts->given[OPT_NO_CANCEL] ? LANDEN_NO_CANCEL : 0, 0,
                     opts->given[OPT_SHOW_WORK] ? cell_add(j->report.root, "work", CELL_STAGES)
                                                : NULL};
    landen_status status = job_read_alone(j);
    slong route = 0;
    int is_rational;

    if (status == LANDEN_OK && opts->given[OPT_METHOD] != NULL)
        status = landen_choose_name(&route, opts->given[OPT_METHOD], routes, LENGTH(routes),
                                    "method", j->ctx);
    asked.by_paper = route == 1;
    if (status == LANDEN_OK && asked.stages != NULL && !asked.by_paper)
        status = options_refuse_unused(opts, TAKES(OPT_METHOD),
                                       "--show-work, which takes Manna and Moll's route", j->ctx);
    if (status == LANDEN_OK)
        status = landen_integral_get_integrand(j->integrand, &j->half_line, &is_rational,
                                               j->integral, j->ctx);
    if (status != LANDEN_OK)
        return status;
    return is_rational ? job_name_pole(j, step_rationals(j, &asked)) : step_symbols(j, &asked);
}

const command transform_command = {
    "transform",
    "[OPTION...] INPUT",
    "exact Landen steps; the result is an integrand file",
    "INPUT is a file, - for standard input, or -e TEXT. The default is one step.\n"
    "Irrational constants, and parameters without a value, stay as symbols.\n"
    "Methods: circle (the fast one), paper (Manna and Moll's; same result).",
    "landen transform -m 3 -e '(x^2 + x + 1)/(x^2 + 3x + 10)^2'",
    TAKES_INPUT | TAKES(OPT_ORDER) | TAKES(OPT_STEPS) | TAKES(OPT_METHOD) | TAKES(OPT_SHOW_WORK) |
        TAKES(OPT_NO_CANCEL) | TAKES(OPT_OUTPUT),
    run,
};
