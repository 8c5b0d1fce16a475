/* The antiderivative of a quotient of integer polynomials: Hermite's rational part, and a logarithm
   at each pole. The method of residues, the minimal polynomial and the closed form share it. */
#ifndef ANTIDERIVATIVE_ANTIDERIVATIVE_H
#define ANTIDERIVATIVE_ANTIDERIVATIVE_H

#include "antiderivative/poles.h"
#include "poles/endpoint.h"

typedef struct
{
    hermite_t h;
    pole_set *sets; /* of the factors of its logarithmic part */
    slong set_count;
    int is_split; /* they are irreducible, and the small ones come first */
} antiderivative_struct;

/* For an f in lowest terms. On failure *res is NULL. */
landen_status antiderivative_new(antiderivative_struct **res, const landen_integrand_t f,
                                 landen_ctx_t ctx);
void antiderivative_free(antiderivative_struct *a);

/* Factors the sets, at a cost that the caller must have judged. Returns 0 if FLINT fails to. */
int antiderivative_split(antiderivative_struct *a);

/* Isolates all the poles, which the rest need. */
landen_status antiderivative_isolate(antiderivative_struct *a, landen_ctx_t ctx);

/* Gives LANDEN_DIVERGES, as pole_search does, if the balls show a root of the integrand's
   denominator between the ends. *pole_free tells whether they show that there is none. */
landen_status antiderivative_find_pole(int *pole_free, pole_t pole, const antiderivative_struct *a,
                                       const fmpz_poly_t den, const endpoint_t from,
                                       const endpoint_t to, landen_ctx_t ctx);

/* The integral between two ends that have no pole between them. The ball narrows as prec grows. */
landen_status antiderivative_between(arb_t res, antiderivative_struct *a, const endpoint_t from,
                                     const endpoint_t to, slong prec, landen_ctx_t ctx);

#endif
