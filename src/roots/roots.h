/* Certified complex roots of an integer polynomial (Lemmas 24 and 25). */
#ifndef ROOTS_ROOTS_H
#define ROOTS_ROOTS_H

#include "roots/aberth.h"

typedef struct
{
    /* It holds one root. That is real if the ball is, and otherwise above the line. */
    acb_t ball;
    mag_t gap;  /* every other nonzero root is at least this far from it */
    slong loss; /* about how many bits of it are lost in evaluating the polynomial there */
} roots_entry;

/* The real roots, and one of each pair of conjugates. */
typedef struct
{
    fmpz_poly_t poly, derivative; /* without a root at 0 */
    roots_entry *entries;
    slong count;
} roots_struct;

typedef roots_struct roots_t[1];

void roots_init(roots_t r);
void roots_clear(roots_t r);

/* Isolates the roots of a squarefree polynomial into a fresh r. */
landen_status roots_isolate(roots_t r, const fmpz_poly_t poly, landen_ctx_t ctx);

/* Its middle stage. Reserves a box about each point that is real or above the line, reaching a
   quarter of the way to where its neighbour seems to be. Returns whether these and their mirror
   images are disjoint, and as many as the roots. */
int roots_reserve_boxes(roots_t r, const aberth_t a);

/* Its last stage, as a task. The entry's ball is the box that is reserved for a root, and its loss
   a precision. Unless Lemma 24 places a root well inside, the ball becomes indeterminate. */
void roots_certify(slong index, void *roots);

/* roots_isolate for each factor, as long as *status is LANDEN_OK. Release the list with roots_free.
 */
roots_struct *roots_of_factors(landen_status *status, const fmpz_poly_factor_t factors,
                               landen_ctx_t ctx);
void roots_free(roots_struct *list, slong count);

/* Narrows one root until the values of the polynomial's derivative on it have about prec bits, and
   returns the precision at which to compute with it. Different roots may be refined side by side.
 */
slong roots_refine(roots_t r, slong index, slong prec);

/* The bits of work in evaluating the polynomial at every root, for parallel_for. */
double roots_work(const roots_t r, slong prec);

#endif
