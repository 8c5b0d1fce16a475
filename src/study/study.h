/* What the tables share. */
#ifndef STUDY_STUDY_H
#define STUDY_STUDY_H

#include "core/rational.h"
#include "landen/study.h"
#include "roots/roots.h"

/* Decimal digits of the largest coefficient. */
slong study_size(const landen_integrand_t f);

/* Sets the height, rate and yield for a denominator without real zeros, from its squarefree factors
 * and their roots. */
landen_status study_law(landen_growth_t res, const fmpz_poly_t denominator,
                        const fmpz_poly_factor_t factors, roots_struct *poles, slong prec,
                        landen_ctx_t ctx);

/* Multiplies x by pi 2^exponent. */
void study_times_pi(arb_t x, slong exponent, slong prec);

#endif
