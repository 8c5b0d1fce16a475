/* The interval of an integral, in the variable in which its integrand is rational. */
#ifndef PROBLEM_INTERVAL_H
#define PROBLEM_INTERVAL_H

#include "poles/endpoint.h"

/* What that variable is, for a rate g. */
typedef enum
{
    CHART_PLAIN,       /* x */
    CHART_EXPONENTIAL, /* u = exp(g x) */
    CHART_PERIODIC     /* t = tan(g x/2), which runs through the line once in each period */
} interval_chart;

typedef struct
{
    const endpoint_struct *from, *to;
    const fmpq *turns; /* how often the whole line counts; NULL for any other part */
} interval_part;

#define INTERVAL_MAX_PARTS 2

/* It points into itself, so it must not be moved. */
typedef struct
{
    const landen_constant_struct *limits[2]; /* in x; unset, they are -inf and inf */
    interval_chart chart;
    landen_constant_t rate; /* positive, unless it has a parameter; unset in the plain chart */

    /* interval_map sets the rest. Unless one of these two holds, the path is the whole line so many
       times, and perhaps the segment between the ends. */
    int is_empty;
    int is_endless; /* a periodic integrand has an infinite limit */
    fmpq_t turns;
    int has_segment;
    int is_short;        /* it provably passes no point of the chart twice */
    endpoint_t from, to; /* the tangent's pole is taken as -inf */
    landen_constant_struct images[2];

    /* The same path, cut so that the integral converges just if it does on each part. */
    interval_part parts[INTERVAL_MAX_PARTS];
    slong part_count;
} interval_struct;

typedef interval_struct interval_t[1];

/* In the plain chart. The limits must outlive it; NULL stands for an unset one. */
void interval_init(interval_t where, const landen_constant_struct *from,
                   const landen_constant_struct *to);
void interval_clear(interval_t where);

/* The whole line, a nonzero number of times. It is mapped already. */
void interval_init_line(interval_t where, const fmpq_t turns);

/* Sends the limits into the chart. With a parameter in them, the parts may remain unknown. */
landen_status interval_map(interval_t where, landen_ctx_t ctx);

/* The sign of an infinite limit in x, or 0. */
static inline int
interval_infinity(const interval_t where, int index)
{
    return constant_infinity(where->limits[index], 2 * index - 1);
}

/* Whether the limits are -inf and inf, in either order. */
static inline int
interval_is_line(const interval_t where)
{
    return interval_infinity(where, 0) * interval_infinity(where, 1) < 0;
}

/* Whether each end is 0 or infinite, and then the length in turns. An even integrand has that many
   times its integral over the line. */
int interval_get_half_turns(fmpq_t res, const interval_t where);

/* Whether the finite limits are provably each other's images under a change of sign in the chart.
 */
int interval_is_symmetric(const interval_t where);

/* Turns a pole that was found on a part into one at an x between the limits. */
void interval_place_pole(pole_t pole, const interval_t where);

#endif
