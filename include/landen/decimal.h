/* Balls and integers in decimal. */
#ifndef LANDEN_DECIMAL_H
#define LANDEN_DECIMAL_H

#include "base.h"

/* A relative accuracy in bits at which landen_ball_get_str gives all of the digits, with a radius
   of at most one unit in the last. Too many digits give a precision that every function refuses. */
LANDEN_API slong landen_digits_to_prec(slong digits);

/* Writes a decimal ball that contains x, rounding included. The midpoint has the given number of
   significant digits (at least 1), or fewer if x is too wide for them; the radius has three, or
   is "0". An infinite ball gives "0" and "inf". Release both strings with flint_free. */
LANDEN_API void landen_ball_get_str(char **mid, char **rad, const arb_t x, slong digits);

/* The same text as fmpz_get_str gives in base 10, but sooner for a long n. Release it with
   flint_free. */
LANDEN_API char *landen_integer_get_str(const fmpz_t n);

#endif
