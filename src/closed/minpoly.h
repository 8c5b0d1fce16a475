/* The exact value of an integral over the line, which is pi times an algebraic number. */
#ifndef CLOSED_MINPOLY_H
#define CLOSED_MINPOLY_H

#include "number/algebraic.h"
#include "problem/integrand.h"

/* Sets res to multiple times the integral of f over pi, for a rational f without a scale, that
   converges. Past the size limits it sets *why_not to a static reason instead; otherwise to NULL.
 */
landen_status closed_line_value(qqbar_t res, const char **why_not, integrand_struct *f,
                                const fmpq_t multiple, landen_ctx_t ctx);

/* Moves square factors from d to the b of b sqrt(d), as far as small primes show them. */
void closed_extract_square(fmpz_t b, fmpz_t d);

/* pi x in closed form, to release with flint_free; NULL if x has a degree above 2. */
char *closed_quadratic_form(const qqbar_t x);

#endif
