#include <math.h>

#include "report/plot.h"

#define ORDERS_PER_LEGEND_ROW 4
#define MAX_LEGEND_ROWS 4

/* Sets a logarithmic axis from 1 to past the largest value. */
static void
write_log_axis(FILE *script, char axis, double largest, int ticks)
{
    const double decades = fmax(1, ceil(log10(1.2 * largest)));

    fprintf(script,
            "set logscale %c\nset format %c '10^{%%L}'\nset %ctics 1, 1e%.0f\nunset m%ctics\nset "
            "%crange [0.7:1e%.0f]\n",
            axis, axis, axis, plot_tick_step(decades, ticks), axis, axis, decades);
}

/* Points for each order, and lines for their predictions. */
static void
write_series(FILE *script, const landen_growth_struct *study, const char *points, const char *lines,
             int has_legend)
{
    fputs("plot ", script);
    for (slong i = 0; i < study->count; i++)
    {
        const slong style = 1 + i % PLOT_STYLES;

        fprintf(
            script,
            "$order%ld using %s with lines ls %ld lw 1 notitle, '' using %s with points ls %ld ", i,
            lines, style, points, style);
        if (has_legend && i / ORDERS_PER_LEGEND_ROW < MAX_LEGEND_ROWS)
            fprintf(script, "title 'order %ld', \\\n     ", study->orders[i].order);
        else
            fputs("notitle, \\\n     ", script);
    }
    fputs("NaN notitle\n", script);
}

void
plot_growth(FILE *script, const void *data)
{
    const landen_growth_struct *const study = data;
    double largest = 10, most_digits = 10, steps = 1;
    int has_exact = 0;

    for (slong i = 0; i < study->count; i++)
    {
        const double slope = landen_growth_get_details(study, i)->digits_per_stored;

        fprintf(script,
                "# n, stored digits and their prediction, certified digits and their "
                "prediction\n$order%ld << END\n",
                i);
        for (slong n = 0; n < study->orders[i].length; n++)
        {
            const landen_growth_row *const row = study->orders[i].rows + n;
            const double digits = row->digits > 0 && !row->is_exact ? (double) row->digits : NAN;

            fprintf(script, "%ld %ld %g %.0f %g\n", n, row->size,
                    row->predicted > 0 ? row->predicted : NAN, digits, slope * (double) row->size);
            largest = fmax(largest, (double) row->size);
            most_digits = fmax(most_digits, digits);
            steps = fmax(steps, (double) n);
            has_exact |= row->is_exact;
        }
        fputs("END\n", script);
    }

    const double bottom = plot_frame(
        script, (int) FLINT_MIN(MAX_LEGEND_ROWS, 1 + (study->count - 1) / ORDERS_PER_LEGEND_ROW),
        has_exact
            ? "Points are measured, lines predicted. Bounds that are exact or give no digit are "
              "left out."
            : "Points are measured, lines predicted. Bounds that give no digit are left out.");
    fprintf(script,
            "set label 2 heading at screen 0.5, 0.96 center noenhanced\n"
            "set multiplot layout 1,2 margins 0.1,0.97,%g,0.91 spacing 0.13\n"
            "set xlabel 'step {/:Italic n}'\nset ylabel 'stored digits (largest coefficient)'\n"
            "set xrange [%g:%g]\nset xtics 0, %g\n",
            bottom, -0.04 * steps, 1.04 * steps, plot_tick_step(steps, 6));
    write_log_axis(script, 'y', largest, 8);
    write_series(script, study, "1:2", "1:3", 1);
    fputs("unset label\nset xlabel 'stored digits'\nset ylabel 'certified digits'\n", script);
    write_log_axis(script, 'x', largest, 5);
    write_log_axis(script, 'y', most_digits, 8);
    write_series(script, study, "2:4", "2:5", 0);
    fputs("unset multiplot\n", script);
}
