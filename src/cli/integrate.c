#include <math.h>
#include <string.h>

#include "cli/batch.h"

typedef struct
{
    landen_method method;
    plot_sweep_data picture; /* without points unless it is asked for */
} settings;

static const char *
method_name(const landen_result_t result)
{
    if (result->used_quadrature)
        return result->used_landen ? "landen+quadrature" : "quadrature";
    if (result->used_landen)
        return result->used_residues ? "landen+residues" : "landen";
    return result->used_residues ? "residues" : "symmetry";
}

static int
is_about_zero(const landen_answer_t answer)
{
    return arb_contains_zero(answer->real->value) && arb_contains_zero(answer->imaginary) &&
           !(arb_is_zero(answer->real->value) && arb_is_zero(answer->imaginary));
}

static void
add_verdict(report *r, const landen_answer_t answer)
{
    const landen_result_struct *const result = answer->real;
    static const char *const names[] = {NULL, "refuted", "agrees", "proved"};
    cell *const verdict = cell_add_text(r->root, "verdict", CELL_TEXT, names[result->verdict]);
    char phrase[64] = "agrees within the radius";

    if (result->verdict == LANDEN_VERDICT_REFUTED)
        report_set_status(r, "refuted");
    if (result->verdict != LANDEN_VERDICT_AGREES)
        return;
    if (!is_about_zero(answer))
        snprintf(phrase, sizeof(phrase), "agrees to %ld digits", result->agreed_digits);
    cell_only(verdict, CELL_FOR_DATA);
    cell_only(cell_add_integer(r->root, "agreed_digits", result->agreed_digits), CELL_FOR_DATA);
    cell_only(cell_add_text(r->root, "verdict", CELL_TEXT, phrase), CELL_FOR_READERS);
}

/* Readers get one line, with the closed form. */
static void
add_exact(report *r, const landen_answer_t answer)
{
    const landen_result_struct *const result = answer->real;
    const char *const why_not =
        answer->closed_form == NULL ? answer->why_no_closed_form : result->why_not_exact;

    cell_only(cell_add_text(r->root, "exact", CELL_EXPRESSION, answer->closed_form),
              CELL_FOR_READERS);

    cell *const exact =
        cell_add(r->root, "exact", result->why_not_exact != NULL ? CELL_NONE : CELL_RECORD);
    if (result->why_not_exact != NULL)
        cell_only(exact, CELL_FOR_DATA);
    else
    {
        cell_only(
            cell_set_label(cell_add_text(exact, "expression", CELL_EXPRESSION, result->expression),
                           "exact"),
            CELL_FOR_DATA);
        cell_set_label(cell_add_fmpz_poly(exact, "minpoly", result->minpoly),
                       "minpoly of value/pi");
    }
    cell_only(cell_late(cell_add_text(r->root, "closed_form", CELL_FORMULA, answer->closed_form)),
              CELL_FOR_DATA);
    if (why_not != NULL)
        cell_only(cell_add_text(r->root, "message", CELL_TEXT, why_not), CELL_FOR_PROGRAMS);
    if (answer->closed_form == NULL && why_not != NULL)
        report_note(r, "No closed form was found, because %s%s.", why_not,
                    answer->closed_form_reason == LANDEN_REASON_EFFORT ? " (--effort)" : "");
    if (result->verdict == LANDEN_VERDICT_AGREES)
        report_note(r, "The claim was neither proved nor refuted.");
}

static void
describe_formula(job *j, const landen_answer_t answer)
{
    static const char unchecked[] =
        "The claim was not checked: give the parameters values with --set.";
    report *const r = &j->report;

    cell_only(cell_add(r->root, "value", CELL_NONE), CELL_FOR_PROGRAMS);
    cell_add_text(r->root, "closed_form", CELL_FORMULA, answer->closed_form);
    cell_add_conditions(r->root, answer->conditions, answer->condition_count);
    if (j->integral->is_principal)
        cell_add_text(r->root, "principal", CELL_TRUE, "yes");
    if (j->integral->claim == NULL)
        return;
    cell_only(cell_add_text(r->root, "message", CELL_TEXT, unchecked), CELL_FOR_DATA);
    report_note(r, "%s", unchecked);
}

static void
describe(job *j, const landen_answer_t answer)
{
    const landen_result_struct *const result = answer->real;
    const options *const opts = j->opts;
    report *const r = &j->report;

    cell_add_ball(r->root, "value", result->value, opts->digits);
    if (answer->is_complex)
        cell_add_ball(r->root, "imaginary", answer->imaginary, opts->digits);
    if (j->integral->is_principal)
    {
        cell_add_text(r->root, "principal", CELL_TRUE, "yes");
        report_note(r, "This is Cauchy's principal value.");
    }
    cell_add_text(r->root, "method", CELL_TEXT, method_name(result));
    cell_add_integer(r->root, "steps", result->steps);
    if (opts->given[OPT_EXACT])
        add_exact(r, answer);
    if (result->verdict != LANDEN_VERDICT_NONE)
        add_verdict(r, answer);
    if (is_about_zero(answer))
        report_note(r, "The ball still contains 0: the integral is 0 or smaller than the radius.%s",
                    opts->given[OPT_EXACT] ? "" : " --exact may decide.");
}

static double
midpoint(const arb_t x)
{
    return arf_get_d(arb_midref(x), ARF_RND_NEAR);
}

/* Each row has its own point, so threads do not meet. */
static void
add_point(plot_sweep_point *point, const landen_integral_t integral,
          const landen_answer_struct *answer)
{
    for (slong k = 0; k < integral->parameter_count; k++)
        if (integral->parameters[k].is_swept)
            point->parameter = integral->parameters[k].approximation;
    if (answer != NULL)
    {
        point->real = midpoint(answer->real->value);
        point->imaginary = answer->is_complex ? midpoint(answer->imaginary) : 0;
    }
}

static landen_status
answer_row(job *j, slong row, void *data)
{
    const settings *const s = data;
    landen_answer_t answer;

    landen_answer_init(answer);
    j->integral->effort = (double) options_or(j->opts->effort, 1);

    const int is_exact = j->opts->given[OPT_EXACT] != NULL;
    landen_status status =
        landen_integral_integrate(answer, j->integral, s->method, is_exact ? LANDEN_EXACT : 0,
                                  landen_digits_to_prec(j->opts->digits), j->ctx);
    if (status == LANDEN_OK && !is_exact && !answer->is_formula)
        status =
            options_refuse_unused(j->opts, TAKES(OPT_EFFORT), "a value without --exact", j->ctx);
    if (j->ctx->progress != NULL)
        progress_show("converting to decimal", 0, 0);
    if (status == LANDEN_OK && answer->is_formula)
        describe_formula(j, answer);
    else if (status == LANDEN_OK)
        describe(j, answer);
    if (status == LANDEN_OK && answer->real->verdict == LANDEN_VERDICT_REFUTED)
        j->code = EXIT_REFUTED;
    if (s->picture.points != NULL)
        add_point(s->picture.points + row, j->integral, status == LANDEN_OK ? answer : NULL);
    landen_answer_clear(answer);
    return status;
}

/* Reads the first row into the job, for the name of its one swept parameter. */
static landen_status
prepare_picture(plot_sweep_data *picture, job *j, const landen_input *input)
{
    const landen_status status = job_read_row(j, input, 0);
    int swept = 0;

    for (slong k = 0; k < j->integral->parameter_count; k++)
        if (j->integral->parameters[k].is_swept && swept++ == 0)
            picture->parameter = j->integral->parameters[k].name;
    if (status != LANDEN_OK && swept == 0)
        return status;
    j->blame = NULL;
    if (swept != 1 || j->opts->argument_count != 1)
        return failure_set(
            j->ctx, LANDEN_INVALID,
            "--plot needs one input with one swept parameter, as in --set a=0..1:1/10");
    picture->count = landen_input_rows(input, j->ctx);
    picture->points = flint_malloc((size_t) picture->count * sizeof(plot_sweep_point));
    for (slong k = 0; k < picture->count; k++)
        picture->points[k] = (plot_sweep_point){NAN, NAN, NAN};
    return LANDEN_OK;
}

/* The answers are written already, so a failure here goes to standard error alone. */
static void
draw(job *j, plot_sweep_data *picture)
{
    const char *const what = j->integral->is_principal ? "Principal value" : "Integral";
    const landen_status status =
        plot_sweep_sort(picture) > 0
            ? job_plot(j, (plot_picture){what, j->opts->arguments[0].text, plot_sweep, picture})
            : failure_set(j->ctx, LANDEN_INVALID,
                          "nothing is drawn: no row has both a real parameter and a value");

    progress_erase();
    if (status != LANDEN_OK)
        failure_print(NULL, j->ctx);
    j->code = FLINT_MAX(j->code, (int) status);
}

static landen_status
choose_method(settings *s, const options *opts, landen_ctx_t ctx)
{
    static const char *const methods[] = {"auto", "landen", "residues", "quadrature"};

    slong method = 0;

    const landen_status status = opts->given[OPT_METHOD]
                                     ? landen_choose_name(&method, opts->given[OPT_METHOD], methods,
                                                          LENGTH(methods), "method", ctx)
                                     : LANDEN_OK;
    s->method = (landen_method) method;
    return status;
}

static landen_status
run(job *j)
{
    settings s = {.method = LANDEN_METHOD_AUTO};
    landen_status status = batch_check_inputs(j);
    landen_input input;

    if (status == LANDEN_OK)
        status = choose_method(&s, j->opts, j->ctx);
    if (status != LANDEN_OK)
        return status;

    const landen_status loaded = input_load(&input, j->opts->arguments[0], j->opts, j->ctx);
    if (loaded == LANDEN_OK && j->opts->given[OPT_PLOT] != NULL)
        status = prepare_picture(&s.picture, j, &input);
    if (status == LANDEN_OK)
        status = batch_run(j, &input, loaded, (batch_task){answer_row, &s, 1});
    else
        input_clear(&input);
    if (status == LANDEN_OK && s.picture.points != NULL)
        draw(j, &s.picture);
    flint_free(s.picture.points);
    return status;
}

const command integrate_command = {
    "integrate",
    "[OPTION...] INPUT...",
    "the certified value of an integral",
    "Certifies the integral of a rational function of x, of sines and cosines, or of\n"
    "exponentials. INPUT is a file, - for standard input, or -e TEXT. It may have\n"
    "real or complex constants, and parameters; unset ones give a formula.\n"
    "Methods: auto, landen (whole line only), residues, quadrature.",
    "landen integrate --from 0 --exact --expect 'pi/sqrt(2)' -e '(1+x^2)/(1+x^4)'",
    TAKES_INPUT | TAKES_SWEEPS | TAKES(OPT_DIGITS) | TAKES(OPT_METHOD) | TAKES(OPT_EXPECT) |
        TAKES(OPT_EXACT) | TAKES(OPT_EFFORT) | TAKES(OPT_PRINCIPAL) | TAKES_PLOT |
        TAKES(OPT_OUTPUT),
    run,
};
