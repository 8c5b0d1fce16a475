/* Hermite's reduction: the rational part of an antiderivative, without finding a root. */
#ifndef ANTIDERIVATIVE_HERMITE_H
#define ANTIDERIVATIVE_HERMITE_H

#include "core/rational.h"

/* The sum over j = 1..count of numerators[j - 1]/base^j. */
typedef struct
{
    fmpq_poly_t base;
    fmpq_poly_struct *numerators;
    slong count;
} hermite_term;

/* f = (polynomial + the terms)' + log_num/log_den, where the last is a proper fraction whose
   denominator is the product of the coprime squarefree factors, up to a constant. */
typedef struct
{
    fmpq_poly_t polynomial;
    hermite_term *terms;
    slong term_count;
    fmpq_poly_t log_num, log_den, log_slope; /* the last is the derivative of log_den */
    fmpz_poly_factor_t factors;
} hermite_struct;

typedef hermite_struct hermite_t[1];

void hermite_init(hermite_t h);
void hermite_clear(hermite_t h);

/* Into a fresh h. */
landen_status hermite_reduce(hermite_t h, const landen_integrand_t f, landen_ctx_t ctx);

/* Whether the identity above fails at one point modulo a prime. */
int hermite_contradicts(const hermite_t h, const landen_integrand_t f);

/* The rational part at a point that is no pole. */
void hermite_evaluate_fmpq(fmpq_t res, const hermite_t h, const fmpq_t x);
void hermite_evaluate_arb(arb_t res, const hermite_t h, const arb_t x, slong prec);

#endif
