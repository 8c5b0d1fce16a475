/* From a syntax tree to a fraction in the ring. Its constant parts must have been validated. */
#ifndef RING_WALK_H
#define RING_WALK_H

#include "ring/ring.h"

/* The integrand as a rational function of x if *rate is 0, and otherwise of w = exp(rate x), where
   the rate is real or imaginary. On failure *fault is the position to blame. */
ring_frac walk_integrand(ring_frac *rate, size_t *fault, ring_t r, const tree_t tree, slong root);

/* A finite constant, which may have parameters. */
ring_frac walk_constant(ring_t r, const tree_t tree, slong node);

#endif
