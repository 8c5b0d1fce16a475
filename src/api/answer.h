/* From a problem that has been started to its answer. */
#ifndef API_ANSWER_H
#define API_ANSWER_H

#include "formula/formula.h"
#include "landen/integral.h"
#include "number/search.h"
#include "problem/problem.h"

/* As landen_integral_integrate, for a problem and a claim without parameters, into a fresh res. */
landen_status answer_find(landen_answer_t res, problem_struct *p, const landen_constant_t claim,
                          landen_method method, int flags, slong prec);

/* Fails unless such a problem converges in the ordinary sense. */
landen_status answer_check_convergence(problem_struct *p);

/* For the problem's fraction on the line: fails in the budget unless it falls like x^-2, and if it
   diverges for almost all values of its parameters. The message then names the exceptions. */
void answer_check_shape(problem_struct *p, ring_frac f, int is_half_line);

/* As formula_find, for a problem that has a ring. Its constants count as parameters. */
landen_status answer_find_formula(formula_result *res, problem_struct *p, int is_principal);

/* The real integrands whose integrals are the parts of the value. */
typedef struct
{
    integrand_struct *real, *imaginary; /* NULL if nothing was expanded; the second, if 0 */
    int is_ordinary;                    /* no principal value was needed */
} answer_parts;

/* What exact algebra has found of a value. */
typedef struct
{
    search search;
    number multiple;        /* value/pi, or NULL */
    sum value;              /* which has failed if it was not found */
    landen_constant_t form; /* the closed form as it reads back, or unset */
} exact_value;

/* Initialises exact, and adds the minimal polynomial and the closed form to a certified answer. */
landen_status exact_value_find(exact_value *exact, landen_answer_t res, problem_struct *p,
                               const answer_parts *parts);
void exact_value_clear(exact_value *exact);

/* The precision at which every written digit of a bare decimal is checked; otherwise prec. */
slong verdict_precision(const landen_constant_t claim, slong prec);

/* Judges the claim by the balls of res, which have prec accurate bits, and then by exact unless
   that is NULL. A claim that is left open and cannot be evaluated to prec bits gives LANDEN_LIMIT.
 */
landen_status verdict_judge(landen_answer_t res, const landen_constant_t claim, exact_value *exact,
                            slong prec, landen_ctx_t ctx);

#endif
