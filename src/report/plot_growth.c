#include <math.h>

#include "report/plot.h"

void
plot_growth(FILE *script, const void *data)
{
    const landen_growth_struct *const study = data;
    double largest = 10, most_digits = 10;

    for (slong i = 0; i < study->count; i++)
    {
        fprintf(script, "$order%ld << END\n", i);
        for (slong n = 0; n < study->orders[i].length; n++)
        {
            const landen_growth_row *const row = study->orders[i].rows + n;

            fprintf(script, "%ld %ld %g %g\n", n, row->size,
                    row->predicted > 0 ? row->predicted : NAN,
                    row->digits > 0 ? (double) row->digits : NAN);
            largest = fmax(largest, (double) row->size);
            most_digits = fmax(most_digits, (double) row->digits);
        }
        fputs("END\n", script);
    }
    fprintf(script,
            "set multiplot layout 1,2 title heading\nset key inside bottom right vertical\nset "
            "logscale y\nset offsets 0.5, 0.5, 0, 0\n"
            "set xlabel 'step n'\nset ylabel 'stored digits (largest coefficient)'\nplot [0:] "
            "[0.8:%g] ",
            2 * largest);
    for (slong i = 0; i < study->count; i++)
        fprintf(script,
                "$order%ld using 1:2 with points pt %ld lc %ld title 'order %ld', '' using 1:3 "
                "with lines dt 2 lc 'black' title '%s', ",
                i, 5 + 2 * (i % 5), i + 1, study->orders[i].order,
                i == study->count - 1 ? "predicted: h m^n" : "");
    fprintf(script,
            "\nunset offsets\nset logscale x\nset xlabel 'stored digits'\nset ylabel 'certified "
            "digits'\nplot [1:%g] [0.8:%g] ",
            2 * largest, 2 * most_digits);
    for (slong i = 0; i < study->count; i++)
        fprintf(script, "$order%ld using 2:4 with points pt %ld lc %ld title 'order %ld', ", i,
                5 + 2 * (i % 5), i + 1, study->orders[i].order);
    if (arb_is_finite(study->yield))
        fprintf(
            script,
            "3 * 10.**(%g) * x with lines dt 2 lc 'black' title 'predicted: slope 3 log(1/r)/h'",
            plot_log10(study->yield));
    fputs("\nunset multiplot\n", script);
}
