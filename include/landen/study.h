/* Tables of iterates. */
#ifndef LANDEN_STUDY_H
#define LANDEN_STUDY_H

#include "problem.h"

/* One iterate B/A of degree p. A ball is indeterminate where its quantity is undefined. */
typedef struct
{
    slong n;
    slong size; /* decimal digits of the largest coefficient */
    arb_t l2,
        linf;    /* distances of the monic B and A from powers of 1 + x^2, as in Manna and Moll */
    arb_t error; /* the relative error of their estimate pi b0/a0 */
    arb_t integral; /* of this iterate, accurate as the value of landen_integrate is */
    arb_t bound;    /* encloses the integral from this iterate's coefficients alone */
} landen_iterate_struct;

/* Receives each row, which lives until it returns. */
typedef void (*landen_iterate_func)(void *data, const landen_iterate_struct *row);

/* A flag: f is even, and the integrals are over [0, inf). */
#define LANDEN_HALF_LINE 4

/* Shows the iterates 0 to steps of landen_transform. flags may also have LANDEN_HALF_LINE. */
LANDEN_API landen_status landen_iterate(landen_iterate_func show, void *data,
                                        const landen_integrand_t f, slong order, slong steps,
                                        int flags, slong prec, landen_ctx_t ctx);

#endif
