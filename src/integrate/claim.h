/* Judging a claimed value. */
#ifndef INTEGRATE_CLAIM_H
#define INTEGRATE_CLAIM_H

#include "constant/constant.h"
#include "landen/integrate.h"

/* The precision at which every written digit of a bare decimal is checked; otherwise prec. */
slong claim_precision(const landen_constant_t claim, slong prec);

/* Sets the verdict from res->value, which has prec accurate bits, and from the exact value of
   integral/pi unless that is NULL. A claim that cannot be evaluated closely enough gives
   LANDEN_LIMIT. */
landen_status claim_judge(landen_result_t res, const landen_constant_t claim,
                          const qqbar_struct *exact, slong prec, landen_ctx_t ctx);

#endif
