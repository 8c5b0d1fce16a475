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

/* The guard bits with which the engine starts on a denominator of that degree. */
slong line_first_guard(slong degree);

/* One run at precision prec, toward goal accurate bits, on finite balls whose quotient falls like
   x^-2. A finite result holds for every choice of coefficients, and proves that none has a pole. */
landen_status line_integral_of_balls(arb_t res, slong *steps, const arb_poly_t num,
                                     const arb_poly_t den, slong goal, slong prec,
                                     landen_ctx_t ctx);

/* A change x -> scale x + shift that brings badly placed poles toward i, or else a copy. */
void line_balance(landen_integrand_t res, const landen_integrand_t f);

#endif
