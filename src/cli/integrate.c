#include <pthread.h>
#include <string.h>

#include "cli/job.h"

#include <flint/thread_support.h>

/* Threads take inputs in turn. Whichever finishes prints all the answers that are next in order. */
typedef struct
{
    const options *opts;
    landen_method method;
    job **answers; /* NULL until it is ready */
    int taken, printed, code;
    report_series series;
    pthread_mutex_t lock;
} batch;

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
is_about_zero(const landen_result_t result)
{
    return arb_contains_zero(result->value) && !arb_is_zero(result->value);
}

static void
add_verdict(report *r, const landen_result_t result)
{
    static const char *const names[] = {NULL, "refuted", "agrees", "proved"};
    const int for_data = CELL_FOR_PROGRAMS | CELL_FOR_SHEETS;
    cell *const verdict = cell_add_text(r->root, "verdict", CELL_TEXT, names[result->verdict]);
    char phrase[64] = "agrees within the radius";

    if (result->verdict == LANDEN_VERDICT_REFUTED)
        report_set_status(r, "refuted");
    if (result->verdict != LANDEN_VERDICT_AGREES)
        return;
    if (!is_about_zero(result))
        snprintf(phrase, sizeof(phrase), "agrees to %ld digits", result->agreed_digits);
    cell_only(verdict, for_data);
    cell_only(cell_add_integer(r->root, "agreed_digits", result->agreed_digits), for_data);
    cell_only(cell_add_text(r->root, "verdict", CELL_TEXT, phrase), CELL_FOR_READERS);
}

static void
add_exact(report *r, const landen_result_t result)
{
    cell *const exact =
        cell_add(r->root, "exact", result->why_not_exact != NULL ? CELL_NONE : CELL_RECORD);

    if (result->why_not_exact != NULL)
    {
        cell_only(cell_add_text(r->root, "message", CELL_TEXT, result->why_not_exact),
                  CELL_FOR_PROGRAMS);
        report_note(r, "No exact value was found, because %s.", result->why_not_exact);
        return;
    }
    cell_set_label(cell_add_text(exact, "expression", CELL_EXPRESSION, result->expression),
                   "exact");
    cell_set_label(cell_add_fmpz_poly(exact, "minpoly", result->minpoly), "minpoly of value/pi");
}

static void
describe(report *r, const landen_result_t result, const options *opts)
{
    cell_add_ball(r->root, "value", result->value, opts->digits);
    cell_add_text(r->root, "method", CELL_TEXT, method_name(result));
    cell_add_integer(r->root, "steps", result->steps);
    if (opts->given[OPT_EXACT])
        add_exact(r, result);
    if (result->verdict != LANDEN_VERDICT_NONE)
        add_verdict(r, result);
    if (is_about_zero(result))
        report_note(r, "The ball still contains 0: the integral is 0 or smaller than the radius.%s",
                    opts->given[OPT_EXACT] ? "" : " --exact may decide.");
}

static job *
compute(argument input, const batch *b)
{
    const options *const opts = b->opts;
    job *const a = flint_malloc(sizeof(job));
    landen_result_t result;

    landen_result_init(result);
    job_init(a, opts, opts->argument_count == 1);
    landen_status status = input_read(a->problem, &a->variable, &a->blame, input, opts, a->ctx);
    if (status == LANDEN_OK)
        status = landen_integrate(result, a->problem, b->method,
                                  opts->given[OPT_EXACT] ? LANDEN_EXACT : 0,
                                  landen_digits_to_prec(opts->digits), a->ctx);

    a->code = status == LANDEN_OK && result->verdict == LANDEN_VERDICT_REFUTED ? EXIT_REFUTED
                                                                               : (int) status;
    if (opts->argument_count == 1)
        progress_show("converting to decimal", 0, 0);
    if (status == LANDEN_OK)
        describe(&a->report, result, opts);
    else
        report_failure(&a->report, status, a->blame, a->ctx);
    job_note_variable(a);
    if (a->blame == NULL)
        a->blame = opts->argument_count > 1 && input.is_expression ? input.text : input_name(input);
    landen_result_clear(result);
    return a;
}

static void
print_answer(batch *b, job *a, argument input)
{
    progress_erase();
    if (a->code > EXIT_REFUTED)
        failure_print(a->blame, a->ctx);
    report_series_add(&b->series, &a->report, input.text);
    b->code = FLINT_MAX(b->code, a->code);
    job_clear(a);
    flint_free(a);
}

static void
work_through(slong worker, void *data)
{
    batch *const b = data;
    const int count = b->opts->argument_count;

    (void) worker;
    pthread_mutex_lock(&b->lock);
    while (b->taken < count)
    {
        const int index = b->taken++;

        pthread_mutex_unlock(&b->lock);
        job *const answer = compute(b->opts->arguments[index], b);
        pthread_mutex_lock(&b->lock);
        b->answers[index] = answer;
        for (; b->printed < count && b->answers[b->printed] != NULL; b->printed++)
            print_answer(b, b->answers[b->printed], b->opts->arguments[b->printed]);
        if (b->printed < count)
            progress_show("input", b->printed + 1, count);
    }
    pthread_mutex_unlock(&b->lock);
}

static landen_status
run_batch(batch *b, landen_ctx_t ctx)
{
    const int count = b->opts->argument_count;
    const int workers = FLINT_MIN(count, flint_get_num_threads());

    report_series_init(&b->series, stdout, b->opts->format, count);
    b->answers = flint_calloc((size_t) count, sizeof(job *));
    if (count > 1)
        progress_show("input", 1, count);
    flint_parallel_do(work_through, b, workers, workers, FLINT_PARALLEL_STRIDED);
    flint_free(b->answers);
    progress_erase();
    report_series_finish(&b->series);
    return output_close(&(output){.stream = stdout}, LANDEN_OK, ctx);
}

static landen_status
check_usage(batch *b, landen_ctx_t ctx)
{
    static const char *const methods[] = {"auto", "landen", "residues", "quadrature"};
    const options *const opts = b->opts;
    slong method = 0, standard_inputs = 0;

    for (int i = 0; i < opts->argument_count; i++)
        standard_inputs +=
            !opts->arguments[i].is_expression && strcmp(opts->arguments[i].text, "-") == 0;
    if (opts->argument_count == 0)
        return failure_set(
            ctx, LANDEN_INVALID,
            "integrate needs an input: a file, - for standard input, or -e EXPRESSION");
    if (standard_inputs > 1)
        return failure_set(ctx, LANDEN_INVALID, "standard input can be read only once");

    const landen_status status = opts->given[OPT_METHOD]
                                     ? landen_choose_name(&method, opts->given[OPT_METHOD], methods,
                                                          LENGTH(methods), "method", ctx)
                                     : LANDEN_OK;
    b->method = (landen_method) method;
    return status;
}

static landen_status
run(job *j)
{
    batch b = {.opts = j->opts, .lock = PTHREAD_MUTEX_INITIALIZER};
    landen_status status = check_usage(&b, j->ctx);

    if (status == LANDEN_OK)
        status = run_batch(&b, j->ctx);
    j->code = b.code;
    return status;
}

const command integrate_command = {
    "integrate",
    "[OPTION...] INPUT...",
    "the certified value of an integral",
    "INPUT is a file, - for standard input, or -e TEXT: a rational function of a\n"
    "variable, or of its sines and cosines. The printed ball contains the value.\n"
    "Methods: auto, landen (whole line only), residues, quadrature.",
    "landen integrate --from 0 --exact --expect 'pi/sqrt(2)' -e '(1+x^2)/(1+x^4)'",
    TAKES_INPUT | TAKES(OPT_DIGITS) | TAKES(OPT_METHOD) | TAKES(OPT_EXPECT) | TAKES(OPT_EXACT),
    run,
};
