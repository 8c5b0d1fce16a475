/* The exact transformation of Manna and Moll, "Rational Landen transformations on R". */
#ifndef LANDEN_TRANSFORM_H
#define LANDEN_TRANSFORM_H

#include "problem.h"

/* Succeeds if a step keeps the problem's integral: its integrand is rational, and its interval is
   the whole line (*half_line = 0) or, for an even integrand, [0, inf) (*half_line = 1). */
LANDEN_API landen_status landen_problem_check_steps(int *half_line, const landen_problem_t problem,
                                                    landen_ctx_t ctx);

/* The normal form of f after steps >= 0 steps of order >= 1, through the circle form.
   flags is 0 or LANDEN_NO_CANCEL, under which f needs a denominator of even degree.
   The integral of f over the line must converge. Coefficients grow like order^steps; a result
   that would not fit the memory limit is refused before the work. */
LANDEN_API landen_status landen_transform(landen_integrand_t res, const landen_integrand_t f,
                                          slong order, slong steps, int flags, landen_ctx_t ctx);

/* The paper's polynomials for one step of order m from B/A, where a0 leads A:
   P + iQ = (x + i)^m, H = Res(A, P - yQ)/a0^m, E = Q^deg(A) H(P/Q), Z = E/A, C = BZ, and J/H is
   the new integrand. */
typedef struct
{
    fmpq_poly_t P, Q, H, E, Z, C, J;
} landen_work_struct;

/* Receives the polynomials of each step, which live until it returns. */
typedef void (*landen_work_func)(void *data, const landen_work_struct *work);

/* The same result as landen_transform, by the paper's slower route. Each step starts from the
   last one's normal form, and is shown to show unless that is NULL. */
LANDEN_API landen_status landen_transform_paper(landen_integrand_t res, landen_work_func show,
                                                void *data, const landen_integrand_t f, slong order,
                                                slong steps, int flags, landen_ctx_t ctx);

#endif
