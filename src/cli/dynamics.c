#include <math.h>
#include <stdlib.h>

#include "cli/commands.h"

#define DEFAULT_ORBIT_STEPS 20
/* The basin is shown for |a|, |b| up to this. */
#define WINDOW 10
#define PICTURE_CELLS 300

typedef struct
{
    const options *opts;
    report report;
    landen_ctx_t ctx;
    const char *blame;
    double fixed[LANDEN_FIXED_POINTS][2];
    double *orbit[2]; /* its a and its b, for the picture */
    slong orbit_length;
    int shows_basin;
} study;

static double
to_double(const arb_t x)
{
    return arf_get_d(arb_midref(x), ARF_RND_NEAR);
}

static json_t *
complex_cell(const acb_t z, slong digits)
{
    return json_pack("{s:o,s:o}", "re", ball_cell(acb_realref(z), digits), "im",
                     ball_cell(acb_imagref(z), digits));
}

/* The table has a row for each eigenvalue. */
static void
describe_fixed_point(study *s, const arb_t a, const arb_t b, acb_srcptr eigenvalues,
                     const char *type)
{
    const slong digits = s->opts->digits;
    json_t *const point = json_pack("{s:s,s:o,s:o}", "type", type, "a", ball_cell(a, digits), "b",
                                    ball_cell(b, digits)),
                  *const list = json_array();

    for (int i = 0; i < 2; i++)
    {
        json_t *const value = complex_cell(eigenvalues + i, digits), *const row = json_copy(point);

        json_object_set(row, "eigenvalue_re", json_object_get(value, "re"));
        json_object_set(row, "eigenvalue_im", json_object_get(value, "im"));
        json_array_append_new(s->report.rows, row);
        json_array_append_new(list, value);
    }
    json_object_set_new(point, "eigenvalues", list);
    json_array_append_new(json_object_get(s->report.json, "fixed_points"), point);
}

/* Every picture marks them, so they are found even where they are not reported. */
static landen_status
find_fixed_points(study *s, int reported)
{
    acb_ptr eigenvalues = _acb_vec_init(2);
    landen_status status = LANDEN_OK;
    const char *type;
    arb_t a, b;

    arb_init(a);
    arb_init(b);
    if (reported)
        json_object_set_new(s->report.json, "fixed_points", json_array());
    for (slong i = 0; i < LANDEN_FIXED_POINTS && status == LANDEN_OK; i++)
    {
        status =
            landen_even_fixed_point(a, b, eigenvalues, &type, i,
                                    reported ? landen_digits_to_prec(s->opts->digits) : 53, s->ctx);
        s->fixed[i][0] = to_double(a);
        s->fixed[i][1] = to_double(b);
        if (status == LANDEN_OK && reported)
            describe_fixed_point(s, a, b, eigenvalues, type);
    }
    _acb_vec_clear(eigenvalues, 2);
    arb_clear(a);
    arb_clear(b);
    return status;
}

static void
add_orbit_point(void *data, slong n, const arb_t a, const arb_t b)
{
    study *const s = data;

    report_add_row(&s->report,
                   json_pack("{s:I,s:o,s:o}", "n", (json_int_t) n, "a",
                             ball_cell(a, s->opts->digits), "b", ball_cell(b, s->opts->digits)));
    s->orbit[0][n] = to_double(a);
    s->orbit[1][n] = to_double(b);
    s->orbit_length = n + 1;
}

static landen_status
follow_orbit(study *s)
{
    const slong steps = or_default(s->opts->steps, DEFAULT_ORBIT_STEPS);
    landen_constant_struct start[2];

    for (int i = 0; i < 2; i++)
    {
        landen_constant_init(start + i);
        s->orbit[i] =
            flint_malloc((size_t) (FLINT_MIN(steps, LANDEN_MAX_STEPS) + 1) * sizeof(double));
    }
    json_object_set(s->report.json, "orbit", s->report.rows);
    landen_status status = read_constants(start, &s->blame, s->opts, 1, s->ctx);
    if (status == LANDEN_OK)
        status = landen_even_orbit(add_orbit_point, s, start, start + 1, steps,
                                   landen_digits_to_prec(s->opts->digits), s->ctx);
    for (int i = 0; i < 2; i++)
        landen_constant_clear(start + i);
    return status;
}

/* At whole a and b: a map for people, and a list for programs. */
static void
tabulate_basin(study *s)
{
    const int as_map = s->opts->format == FORMAT_TEXT || s->opts->format == FORMAT_LATEX;

    s->shows_basin = 1;
    json_object_set(s->report.json, "basin", s->report.rows);
    report_note(&s->report, "Steps to within 0.001 of (3, 3), in floating point; a dash is outside "
                            "the basin. --plot draws it finely.");
    for (int b = WINDOW; b >= -WINDOW; b--)
    {
        json_t *const line = json_pack("{s:i}", "b \\ a", b);

        for (int a = -WINDOW; a <= WINDOW; a++)
        {
            json_t *const steps = count_cell(landen_even_basin_steps(a, b));
            char name[16];

            snprintf(name, sizeof(name), "%d", a);
            json_object_set_new(line, name, steps);
            if (!as_map)
                json_array_append_new(s->report.rows,
                                      json_pack("{s:i,s:i,s:O}", "a", a, "b", b, "steps", steps));
        }
        if (as_map)
            json_array_append(s->report.rows, line);
        json_decref(line);
    }
}

static int
compare_doubles(const void *x, const void *y)
{
    return (*(const double *) x > *(const double *) y) -
           (*(const double *) x < *(const double *) y);
}

/* A chaotic orbit makes rare, huge excursions, which the window leaves out. */
static void
write_range(FILE *script, char axis, const double *values, slong count)
{
    double low = -WINDOW, high = WINDOW;

    if (count > 0)
    {
        double *const sorted = flint_malloc((size_t) count * sizeof(double));
        for (slong i = 0; i < count; i++)
            sorted[i] = fmax(-1e100, fmin(1e100, values[i]));
        qsort(sorted, (size_t) count, sizeof(double), compare_doubles);
        low = fmin(low, 1.1 * sorted[count / 10]);
        high = fmax(high, 1.1 * sorted[count - 1 - count / 10]);
        flint_free(sorted);
    }
    fprintf(script, "set %crange [%g:%g]\n", axis, low, high);
}

static void
write_basin(FILE *script)
{
    fputs("$basin << END\n", script);
    for (int i = 0; i < PICTURE_CELLS * PICTURE_CELLS; i++)
    {
        const int row = i / PICTURE_CELLS, column = i % PICTURE_CELLS;
        const double a = WINDOW * ((2.0 * column + 1) / PICTURE_CELLS - 1),
                     b = WINDOW * ((2.0 * row + 1) / PICTURE_CELLS - 1);
        const slong steps = landen_even_basin_steps(a, b);

        fprintf(script, "%g %g %g\n", a, b, steps < 0 ? NAN : (double) steps);
    }
    fputs("END\nset cblabel 'steps to within 0.001 of (3, 3); white is outside the basin'\nset "
          "cbrange [0.5:8.5]\n"
          "set palette maxcolors 8\nset palette defined (0 '#ffffcc', 1 '#7fcdbb', 2 '#1d91c0', 3 "
          "'#253494')\n",
          script);
}

static void
draw(FILE *script, const void *data)
{
    const study *const s = data;

    fputs("$fixed << END\n", script);
    for (int i = 0; i < LANDEN_FIXED_POINTS; i++)
        fprintf(script, "%g %g\n", s->fixed[i][0], s->fixed[i][1]);
    fputs("END\n$orbit << END\n", script);
    for (slong n = 0; n < s->orbit_length; n++)
        fprintf(script, "%g %g\n", s->orbit[0][n], s->orbit[1][n]);
    fputs("END\n", script);
    if (s->shows_basin)
        write_basin(script);
    write_range(script, 'x', s->orbit[0], s->orbit_length);
    write_range(script, 'y', s->orbit[1], s->orbit_length);
    fputs("set title heading\nset xlabel 'a'\nset ylabel 'b'\nset parametric\nset samples 2001\n",
          script);
    fputs(s->orbit_length == 0 ? "set size square\nplot [-7:7] " : "plot [-7:7] ", script);
    if (s->shows_basin)
        fputs("$basin with image notitle, ", script);
    if (s->orbit_length > 0)
        fprintf(script, "$orbit with %s lc 6 title 'orbit', ",
                s->orbit_length > 100 ? "points pt 7 ps 0.2" : "linespoints pt 6");
    /* On R = 0 the denominator has a double root in x^2, at -exp(t) or exp(t). */
    fputs("-2*exp(t) + exp(-2*t), exp(2*t) - 2*exp(-t) lw 2 lc 'red' title 'R(a, b) = 0: predicted "
          "edge of the basin', "
          "2*exp(t) + exp(-2*t), exp(2*t) + 2*exp(-t) lw 2 dt 2 lc 'red' title 'R(a, b) = 0: its "
          "other branch', "
          "$fixed with points pt 7 ps 1.3 lc 'black' title 'fixed points'\n",
          script);
}

static landen_status
explore(study *s)
{
    enum
    {
        FIXED_POINTS,
        ORBIT,
        BASIN
    };
    static const char *const topics[] = {"fixed-points", "orbit", "basin"};
    static const char *const titles[] = {"Fixed points of the degree-6 even map",
                                         "An orbit of the degree-6 even map",
                                         "The basin of (3, 3) under the degree-6 even map"};
    const options *const opts = s->opts;
    slong topic = 0;

    landen_status status = opts->argument_count == 0
                               ? LANDEN_OK
                               : landen_choose_name(&topic, opts->arguments[0].text, topics,
                                                    LENGTH(topics), "topic", s->ctx);
    if (status == LANDEN_OK && opts->argument_count != (topic == ORBIT ? 3 : 1))
        return complain(s->ctx, LANDEN_INVALID, "dynamics takes fixed-points, orbit A B, or basin");
    if (status == LANDEN_OK && topic != ORBIT)
        status = refuse_unused(opts, TAKES(OPT_STEPS) | (topic == BASIN ? TAKES(OPT_DIGITS) : 0),
                               topics[topic], s->ctx);
    if (status == LANDEN_OK)
        status = find_fixed_points(s, topic == FIXED_POINTS);
    if (status == LANDEN_OK && topic == ORBIT)
        status = follow_orbit(s);
    if (status == LANDEN_OK && topic == BASIN)
        tabulate_basin(s);
    return status != LANDEN_OK ? status
                               : plot(opts->given[OPT_PLOT], titles[topic], "", draw, s, s->ctx);
}

static int
run(const options *opts)
{
    study s = {.opts = opts};

    report_init(&s.report);
    context_init(s.ctx, opts, &s.report.bytes);
    landen_status status = check_outputs(opts, s.ctx);
    if (status == LANDEN_OK)
        status = explore(&s);
    flint_free(s.orbit[0]);
    flint_free(s.orbit[1]);
    return finish_command(&s.report, status, s.blame, opts, s.ctx);
}

const command dynamics_command = {
    "dynamics",
    "fixed-points | orbit A B | basin  [OPTION...]",
    "the degree-6 even map as a dynamical system",
    "The map takes the denominator x^6 + a x^4 + b x^2 + 1 to that of\n"
    "G(a, b) = ((ab + 5a + 5b + 9)/t^4, (a + b + 6)/t^2), where t^3 = a + b + 2.\n"
    "A and B are constant expressions. An orbit has 20 steps by default.",
    "landen dynamics orbit -7 1 -n 400 -d 10",
    TAKES(OPT_STEPS) | TAKES(OPT_DIGITS) | TAKES(OPT_PLOT) | TAKES(OPT_OUTPUT),
    run,
};
