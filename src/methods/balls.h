/* Integrals of rational functions whose coefficients are real balls. */
#ifndef METHODS_BALLS_H
#define METHODS_BALLS_H

#include "methods/plan.h"
#include "landen/integrate.h"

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
    int is_fixed, is_principal;
    int is_hasty; /* give up with LANDEN_LIMIT unless the first try excludes the poles */
} balls_source;

/* As value_of_plan, on the interval and in the variable of a problem whose integrand is ignored. */
landen_status balls_integrate(landen_result_t res, pole_t pole, const balls_source *source,
                              const landen_problem_t problem, landen_method method, slong prec,
                              landen_ctx_t ctx);

/* The rest are its parts. This integrates a rounding of f, and adds the error of Lemma 29. The
   value is indeterminate unless f provably has no pole on the plan's parts. *floor_bits is where
   the search for a lower bound starts, and it may rise to max_floor_bits. The rounding has prec
   bits, and its integral goal bits. */
landen_status balls_by_rounding(landen_result_t res, slong *floor_bits, slong max_floor_bits,
                                plan_t plan, const balls_integrand *f, landen_method method,
                                slong goal, slong prec, landen_ctx_t ctx);

/* Sets floor to about 2^-depth of den's largest coefficient. Gives LANDEN_DIVERGES unless every
   choice of den provably has |den| >= floor max(1, |x|)^degree on the plan's parts. */
landen_status balls_check_floor(mag_t floor, const arb_poly_t den, const plan_t plan, slong depth,
                                landen_ctx_t ctx);

/* Interval Newton on z, where f has that value at its midpoint. Every root in z is in res too.
   Returns whether each choice of coefficients provably has one root in z, which is simple. */
int balls_newton_step(arb_t res, const arb_poly_t f, const arb_t z, const arb_t value, slong prec);

/* Looks for real poles inside the plan's parts, where root finding on that many bits suggests them.
   It may miss some. One that it proves gives LANDEN_DIVERGES, without a message. */
landen_status balls_find_pole(pole_t pole, const balls_integrand *f, const plan_t plan, slong bits,
                              slong prec, landen_ctx_t ctx);

/* The same, but takes each simple pole out of f, and that at infinity too if at_infinity. Sets res
   to the principal value, between two ends, of what it took (Lemma 30). f may gain one factor. */
landen_status balls_remove_poles(arb_t res, pole_t pole, balls_integrand *f, const plan_t plan,
                                 const plan_piece *ends, int at_infinity, slong bits, slong prec,
                                 landen_ctx_t ctx);

#endif
