/* Tables of iterates, and the growth of their coefficients. */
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

/* Coefficient growth for one order. The iterates are those of the reduced input, with no factor
   cancelled after that. */
typedef struct
{
    slong size;       /* decimal digits of the largest coefficient */
    double predicted; /* height times order^n */
    slong digits;     /* significant digits that its bound certifies; -1 if none */
    int is_exact;     /* the bound has radius 0; digits is then the accuracy asked */
} landen_growth_row;

typedef struct
{
    slong order, length;
    landen_growth_row *rows; /* for n = 0, ..., length - 1 */
    double observed_order;   /* of the bound's convergence; 0 if too few rows show it */
    slong steps_needed;      /* for the accuracy asked; predicted if past the rows; -1 if never,
                                as at order 1 or for an integral of 0 */
    double size_needed;      /* the size at that step */
} landen_growth_order;

typedef struct
{
    arb_t height, rate; /* the h and r of the growth law */
    arb_t yield; /* log10(1/r)/h; or indeterminate. Without a symmetry, the bound gains three times
                    this for each stored digit. */
    slong count;
    landen_growth_order *orders;
} landen_growth_struct;

typedef landen_growth_struct landen_growth_t[1];

LANDEN_API void landen_growth_init(landen_growth_t res);
LANDEN_API void landen_growth_clear(landen_growth_t res);

/* Measures count >= 0 orders beside the law, for an accuracy of that many digits, which is also
   that of h and r. steps = -1 gives each order about a second's work. The law needs the poles, so
   its cost is that of root finding. */
LANDEN_API landen_status landen_growth(landen_growth_t res, const landen_integrand_t f,
                                       const slong *orders, slong count, slong steps, slong digits,
                                       landen_ctx_t ctx);

/* More about one order of a study. A number is NaN where there is no prediction. */
typedef struct
{
    double digits_per_stored; /* the limit of digits/size, from the poles and their symmetries */
    double work_needed; /* the digits written in steps_needed steps, each weighted by its cost */
    const slong *cancelled_sizes; /* of each row, once its common factors are cancelled */
    const void *reserved[8];
} landen_growth_details;

/* For 0 <= index < study->count, and else NULL. They live as long as the study is unchanged. */
LANDEN_API const landen_growth_details *landen_growth_get_details(const landen_growth_t study,
                                                                  slong index);

#endif
