/* An integral whose coefficients may be any constants or parameters, as that of one fraction. */
#ifndef PROBLEM_FORM_H
#define PROBLEM_FORM_H

#include "ring/ring.h"

/* What the fraction's variable is, for a rate g. */
typedef enum
{
    CHART_PLAIN,       /* x */
    CHART_EXPONENTIAL, /* u = exp(g x) */
    CHART_PERIODIC     /* t = tan(y/2), where y = g x */
} form_chart;

typedef struct
{
    int infinity;            /* its sign, or 0 */
    ring_frac position;      /* of a finite end, in x, u or y */
    ring_frac above, below;  /* their quotient is the end in x, u or t */
    landen_constant_t moved; /* the end in u or y, unless it has a parameter */
} form_end;

typedef struct
{
    budget_t budget;
    ring_t ring;
    form_chart chart;
    ring_frac f;    /* with the chart's Jacobian; common factors may remain */
    ring_frac rate; /* positive, unless it has a parameter */
    form_end ends[2];
} form_struct;

/* Each takes its limits from the problem, and gives NULL on failure. The integrand is the tree's,
   where *fault is then the position to blame, or else the problem's. Release it with form_free. */
form_struct *form_of_tree(landen_status *status, size_t *fault, tree_t tree, slong root,
                          const landen_problem_t problem, landen_ctx_t ctx);
form_struct *form_of_problem(landen_status *status, const landen_problem_t problem,
                             landen_ctx_t ctx);
void form_free(form_struct *form);

/* The name of a parameter without a value on which the integral depends, or NULL. */
const char *form_first_symbol(const form_struct *form);

/* A fraction with the same integral over the whole line, or over [0, inf) if it sets *is_half_line.
   It fails if no change of variable shows one. */
ring_frac form_reduce_to_line(int *is_half_line, form_struct *form);

#endif
