/* From the ring to the search. The ring knows the rules of the functions, and the sums know the
   relations among logarithms. */
#ifndef RING_SUM_H
#define RING_SUM_H

#include "number/search.h"
#include "ring/ring.h"

/* The value of a constant. It has failed if the ring has. */
sum ring_frac_sum(search *s, const ring_t r, ring_frac a);

/* As sum_read. What that leaves unexplained is first brought to its normal form in a ring. */
sum ring_read_sum(search *s, const tree_t tree, slong node);

#endif
