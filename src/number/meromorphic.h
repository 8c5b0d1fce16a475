/* An expression in the variable, evaluated on complex balls as it is written (Lemma 37). It may
   have sums, products, quotients, whole powers, powers of positive constants, exp, and the
   trigonometric and hyperbolic functions. A finite ball then shows that it is holomorphic there. */
#ifndef NUMBER_MEROMORPHIC_H
#define NUMBER_MEROMORPHIC_H

#include "number/constant.h"

typedef struct
{
    const tree_struct *tree;
    slong root;
    acb_ptr constants; /* of each constant operand; for a base, its logarithm */
    slong *degrees;    /* of each node: it is at most about x to this power, at infinity */
    int is_real;       /* its constants are */
    int is_rational;   /* or else the degrees mean nothing */
    double cost;       /* of one value, in products */
} meromorphic_struct;

typedef meromorphic_struct meromorphic_t[1];

/* For a tree without parameters, whose constant parts have been validated. The constants get prec
   bits. Returns whether the tree is of that kind; clear f in either case. */
int meromorphic_init(meromorphic_t f, const tree_t tree, slong root, slong prec);
void meromorphic_clear(meromorphic_t f);

/* Threads may call these at once. The second gives f(1/t) t^degree, for a rational f. */
void meromorphic_evaluate(acb_t res, const meromorphic_t f, const acb_t z, slong prec);
void meromorphic_evaluate_far(acb_t res, const meromorphic_t f, const acb_t t, slong prec);

#endif
