#include <math.h>
#include <stdlib.h>

#include "report/plot.h"

/* More markers than this would hide the curve. */
#define MAX_MARKED_POINTS 60

static int
compare_places(const void *a, const void *b)
{
    const double x = ((const plot_sweep_point *) a)->parameter;
    const double y = ((const plot_sweep_point *) b)->parameter;

    return (x > y) - (x < y);
}

static int
has_value(const plot_sweep_point *point)
{
    return isfinite(point->real) && isfinite(point->imaginary);
}

slong
plot_sweep_sort(plot_sweep_data *sweep)
{
    slong placed = 0, valued = 0;

    for (slong k = 0; k < sweep->count; k++)
        if (isfinite(sweep->points[k].parameter))
        {
            valued += has_value(sweep->points + k);
            sweep->points[placed++] = sweep->points[k];
        }
    sweep->count = placed;
    qsort(sweep->points, (size_t) placed, sizeof(plot_sweep_point), compare_places);
    return valued;
}

void
plot_sweep(FILE *script, const void *data)
{
    const plot_sweep_data *const sweep = data;
    const char *const style = sweep->count <= MAX_MARKED_POINTS ? "linespoints" : "lines";
    slong missing = 0;
    int is_complex = 0;
    char remark[100];

    /* An empty line breaks the curve. */
    fputs("# the parameter, and the real and imaginary parts of the value\n$rows << END\n", script);
    for (slong k = 0; k < sweep->count; k++)
    {
        const plot_sweep_point *const point = sweep->points + k;

        missing += !has_value(point);
        is_complex |= has_value(point) && point->imaginary != 0;
        if (has_value(point))
            fprintf(script, "%.17g %.17g %.17g", point->parameter, point->real, point->imaginary);
        fputc('\n', script);
    }
    fputs("END\nset title heading noenhanced\nset ylabel 'value'\nset offsets graph 0.03, graph "
          "0.03, graph 0.05, graph 0.05\n"
          "set autoscale fix\n",
          script);
    plot_define_text(script, "parameter", "", sweep->parameter);
    snprintf(remark, sizeof(remark), "There is no value at %ld of the %ld points.", missing,
             sweep->count);
    plot_frame(script, is_complex, missing > 0 ? remark : NULL);
    fprintf(script, "set xlabel parameter noenhanced\nplot $rows using 1:2 with %s ls 1 title '%s'",
            style, is_complex ? "real part" : "");
    if (is_complex)
        fprintf(script, ", '' using 1:3 with %s ls 2 title 'imaginary part'", style);
    fputc('\n', script);
}
