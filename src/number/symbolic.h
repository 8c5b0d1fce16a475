/* The exact value of a constant expression, where that is a sum of low powers of pi with algebraic
   coefficients. As pi is transcendental, two such sums are equal only term by term. */
#ifndef NUMBER_SYMBOLIC_H
#define NUMBER_SYMBOLIC_H

#include "number/algebraic.h"
#include "expr/tree.h"

#define MAX_PI_POWER 2

typedef struct
{
    qqbar_struct terms[2 * MAX_PI_POWER + 1]; /* from pi^-MAX_PI_POWER upward */
} symbolic_struct;

typedef symbolic_struct symbolic_t[1];

/* Sets s to 0. */
void symbolic_init(symbolic_t s);
void symbolic_clear(symbolic_t s);

/* Each returns 1 on success, and 0 if the value has no such form within the size limits. */
int symbolic_set_tree(symbolic_t res, const tree_t tree, slong node);
int symbolic_add(symbolic_t sum, const symbolic_t term, int subtract);

/* The c with s = c pi^power, or NULL. */
const qqbar_struct *symbolic_coefficient(const symbolic_t s, int power);

/* Whether s = res pi^power with res rational. */
int symbolic_get_fmpq(fmpq_t res, const symbolic_t s, int power);

void symbolic_get_acb(acb_t res, const symbolic_t s, slong prec);

#endif
