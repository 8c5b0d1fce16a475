/* Operations on integer polynomials that FLINT lacks. Outputs may alias inputs. */
#ifndef CORE_POLY_H
#define CORE_POLY_H

#include "core/safe.h"

/* The coefficient of x^k, k >= 0, which is a shared zero past the end. */
static inline const fmpz *
poly_coeff(const fmpz_poly_t f, slong k)
{
    static const fmpz zero = 0;
    return k < f->length ? f->coeffs + k : &zero;
}

/* The bits of the largest coefficient. */
slong poly_bits(const fmpz_poly_t f);

/* The exponent of the largest power of 2 that divides f, or WORD_MAX for zero. */
slong poly_valuation2(const fmpz_poly_t f);

/* Whether every exponent in f has the given parity, 0 or 1. */
int poly_has_parity(const fmpz_poly_t f, int parity);

/* f(-x). */
void poly_reflect(fmpz_poly_t res, const fmpz_poly_t f);

/* f(2^e x), times 2^(-e degree) if e < 0. Needs degree >= deg f. */
void poly_scale_2exp(fmpz_poly_t res, const fmpz_poly_t f, slong e, slong degree);

/* v^degree f((u x + s)/v), where u/v = scale and s/v = shift over their least common denominator
   v. Needs degree >= deg f. */
void poly_affine(fmpz_poly_t res, const fmpz_poly_t f, const fmpq_t scale, const fmpq_t shift,
                 slong degree);

/* (x - 1)^degree f((x + 1)/(x - 1)), for degree >= deg f. Twice over, it multiplies by 2^degree. */
void poly_cayley(fmpz_poly_t res, const fmpz_poly_t f, slong degree);

/* P + iQ = (x + i)^m, so that P/Q sends cot t to cot mt. */
void poly_multiple_angle(fmpz_poly_t P, fmpz_poly_t Q, slong m);

/* Whether the degrees of f's factors modulo some primes leave no degree for a proper factor. That
   proves a nonconstant f irreducible, without the long lifting that factoring it would take. */
int poly_is_plainly_irreducible(const fmpz_poly_t f);

/* Whether f modulo a prime shows an irreducible factor of a degree above most, which f then has
 * too. */
int poly_has_factor_above(const fmpz_poly_t f, slong most);

/* For an irreducible f: whether a witness proves f(x^2) irreducible too (Lemma 9). At degree 126
   that takes milliseconds, where factoring it takes seconds. */
int poly_square_root_is_irreducible(const fmpz_poly_t f);

/* Sets res to about f/2^scale, with coefficients of up to that many bits, and returns the scale.
   The balls must be finite. */
slong poly_round_balls(fmpz_poly_t res, const arb_poly_t f, slong bits);

/* Bounds the sum of the absolute coefficients of f/2^scale - g. */
void poly_distance(mag_t res, const arb_poly_t f, slong scale, const fmpz_poly_t g);

/* The exact ends of a finite ball. */
void poly_ball_bounds(fmpq_t low, fmpq_t high, const arb_t ball);

/* The primitive product of the distinct factors of a nonconstant f. */
void poly_radical(fmpz_poly_t res, const fmpz_poly_t f);

/* The sum of f(z) over the roots z of a modulus, from their power sums; f must be reduced. */
void poly_trace(fmpq_t res, const fmpq_poly_t f, const fmpq_poly_t power_sums);

/* The primitive polynomial whose roots are the num(z)/den(z) at those z, where den has no zero. */
void poly_of_values(fmpz_poly_t res, const fmpq_poly_t num, const fmpq_poly_t den,
                    const fmpq_poly_t modulus);

void poly_evaluate_acb(acb_t res, const fmpq_poly_t f, const acb_t z, slong prec);

/* The primitive gcd of two nonzero polynomials; quick when it is 1, however long the
   coefficients. */
void poly_common_factor(fmpz_poly_t res, const fmpz_poly_t f, const fmpz_poly_t g);

/* 1/a modulo a coprime modulus. */
void poly_invert_modulo(fmpq_poly_t res, const fmpq_poly_t a, const fmpq_poly_t modulus);

#endif
