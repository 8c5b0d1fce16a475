/* Exact steps, one order at a time. */
#ifndef TRANSFORM_TRANSFORM_H
#define TRANSFORM_TRANSFORM_H

#include "core/integrand.h"
#include "landen/transform.h"

/* An iterate in normal form. content divides its denominator and leaves at most a power of 2, which
   spares each step the gcd of its long coefficients (Lemma 7). */
typedef struct
{
    landen_integrand_t f;
    fmpz_t content;
    int flags;
    int is_fixed; /* the last step changed nothing */
} stepper_struct;

typedef stepper_struct stepper_t[1];

/* Checks the arguments of a transformation and the convergence of f. Clear s even on failure. */
landen_status stepper_init(stepper_t s, const landen_integrand_t f, slong order, slong steps,
                           int flags, landen_ctx_t ctx);
void stepper_clear(stepper_t s);

/* One step, whatever it costs. It sets is_fixed. */
landen_status stepper_step(stepper_t s, slong order, landen_ctx_t ctx);

/* An upper estimate of the growth law's height, in bits. */
double estimate_height(const landen_integrand_t f);

/* Takes the first of the steps while they cost next to nothing, and counts them in *done. Their
   cancellation can lower the height, even to 0, so they come before any estimate. */
landen_status take_short_steps(stepper_t s, slong *done, slong order, slong steps,
                               landen_ctx_t ctx);

/* From the iterate s, which is number done: refuses to go on to number steps if by the growth law
   that would not fit, at bytes_per_bit for each of its bits. */
landen_status check_growth(const stepper_t s, slong done, slong order, slong steps,
                           double bytes_per_bit, landen_ctx_t ctx);

/* Both of these on a copy of s, for a caller that needs every iterate. */
landen_status check_growth_ahead(const stepper_t s, slong order, slong steps, double bytes_per_bit,
                                 landen_ctx_t ctx);

#endif
