#include <math.h>

#include "cli/commands.h"

#define DEFAULT_STEPS 6
#define COLUMN_DIGITS 6
/* Coefficients are shown to this many digits in the table of the even map; JSON has them all. */
#define COEFFICIENT_DIGITS 10

/* log10 of what the picture shows. */
typedef struct
{
    double l2, linf, error, radius;
} plot_point;

typedef struct
{
    step_job *job;
    json_t *iterates;
    plot_point *points;
    slong count, order;
    double log_rate; /* log10 r; NaN for the even map, which has no such law */
} table;

static void
add_point(table *t, plot_point point, const arb_t bound)
{
    arb_t radius;

    arb_init(radius);
    arb_get_rad_arb(radius, bound);
    arb_div(radius, radius, bound, 53);
    point.radius = plot_log10(radius);
    /* Past the digits asked, the radius only shows rounding. */
    if (point.radius < -(double) t->job->opts->digits - 3)
        point.radius = NAN;
    t->points = flint_realloc(t->points, (size_t) (t->count + 1) * sizeof(plot_point));
    t->points[t->count++] = point;
    arb_clear(radius);
}

static void
add_row(void *data, const landen_iterate_struct *row)
{
    table *const t = data;
    const slong digits = t->job->opts->digits;
    json_t *const cells = json_pack(
        "{s:I,s:I,s:o,s:o,s:o,s:o,s:o}", "n", (json_int_t) row->n, "size", (json_int_t) row->size,
        "l2", decimal_cell(row->l2, COLUMN_DIGITS), "linf", decimal_cell(row->linf, COLUMN_DIGITS),
        "error", decimal_cell(row->error, COLUMN_DIGITS), "integral",
        ball_cell(row->integral, digits), "bound", ball_cell(row->bound, digits));

    json_array_append(t->iterates, cells);
    report_add_row(&t->job->report, cells);
    add_point(t,
              (plot_point){plot_log10(row->l2), plot_log10(row->linf), plot_log10(row->error), 0},
              row->bound);
}

/* The list of balls from x^(2 top) down. All but the outer ones also become columns. */
static json_t *
add_coefficients(json_t *cells, const arb_poly_t f, slong top, char letter, slong digits)
{
    json_t *const list = json_array();
    arb_t coefficient;

    arb_init(coefficient);
    for (slong k = top; k >= 0; k--)
    {
        char name[32];

        arb_poly_get_coeff_arb(coefficient, f, k);
        json_array_append_new(list, ball_cell(coefficient, digits));
        snprintf(name, sizeof(name), "%c%ld", letter, 2 * (top - k));
        if (letter == 'b' || (k > 0 && k < top))
            json_object_set_new(cells, name,
                                decimal_cell(coefficient, FLINT_MIN(digits, COEFFICIENT_DIGITS)));
    }
    arb_clear(coefficient);
    return list;
}

static void
add_even_row(void *data, const landen_even_iterate_struct *row)
{
    table *const t = data;
    const slong digits = t->job->opts->digits, q = arb_poly_degree(row->den);
    json_t *const cells = json_pack("{s:I}", "n", (json_int_t) row->n);
    json_t *const den = add_coefficients(cells, row->den, q, 'a', digits), *const num =
                                                                               add_coefficients(
                                                                                   cells, row->num,
                                                                                   q - 1, 'b',
                                                                                   digits);
    json_t *const balls = json_pack("{s:o,s:o}", "integral", ball_cell(row->integral, digits),
                                    "bound", ball_cell(row->bound, digits));
    json_t *const object =
        json_pack("{s:I,s:n,s:n,s:n,s:n,s:o,s:o}", "n", (json_int_t) row->n, "size", "l2", "linf",
                  "error", "numerator", num, "denominator", den);

    json_object_update(object, balls);
    json_object_update_new(cells, balls);
    report_count(&t->job->report, object);
    json_array_append_new(t->iterates, object);
    report_add_row(&t->job->report, cells);
    add_point(t, (plot_point){NAN, NAN, NAN, 0}, row->bound);
}

static void
draw(FILE *script, const void *data)
{
    const table *const t = data;
    const int is_even = t->job->opts->given[OPT_EVEN] != NULL;
    double lowest = -1, highest = 1;

    fputs("$rows << END\n", script);
    for (slong n = 0; n < t->count; n++)
    {
        const plot_point *const p = t->points + n;
        const double predicted = !is_even ? t->log_rate * pow((double) t->order, (double) n)
                                 : n > 0 && p[-1].radius < 0 ? 2 * p[-1].radius
                                                             : NAN;

        fprintf(script, "%ld %g %g %g %g %g\n", n, p->l2, p->linf, p->error, p->radius, predicted);
        lowest = fmin(lowest, fmin(fmin(p->l2, p->error), p->radius));
        highest = fmax(highest, fmax(fmax(p->l2, p->linf), fmax(p->error, p->radius)));
    }
    fprintf(script,
            "END\nset title heading\nset xlabel 'step n'\nset ylabel 'log10 of the measure'\nset "
            "xtics %ld\n"
            "plot [-0.2:%ld.2] [%g:%g] $rows using 1:5 with linespoints pt 7 title 'relative "
            "radius of the bound', ",
            1 + t->count / 20, t->count - 1, 1.08 * lowest, highest - 0.05 * lowest);
    fputs(is_even ? "'' using 1:6 with points pt 6 ps 2 lc 'black' title 'predicted: the square of "
                    "the last radius'\n"
                  : "'' using 1:2 with points pt 4 title 'l2', '' using 1:3 with points pt 8 title "
                    "'linf', '' using 1:4 with points pt 13 lc 7 title 'error', "
                    "'' using 1:6 with lines dt 2 lc 'black' title 'predicted error: r^(m^n)'\n",
          script);
}

static landen_status
find_rate(table *t)
{
    landen_growth_t law;

    landen_growth_init(law);
    const landen_status status =
        landen_growth(law, t->job->problem->integrand, NULL, 0, 0, 15, t->job->ctx);
    t->log_rate = plot_log10(law->rate);
    landen_growth_clear(law);
    return status;
}

static landen_status
iterate(step_job *job)
{
    const options *const opts = job->opts;
    const int flags = (opts->given[OPT_NO_CANCEL] ? LANDEN_NO_CANCEL : 0) |
                      (job->half_line ? LANDEN_HALF_LINE : 0);
    const slong steps = or_default(opts->steps, DEFAULT_STEPS),
                prec = landen_digits_to_prec(opts->digits);
    table t = {job, json_array(), NULL, 0, or_default(opts->order, 2), NAN};
    landen_status status;

    json_object_set_new(job->report.json, "iterates", t.iterates);
    note_variable(&job->report, job->variable);
    if (opts->given[OPT_EVEN] == NULL)
    {
        report_note(&job->report,
                    "l2 is the measure of the paper's tables, which is not its formula (7.20).");
        status = landen_iterate(add_row, &t, job->problem->integrand, t.order, steps, flags, prec,
                                job->ctx);
        if (status == LANDEN_OK && opts->given[OPT_PLOT] != NULL)
            status = find_rate(&t);
    }
    else if (t.order == 2)
    {
        report_note(&job->report, "The integrals are over [0, inf). ak and bk multiply x^(p-k) "
                                  "below and x^(p-2-k) above.");
        status =
            landen_even_iterate(add_even_row, &t, job->problem->integrand, steps, prec, job->ctx);
    }
    else
        status = complain(job->ctx, LANDEN_INVALID, "the even map has order 2 only");
    if (status == LANDEN_OK)
        status = plot(opts->given[OPT_PLOT], "Landen iterates", opts->arguments[0].text, draw, &t,
                      job->ctx);
    flint_free(t.points);
    return status;
}

static int
run(const options *opts)
{
    return run_step_job(opts, iterate);
}

const command iterate_command = {
    "iterate",
    "[OPTION...] INPUT",
    "a row for each iterate, with certified enclosures",
    "INPUT is a file, - for standard input, or -e TEXT. The default is 6 steps.\n"
    "'integral' encloses the iterate's own integral, and 'bound' does so from its\n"
    "coefficients alone.",
    "landen iterate -m 3 -n 5 -d 12 -e '(3x+5)/(x^4+14x^3+74x^2+184x+208)'",
    TAKES_INPUT | TAKES(OPT_ORDER) | TAKES(OPT_STEPS) | TAKES(OPT_DIGITS) | TAKES(OPT_NO_CANCEL) |
        TAKES(OPT_EVEN) | TAKES(OPT_PLOT) | TAKES(OPT_OUTPUT),
    run,
};
