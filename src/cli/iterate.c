#include <math.h>

#include "cli/job.h"

#define DEFAULT_STEPS 6
#define COLUMN_DIGITS 6
#define RADIUS_DIGITS 3
/* Coefficients are shown to this many digits in the table of the even map. */
#define COEFFICIENT_DIGITS 10

typedef struct
{
    job *job;
    cell *iterates;
    plot_iterates_data picture;
} table;

/* Every iterate has the same integral, which readers see once. Of a bound they see the radius. */
static void
add_enclosures(table *t, cell *cells, const arb_t integral, const arb_t bound)
{
    const slong digits = t->job->opts->digits;
    arb_t radius;

    arb_init(radius);
    arb_get_rad_arb(radius, bound);
    if (t->iterates->first == cells)
        cell_only(cell_add_ball(t->job->report.root, "integral", integral, digits),
                  CELL_FOR_READERS);
    cell_only(cell_add_ball(cells, "integral", integral, digits), CELL_FOR_DATA);
    cell_only(cell_add_ball(cells, "bound", bound, digits), CELL_FOR_DATA);
    cell_only(cell_add_decimal(cells, "radius", radius, RADIUS_DIGITS), CELL_FOR_READERS);
    arb_clear(radius);
}

static void
add_point(table *t, plot_iterate point, const arb_t bound)
{
    arb_t radius;

    arb_init(radius);
    arb_get_rad_arb(radius, bound);
    arb_div(radius, radius, bound, 53);
    point.radius = plot_log10(radius);
    /* Past the digits asked, the radius only shows rounding. */
    if (point.radius < -(double) t->job->opts->digits - 3 ||
        (arb_is_finite(bound) && arb_is_exact(bound)))
    {
        point.radius = NAN;
        t->picture.last_digits = t->job->opts->digits;
    }
    t->picture.points =
        flint_realloc(t->picture.points, (size_t) (t->picture.count + 1) * sizeof(plot_iterate));
    t->picture.points[t->picture.count++] = point;
    arb_clear(radius);
}

static void
add_row(void *data, const landen_iterate_struct *row)
{
    table *const t = data;
    cell *const cells = cell_add(t->iterates, NULL, CELL_RECORD);

    cell_add_integer(cells, "n", row->n);
    cell_add_integer(cells, "size", row->size);
    cell_add_decimal(cells, "l2", row->l2, COLUMN_DIGITS);
    cell_add_decimal(cells, "linf", row->linf, COLUMN_DIGITS);
    cell_add_decimal(cells, "error", row->error, COLUMN_DIGITS);
    add_enclosures(t, cells, row->integral, row->bound);
    add_point(t,
              (plot_iterate){plot_log10(row->l2), plot_log10(row->linf), plot_log10(row->error), 0},
              row->bound);
}

/* Programs get every ball from x^(2 top) down. The columns leave out the denominator's two 1s. */
static void
add_coefficients(cell *cells, const char *key, const arb_poly_t f, slong top, char letter,
                 slong digits)
{
    cell *const list = cell_only(cell_add(cells, key, CELL_LIST), CELL_FOR_PROGRAMS);
    cell *const columns =
        cell_only(cell_add(cells, NULL, CELL_LIST), CELL_FOR_SHEETS | CELL_FOR_READERS);
    arb_t coefficient;

    arb_init(coefficient);
    for (slong k = top; k >= 0; k--)
    {
        arb_poly_get_coeff_arb(coefficient, f, k);
        cell_add_ball(list, NULL, coefficient, digits);
        if (letter == 'b' || (k > 0 && k < top))
            cell_set_label(
                cell_add_decimal(columns, NULL, coefficient, FLINT_MIN(digits, COEFFICIENT_DIGITS)),
                "%c%ld", letter, 2 * (top - k));
    }
    arb_clear(coefficient);
}

static void
add_even_row(void *data, const landen_even_iterate_struct *row)
{
    static const char *const undefined[] = {"size", "l2", "linf", "error"};
    table *const t = data;
    const slong digits = t->job->opts->digits, q = arb_poly_degree(row->den);
    cell *const cells = cell_add(t->iterates, NULL, CELL_RECORD);

    cell_add_integer(cells, "n", row->n);
    for (int i = 0; i < LENGTH(undefined); i++)
        cell_only(cell_add(cells, undefined[i], CELL_NONE), CELL_FOR_PROGRAMS);
    add_coefficients(cells, "denominator", row->den, q, 'a', digits);
    add_coefficients(cells, "numerator", row->num, q - 1, 'b', digits);
    add_enclosures(t, cells, row->integral, row->bound);
    add_point(t, (plot_iterate){NAN, NAN, NAN, 0}, row->bound);
}

static landen_status
find_rate(table *t)
{
    landen_growth_t law;

    landen_growth_init(law);
    const landen_status status = landen_growth(law, t->job->integrand, NULL, 0, 0, 15, t->job->ctx);
    t->picture.log_rate = plot_log10(law->rate);
    landen_growth_clear(law);
    return status;
}

static landen_status
run(job *j)
{
    const options *const opts = j->opts;
    const slong steps = options_or(opts->steps, DEFAULT_STEPS);
    const slong prec = landen_digits_to_prec(opts->digits);
    table t = {j,
               cell_add(j->report.root, "iterates", CELL_TABLE),
               {.order = options_or(opts->order, 2), .is_even = opts->given[OPT_EVEN] != NULL}};

    landen_status status = job_read_alone(j);
    if (status == LANDEN_OK)
        status = job_reduce_to_line(j);
    if (status != LANDEN_OK)
        return status;
    job_note_variable(j);
    if (!t.picture.is_even)
    {
        const int flags = (opts->given[OPT_NO_CANCEL] ? LANDEN_NO_CANCEL : 0) |
                          (j->half_line ? LANDEN_HALF_LINE : 0);

        report_note(&j->report,
                    "size: digits of the largest coefficient. l2, linf: distances of the "
                    "coefficients from their limit. error: relative error of Manna and Moll's "
                    "estimate. radius: of the enclosure that the iterate's coefficients give.");
        status =
            landen_iterate(add_row, &t, j->integrand, t.picture.order, steps, flags, prec, j->ctx);
        if (status == LANDEN_OK && opts->given[OPT_PLOT] != NULL)
            status = find_rate(&t);
    }
    else if (t.picture.order == 2)
    {
        report_note(&j->report,
                    "The integral is over the positive half-line. With the degree p, a_k is the "
                    "denominator's coefficient of x^(p-k), and b_k the numerator's of x^(p-2-k).");
        status = landen_even_iterate(add_even_row, &t, j->integrand, steps, prec, j->ctx);
    }
    else
        status = failure_set(j->ctx, LANDEN_INVALID, "the even map has order 2 only");
    if (status == LANDEN_OK)
        status = job_plot(j, (plot_picture){"Landen iterates", opts->arguments[0].text,
                                            plot_iterates, &t.picture});
    flint_free(t.picture.points);
    return job_name_pole(j, status);
}

const command iterate_command = {
    "iterate",
    "[OPTION...] INPUT",
    "a row for each iterate, with certified enclosures",
    "INPUT is a file, - for standard input, or -e TEXT. The default is 6 steps.\n"
    "Each iterate's coefficients give an enclosure of the integral. The table shows\n"
    "its radius; JSON and CSV have the whole ball, as 'bound'.",
    "landen iterate -m 3 -n 5 -d 12 -e '(3x+5)/(x^4+14x^3+74x^2+184x+208)'",
    TAKES_INPUT | TAKES(OPT_ORDER) | TAKES(OPT_STEPS) | TAKES(OPT_DIGITS) | TAKES(OPT_NO_CANCEL) |
        TAKES(OPT_EVEN) | TAKES_PLOT | TAKES(OPT_OUTPUT),
    run,
};
