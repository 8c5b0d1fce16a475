/* The certified integral of a quotient of integer polynomials, by whichever method suits each part
   of the interval. */
#ifndef METHODS_TABLE_H
#define METHODS_TABLE_H

#include "landen/integrate.h"
#include "problem/problem.h"

/* What is asked of every method, whatever the coefficients. */
typedef struct
{
    const interval_struct *where; /* mapped, and neither empty nor endless */
    landen_method method;
    int cancels;      /* the value is known to be 0, if the integral exists */
    int is_principal; /* only balls_integrate and its callers heed this */
    slong prec;
} method_request;

/* Refuses what no request may have. */
landen_status method_check_arguments(landen_method method, int flags, slong prec, landen_ctx_t ctx);

static inline int
method_allows(landen_method asked, landen_method method)
{
    return asked == LANDEN_METHOD_AUTO || asked == method;
}

/* For the rational form of f, without its scale. Sets the value, the steps and the methods that
   were used. On LANDEN_DIVERGES it describes the cause in pole, in the chart, and writes no
   message. */
landen_status method_integrate(landen_result_t res, pole_t pole, integrand_struct *f,
                               method_request request, landen_ctx_t ctx);

#endif
