/* Certified integrals, their exact values, and verdicts on claimed values. */
#ifndef LANDEN_INTEGRATE_H
#define LANDEN_INTEGRATE_H

#include "problem.h"

typedef enum
{
    LANDEN_METHOD_AUTO,      /* the Landen engine wherever it applies, and else the faster other */
    LANDEN_METHOD_LANDEN,    /* invalid unless the integral reduces to the whole line */
    LANDEN_METHOD_RESIDUES,  /* Hermite reduction, certified roots and logarithms */
    LANDEN_METHOD_QUADRATURE /* Gauss's rule with a certified error, within a limit on its points */
} landen_method;

typedef enum
{
    LANDEN_VERDICT_NONE,    /* nothing was claimed */
    LANDEN_VERDICT_REFUTED, /* the claim is provably not the integral */
    LANDEN_VERDICT_AGREES,  /* not told apart from it; no proof */
    LANDEN_VERDICT_PROVED   /* equal to it, by exact algebra */
} landen_verdict;

typedef struct
{
    /* Accurate to prec bits, or else a ball about 0 with a radius below 2^(-2 prec - 332). */
    arb_t value;
    int used_landen, used_residues; /* a periodic integrand may need both */
    slong steps;                    /* Landen steps behind the value */

    landen_verdict verdict;
    int used_quadrature; /* in place of the residues, or on the expression itself */
    slong agreed_digits; /* significant digits that an agreeing claim is certain to share */

    /* Written only under LANDEN_EXACT. */
    fmpz_poly_t minpoly;       /* of value/pi: primitive, leading coefficient positive; or zero */
    char *expression;          /* the value in closed form if minpoly has degree 1 or 2; or NULL */
    const char *why_not_exact; /* the reason that minpoly is zero; or NULL */
} landen_result_struct;

typedef landen_result_struct landen_result_t[1];

LANDEN_API void landen_result_init(landen_result_t res);
LANDEN_API void landen_result_clear(landen_result_t res);

/* A flag: also find the exact value, and use it to prove or refute the claim. */
#define LANDEN_EXACT 2

/* As landen_integral_integrate, for a problem. That cannot ask for a principal value, so a pole in
   the closed interval diverges, unless the interval is empty. */
LANDEN_API landen_status landen_integrate(landen_result_t res, const landen_problem_t problem,
                                          landen_method method, int flags, slong prec,
                                          landen_ctx_t ctx);

/* The value alone, for the text of an integrand file or an expression. */
LANDEN_API landen_status landen_integrate_str(arb_t res, const char *text, slong prec,
                                              landen_ctx_t ctx);

#endif
