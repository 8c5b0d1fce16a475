/* The integral of one real integrand, with any constant coefficients. */
#ifndef METHODS_REAL_H
#define METHODS_REAL_H

#include "methods/table.h"

/* Over the interval of a problem that has been started, into a fresh res. f may be brought to
   lowest terms. On LANDEN_DIVERGES it describes the cause in pole, in x; or else it writes a
   message and leaves the order 0. The order is also 0 if a rational f converges in the ordinary
   sense. */
landen_status real_integrate(landen_result_t res, pole_t pole, problem_struct *p,
                             integrand_struct *f, method_request request);

#endif
