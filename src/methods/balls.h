/* Integrals of rational functions whose coefficients are real balls. */
#ifndef METHODS_BALLS_H
#define METHODS_BALLS_H

#include "methods/table.h"

/* num over the product of factors[k]^exponents[k]. A length counts a leading ball that may be 0. */
typedef struct
{
    arb_poly_t num;
    arb_poly_struct *factors;
    slong *exponents, count;
} balls_integrand;

void balls_get_denominator(arb_poly_t res, const balls_integrand *f, slong prec);

typedef struct
{
    /* Sets the numerator and count factors, more narrowly as prec grows unless is_fixed. */
    void (*get)(balls_integrand *res, const void *data, slong prec);
    const void *data;
    const slong *exponents;
    slong count;
    slong size_bits; /* about how many it takes to write a coefficient */
    int is_fixed;
} balls_source;

/* As method_integrate. The numerator must not be exactly 0. */
landen_status balls_integrate(landen_result_t res, pole_t pole, const balls_source *source,
                              method_request request, landen_ctx_t ctx);

/* The same, but it leaves the value indeterminate unless the first tries exclude the poles. */
landen_status balls_try_quickly(landen_result_t res, const balls_source *source,
                                method_request request, landen_ctx_t ctx);

/* The rest are its parts. This integrates a rounding of f to prec bits, and adds the error of
   Lemma 29. The value is indeterminate unless f provably has no pole on the interval. *floor_bits
   is where the search for a lower bound starts, and it may rise to max_floor_bits. */
landen_status balls_by_rounding(landen_result_t res, slong *floor_bits, slong max_floor_bits,
                                const balls_integrand *f, method_request request, slong prec,
                                landen_ctx_t ctx);

/* Sets floor to about 2^-depth of den's largest coefficient, if every choice of den provably has
   |den| >= floor max(1, |x|)^degree on the interval; and otherwise to 0. */
landen_status balls_find_floor(mag_t floor, const arb_poly_t den, const interval_t where,
                               slong depth, landen_ctx_t ctx);

/* Interval Newton on z, where f has that value at its midpoint. Every root in z is in res too.
   Returns whether each choice of coefficients provably has one root in z, which is simple. */
int balls_newton_step(arb_t res, const arb_poly_t f, const arb_t z, const arb_t value, slong prec);

/* Looks for real poles inside the interval, where root finding on that many bits suggests them.
   It may miss some. One that it proves gives LANDEN_DIVERGES, without a message. */
landen_status balls_find_pole(pole_t pole, const balls_integrand *f, const interval_t where,
                              slong bits, slong prec, landen_ctx_t ctx);

/* The same, but takes each simple pole out of f, and that at infinity too if at_infinity. Sets res
   to the principal value, over the interval, of what it took (Lemma 30). f may gain one factor. */
landen_status balls_remove_poles(arb_t res, pole_t pole, balls_integrand *f, const interval_t where,
                                 int at_infinity, slong bits, slong prec, landen_ctx_t ctx);

#endif
