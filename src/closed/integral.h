/* The value of an integral with algebraic coefficients and limits, as a sum. */
#ifndef CLOSED_INTEGRAL_H
#define CLOSED_INTEGRAL_H

#include "number/search.h"
#include "problem/form.h"

/* The integral of a real f over the form's interval is the result times *factor. It must exist, at
   least as a principal value. A failure that is not for the budget sets *why_not. */
sum closed_integral(sum *factor, const char **why_not, search *s, form_struct *form, ring_frac f);

/* The real value times the real factor, in the search's tree; or NO_NODE. multiple, unless NULL, is
   value/pi. */
slong closed_write(search *s, sum value, sum factor, number multiple);

/* A part of it: the same value with its logarithms and angles merged. */
sum closed_merge(search *s, sum value);

/* The expression of a real sum whose numbers are as they should be written. */
slong closed_render(search *s, sum value);

#endif
