/* The certified value of a planned integral, by whichever method suits each part. */
#ifndef METHODS_TABLE_H
#define METHODS_TABLE_H

#include "methods/plan.h"
#include "landen/integrate.h"

/* Sets the value, the steps and the methods that were used. On LANDEN_DIVERGES it describes the
   cause in pole, and writes no message. */
landen_status value_of_plan(landen_result_t res, pole_t pole, const plan_t plan,
                            landen_method method, slong prec, landen_ctx_t ctx);

#endif
