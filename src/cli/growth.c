#include <math.h>
#include <string.h>

#include "cli/commands.h"

#define MAX_ORDERS 64
/* A row in both its forms. */
#define BYTES_PER_ROW 3000

static landen_status
read_orders(slong orders[MAX_ORDERS], slong *count, const char *text, landen_ctx_t ctx)
{
    for (*count = 0; *count == 0 || *text != '\0'; text += strspn(text, ", "))
    {
        const size_t length = strcspn(text, ", ");

        if (*count == MAX_ORDERS)
            return complain(ctx, LANDEN_LIMIT, "the number of orders is past the fixed limit of %d",
                            MAX_ORDERS);
        orders[*count] = parse_count(text, length);
        if (orders[(*count)++] < 1)
            return complain(ctx, LANDEN_INVALID,
                            "--orders needs whole numbers from 1 up, such as 2,3,4");
        text += length;
    }
    return LANDEN_OK;
}

static json_t *
row_cells(const landen_growth_row *rows, slong n)
{
    const landen_growth_row *const row = rows + n;
    const double size = (double) row->size;

    return json_pack(
        "{s:I,s:I,s:o,s:o,s:o,s:o}", "n", (json_int_t) n, "size", (json_int_t) row->size,
        "predicted", real_cell(row->predicted), "ratio",
        real_cell(n > 0 ? size / (double) row[-1].size : NAN), "digits", count_cell(row->digits),
        "digits_per_stored",
        real_cell(row->digits >= 0 && !row->is_exact ? (double) row->digits / size : NAN));
}

static void
summarise(report *r, const landen_growth_order *table, slong digits)
{
    char observed[64] = "too few steps to observe the convergence";

    if (table->observed_order > 0)
        snprintf(observed, sizeof(observed), "observed order of convergence %.2f",
                 table->observed_order);
    if (table->steps_needed < 0 && table->order > 1)
        report_note(r,
                    "Order %ld: no prediction. The integral is 0, or too small to tell from 0, so "
                    "no bound certifies significant digits.",
                    table->order);
    else if (table->steps_needed < 0)
        report_note(r, "Order %ld changes nothing, and never certifies %ld digits.", table->order,
                    digits);
    else if (table->steps_needed < table->length && table->rows[table->steps_needed].is_exact)
        report_note(r, "Order %ld: the bound is exact from step %ld on.", table->order,
                    table->steps_needed);
    else
        report_note(r, "Order %ld: %s; %ld digits need %ld steps and %.*g stored digits%s.",
                    table->order, observed, digits, table->steps_needed,
                    table->steps_needed < table->length ? 15 : 3, fmin(table->size_needed, 1e308),
                    table->steps_needed < table->length ? "" : " (predicted)");
}

static json_t *
describe_order(report *r, const landen_growth_order *table)
{
    json_t *const iterates = json_array();

    for (slong n = 0; n < table->length; n++)
    {
        json_t *const cells = row_cells(table->rows, n), *const labelled =
                                                             json_pack("{s:I}", "order",
                                                                       (json_int_t) table->order);

        json_object_update(labelled, cells);
        json_array_append_new(r->rows, labelled);
        json_array_append_new(iterates, cells);
    }
    return json_pack("{s:I,s:o,s:o,s:o,s:o}", "order", (json_int_t) table->order, "iterates",
                     iterates, "observed_order",
                     real_cell(table->observed_order > 0 ? table->observed_order : NAN),
                     "steps_needed", count_cell(table->steps_needed), "size_needed",
                     real_cell(table->steps_needed < 0 ? NAN : table->size_needed));
}

static void
describe(report *r, const landen_growth_t study, slong digits)
{
    json_t *const orders = json_array();

    report_add(r, "height", ball_cell(study->height, digits));
    report_add(r, "rate", ball_cell(study->rate, digits));
    json_object_set_new(r->json, "orders", orders);
    for (slong i = 0; i < study->count; i++)
    {
        json_array_append_new(orders, describe_order(r, study->orders + i));
        summarise(r, study->orders + i, digits);
    }
    if (arb_is_finite(study->yield))
    {
        json_t *const yield = decimal_cell(study->yield, 4);
        report_note(r,
                    "By the law, a stored digit buys %s digits of the paper's estimate at any "
                    "order, and three times that of the bound.",
                    json_string_value(yield));
        json_decref(yield);
    }
}

static void
draw(FILE *script, const void *data)
{
    const landen_growth_struct *const study = data;
    double largest = 10, most_digits = 10;

    for (slong i = 0; i < study->count; i++)
    {
        fprintf(script, "$order%ld << END\n", i);
        for (slong n = 0; n < study->orders[i].length; n++)
        {
            const landen_growth_row *const row = study->orders[i].rows + n;

            fprintf(script, "%ld %ld %g %g\n", n, row->size,
                    row->predicted > 0 ? row->predicted : NAN,
                    row->digits > 0 ? (double) row->digits : NAN);
            largest = fmax(largest, (double) row->size);
            most_digits = fmax(most_digits, (double) row->digits);
        }
        fputs("END\n", script);
    }
    fprintf(script,
            "set multiplot layout 1,2 title heading\nset key inside bottom right vertical\nset "
            "logscale y\nset offsets 0.5, 0.5, 0, 0\n"
            "set xlabel 'step n'\nset ylabel 'stored digits (largest coefficient)'\nplot [0:] "
            "[0.8:%g] ",
            2 * largest);
    for (slong i = 0; i < study->count; i++)
        fprintf(script,
                "$order%ld using 1:2 with points pt %ld lc %ld title 'order %ld', '' using 1:3 "
                "with lines dt 2 lc 'black' title '%s', ",
                i, 5 + 2 * (i % 5), i + 1, study->orders[i].order,
                i == study->count - 1 ? "predicted: h m^n" : "");
    fprintf(script,
            "\nunset offsets\nset logscale x\nset xlabel 'stored digits'\nset ylabel 'certified "
            "digits'\nplot [1:%g] [0.8:%g] ",
            2 * largest, 2 * most_digits);
    for (slong i = 0; i < study->count; i++)
        fprintf(script, "$order%ld using 2:4 with points pt %ld lc %ld title 'order %ld', ", i,
                5 + 2 * (i % 5), i + 1, study->orders[i].order);
    if (arb_is_finite(study->yield))
        fprintf(
            script,
            "3 * 10.**(%g) * x with lines dt 2 lc 'black' title 'predicted: slope 3 log(1/r)/h'",
            plot_log10(study->yield));
    fputs("\nunset multiplot\n", script);
}

static landen_status
growth(step_job *job)
{
    const options *const opts = job->opts;
    slong orders[MAX_ORDERS], count;
    landen_growth_t study;

    landen_growth_init(study);
    note_variable(&job->report, job->variable);
    landen_status status = read_orders(
        orders, &count, opts->order_list != NULL ? opts->order_list : "2,3,4", job->ctx);
    if (status == LANDEN_OK && opts->steps <= LANDEN_MAX_STEPS)
        job->report.bytes = BYTES_PER_ROW * (double) count * (double) opts->steps;
    if (status == LANDEN_OK)
        status = landen_growth(study, job->problem->integrand, orders, count, opts->steps,
                               opts->digits, job->ctx);
    if (status == LANDEN_OK)
        status = plot(opts->given[OPT_PLOT], "Coefficient growth", opts->arguments[0].text, draw,
                      study, job->ctx);
    if (status == LANDEN_OK)
        describe(&job->report, study, opts->digits);
    landen_growth_clear(study);
    return status;
}

static int
run(const options *opts)
{
    return run_step_job(opts, growth);
}

const command growth_command = {
    "growth",
    "[OPTION...] INPUT",
    "coefficient growth and accuracy for each order",
    "INPUT is a file, - for standard input, or -e TEXT. It is reduced, and no factor\n"
    "is cancelled after that. Without -n, each order gets about a second's steps.\n"
    "-d is the accuracy for which the steps and stored digits are counted.",
    "landen growth --orders 2,3 -n 7 -e '(3x+5)/(x^4+14x^3+74x^2+184x+208)'",
    TAKES_INPUT | TAKES(OPT_ORDER) | TAKES(OPT_ORDERS) | TAKES(OPT_STEPS) | TAKES(OPT_DIGITS) |
        TAKES(OPT_PLOT) | TAKES(OPT_OUTPUT),
    run,
};
