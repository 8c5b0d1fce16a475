#include <math.h>

#include "report/plot.h"

void
plot_iterates(FILE *script, const void *data)
{
    const plot_iterates_data *const t = data;
    const int is_even = t->is_even;
    double lowest = -1, highest = 1;

    fputs("$rows << END\n", script);
    for (slong n = 0; n < t->count; n++)
    {
        const plot_iterate *const p = t->points + n;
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
