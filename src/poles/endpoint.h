/* The ends of an interval, and the poles on it. */
#ifndef POLES_ENDPOINT_H
#define POLES_ENDPOINT_H

#include "poles/pole.h"
#include "ring/ring.h"

/* A point as the quotient of two constants of a ring, of which the second is 0 at infinity. */
typedef struct
{
    ring_frac above, below;
} ring_point;

/* A point of the line, or one of its two ends. */
typedef struct
{
    int infinity;                           /* its sign, or 0 */
    const landen_constant_struct *constant; /* of a finite end, which gives its ball */
    int is_algebraic;
    qqbar_t exact;
    ring_point in_ring; /* once its problem has a ring */
} endpoint_struct;

typedef endpoint_struct endpoint_t[1];

void endpoint_init(endpoint_t end, int infinity);
void endpoint_clear(endpoint_t end);

/* The end of the line that has this sign. */
const endpoint_struct *endpoint_infinite(int sign);

/* The constant must outlive the endpoint. An unset one leaves it as it is. */
void endpoint_set_constant(endpoint_t end, const landen_constant_t c);

/* Whether the end is rational, and then its value. */
int endpoint_get_fmpq(fmpq_t res, const endpoint_t end);
void endpoint_get_arb(arb_t res, const endpoint_t end, slong prec);

/* -1 if the end is provably below x, 1 if it is above, and otherwise 0. */
int endpoint_side(const endpoint_t end, const arb_t x);

/* About how many bits it takes to write the end, or at least its size. */
slong endpoint_bits(const endpoint_t end);

/* v^degree a(u/v), where the point is u/v over a common denominator. */
ring_poly endpoint_substitute(ring_t r, ring_poly a, slong degree, const endpoint_t end);

/* Gives the pole the position of a finite end. */
void endpoint_place_pole(pole_t pole, const endpoint_t end);

/* LANDEN_DIVERGES, without a message, if f in lowest terms has a pole on the closed interval
   between the two ends, in either order. LANDEN_LIMIT if an end cannot be told from a pole.
   Unless pole_free is NULL the search is only a quick one, and clears it if the question stays
   open. */
landen_status endpoint_find_pole(int *pole_free, pole_t pole, const landen_integrand_t f,
                                 const endpoint_t a, const endpoint_t b, landen_ctx_t ctx);

#endif
