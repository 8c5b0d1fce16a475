/* Calcium's algebraic numbers, within size limits: qqbar cannot be interrupted, so no operation
   may start unless it will be short.

   The functions that return int give 1 on success, and 0 where the result is undefined or is past
   the limits. Outputs may alias inputs. */
#ifndef NUMBER_ALGEBRAIC_H
#define NUMBER_ALGEBRAIC_H

#include "core/context.h"

/* Whether x is rational, and then its value. */
int algebraic_get_fmpq(fmpq_t res, const qqbar_t x);

/* Narrows the ball of a new number, so that later work on it is quick even beside a close
 * conjugate. */
void algebraic_leave_cluster(qqbar_t x);

/* One of the six trigonometric functions of expr/tree.h, at pi r. */
int algebraic_at_angle(qqbar_t res, int function, const fmpq_t r);

/* Encloses one fixed number, more narrowly as prec grows. */
typedef void (*algebraic_enclosure)(acb_t res, const void *data, slong prec);

/* The enclosed number, which must be a root of the nonzero poly (Lemma 9). Unless the caller knows
   poly to be irreducible it is factored, so its size must have been checked. */
int algebraic_set_root(qqbar_t res, const fmpz_poly_t poly, int is_irreducible,
                       algebraic_enclosure enclose, const void *data);

/* The most that root(POLYNOMIAL, APPROXIMATION) takes. */
#define ROOT_MAX_DEGREE 256
#define ROOT_MAX_BITS 4e6

/* The root of the nonconstant poly that is nearest to the point. It is invalid unless every other
   root is at least twice as far. */
landen_status algebraic_nearest_root(qqbar_t res, const fmpz_poly_t poly, const acb_t point,
                                     landen_ctx_t ctx);

#endif
