/* An integrand: a weight times a rational function of its chart's variable, with the chart's
   Jacobian. It is held in whichever forms have been needed. */
#ifndef PROBLEM_INTEGRAND_H
#define PROBLEM_INTEGRAND_H

#include "antiderivative/antiderivative.h"

typedef enum
{
    WEIGHT_ONE
} integrand_weight;

typedef struct
{
    /* As it was written, in x. The tree is NULL for a part, a fold or given coefficients. */
    const tree_struct *tree;
    slong root;
    integrand_weight weight;

    /* Over the integers and in lowest terms, if it is that times a real constant that is provably
       not 0. scale is that constant, or has NULL parts if it is 1. */
    int is_rational;
    landen_integrand_t rational;
    ring_frac scale;
    antiderivative_struct *antiderivative; /* of that quotient; NULL until it is needed */

    /* In the problem's ring, or NULL twice while it has none. Common factors may remain. */
    ring_frac exact;
    ring_factors below; /* of its denominator; none until they are sought */
} integrand_struct;

/* It starts as the rational 0. */
integrand_struct *integrand_new(void);
void integrand_free(integrand_struct *f);

/* For an f without an antiderivative. Sets the exact form, and the rational one if that shows
 * without cancelling. */
void integrand_set_exact(integrand_struct *f, ring_t r, ring_frac exact);

/* The same, once the exact form is in lowest terms, as far as the ring can tell. */
void integrand_cancel(integrand_struct *f, ring_t r);

/* Whether a has rational coefficients, and then those. Factors are cancelled only to show that. */
int integrand_get_rational(landen_integrand_t res, ring_t r, ring_frac a);

/* For a rational f. It does nothing the second time. */
landen_status integrand_find_antiderivative(integrand_struct *f, landen_ctx_t ctx);

static inline int
integrand_has_scale(const integrand_struct *f)
{
    return f->scale.num != NULL;
}

#endif
