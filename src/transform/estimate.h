/* Predicting the size of exact iterates by the growth law (Lemma 12), before they are made. */
#ifndef TRANSFORM_ESTIMATE_H
#define TRANSFORM_ESTIMATE_H

#include "transform/stepper.h"

/* An upper estimate of the growth law's height, in bits. */
double estimate_height(const landen_integrand_t f);

/* Takes the first of the steps while they cost next to nothing, and counts them in *done. Their
   cancellation can lower the height, even to 0, so they come before any estimate. */
landen_status estimate_take_short_steps(stepper_t s, slong *done, slong order, slong steps,
                                        landen_ctx_t ctx);

/* From the iterate s, which is number done: refuses to go on to number steps if by the growth law
   that would not fit, at bytes_per_bit for each of its bits. */
landen_status estimate_check(const stepper_t s, slong done, slong order, slong steps,
                             double bytes_per_bit, landen_ctx_t ctx);

/* Both of these on a copy of s, for a caller that needs every iterate. */
landen_status estimate_check_ahead(const stepper_t s, slong order, slong steps,
                                   double bytes_per_bit, landen_ctx_t ctx);

#endif
