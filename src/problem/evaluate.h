/* From a syntax tree to a rational function. */
#ifndef PROBLEM_EVALUATE_H
#define PROBLEM_EVALUATE_H

#include "text/statement.h"

/* Sets the integrand and frequency of the problem. The tree's variables must be marked, and all
   its nodes must lie under root. */
landen_status evaluate_integrand(landen_problem_t problem, tree_t tree, slong root,
                                 const source_t source);

#endif
