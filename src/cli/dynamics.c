#include <string.h>

#include "cli/job.h"

#define DEFAULT_ORBIT_STEPS 20
/* Without -d, readers see the fixed points to this many digits, which fits a terminal. */
#define BRIEF_DIGITS 6

typedef struct
{
    job *job;
    cell *table;
    plot_dynamics_data picture;
} study;

static double
to_double(const arb_t x)
{
    return arf_get_d(arb_midref(x), ARF_RND_NEAR);
}

/* Such as -0.17+1.2*I. */
static void
add_complex(cell *parent, const char *key, const acb_t z, slong digits)
{
    const char *const real =
        cell_only(cell_add_decimal(parent, NULL, acb_realref(z), digits), 0)->text;
    const char *const imaginary =
        cell_only(cell_add_decimal(parent, NULL, acb_imagref(z), digits), 0)->text;
    char *const text = flint_malloc(strlen(real) + strlen(imaginary) + sizeof("+*I"));
    char *const end = stpcpy(text, real);

    if (!arb_is_zero(acb_imagref(z)))
        stpcpy(stpcpy(stpcpy(end, imaginary[0] == '-' ? "" : "+"), imaginary), "*I");
    cell_only(cell_add_text(parent, key, CELL_FORMULA, text), CELL_FOR_READERS);
    flint_free(text);
}

static void
describe_fixed_point(study *s, const arb_t a, const arb_t b, acb_srcptr eigenvalues,
                     const char *type)
{
    const slong digits = s->job->opts->digits;
    cell *const point = cell_add(s->table, NULL, CELL_RECORD);

    cell_add_text(point, "type", CELL_TEXT, type);
    cell_only(cell_add_ball(point, "a", a, digits), CELL_FOR_DATA);
    cell_only(cell_add_ball(point, "b", b, digits), CELL_FOR_DATA);

    const slong shown = s->job->opts->given[OPT_DIGITS] != NULL ? digits : BRIEF_DIGITS;
    cell_only(cell_add_decimal(point, "a", a, shown), CELL_FOR_READERS);
    cell_only(cell_add_decimal(point, "b", b, shown), CELL_FOR_READERS);
    add_complex(point, "eigenvalue_1", eigenvalues, shown);
    add_complex(point, "eigenvalue_2", eigenvalues + 1, shown);

    cell *const list = cell_only(cell_add(point, "eigenvalues", CELL_TABLE), CELL_FOR_DATA);
    for (int i = 0; i < 2; i++)
    {
        cell *const value = cell_add(list, NULL, CELL_RECORD);

        cell_set_label(cell_add_ball(value, "re", acb_realref(eigenvalues + i), digits),
                       "eigenvalue_re");
        cell_set_label(cell_add_ball(value, "im", acb_imagref(eigenvalues + i), digits),
                       "eigenvalue_im");
    }
}

/* Every picture marks them, so they are found even where they are not reported. */
static landen_status
find_fixed_points(study *s, int reported)
{
    const slong prec = reported ? landen_digits_to_prec(s->job->opts->digits) : 53;
    acb_ptr eigenvalues = _acb_vec_init(2);
    landen_status status = LANDEN_OK;
    const char *type = "";
    arb_t a, b;

    arb_init(a);
    arb_init(b);
    for (slong i = 0; i < LANDEN_FIXED_POINTS && status == LANDEN_OK; i++)
    {
        status = landen_even_fixed_point(a, b, eigenvalues, &type, i, prec, s->job->ctx);
        s->picture.fixed[i][0] = to_double(a);
        s->picture.fixed[i][1] = to_double(b);
        s->picture.types[i] = type;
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
    cell *const row = cell_add(s->table, NULL, CELL_RECORD);

    cell_add_integer(row, "n", n);
    cell_add_ball(row, "a", a, s->job->opts->digits);
    cell_add_ball(row, "b", b, s->job->opts->digits);
    s->picture.orbit[0][n] = to_double(a);
    s->picture.orbit[1][n] = to_double(b);
    s->picture.orbit_length = n + 1;
}

static landen_status
follow_orbit(study *s)
{
    job *const j = s->job;
    const slong steps = options_or(j->opts->steps, DEFAULT_ORBIT_STEPS);
    const landen_status status = job_read_constants(j);

    for (int i = 0; i < 2; i++)
        s->picture.orbit[i] =
            flint_malloc((size_t) (FLINT_MIN(steps, LANDEN_MAX_STEPS) + 1) * sizeof(double));
    return status != LANDEN_OK
               ? status
               : landen_even_orbit(add_orbit_point, s, j->constants, j->constants + 1, steps,
                                   landen_digits_to_prec(j->opts->digits), j->ctx);
}

/* At whole a and b. */
static void
tabulate_basin(study *s)
{
    s->picture.shows_basin = 1;
    report_note(&s->job->report,
                "Steps to within 0.001 of (3, 3), in floating point; a dash is outside "
                "the basin. --plot draws it finely.");
    for (int b = PLOT_WINDOW; b >= -PLOT_WINDOW; b--)
        for (int a = -PLOT_WINDOW; a <= PLOT_WINDOW; a++)
        {
            cell *const point = cell_add(s->table, NULL, CELL_RECORD);

            cell_add_integer(point, "a", a);
            cell_add_integer(point, "b", b);
            cell_add_count(point, "steps", landen_even_basin_steps(a, b));
        }
}

static landen_status
run(job *j)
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
    static const char *const keys[] = {"fixed_points", "orbit", "basin"};
    const options *const opts = j->opts;
    slong topic = 0;

    landen_status status = opts->argument_count == 0
                               ? LANDEN_OK
                               : landen_choose_name(&topic, opts->arguments[0].text, topics,
                                                    LENGTH(topics), "topic", j->ctx);
    if (status == LANDEN_OK && opts->argument_count != (topic == ORBIT ? 3 : 1))
        return failure_set(j->ctx, LANDEN_INVALID,
                           "dynamics takes fixed-points, orbit A B, or basin");
    if (status == LANDEN_OK && topic != ORBIT)
        status =
            options_refuse_unused(opts, TAKES(OPT_STEPS) | (topic == BASIN ? TAKES(OPT_DIGITS) : 0),
                                  topics[topic], j->ctx);

    study s = {j,
               cell_add(j->report.root, keys[topic], topic == BASIN ? CELL_GRID : CELL_TABLE),
               {.shows_basin = 0}};
    if (status == LANDEN_OK)
        status = find_fixed_points(&s, topic == FIXED_POINTS);
    if (status == LANDEN_OK && topic == ORBIT)
        status = follow_orbit(&s);
    if (status == LANDEN_OK && topic == BASIN)
        tabulate_basin(&s);
    if (status == LANDEN_OK)
        status = job_plot(j, (plot_picture){titles[topic], "", plot_dynamics, &s.picture});
    flint_free(s.picture.orbit[0]);
    flint_free(s.picture.orbit[1]);
    return status;
}

const command dynamics_command = {
    "dynamics",
    "fixed-points | orbit A B | basin  [OPTION...]",
    "the degree-6 even map as a dynamical system",
    "The map takes the denominator x^6 + a x^4 + b x^2 + 1 to that of\n"
    "G(a, b) = ((ab + 5a + 5b + 9)/t^4, (a + b + 6)/t^2), where t^3 = a + b + 2.\n"
    "A and B are constant expressions. An orbit has 20 steps by default.",
    "landen dynamics orbit -7 1 -n 400 -d 10",
    TAKES(OPT_STEPS) | TAKES(OPT_DIGITS) | TAKES_PLOT | TAKES(OPT_OUTPUT),
    run,
};
