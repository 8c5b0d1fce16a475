/* The classical Landen iterations: means, elliptic integrals, pi, log and atan. */
#ifndef LANDEN_CLASSIC_H
#define LANDEN_CLASSIC_H

#include "problem.h"

typedef struct
{
    slong n;
    arb_srcptr bound; /* encloses the value; it may be indeterminate in the first rows */
    slong count;      /* of the iteration's variables */
    const char *const *names;
    arb_srcptr variables;
} landen_classic_step;

/* Receives each row, which lives until it returns. */
typedef void (*landen_classic_func)(void *data, const landen_classic_step *step);

/* Runs the iteration for a name of docs/classic.md, such as "agm" or "K", on count arguments.
   method may be NULL for the name's first, and show may be NULL. The result is accurate as the
   value of landen_integrate is. A method of linear convergence refuses a precision that it would
   take too long to reach. */
LANDEN_API landen_status landen_classic(arb_t res, landen_classic_func show, void *data,
                                        const char *name, const char *method,
                                        const landen_constant_struct *arguments, slong count,
                                        slong prec, landen_ctx_t ctx);

/* Receives the value at j/2^level of the real half-period plus k/2^level of the imaginary one. It
   is indeterminate at the pole, where j = k = 0. */
typedef void (*landen_grid_func)(void *data, slong j, slong k, const acb_t value);

/* Adlaj's grid: the function R with R'^2 = 4R(R^2 + 2 alpha R + 1), alpha > 1, on its half-period
   rectangle, halved level times. */
LANDEN_API landen_status landen_classic_grid(landen_grid_func show, void *data,
                                             const landen_constant_t alpha, slong level, slong prec,
                                             landen_ctx_t ctx);

#endif
