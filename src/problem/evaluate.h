/* From a syntax tree to a quotient of integer polynomials. */
#ifndef PROBLEM_EVALUATE_H
#define PROBLEM_EVALUATE_H

#include "core/rational.h"
#include "expr/tree.h"

/* Sets the integrand and the frequency of a landen_problem. If the tree is not plainly of that
   form, it clears *is_rational instead. The tree is as for problem_set_tree, and so is *fault. */
landen_status evaluate_rational(int *is_rational, landen_integrand_t res, fmpq_t frequency,
                                size_t *fault, tree_t tree, slong root, landen_ctx_t ctx);

#endif
