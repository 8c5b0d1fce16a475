/* Landen steps on coefficients in the ring. */
#ifndef TRANSFORM_SYMBOLIC_H
#define TRANSFORM_SYMBOLIC_H

#include "ring/ring.h"

/* Receives the paper's P, Q, H, E, Z, C and J. Their denominators are constants. */
typedef void (*transform_show)(void *data, ring_t r, const ring_frac *work);

#define TRANSFORM_WORK_COUNT 7

/* As landen_transform, for an f that falls like x^-2. Convergence is not checked. The result has
   jointly primitive integer coefficients. */
ring_frac transform_symbolic(ring_t r, transform_show show, void *data, ring_frac f, slong order,
                             slong steps, int flags);

#endif
