#include <math.h>
#include <string.h>

#include "cli/batch.h"

#define MAX_ORDERS 64

typedef struct
{
    slong orders[MAX_ORDERS], count;
} order_list;

static landen_status
read_orders(slong orders[MAX_ORDERS], slong *count, const char *text, landen_ctx_t ctx)
{
    for (*count = 0; *count == 0 || *text != '\0'; text += strspn(text, ", "))
    {
        const size_t length = strcspn(text, ", ");

        if (*count == MAX_ORDERS)
            return failure_set(ctx, LANDEN_LIMIT,
                               "the number of orders is past the fixed limit of %d", MAX_ORDERS);
        orders[*count] = options_count(text, length);
        if (orders[(*count)++] < 1)
            return failure_set(ctx, LANDEN_INVALID,
                               "--orders needs whole numbers from 1 up, such as 2,3,4");
        text += length;
    }
    return LANDEN_OK;
}

static void
add_row(cell *iterates, const landen_growth_row *rows, slong n)
{
    const landen_growth_row *const row = rows + n;
    const double size = (double) row->size;
    cell *const cells = cell_add(iterates, NULL, CELL_RECORD);

    cell_add_integer(cells, "n", n);
    cell_add_integer(cells, "size", row->size);
    cell_add_real(cells, "predicted", row->predicted);
    cell_add_real(cells, "ratio", n > 0 ? size / (double) row[-1].size : NAN);
    cell_add_count(cells, "digits", row->digits);
    cell_add_real(cells, "digits_per_stored",
                  row->digits >= 0 && !row->is_exact ? (double) row->digits / size : NAN);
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

static void
describe_order(cell *order, const landen_growth_order *table, double max_bytes)
{
    cell_add_integer(order, "order", table->order);

    cell *const iterates = cell_add(order, "iterates", CELL_TABLE);
    for (slong n = 0; n < table->length && *order->bytes <= max_bytes; n++)
        add_row(iterates, table->rows, n);
    cell_add_real(order, "observed_order", table->observed_order > 0 ? table->observed_order : NAN);
    cell_add_count(order, "steps_needed", table->steps_needed);
    cell_add_real(order, "size_needed", table->steps_needed < 0 ? NAN : table->size_needed);
    /* Readers get these in a sentence. */
    for (cell *c = iterates->next; c != NULL; c = c->next)
        cell_only(c, CELL_FOR_PROGRAMS);
}

static landen_status
describe(job *j, const landen_growth_t study)
{
    report *const r = &j->report;

    cell_add_ball(r->root, "height", study->height, j->opts->digits);
    cell_add_ball(r->root, "rate", study->rate, j->opts->digits);

    cell *const orders = cell_add(r->root, "orders", CELL_TABLE);
    for (slong i = 0; i < study->count; i++)
    {
        describe_order(cell_add(orders, NULL, CELL_RECORD), study->orders + i, j->ctx->max_memory);
        summarise(r, study->orders + i, j->opts->digits);
        if (r->bytes > j->ctx->max_memory)
            return LANDEN_CANCELLED;
    }
    if (arb_is_finite(study->yield))
        report_note(r,
                    "By the law, a stored digit buys %s digits of the paper's estimate at any "
                    "order, and three times that of the bound.",
                    cell_only(cell_add_decimal(r->root, NULL, study->yield, 4), 0)->text);
    return LANDEN_OK;
}

static landen_status
answer_row(job *j, slong row, void *data)
{
    const options *const opts = j->opts;
    const order_list *const list = data;
    landen_status status = job_reduce_to_line(j);
    landen_growth_t study;

    (void) row;
    landen_growth_init(study);
    if (status == LANDEN_OK)
        status = landen_growth(study, j->integrand, list->orders, list->count, opts->steps,
                               opts->digits, j->ctx);
    if (status == LANDEN_OK)
        status = describe(j, study);
    if (status == LANDEN_OK)
        status = job_plot(
            j, (plot_picture){"Coefficient growth", opts->arguments[0].text, plot_growth, study});
    landen_growth_clear(study);
    return status;
}

static landen_status
run(job *j)
{
    const options *const opts = j->opts;
    landen_status status = job_check_one_input(j);
    landen_input input;
    order_list list;

    if (status == LANDEN_OK)
        status = read_orders(list.orders, &list.count,
                             opts->order_list != NULL ? opts->order_list : "2,3,4", j->ctx);
    if (status != LANDEN_OK)
        return status;
    status = input_load(&input, opts->arguments[0], opts, j->ctx);
    if (status == LANDEN_OK)
        status = job_read_row(j, &input, 0);
    if (batch_is_sweep(j->integral))
    {
        j->blame = NULL;
        status = options_refuse_unused(opts, TAKES(OPT_PLOT), "a sweep of growth", j->ctx);
        if (status == LANDEN_OK)
            return batch_run(j, &input, LANDEN_OK, (batch_task){answer_row, &list, 0});
    }
    else if (status != LANDEN_OK && j->blame == NULL)
        j->blame = input_name(opts->arguments[0]);
    input_clear(&input);
    job_note_variable(j);
    return status != LANDEN_OK ? status : answer_row(j, 0, &list);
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
