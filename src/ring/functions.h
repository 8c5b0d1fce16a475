/* What the ring's functions of constants share. */
#ifndef RING_FUNCTIONS_H
#define RING_FUNCTIONS_H

#include "ring/ring.h"

/* Roots and angles with a larger denominator are not algebraic generators. */
#define MAX_DENOMINATOR 720

static inline int
is_real(const ring_t r, ring_frac z)
{
    return ring_is_real(r, z.num) && ring_is_real(r, z.den);
}

static inline ring_frac
negate(ring_t r, ring_frac z)
{
    return ring_frac_scale(r, z, -1, 1);
}

static inline ring_frac
times_i(ring_t r, ring_frac z)
{
    return (ring_frac){ring_mul(r, z.num, r->i), z.den};
}

/* Whether z is written with a minus sign, which picks one of z and -z. */
static inline int
looks_negative(ring_frac z)
{
    return fmpq_sgn(z.num->content) * fmpq_sgn(z.den->content) < 0;
}

/* The generator function(z), with poly as in ring_generator_get. */
ring_frac ring_apply_generator(ring_t r, int function, ring_generator_kind kind, ring_frac z,
                               ring_poly poly);

/* The positive root of a z > 0. */
ring_frac ring_positive_root(ring_t r, ring_frac z, slong index);

/* The sine or cosine of a real z. */
ring_frac ring_circular(ring_t r, int function, ring_frac z);

/* Any trigonometric or hyperbolic function. */
ring_frac ring_periodic(ring_t r, int function, ring_frac z);

/* An inverse trigonometric function, which undoes inverse. */
ring_frac ring_angle(ring_t r, int function, int inverse, ring_frac z);

#endif
