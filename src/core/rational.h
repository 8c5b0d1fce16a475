/* Quotients of integer polynomials. Outputs may alias inputs, and denominators are nonzero. */
#ifndef CORE_RATIONAL_H
#define CORE_RATIONAL_H

#include "core/context.h"
#include "core/poly.h"
#include "landen/integrand.h"

/* Refuses a zero denominator, or a degree past the limit. */
landen_status rational_check(const landen_integrand_t f, landen_ctx_t ctx);

void rational_swap(landen_integrand_t f, landen_integrand_t g);
int rational_equal(const landen_integrand_t f, const landen_integrand_t g);
void rational_set_quotient(landen_integrand_t res, const fmpq_poly_t num, const fmpq_poly_t den);

/* The bits of the largest coefficient. */
slong rational_bits(const landen_integrand_t f);

/* Cancels common polynomial factors; common integer factors may stay. Zero becomes 0/1. */
void rational_reduce(landen_integrand_t res, const landen_integrand_t f);

/* Given the content of the denominator, cancels common integer factors, from that content too, and
   makes the leading coefficient below positive. */
void rational_divide_content(landen_integrand_t f, fmpz_t content);

/* For f in lowest terms. Zero is both even and odd. */
int rational_is_even(const landen_integrand_t f);
int rational_is_odd(const landen_integrand_t f);

/* The k for which f falls like x^-k at infinity; WORD_MAX for zero. */
slong rational_decay(const landen_integrand_t f);

/* scale f(scale x + shift), for scale != 0: a change of variable with its Jacobian. */
void rational_affine(landen_integrand_t res, const landen_integrand_t f, const fmpq_t scale,
                     const fmpq_t shift);

/* Multiplies f by the power 1 or -1 of g (1 + t^2)/2, which is dt/dx for t = tan(g x/2). */
void rational_apply_tangent(landen_integrand_t f, const fmpq_t g, int exponent);

#endif
