#include <pthread.h>
#include <string.h>

#include "cli/commands.h"

#include <flint/thread_support.h>

typedef struct
{
    report report;
    landen_ctx_t ctx;
    const char *blame;
    int code, is_ready;
} answer;

/* Threads take inputs in turn. Whichever finishes prints all the answers that are next in order. */
typedef struct
{
    const options *opts;
    landen_method method;
    answer *answers;
    int taken, printed, code;
    report table; /* gathers the rows of CSV, and of LaTeX for several inputs */
    pthread_mutex_t lock;
} batch;

static const char *
method_name(const landen_result_t result)
{
    if (result->used_landen)
        return result->used_residues ? "landen+residues" : "landen";
    return result->used_residues ? "residues" : "symmetry";
}

static void
add_verdict(report *r, const landen_result_t result, const options *opts)
{
    static const char *const names[] = {NULL, "refuted", "agrees", "proved"};

    if (result->verdict == LANDEN_VERDICT_NONE)
        return;
    report_add(r, "verdict", json_string(names[result->verdict]));
    if (result->verdict == LANDEN_VERDICT_REFUTED)
        json_object_set_new(r->json, "status", json_string("refuted"));
    if (result->verdict != LANDEN_VERDICT_AGREES)
        return;
    json_object_set_new(r->json, "agreed_digits", json_integer(result->agreed_digits));
    if (opts->format == FORMAT_CSV)
        json_object_set_new(r->fields, "agreed_digits", json_integer(result->agreed_digits));
    else if (arb_contains_zero(result->value) && !arb_is_zero(result->value))
        json_object_set_new(r->fields, "verdict", json_string("agrees within the radius"));
    else
        json_object_set_new(r->fields, "verdict",
                            json_sprintf("agrees to %ld digits", result->agreed_digits));
}

static void
add_exact(report *r, const landen_result_t result)
{
    if (result->why_not_exact != NULL)
    {
        report_add(r, "exact", json_null());
        json_object_set_new(r->json, "message", json_string(result->why_not_exact));
        report_note(r, "No exact value was found, because %s.", result->why_not_exact);
        return;
    }

    json_t *const expression = json_pack("s?", result->expression), *const minpoly =
                                                                        integer_poly_cell(
                                                                            result->minpoly);
    json_object_set_new(r->json, "exact",
                        json_pack("{s:O,s:O}", "expression", expression, "minpoly", minpoly));
    json_object_set_new(r->fields, "exact", expression);
    json_object_set_new(r->fields, "minpoly of value/pi", minpoly);
}

static void
describe(report *r, const landen_result_t result, const options *opts)
{
    report_add(r, "value", ball_cell(result->value, opts->digits));
    report_add(r, "method", json_string(method_name(result)));
    report_add(r, "steps", json_integer(result->steps));
    if (opts->given[OPT_EXACT])
        add_exact(r, result);
    add_verdict(r, result, opts);
    if (arb_contains_zero(result->value) && !arb_is_zero(result->value))
        report_note(r, "The ball still contains 0: the integral is 0 or smaller than the radius.%s",
                    opts->given[OPT_EXACT] ? "" : " --exact may decide.");
}

static void
compute(answer *a, argument input, const batch *b)
{
    const options *const opts = b->opts;
    landen_problem_t problem;
    landen_result_t result;
    char *variable;

    landen_problem_init(problem);
    landen_result_init(result);
    report_init(&a->report);
    if (opts->argument_count == 1)
        progress_show("reading", 0, 0);
    context_init(a->ctx, opts, opts->argument_count == 1 ? &a->report.bytes : NULL);
    landen_status status = read_problem(problem, &variable, &a->blame, input, opts, a->ctx);
    if (status == LANDEN_OK)
        status =
            landen_integrate(result, problem, b->method, opts->given[OPT_EXACT] ? LANDEN_EXACT : 0,
                             landen_digits_to_prec(opts->digits), a->ctx);

    a->code = status == LANDEN_OK && result->verdict == LANDEN_VERDICT_REFUTED ? EXIT_REFUTED
                                                                               : (int) status;
    if (status == LANDEN_OK)
        describe(&a->report, result, opts);
    else
        report_failure(&a->report, status, a->blame, a->ctx);
    note_variable(&a->report, variable);
    flint_free(variable);
    if (a->blame == NULL)
        a->blame = opts->argument_count > 1 && input.is_expression ? input.text : file_name(input);
    landen_problem_clear(problem);
    landen_result_clear(result);
}

static void
print_answer(batch *b, answer *a, argument input)
{
    const output_format format = b->opts->format;
    const int several = b->opts->argument_count > 1,
              tabulated = format == FORMAT_CSV || (format == FORMAT_LATEX && several);
    json_t *const labelled = json_pack("{s:o}", "input", text_cell(input.text));

    progress_erase();
    if (a->code > EXIT_REFUTED)
        print_failure(a->blame, a->ctx);
    if (several)
        json_object_update(a->report.json, labelled);
    if (tabulated)
        json_object_set(labelled, "status", json_object_get(a->report.json, "status"));
    json_object_update(labelled, a->report.fields);
    if (tabulated)
        json_array_append(b->table.rows, labelled);
    else if (several || format == FORMAT_JSON || a->code <= EXIT_REFUTED)
    {
        const report shown = {a->report.json, several ? labelled : a->report.fields, a->report.rows,
                              a->report.notes, 0};
        fputs(format == FORMAT_TEXT && b->printed > 0 ? "\n" : "", stdout);
        write_report(stdout, &shown, format);
        fflush(stdout);
    }
    b->code = FLINT_MAX(b->code, a->code);
    json_decref(labelled);
    report_clear(&a->report);
    landen_ctx_clear(a->ctx);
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
        compute(b->answers + index, b->opts->arguments[index], b);
        pthread_mutex_lock(&b->lock);
        b->answers[index].is_ready = 1;
        for (; b->printed < count && b->answers[b->printed].is_ready; b->printed++)
            print_answer(b, b->answers + b->printed, b->opts->arguments[b->printed]);
        if (b->printed < count)
            progress_show("input", b->printed + 1, count);
    }
    pthread_mutex_unlock(&b->lock);
}

static landen_status
run_batch(batch *b, landen_ctx_t ctx)
{
    const int count = b->opts->argument_count;
    output out;

    output_open(&out, NULL, ctx);
    b->answers = flint_calloc((size_t) count, sizeof(answer));
    if (count == 1)
        work_through(0, b);
    else
    {
        progress_show("input", 1, count);
        const int workers = FLINT_MIN(count, flint_get_num_threads());
        flint_parallel_do(work_through, b, workers, workers, FLINT_PARALLEL_STRIDED);
    }
    flint_free(b->answers);
    progress_erase();
    if (json_array_size(b->table.rows) > 0)
        write_report(stdout, &b->table, b->opts->format);
    return output_close(&out, LANDEN_OK, ctx);
}

static landen_status
check_usage(batch *b, landen_ctx_t ctx)
{
    static const char *const methods[] = {"auto", "landen", "residues"};
    const options *const opts = b->opts;
    slong method = 0, standard_inputs = 0;

    for (int i = 0; i < opts->argument_count; i++)
        standard_inputs +=
            !opts->arguments[i].is_expression && strcmp(opts->arguments[i].text, "-") == 0;
    if (opts->argument_count == 0)
        return complain(ctx, LANDEN_INVALID,
                        "integrate needs an input: a file, - for standard input, or -e EXPRESSION");
    if (standard_inputs > 1)
        return complain(ctx, LANDEN_INVALID, "standard input can be read only once");

    const landen_status status = opts->given[OPT_METHOD]
                                     ? landen_choose_name(&method, opts->given[OPT_METHOD], methods,
                                                          LENGTH(methods), "method", ctx)
                                     : LANDEN_OK;
    b->method = (landen_method) method;
    return status;
}

static int
run(const options *opts)
{
    batch b = {.opts = opts, .lock = PTHREAD_MUTEX_INITIALIZER};
    landen_ctx_t ctx;

    context_init(ctx, opts, NULL);
    report_init(&b.table);
    landen_status status = check_usage(&b, ctx);
    if (status == LANDEN_OK)
        status = run_batch(&b, ctx);
    if (status != LANDEN_OK)
        return finish_command(&b.table, status, NULL, opts, ctx);
    report_clear(&b.table);
    landen_ctx_clear(ctx);
    return b.code;
}

const command integrate_command = {
    "integrate",
    "[OPTION...] INPUT...",
    "the certified value of an integral",
    "INPUT is a file, - for standard input, or -e TEXT: a rational function of a\n"
    "variable, or of its sines and cosines. The printed ball contains the value.\n"
    "Methods: auto, landen (whole line only), residues.",
    "landen integrate --from 0 --exact --expect 'pi/sqrt(2)' -e '(1+x^2)/(1+x^4)'",
    TAKES_INPUT | TAKES(OPT_DIGITS) | TAKES(OPT_METHOD) | TAKES(OPT_EXPECT) | TAKES(OPT_EXACT),
    run,
};
