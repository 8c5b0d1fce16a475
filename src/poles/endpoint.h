/* The ends of an interval, and the poles on it. */
#ifndef POLES_ENDPOINT_H
#define POLES_ENDPOINT_H

#include "poles/pole.h"
#include "number/constant.h"

/* An infinity, a constant c, or the tan(frequency c / 2) to which a periodic integrand sends c. */
typedef struct
{
    int infinity; /* its sign, or 0 */
    const landen_constant_struct *constant;
    fmpq_t frequency; /* 0 for c itself */
    int is_algebraic;
    qqbar_t exact;
} endpoint_struct;

typedef endpoint_struct endpoint_t[1];

void endpoint_init(endpoint_t end, int infinity);
void endpoint_clear(endpoint_t end);

/* The constant must outlive the endpoint. An unset one leaves it as it is. */
void endpoint_set_constant(endpoint_t end, const landen_constant_t c);

/* For a finite c. It is -inf where the tangent has a pole. */
void endpoint_set_tangent(endpoint_t end, const landen_constant_t c, const fmpq_t frequency);

/* Whether the end is rational, and then its value. */
int endpoint_get_fmpq(fmpq_t res, const endpoint_t end);
void endpoint_get_arb(arb_t res, const endpoint_t end, slong prec);

/* -1 if the end is provably below x, 1 if it is above, and otherwise 0. */
int endpoint_side(const endpoint_t end, const arb_t x);

/* About how many bits it takes to write the end, or at least its size. */
slong endpoint_bits(const endpoint_t end);

/* LANDEN_DIVERGES, without a message, if f in lowest terms has a pole on the closed interval
   between the two ends, in either order. LANDEN_LIMIT if an end cannot be told from a pole.
   Unless pole_free is NULL the search is only a quick one, and clears it if the question stays
   open. */
landen_status endpoint_find_pole(int *pole_free, pole_t pole, const landen_integrand_t f,
                                 const endpoint_t a, const endpoint_t b, landen_ctx_t ctx);

#endif
