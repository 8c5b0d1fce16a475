#include "cli/commands.h"

/* CSV has a row for each coefficient. */
static void
add_coefficient_rows(report *r, const char *name, const json_t *poly, slong step)
{
    const size_t length = json_array_size(poly);

    for (size_t i = 0; i < length; i++)
        report_add_row(r, json_pack("{s:I,s:s,s:I,s:O}", "step", (json_int_t) step, "polynomial",
                                    name, "power", (json_int_t) (length - 1 - i), "coefficient",
                                    json_array_get(poly, i)));
}

static void
show_work(void *data, const landen_work_struct *work)
{
    static const char *const names[] = {"P", "Q", "H", "E", "Z", "C", "J"};
    const fmpq_poly_struct *const polynomials[] = {work->P, work->Q, work->H, work->E,
                                                   work->Z, work->C, work->J};
    step_job *const job = data;
    json_t *const steps = json_object_get(job->report.json, "work"), *const step = json_object();

    json_array_append_new(steps, step);
    for (int i = 0; i < LENGTH(names); i++)
    {
        json_t *const poly = rational_poly_cell(polynomials[i]);
        char label[48];

        snprintf(label, sizeof(label), "# step %zu, %s", json_array_size(steps), names[i]);
        report_count(&job->report, poly);
        json_object_set_new(step, names[i], poly);
        if (job->opts->format == FORMAT_CSV)
            add_coefficient_rows(&job->report, names[i], poly, (slong) json_array_size(steps));
        else
            json_object_set(job->report.fields, label, poly);
    }
}

static void
show_result(step_job *job, slong steps)
{
    json_t *const quotient =
        json_pack("{s:o,s:o}", "numerator", integer_poly_cell(job->problem->integrand->num),
                  "denominator", integer_poly_cell(job->problem->integrand->den));
    const char *const value = landen_constant_text(job->problem->value), *name;
    report *const r = &job->report;
    json_t *poly;

    json_object_update(r->json, quotient);
    if (job->opts->format == FORMAT_LATEX)
        json_object_set(r->fields, "integrand", quotient);
    else if (job->opts->format != FORMAT_CSV)
        json_object_update(r->fields, quotient);
    else
        json_object_foreach (quotient, name, poly)
        {
            add_coefficient_rows(r, name, poly, steps);
        }
    json_decref(quotient);
    if (job->half_line)
    {
        report_add(r, "from", json_string("0"));
        report_add(r, "to", json_string("inf"));
    }
    if (value != NULL)
        report_add(r, "value", text_cell(value));
    if (job->variable != NULL)
        report_note(r, "%sThe variable %s is written as x.",
                    job->opts->format == FORMAT_TEXT ? "# " : "", job->variable);
}

static landen_status
transform(step_job *job)
{
    static const char *const routes[] = {"circle", "paper"};
    const options *const opts = job->opts;
    const slong order = or_default(opts->order, 2), steps = or_default(opts->steps, 1);
    const int flags = opts->given[OPT_NO_CANCEL] ? LANDEN_NO_CANCEL : 0,
              shows_work = opts->given[OPT_SHOW_WORK] != NULL;
    landen_integrand_struct *const f = job->problem->integrand;
    slong by_paper = 0;

    landen_status status = opts->given[OPT_METHOD]
                               ? landen_choose_name(&by_paper, opts->given[OPT_METHOD], routes,
                                                    LENGTH(routes), "method", job->ctx)
                               : LANDEN_OK;
    if (status == LANDEN_OK && shows_work && !by_paper)
        status = refuse_unused(opts, TAKES(OPT_METHOD),
                               "--show-work, which takes the paper's route", job->ctx);
    if (shows_work)
        json_object_set_new(job->report.json, "work", json_array());
    if (status == LANDEN_OK)
        status = by_paper || shows_work
                     ? landen_transform_paper(f, shows_work ? show_work : NULL, job, f, order,
                                              steps, flags, job->ctx)
                     : landen_transform(f, f, order, steps, flags, job->ctx);
    if (status == LANDEN_OK)
        show_result(job, steps);
    return status;
}

static int
run(const options *opts)
{
    return run_step_job(opts, transform);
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
