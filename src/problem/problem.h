/* An integrand and its interval, as the rest of the library takes them. */
#ifndef PROBLEM_PROBLEM_H
#define PROBLEM_PROBLEM_H

#include "problem/integrand.h"
#include "problem/interval.h"

typedef struct
{
    integrand_struct *f;
    interval_t interval;
    const char *variable; /* for messages */
    int is_principal;

    /* Rational coefficients as they were written, with their common factors. The two are the
       integrand and the frequency of a landen_problem. */
    landen_integrand_t written;
    fmpq_t frequency;

    /* Rational coefficients need no ring until a fold or a closed form does. */
    ring_struct *ring;
    ring_frac rate; /* the interval's, or 1 */
    slong mark;     /* of the ring, once it held the above */

    /* A tree is expanded as it is read, unless that would take long or fail, and quadrature might
       do without. This is then the reason that stopped it, and otherwise none. */
    landen_reason deferral;
    tree_struct *tree;
    size_t fault; /* the position to blame, if expanding has failed */

    int is_ready;
    budget_t budget; /* of the present call */
} problem_struct;

/* The integral of 0 in x. The limits are as for interval_init. */
problem_struct *problem_new(const landen_constant_struct *from, const landen_constant_struct *to);
void problem_free(problem_struct *p);

/* Gives a new problem the integrand of a tree, which must outlive it. The tree's names must be
   marked, and all its nodes lie under the root. may_report is 0 on a thread that must not call the
   progress function. */
landen_status problem_set_tree(problem_struct *p, tree_t tree, slong root, int may_report,
                               landen_ctx_t ctx);

/* Or one in the form of a landen_problem's. */
void problem_set_rational(problem_struct *p, const landen_integrand_t f, const fmpq_t frequency);

/* These two enclose each piece of work on a problem. The first gives a fresh budget, and the second
   releases what was made in the ring since. */
void problem_start(problem_struct *p, double effort, landen_ctx_t ctx);
void problem_finish(problem_struct *p);

/* Makes the integrand's forms and the interval ready, within the budget. All below need that. */
landen_status problem_expand(problem_struct *p);

/* Whether that succeeds within a stage of this share, and with values of at most so many bits. */
int problem_try_to_expand(problem_struct *p, double share, double max_bits);

/* The ring, in which the integrand and the ends then have their exact forms. It is NULL if the
   budget has a failure. */
ring_struct *problem_ring(problem_struct *p);

/* The name of a parameter without a value on which the integral depends, or NULL. */
const char *problem_first_symbol(const problem_struct *p);

/* Its part that builds the ring. */
void problem_build_ring(problem_struct *p);

#endif
