/* The integrator for rational coefficients, without its message and its verdict. */
#ifndef METHODS_INTEGRATE_H
#define METHODS_INTEGRATE_H

#include "landen/integrate.h"
#include "poles/pole.h"

landen_status integrate_check_arguments(landen_method method, int flags, slong prec,
                                        landen_ctx_t ctx);

/* Fills res afresh. Under LANDEN_EXACT, exact is value/pi if res->minpoly is not 0. On
   LANDEN_DIVERGES it describes the cause in pole, or writes a message and leaves the order 0. */
landen_status integrate_problem(landen_result_t res, qqbar_struct *exact, pole_t pole,
                                const landen_problem_t problem, landen_method method, int flags,
                                slong prec, landen_ctx_t ctx);

#endif
