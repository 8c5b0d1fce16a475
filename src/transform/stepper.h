/* Exact steps, one order at a time. */
#ifndef TRANSFORM_STEPPER_H
#define TRANSFORM_STEPPER_H

#include "core/rational.h"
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
void stepper_init_set(stepper_t res, const stepper_t s);
void stepper_clear(stepper_t s);

/* One step, whatever it costs. It sets is_fixed. */
landen_status stepper_step(stepper_t s, slong order, landen_ctx_t ctx);

#endif
