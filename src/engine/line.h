/* The integral over the whole line, by the Landen engine. Integrands are in lowest terms. */
#ifndef ENGINE_LINE_H
#define ENGINE_LINE_H

#include "poles/pole.h"
#include "core/accuracy.h"

/* On LANDEN_DIVERGES these two describe the cause in pole, and write no message. */
landen_status line_integral(arb_t res, slong *steps, pole_t pole, const landen_integrand_t f,
                            accuracy_target target, landen_ctx_t ctx);
landen_status line_find_pole(pole_t pole, const landen_integrand_t f, landen_ctx_t ctx);

/* For any valid f: LANDEN_DIVERGES, with its message, unless the integral exists. */
landen_status line_check_convergence(const landen_integrand_t f, landen_ctx_t ctx);

/* A change x -> scale x + shift that brings badly placed poles toward i, or else a copy. */
void line_balance(landen_integrand_t res, const landen_integrand_t f);

#endif
