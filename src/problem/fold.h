/* The symmetries that turn an integral into one over the whole line, or into 0. Each function takes
   an integrand on the interval of a problem that has been started, and may need its ring. A failure
   there is left in the budget. */
#ifndef PROBLEM_FOLD_H
#define PROBLEM_FOLD_H

#include "problem/problem.h"

/* The integral is turns times that of line over the whole line. Unless turns is 0, the one
   converges if the other does. */
typedef struct
{
    integrand_struct *line; /* the integrand itself, or changed; NULL if no symmetry shows one */
    fmpq_t turns;
    integrand_struct *changed;
} fold_struct;

typedef fold_struct fold_t[1];

void fold_init(fold_t fold);
void fold_clear(fold_t fold);

/* Into a fresh res. */
void fold_onto_line(fold_t res, problem_struct *p, integrand_struct *f);

/* Whether a reflection shows that the integral is 0, if it exists. */
int fold_cancels(problem_struct *p, const integrand_struct *f);

/* Whether the problem is as a step takes it: its integrand was written with rational coefficients,
   over the whole line or, if it sets *is_half_line, as an even one over [0, inf). */
int fold_is_needless(int *is_half_line, const problem_struct *p);

/* As fold_onto_line for the problem's own integrand, in the ring and with the turns multiplied in.
   An even integrand on [0, inf) stays as it is, and sets *is_half_line. It fails without a fold. */
ring_frac fold_in_ring(int *is_half_line, problem_struct *p);

#endif
