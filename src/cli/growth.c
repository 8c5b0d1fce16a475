#include <math.h>
#include <string.h>

#include "cli/batch.h"

#define MAX_ORDERS 64
#define MOST_READ_DIGITS 50
/* A last row that is further than this from its prediction is pointed out. */
#define TOLERANCE 0.05

typedef struct
{
    slong orders[MAX_ORDERS], count;
} order_list;

/* One order, or a range such as 2..8. */
static landen_status
add_orders(order_list *list, const char *text, size_t length, landen_ctx_t ctx)
{
    const size_t start = FLINT_MIN(strcspn(text, "."), length);
    const int is_range = start + 2 <= length && text[start + 1] == '.';
    const slong first = options_count(text, is_range ? start : length);
    const slong last = is_range ? options_count(text + start + 2, length - start - 2) : first;

    if (first < 1 || last < first)
        return failure_set(ctx, LANDEN_INVALID,
                           "--orders needs whole numbers from 1 up, such as 2,3,5 or 2..8");
    if (last - first >= MAX_ORDERS - list->count)
        return failure_set(ctx, LANDEN_LIMIT, "the number of orders is past the fixed limit of %d",
                           MAX_ORDERS);
    for (slong order = first; order <= last; order++)
        list->orders[list->count++] = order;
    return LANDEN_OK;
}

static landen_status
read_orders(order_list *list, const char *text, landen_ctx_t ctx)
{
    landen_status status = LANDEN_OK;

    for (list->count = 0; status == LANDEN_OK && (list->count == 0 || *text != '\0');
         text += strspn(text, ", "))
    {
        const size_t length = strcspn(text, ", ");

        status = add_orders(list, text, length, ctx);
        text += length;
    }
    return status;
}

static double
digits_per_stored(const landen_growth_row *row)
{
    return row->digits >= 0 && !row->is_exact ? (double) row->digits / (double) row->size : NAN;
}

static int
has_cancellation(const landen_growth_t study)
{
    for (slong i = 0; i < study->count; i++)
        for (slong n = 0; n < study->orders[i].length; n++)
            if (landen_growth_get_details(study, i)->cancelled_sizes[n] !=
                study->orders[i].rows[n].size)
                return 1;
    return 0;
}

static void
add_needs(cell *parent, const landen_growth_order *table, const landen_growth_details *details,
          int audience)
{
    const double size = table->steps_needed < 0 ? NAN : table->size_needed;
    const double yield = details->digits_per_stored;

    cell_only(cell_late(cell_add_count(parent, "steps_needed", table->steps_needed)), audience);
    cell_only(cell_late(cell_add_real(parent, "size_needed", size)), audience);
    cell_only(cell_late(cell_add_real(parent, "work_needed", details->work_needed)), audience);
    cell_only(cell_late(cell_add_real(parent, "predicted_digits_per_stored", yield)), audience);
}

static void
add_row(cell *iterates, const landen_growth_order *table, const landen_growth_details *details,
        slong n, int cancels)
{
    const landen_growth_row *const row = table->rows + n;
    cell *const cells = cell_add(iterates, NULL, CELL_RECORD);

    cell_add_integer(cells, "n", n);
    cell_add_integer(cells, "size", row->size);
    cell_add_real(cells, "predicted", row->predicted);
    cell_add_real(cells, "ratio", n > 0 ? (double) row->size / (double) row[-1].size : NAN);
    cell_only(cell_add_count(cells, "digits", row->digits),
              row->is_exact ? CELL_FOR_DATA : CELL_FOR_ALL);
    if (row->is_exact)
        cell_only(cell_add_text(cells, "digits", CELL_WORD, "exact"), CELL_FOR_READERS);
    cell_add_real(cells, "digits_per_stored", digits_per_stored(row));

    cell_only(cell_late(cell_add_integer(cells, "size_cancelled", details->cancelled_sizes[n])),
              cancels ? CELL_FOR_ALL : CELL_FOR_DATA);
    add_needs(cells, table, details, CELL_FOR_SHEETS);
}

static void
describe_order(cell *order, const landen_growth_t study, slong index, int cancels, double max_bytes)
{
    const landen_growth_order *const table = study->orders + index;
    const landen_growth_details *const details = landen_growth_get_details(study, index);

    cell_add_integer(order, "order", table->order);

    cell *const iterates = cell_add(order, "iterates", CELL_TABLE);
    for (slong n = 0; n < table->length && *order->bytes <= max_bytes; n++)
        add_row(iterates, table, details, n, cancels);
    cell_only(cell_add_real(order, "observed_order",
                            table->observed_order > 0 ? table->observed_order : NAN),
              CELL_FOR_PROGRAMS);
    add_needs(order, table, details, CELL_FOR_PROGRAMS);
}

static void
remark(report *r, const landen_growth_order *table, double predicted)
{
    const double measured = digits_per_stored(table->rows + table->length - 1);
    slong exact = 0;

    while (exact < table->length && !table->rows[exact].is_exact)
        exact++;
    if (exact < table->length)
        report_note(r, "Order %ld: the bound is exact from step %ld on.", table->order, exact);
    else if (table->order == 1)
        report_note(r, "Order 1 changes nothing.");
    else if (table->steps_needed < 0)
        report_note(r,
                    "Order %ld: no prediction. The integral is 0, or too small to tell from 0, so "
                    "it has no significant digits.",
                    table->order);
    else if (isnan(predicted))
        report_note(r, "Order %ld: a later step is predicted to make the bound exact.",
                    table->order);
    else if (isnan(measured))
        report_note(r, "Order %ld: no row has a bound yet, so none tests the prediction.",
                    table->order);
    else if (fabs(measured - predicted) > TOLERANCE * predicted)
        report_note(r,
                    "Order %ld departs from its prediction: the last digits_per_stored is %.0f%% "
                    "%s the value that is predicted for large n.",
                    table->order, 100 * fabs(measured / predicted - 1),
                    measured < predicted ? "below" : "above");
}

/* Orders such as 2 and 8 can take the very same steps, and then tie. */
static int
is_best(const landen_growth_t study, slong index)
{
    const double work = landen_growth_get_details(study, index)->work_needed;

    for (slong i = 0; i < study->count; i++)
        if (landen_growth_get_details(study, i)->work_needed < work * (1 - 1e-9))
            return 0;
    return isfinite(work);
}

static slong
first_best_order(const landen_growth_t study)
{
    for (slong i = 0; i < study->count; i++)
        if (is_best(study, i))
            return study->orders[i].order;
    return -1;
}

static void
conclude(report *r, const landen_growth_t study, slong digits)
{
    cell *const rows = report_add_conclusion(
        r, "To certify %ld digits (work estimates the relative running time):", digits);

    for (slong i = 0; i < study->count; i++)
    {
        const landen_growth_order *const table = study->orders + i;
        const landen_growth_details *const details = landen_growth_get_details(study, i);
        cell *const row = cell_add(rows, NULL, CELL_RECORD);

        cell_add_integer(row, "order", table->order);
        cell_add_real(row, "predicted_digits_per_stored", details->digits_per_stored);
        cell_add_count(row, "steps", table->steps_needed);
        cell_add_amount(row, "stored", table->steps_needed < 0 ? NAN : table->size_needed);
        cell_add_amount(row, "work", details->work_needed);
        cell_add_text(row, "note", CELL_TEXT,
                      table->steps_needed >= table->length
                          ? (is_best(study, i) ? "best, predicted" : "predicted")
                          : (is_best(study, i) ? "best" : ""));
    }
}

/* One who asks what a million digits cost does not want to read as many of the height. */
static void
add_constant(report *r, const char *key, const arb_t x, slong digits)
{
    cell_only(cell_add_ball(r->root, key, x, digits), CELL_FOR_DATA);
    cell_only(cell_add_ball(r->root, key, x, FLINT_MIN(digits, MOST_READ_DIGITS)),
              CELL_FOR_READERS);
}

static landen_status
describe(job *j, const landen_growth_t study)
{
    const int cancels = has_cancellation(study);

    report *const r = &j->report;

    add_constant(r, "height", study->height, j->opts->digits);
    add_constant(r, "rate", study->rate, j->opts->digits);
    report_note(r, "After n steps of order m, the largest coefficient has about height*m^n digits, "
                   "and the radius of the bound is about rate^(3*m^n) or less.");

    cell *const orders = cell_add(r->root, "orders", CELL_TABLE);
    for (slong i = 0; i < study->count; i++)
    {
        describe_order(cell_add(orders, NULL, CELL_RECORD), study, i, cancels, j->ctx->max_memory);
        remark(r, study->orders + i, landen_growth_get_details(study, i)->digits_per_stored);
        if (r->bytes > j->ctx->max_memory)
            return LANDEN_CANCELLED;
    }
    cell_only(cell_add_count(r->root, "best_order", first_best_order(study)), CELL_FOR_PROGRAMS);
    conclude(r, study, j->opts->digits);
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
    return job_name_pole(j, status);
}

static landen_status
run(job *j)
{
    const options *const opts = j->opts;
    landen_status status = batch_check_inputs(j);
    landen_input input;
    order_list list;

    if (status == LANDEN_OK)
        status = read_orders(&list, opts->order_list != NULL ? opts->order_list : "2,3,4", j->ctx);
    if (status != LANDEN_OK)
        return status;
    status = input_load(&input, opts->arguments[0], opts, j->ctx);
    const landen_status loaded = status;
    if (status == LANDEN_OK && opts->argument_count == 1)
        status = job_read_row(j, &input, 0);
    if (opts->argument_count > 1 || batch_is_sweep(j->integral))
    {
        j->blame = NULL;
        status = options_refuse_unused(opts, TAKES(OPT_PLOT), "several inputs or a sweep", j->ctx);
        if (status == LANDEN_OK)
            return batch_run(j, &input, loaded, (batch_task){answer_row, &list, 0});
    }
    else if (status != LANDEN_OK && j->blame == NULL)
        j->blame = input_name(opts->arguments[0]);
    input_clear(&input);
    job_show_reading(j);
    job_note_variable(j);
    return status != LANDEN_OK ? status : answer_row(j, 0, &list);
}

const command growth_command = {
    "growth",
    "[OPTION...] INPUT...",
    "coefficient growth and accuracy for each order",
    "Measures how long the exact coefficients get, and how many digits they certify.\n"
    "It ends with the cost of -d digits at each order, and names the best order.\n"
    "INPUT is a file, - for standard input, or -e TEXT. Without -n, each order gets\n"
    "about a second's steps.",
    "landen growth --orders 2,3 -n 7 -e '(3x+5)/(x^4+14x^3+74x^2+184x+208)'",
    TAKES_INPUT | TAKES_SWEEPS | TAKES(OPT_ORDER) | TAKES(OPT_ORDERS) | TAKES(OPT_STEPS) |
        TAKES(OPT_DIGITS) | TAKES_PLOT | TAKES(OPT_OUTPUT),
    run,
};
