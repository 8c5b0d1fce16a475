#include <math.h>
#include <stdlib.h>

#include "report/plot.h"

#define PICTURE_CELLS 300
/* In a wider window, labels at the fixed points would overlap. */
#define MAX_LABELLED_RANGE 80

static int
compare_doubles(const void *x, const void *y)
{
    return (*(const double *) x > *(const double *) y) -
           (*(const double *) x < *(const double *) y);
}

typedef struct
{
    double low, high;
} range;

/* A chaotic orbit makes rare, huge excursions, which the window leaves out. */
static range
find_range(const double *values, slong count)
{
    range res = {-PLOT_WINDOW, PLOT_WINDOW};

    if (count > 0)
    {
        double *const sorted = flint_malloc((size_t) count * sizeof(double));
        for (slong i = 0; i < count; i++)
            sorted[i] = fmax(-1e100, fmin(1e100, values[i]));
        qsort(sorted, (size_t) count, sizeof(double), compare_doubles);
        res.low = fmin(res.low, 1.1 * sorted[count / 10]);
        res.high = fmax(res.high, 1.1 * sorted[count - 1 - count / 10]);
        flint_free(sorted);
    }
    return res;
}

static int
is_inside(double x, range window)
{
    return x >= window.low && x <= window.high;
}

/* Each has a marker of its own, which the legend names. */
static void
write_fixed_points(FILE *script, const plot_dynamics_data *s)
{
    static const int markers[] = {5, 9, 13};

    for (int i = 0; i < LANDEN_FIXED_POINTS; i++)
        fprintf(
            script,
            ", \\\n     $fixed every ::%d::%d with points pt %d ps 2 lc rgb 'white' notitle"
            ", \\\n     $fixed every ::%d::%d with points pt %d ps 1.3 lc rgb 'black' "
            "title sprintf('P_%d = (%%s, %%s): %s', gprintf('%%.3h', %g), gprintf('%%.3h', %g))",
            i, i, markers[i % LENGTH(markers)], i, i, markers[i % LENGTH(markers)], i + 1,
            s->types[i], s->fixed[i][0], s->fixed[i][1]);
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
    fputs("END\nset cblabel 'steps to within 10^{−3} of (3, 3)' offset 1, 0\nset cbrange "
          "[0.5:8.5]\nset cbtics "
          "1, 1\n"
          "set palette maxcolors 8\nset palette defined (0 '#edf8b1', 1 '#7fcdbb', 2 '#1d91c0', 3 "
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
    const range a = find_range(s->orbit[0], s->orbit_length),
                b = find_range(s->orbit[1], s->orbit_length);
    slong cropped = 0;
    char remark[120];
    for (slong n = 0; n < s->orbit_length; n++)
        cropped += !is_inside(s->orbit[0][n], a) || !is_inside(s->orbit[1][n], b);
    snprintf(remark, sizeof(remark), "%ld of the %ld points of the orbit lie outside this window.",
             cropped, s->orbit_length);
    plot_frame(script, 3,
               cropped > 0      ? remark
               : s->shows_basin ? "White is outside the basin. The order of the map is 2."
                                : NULL);
    fprintf(script,
            "set key width -3\nset title heading noenhanced\nset xlabel '{/:Italic a}, the "
            "coefficient of {/:Italic "
            "x}^4'\n"
            "set ylabel '{/:Italic b}, the coefficient of {/:Italic x}^2'\nset xrange [%g:%g]\nset "
            "yrange [%g:%g]\n"
            "set xtics %g\nset ytics %g\nset parametric\nset samples 2001\n%s",
            a.low, a.high, b.low, b.high, plot_tick_step(a.high - a.low, 7),
            plot_tick_step(b.high - b.low, 7), s->orbit_length == 0 ? "set size square\n" : "");
    /* Each label stands on the side that orbits avoid. */
    for (int i = 0;
         i < LANDEN_FIXED_POINTS && fmax(a.high - a.low, b.high - b.low) <= MAX_LABELLED_RANGE; i++)
        fprintf(script, "set label 'P_%d' at %g, %g %s front\n", i + 1, s->fixed[i][0],
                s->fixed[i][1], s->fixed[i][1] > 2 ? "left offset 1, -0.2" : "right offset -1, 0");
    fputs("plot [-7:7] ", script);
    if (s->shows_basin)
        fputs("$basin with image notitle, \\\n     ", script);
    if (s->orbit_length > 0)
        fprintf(script, "$orbit with %s lc rgb '#0072b2' title 'orbit', \\\n     ",
                s->orbit_length > 100 ? "points pt 7 ps 0.15" : "linespoints pt 6");
    /* On R = 0 the denominator has a double root in x^2, at -exp(t) or exp(t). */
    fputs("-2*exp(t) + exp(-2*t), exp(2*t) - 2*exp(-t) lw 2 lc rgb '#d55e00' title 'edge of the "
          "basin, {/:Italic R} = 0', \\\n"
          "     2*exp(t) + exp(-2*t), exp(2*t) + 2*exp(-t) lw 2 dt 2 lc rgb '#d55e00' title 'other "
          "branch of {/:Italic R} = 0'",
          script);
    write_fixed_points(script, s);
    fputc('\n', script);
}
