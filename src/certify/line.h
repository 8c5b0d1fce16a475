/* The integral over the whole line, by the Landen engine. Integrands are in lowest terms. */
#ifndef CERTIFY_LINE_H
#define CERTIFY_LINE_H

#include "certify/poles.h"

/* When a value is good enough: at prec accurate bits, or as a ball about 0 whose radius is below
   2^-zero_bits. An integral may vanish for no reason that shows, so the second is needed. */
typedef struct
{
    slong prec, zero_bits;
} target_struct;

/* size_bits measures the input, so that a small scale or a near cancellation that was written
   into it is still resolved. */
target_struct make_target(slong prec, slong size_bits);
int meets_target(const arb_t x, target_struct target);

/* Guard bits for the next try, after guard gave the inadequate x. */
slong raise_guard(slong guard, const arb_t x, target_struct target);

/* On LANDEN_DIVERGES these two describe the cause in pole, and write no message. */
landen_status line_integral(arb_t res, slong *steps, pole_t pole, const landen_integrand_t f,
                            target_struct target, landen_ctx_t ctx);
landen_status line_find_pole(pole_t pole, const landen_integrand_t f, landen_ctx_t ctx);

/* For any valid f: LANDEN_DIVERGES, with its message, unless the integral exists. */
landen_status line_check_convergence(const landen_integrand_t f, landen_ctx_t ctx);

/* A change x -> scale x + shift that brings badly placed poles toward i, or else a copy. */
void balance_poles(landen_integrand_t res, const landen_integrand_t f);

#endif
