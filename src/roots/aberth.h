/* Approximate roots, by Aberth's iteration. It starts in floating point, and only the roots that
   need it get more precision. Nothing here is certified: roots.h does that. */
#ifndef ROOTS_ABERTH_H
#define ROOTS_ABERTH_H

#include "core/parallel.h"

/* (re + i im) 2^exponent, for numbers past the range of a double. */
typedef struct
{
    double re, im;
    slong exponent;
} aberth_number;

typedef struct
{
    acb_t z;    /* exact */
    slong prec; /* at which the polynomial is evaluated here; 0 for doubles */
    aberth_number step;
    int is_moving; /* it is still to be iterated */
    int is_noisy;  /* the value here is lost in rounding */
    int is_stale;  /* it has moved since log_value was found */
    /* log2 of: a bound of the value, the distance to the nearest point or to 0, and the error */
    double log_value, log_near, log_error;
} aberth_point;

typedef struct
{
    const fmpz_poly_struct *poly, *derivative;
    slong degree;
    aberth_point *points;
    aberth_number *places; /* the points' z, rounded */
    /* The polynomial at z is 2^log_unit times that with these coefficients at z/radius. */
    double *coeffs, log_unit;
    aberth_number radius;
} aberth_struct;

typedef aberth_struct aberth_t[1];

/* For a squarefree polynomial of positive degree that is not 0 at 0. Both must outlive a. */
void aberth_init(aberth_t a, const fmpz_poly_t poly, const fmpz_poly_t derivative);
void aberth_clear(aberth_t a);

/* Iterates until each point seems far nearer to a root than to any other point. */
landen_status aberth_separate(aberth_t a, landen_ctx_t ctx);

/* Doubles a point's precision, and lets it move again. */
void aberth_sharpen(aberth_point *point);

/* The rest is shared by the files of the iteration. */

static inline double
aberth_log2(aberth_number x)
{
    return log2(x.re * x.re + x.im * x.im) / 2 + (double) x.exponent;
}

/* The midpoint of z, with an exponent that most numbers of its size share; and back. */
aberth_number aberth_round(const acb_t z);
void aberth_get_acb(acb_t res, aberth_number x);

/* z_i - z_j, accurate even where the two are close. It is never 0. */
aberth_number aberth_difference(const aberth_t a, slong i, slong j);

/* Notes that z_i was changed. */
void aberth_moved(aberth_t a, slong i);

/* Sets Newton's step, log_value and is_noisy. */
void aberth_evaluate(const aberth_t a, slong i);

/* Puts all points on the circles of the Newton polygon. */
void aberth_start(aberth_t a);

/* Groups the given points into clusters, and starts each anew about its centre if that is nearer.
   It reorders them. */
landen_status aberth_restart(aberth_t a, slong *crowded, slong count, landen_ctx_t ctx);

#endif
