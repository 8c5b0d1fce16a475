/* Integrals by Arb's adaptive Gauss-Legendre rule, of anything that can be enclosed on a ball. */
#ifndef METHODS_QUADRATURE_H
#define METHODS_QUADRATURE_H

#include "poles/endpoint.h"

/* Forced, or as the only method that applies, quadrature stops at these. */
#define QUADRATURE_MAX_POINTS 1000000
#define QUADRATURE_MAX_PREC 40000

typedef struct
{
    /* Sets the variable for what follows: x, or else t = 1/x with dx = -dt/t^2. */
    void (*choose_variable)(void *data, int is_inverted);

    /* Encloses the integrand on z, perhaps on several threads at once. The ball must be
       indeterminate unless it is holomorphic there. is_wide tells that few bits will do. */
    void (*enclose)(acb_t res, const void *data, const acb_t z, int is_wide, slong prec);
    void *data;

    int inverts;       /* t is used outside [-1, 1], which an infinite end needs */
    int may_oscillate; /* so that its size must be judged from samples */
    slong max_depth;   /* of bisection toward what may be a pole; or 0 for no limit */
} quadrature_source;

/* The ball is indeterminate if about max_points values do not give prec bits, beside the
   integrand's size. A finite one proves that no pole lies between the ends. */
landen_status quadrature_integrate(acb_t res, const quadrature_source *source,
                                   const endpoint_t start, const endpoint_t end, slong max_points,
                                   slong prec, landen_ctx_t ctx);

/* About the memory that this takes. */
static inline double
quadrature_bytes(slong max_points, slong prec)
{
    return (double) (prec + 4 * max_points) * (double) prec / 8;
}

#endif
