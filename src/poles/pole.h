/* Real poles, found exactly. */
#ifndef POLES_POLE_H
#define POLES_POLE_H

#include "core/rational.h"

/* At infinity, the order is that of the pole of f(x) dx: 1 if f falls like 1/x. */
typedef struct
{
    slong order;
    int at_infinity, is_rational;
    int is_exponential; /* it is at 0 or infinity in exp(g x), and so at an infinite x */
    fmpq_t position;    /* exact if is_rational, and otherwise good to about 20 digits */
} pole_struct;

typedef pole_struct pole_t[1];

void pole_init(pole_t pole);
void pole_clear(pole_t pole);

/* Whether the integral of f diverges at infinity; then it fills pole. */
int pole_at_infinity(pole_t pole, const landen_integrand_t f);

/* Writes the message of LANDEN_DIVERGES, with that name for the variable. */
void pole_describe(const pole_t pole, const char *variable, landen_ctx_t ctx);

/* Whether the signs at 0, 1, -1 and both infinities show a real root of den. */
int pole_shows_plainly(const fmpz_poly_t den);

/* Searches for a root of den in [low, high], where NULL is an infinite end, within a budget of word
   operations. Finding one gives LANDEN_DIVERGES without a message. Otherwise *pole_free tells
   whether there is provably none. A plain change of sign is found on a budget of 0. */
landen_status pole_search(int *pole_free, pole_t pole, const fmpz_poly_t den, const fmpq *low,
                          const fmpq *high, double budget, landen_ctx_t ctx);

/* The same without a budget, so that LANDEN_OK proves that there is none. */
landen_status pole_search_fully(pole_t pole, const fmpz_poly_t den, const fmpq *low,
                                const fmpq *high, landen_ctx_t ctx);

#endif
