/* The map G of include/landen/even.h, for the dynamics. */
#ifndef STUDY_SEXTIC_H
#define STUDY_SEXTIC_H

#include "core/context.h"
#include "landen/even.h"

/* The Jacobian of G by rows, at (a, b) with t^3 = a + b + 2. */
void sextic_jacobian(arb_ptr res, const arb_t a, const arb_t b, const arb_t t, slong prec);

#endif
