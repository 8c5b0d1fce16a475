/* The value of an integral with algebraic coefficients and limits, as a sum. */
#ifndef CLOSED_INTEGRAL_H
#define CLOSED_INTEGRAL_H

#include "number/search.h"
#include "problem/problem.h"

/* The product of two real sums. The factor is what is not algebraic in the coefficients. */
typedef struct
{
    sum terms, factor;
} closed_value;

/* The integral of a real f over the interval of a problem that has a ring. It must exist, at least
   as a principal value. A failure that is not for the budget sets *why_not. */
closed_value closed_integral(const char **why_not, search *s, problem_struct *p,
                             integrand_struct *f);

/* Its expression in the search's tree, or NO_NODE, within a share of the budget. multiple, unless
   NULL, is value/pi. */
slong closed_write(search *s, closed_value value, number multiple, double share);

/* A part of it: the same value with its logarithms and angles merged. */
sum closed_merge(search *s, sum value);

/* The expression of a real sum whose numbers are as they should be written. */
slong closed_render(search *s, sum value);

#endif
