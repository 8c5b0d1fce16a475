/* Adlaj's integral of 1/sqrt|x (x^2 + 2 alpha x + 1)|, alpha > 1. The cubic's roots -1/beta, -beta
   and 0 cut the line into four intervals, and a substitution takes each to one of two. */
#ifndef CLASSIC_CUBIC_H
#define CLASSIC_CUBIC_H

#include "classic/iteration.h"

enum
{
    CUBIC_AT_START,
    CUBIC_INSIDE,
    CUBIC_AT_END
};

/* The integral is sign (T(X[1]) - T(X[0])), where T integrates 1/sqrt(X (X^2 + 2 g alpha X + 1))
   from 0 if g = 1, and from 1/beta if g = -1. */
typedef struct
{
    int g, sign;
    int place[2];    /* of each X in its interval */
    arb_struct X[2]; /* only if CUBIC_INSIDE */
    arb_t beta, delta;
} cubic_limits;

/* From the arguments ALPHA U V. It settles U = V. Clear the limits even on failure. */
landen_status cubic_limits_init(cubic_limits *limits, classic_frame *f);
void cubic_limits_clear(cubic_limits *limits);

/* beta = alpha - sqrt(alpha^2 - 1), without the cancellation. */
void cubic_beta(arb_t res, const arb_t alpha, slong prec);

/* x^2 + 2 alpha x + 1. res must not be x. */
void cubic_quadratic(arb_t res, const arb_t x, const arb_t alpha, slong prec);

#endif
