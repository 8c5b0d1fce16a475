/* The circle form (docs/proofs/method.md): Laurent polynomials in w = (x + i)/(x - i) with Gaussian
   integer coefficients, real on |w| = 1. Outputs may alias inputs unless a comment says not. */
#ifndef CIRCLE_CIRCLE_H
#define CIRCLE_CIRCLE_H

#include "core/poly.h"

/* The coefficient of w^k is re_k + i im_k for k >= 0, and that of w^-k is its conjugate. */
typedef struct
{
    fmpz_poly_t re, im;
} circle_struct;

typedef circle_struct circle_t[1];

void circle_init(circle_t a);
void circle_clear(circle_t a);
void circle_set(circle_t res, const circle_t a);
void circle_swap(circle_t a, circle_t b);
int circle_is_zero(const circle_t a);

/* The highest exponent; 0 for zero. */
slong circle_degree(const circle_t a);

/* The bits of the largest real or imaginary part. */
slong circle_bits(const circle_t a);

/* Gives a the given degree and zero coefficients, to be written in place and then normalised. */
void circle_prepare(circle_t a, slong degree);
void circle_normalise(circle_t a);

/* The same for a degree that is at least a's, keeping its coefficients. */
void circle_pad(circle_t a, slong degree);

/* Upper bounds of |a|, the sum of the coefficients' absolute values, with and without a_0. */
void circle_norm(mag_t res, const circle_t a);
void circle_tail_norm(mag_t res, const circle_t a);

/* Divides by 2^bits, rounding each part toward zero. */
void circle_shift_down(circle_t res, const circle_t a, slong bits);

/* Divides by the largest power of 2 that leaves integers, and returns its exponent; 0 for zero. */
slong circle_remove_twos(circle_t a);

/* The real vector h_k = re_k + im_k, for k from -degree to degree, as a polynomial. */
void circle_get_hartley(fmpz_poly_t res, const circle_t a, slong degree);
void circle_set_hartley(circle_t res, const fmpz_poly_t h, slong degree);

/* Rewrites a function of t = tan(y), in lowest terms, as one of tan(k y). Returns the largest such
   k, or 0 for a constant. */
slong circle_deflate(fmpz_poly_t num, fmpz_poly_t den);

/* 4^q f/(1 + x^2)^q for deg f <= 2q, and back: a (1 + x^2)^q for deg a <= q. */
void circle_set_poly(circle_t res, const fmpz_poly_t f, slong q);
void circle_get_poly(fmpz_poly_t res, const circle_t a, slong q);

/* Both conversions for a fraction, side by side: the denominator with q >= 1 and the numerator
   with q - 1. The integral over the line of the polynomials' quotient is 4 pi mean(N/D) after
   the first, and pi mean(N/D) after the second. */
void circle_set_fraction(circle_t N, circle_t D, const fmpz_poly_t num, const fmpz_poly_t den,
                         slong q);
void circle_get_fraction(fmpz_poly_t num, fmpz_poly_t den, const circle_t N, const circle_t D,
                         slong q);

#endif
