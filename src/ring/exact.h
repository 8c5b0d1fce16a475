/* The exact value of a constant, by all that the ring and the sums know. A node must have a value,
   or would have one if its parameters had. Whatever is found is proved; finding nothing proves
   nothing. */
#ifndef RING_EXACT_H
#define RING_EXACT_H

#include "number/constant.h"

/* Each returns whether the node is res times pi^power, and never takes long. The second is the
   constant_oracle. */
int exact_get_qqbar(qqbar_t res, const tree_t tree, slong node, int power);
int exact_get_fmpq(fmpq_t res, const tree_t tree, slong node, int power);

static inline int
exact_constant_get_fmpq(fmpq_t res, const landen_constant_t c, int power)
{
    return exact_get_fmpq(res, c->data->tree, c->data->root, power);
}

/* Whether the finite c is provably sign times the finite d, where sign is 1 or -1. */
int exact_constants_match(const landen_constant_t c, int sign, const landen_constant_t d);

#endif
