#include <math.h>
#include <stdlib.h>

#include "report/plot.h"

#define PICTURE_CELLS 300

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
    double low = -PLOT_WINDOW, high = PLOT_WINDOW;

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
        const double a = PLOT_WINDOW * ((2.0 * column + 1) / PICTURE_CELLS - 1);
        const double b = PLOT_WINDOW * ((2.0 * row + 1) / PICTURE_CELLS - 1);
        const slong steps = landen_even_basin_steps(a, b);

        fprintf(script, "%g %g %g\n", a, b, steps < 0 ? NAN : (double) steps);
    }
    fputs("END\nset cblabel 'steps to within 0.001 of (3, 3); white is outside the basin'\nset "
          "cbrange [0.5:8.5]\n"
          "set palette maxcolors 8\nset palette defined (0 '#ffffcc', 1 '#7fcdbb', 2 '#1d91c0', 3 "
          "'#253494')\n",
          script);
}

void
plot_dynamics(FILE *script, const void *data)
{
    const plot_dynamics_data *const s = data;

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
