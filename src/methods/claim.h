/* Judging a claimed value. */
#ifndef METHODS_CLAIM_H
#define METHODS_CLAIM_H

#include "number/constant.h"
#include "landen/integrate.h"

/* The precision at which every written digit of a bare decimal is checked; otherwise prec. */
slong claim_precision(const landen_constant_t claim, slong prec);

/* Sets the verdict from res->value and the imaginary part, which is 0 if NULL. Each has prec
   accurate bits. exact is integral/pi unless res->minpoly is 0. A claim that cannot be evaluated
   closely enough gives LANDEN_LIMIT. */
landen_status claim_judge(landen_result_t res, const arb_struct *imaginary,
                          const landen_constant_t claim, const qqbar_t exact, slong prec,
                          landen_ctx_t ctx);

#endif
