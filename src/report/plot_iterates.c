#include <math.h>

#include "report/plot.h"

/* The measures pass a double's range, so the axis holds their exponents. */
void
plot_iterates(FILE *script, const void *data)
{
    const plot_iterates_data *const t = data;
    const double steps = fmax(1, (double) t->count - 1);
    double lowest = -1, highest = 1;
    char remark[120];

    fputs("# n; then log10 of l2, linf, the error, the relative radius, and the prediction\n$rows "
          "<< END\n",
          script);
    for (slong n = 0; n < t->count; n++)
    {
        const plot_iterate *const p = t->points + n;
        const double predicted = !t->is_even ? t->log_rate * pow((double) t->order, (double) n)
                                 : n > 0 && p[-1].radius < 0 && !isnan(p->radius) ? 2 * p[-1].radius
                                                                                  : NAN;

        fprintf(script, "%ld %g %g %g %g %g\n", n, p->l2, p->linf, p->error, p->radius, predicted);
        lowest = fmin(lowest, fmin(fmin(p->l2, p->error), p->radius));
        highest = fmax(highest, fmax(fmax(p->l2, p->linf), fmax(p->error, p->radius)));
    }
    fputs("END\n", script);
    snprintf(remark, sizeof(remark),
             "The radius stops where it passes the %ld digits that were asked for.",
             t->last_digits);
    plot_frame(script, t->is_even ? 1 : 3, t->last_digits > 0 ? remark : NULL);
    fprintf(
        script,
        "set title heading noenhanced\nset xlabel 'step {/:Italic n} of %s {/:Italic m} = %ld'\n"
        "set ylabel 'distance or relative error'\nset format y '10^{%%.0f}'\nset xtics 0, %g\nset "
        "ytics %g\n"
        "plot [%g:%g] [%g:%g] $rows using 1:5 with linespoints ls 1 title 'relative radius of the "
        "bound', \\\n",
        t->is_even ? "the even map," : "order", t->order, plot_tick_step(steps, 12),
        plot_tick_step(highest - lowest, 7), -0.03 * steps, 1.03 * steps,
        lowest - 0.05 * (highest - lowest), highest + 0.05 * (highest - lowest));
    fputs(
        t->is_even
            ? "     '' using 1:6 with points ls 2 ps 1.6 title 'predicted: the last one squared'\n"
            : "     '' using 1:4 with points ls 3 title 'error of the estimate', \\\n"
              "     '' using 1:6 with lines ls 4 dt 2 lw 1 title 'predicted error {/:Italic "
              "r^{m^n}}', \\\n"
              "     '' using 1:2 with points ls 2 ps 1.5 title 'distance {/:Italic L}_2', \\\n"
              "     '' using 1:3 with points ls 8 title 'distance {/:Italic L}_{∞}'\n",
        script);
}
