/* Real algebraic numbers, exactly. FLINT 3 has qqbar for this, but FLINT 2.9 has nothing.

   The functions that return int give 1 on success, and 0 where the result is not real or is past
   the size limits. Outputs may alias inputs. */
#ifndef CONSTANT_ALGEBRAIC_H
#define CONSTANT_ALGEBRAIC_H

#include "core/context.h"

/* A max_bits limits degree times coefficient bits in the polynomials that are factored. Work with a
   rational operand needs no factoring, and may be this much larger. */
#define ALGEBRAIC_MAX_DEGREE 1024
#define RATIONAL_ALLOWANCE 16

/* The max_bits for constants that are read, which must never take long. */
#define CONSTANT_MAX_BITS 4e5

typedef struct
{
    fmpz_poly_t minpoly; /* irreducible and primitive, with a positive leading coefficient */
    arb_t ball;          /* past degree 1: holds the number, and no zero of minpoly' */
    slong prec;          /* at which minpoly' shows that */
} algebraic_struct;

typedef algebraic_struct algebraic_t[1];

/* Sets x to 0. */
void algebraic_init(algebraic_t x);
void algebraic_clear(algebraic_t x);
void algebraic_set(algebraic_t res, const algebraic_t x);
void algebraic_set_fmpq(algebraic_t res, const fmpq_t value);
int algebraic_is_zero(const algebraic_t x);

/* Whether x is rational, and then its value. */
int algebraic_get_fmpq(fmpq_t res, const algebraic_t x);

/* A ball of about prec accurate bits. */
void algebraic_get_arb(arb_t res, const algebraic_t x, slong prec);

/* 1 if equal, 0 if not, and -1 if the limits leave it open. */
int algebraic_equal(const algebraic_t x, const algebraic_t y);

int algebraic_fits(double degree, double coefficient_bits, double max_bits);

/* Encloses one fixed number, more narrowly as prec grows. */
typedef void (*enclose_func)(arb_t res, const void *data, slong prec);

/* The enclosed number, which must be a root of the product of the irreducible factors (Lemma 9). */
int algebraic_from_factors(algebraic_t res, const fmpz_poly_factor_t factors, enclose_func enclose,
                           const void *data);

/* The same for a root of a nonzero polynomial, whose size the caller has checked. */
int algebraic_from_poly(algebraic_t res, const fmpz_poly_t poly, enclose_func enclose,
                        const void *data);

/* The same for a polynomial that is known to be irreducible, and for a root of x^2 - square. */
int algebraic_from_irreducible(algebraic_t res, const fmpz_poly_t poly, enclose_func enclose,
                               const void *data);
int algebraic_from_square(algebraic_t res, const algebraic_t square, enclose_func enclose,
                          const void *data);

/* Arithmetic. An even root is the nonnegative one. */
void algebraic_neg(algebraic_t res, const algebraic_t x);
int algebraic_add(algebraic_t res, const algebraic_t x, const algebraic_t y, double max_bits);
int algebraic_mul(algebraic_t res, const algebraic_t x, const algebraic_t y, double max_bits);
int algebraic_pow(algebraic_t res, const algebraic_t x, const fmpq_t exponent, double max_bits);

/* cos(pi r) and tan(pi r). */
int algebraic_cos_pi(algebraic_t res, const fmpq_t r);
int algebraic_tan_pi(algebraic_t res, const fmpq_t r);

#endif
