/* Quadrature on the integrand as it was written. It expands nothing, so its work follows the
   integrand's shape, and not its degree. */
#ifndef METHODS_WRITTEN_H
#define METHODS_WRITTEN_H

#include "methods/table.h"

/* For a problem that has been started and has no parameter. If this is the cheapest way that the
   method allows, and succeeds, it sets the value to prec bits in each part, and *is_complex.
   Otherwise the value is indeterminate. */
landen_status written_integrate(acb_t res, int *is_complex, problem_struct *p, landen_method method,
                                slong prec);

#endif
