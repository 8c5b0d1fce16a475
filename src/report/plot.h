/* Pictures, drawn by gnuplot. It is started without a shell, reads its script on standard input and
   writes the picture to standard output, so no file name enters the script. The script can be
   written out instead. */
#ifndef REPORT_PLOT_H
#define REPORT_PLOT_H

#include "report/failure.h"

/* Refuses a path without a known ending. */
landen_status plot_check(const char *path, landen_ctx_t ctx);

typedef struct
{
    /* The script finds the title in the variable heading. The subject may be any text. */
    const char *what, *subject;
    void (*draw)(FILE *script, const void *data);
    const void *data;
} plot_picture;

/* Writes the picture to out, in the format that the ending of the checked path names. */
landen_status plot_render(FILE *out, const char *path, const plot_picture *picture,
                          landen_ctx_t ctx);

/* What the pictures share. Series k has the line style k + 1, whose colour, marker and dashes all
 * differ from its neighbours'. */
#define PLOT_STYLES 16

/* Places a legend of that many rows under the axes, and a remark under that unless it is NULL.
   Returns the share of the height that they take, with the label of the x axis. */
double plot_frame(FILE *script, int legend_rows, const char *remark);

/* The step between at most count whole ticks over that range: 1, 2 or 5 times a power of 10. */
double plot_tick_step(double range, int count);

/* log10 of the size of a ball's midpoint, or NaN, which gnuplot skips. */
double plot_log10(const arb_t x);

/* From a landen_growth_struct. */
void plot_growth(FILE *script, const void *data);

/* log10 of an iterate's measures, and of the relative radius of its bound. */
typedef struct
{
    double l2, linf, error, radius;
} plot_iterate;

typedef struct
{
    plot_iterate *points;
    slong count, order;
    slong last_digits; /* at which the radius stops; 0 if it does not */
    int is_even;       /* the even map, which has no rate */
    double log_rate;   /* log10 r */
} plot_iterates_data;

void plot_iterates(FILE *script, const void *data);

/* NaN where a row has no such number. */
typedef struct
{
    double parameter, real, imaginary;
} plot_sweep_point;

typedef struct
{
    const char *parameter;
    plot_sweep_point *points;
    slong count;
} plot_sweep_data;

/* Drops the points without a place, sorts the rest, and returns how many have a value. */
slong plot_sweep_sort(plot_sweep_data *sweep);
void plot_sweep(FILE *script, const void *data);

/* Sets a variable of the script to two texts with a colon between. They may be any texts. */
void plot_define_text(FILE *script, const char *variable, const char *what, const char *subject);

/* The basin is shown for |a|, |b| up to this. */
#define PLOT_WINDOW 10

typedef struct
{
    double fixed[LANDEN_FIXED_POINTS][2];
    const char *types[LANDEN_FIXED_POINTS];
    double *orbit[2]; /* its a and its b */
    slong orbit_length;
    int shows_basin;
} plot_dynamics_data;

void plot_dynamics(FILE *script, const void *data);

#endif
