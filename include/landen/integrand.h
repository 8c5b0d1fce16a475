/* Rational functions with exact coefficients. */
#ifndef LANDEN_INTEGRAND_H
#define LANDEN_INTEGRAND_H

#include "context.h"

/* num/den, not necessarily in lowest terms. The caller may read and write both polynomials. */
typedef struct
{
    fmpz_poly_t num, den;
} landen_integrand_struct;

typedef landen_integrand_struct landen_integrand_t[1];

/* Sets f to 0/1. */
LANDEN_API void landen_integrand_init(landen_integrand_t f);
LANDEN_API void landen_integrand_clear(landen_integrand_t f);
LANDEN_API void landen_integrand_set(landen_integrand_t res, const landen_integrand_t f);

/* A flag: keep common polynomial factors, as Manna and Moll do. */
#define LANDEN_NO_CANCEL 1

/* The normal form: lowest terms (unless flags has LANDEN_NO_CANCEL), jointly primitive
   coefficients and a positive leading coefficient below. A zero denominator is invalid. */
LANDEN_API landen_status landen_integrand_normalise(landen_integrand_t res,
                                                    const landen_integrand_t f, int flags,
                                                    landen_ctx_t ctx);

#endif
