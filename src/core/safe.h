/* FLINT's polynomial arithmetic, made safe from its known faults (docs/proofs/flint.md).

   Each function has the contract of the FLINT function after which it is named. A test checks
   that the library calls those only through this file, but for the places that the page names. */
#ifndef CORE_SAFE_H
#define CORE_SAFE_H

#include "core/compat.h"

#include <flint/fmpq_mpoly.h>
#include <flint/fmpz_mpoly_factor.h>

/* No product with a shorter factor can meet the fault (Lemma 36). */
#define SAFE_LEAST_FAULTY_LENGTH 4

/* Identities are checked modulo this prime, and at this point. The prime is 7 modulo 8, so 2 is a
   square and has an odd order, as Lemma 36 needs. */
#define SAFE_PRIME UWORD(0x3FFFFFFFFFFFD2BF)
#define SAFE_POINT UWORD(0x2545F4914F6CDD1D)

nmod_t safe_modulus(void);

void safe_fmpz_poly_mul(fmpz_poly_t res, const fmpz_poly_t a, const fmpz_poly_t b);
void safe_fmpz_poly_pow(fmpz_poly_t res, const fmpz_poly_t a, ulong exponent);
void safe_fmpz_poly_divexact(fmpz_poly_t res, const fmpz_poly_t a, const fmpz_poly_t b);
int safe_fmpz_poly_divides(fmpz_poly_t res, const fmpz_poly_t a, const fmpz_poly_t b);
void safe_fmpz_poly_gcd(fmpz_poly_t res, const fmpz_poly_t a, const fmpz_poly_t b);

/* Both add to the factors that res has, and leave the content out. The second returns 0 if the
   factors do not multiply back to a. */
void safe_fmpz_poly_factor_squarefree(fmpz_poly_factor_t res, const fmpz_poly_t a);
int safe_fmpz_poly_factor(fmpz_poly_factor_t res, const fmpz_poly_t a);

void safe_fmpq_poly_mul(fmpq_poly_t res, const fmpq_poly_t a, const fmpq_poly_t b);
void safe_fmpq_poly_pow(fmpq_poly_t res, const fmpq_poly_t a, ulong exponent);
void safe_fmpq_poly_divrem(fmpq_poly_t quotient, fmpq_poly_t rest, const fmpq_poly_t a,
                           const fmpq_poly_t b);
void safe_fmpq_poly_div(fmpq_poly_t res, const fmpq_poly_t a, const fmpq_poly_t b);
void safe_fmpq_poly_rem(fmpq_poly_t res, const fmpq_poly_t a, const fmpq_poly_t b);

/* res must not be an input. */
void safe_fmpq_mpoly_mul(fmpq_mpoly_t res, const fmpq_mpoly_t a, const fmpq_mpoly_t b,
                         const fmpq_mpoly_ctx_t ring);
int safe_fmpq_mpoly_sqrt(fmpq_mpoly_t res, const fmpq_mpoly_t a, const fmpq_mpoly_ctx_t ring);

/* The factors always multiply back to a. Where FLINT's would not, one is left unsplit, or a is. */
int safe_fmpz_mpoly_factor(fmpz_mpoly_factor_t res, const fmpz_mpoly_t a,
                           const fmpz_mpoly_ctx_t ring);

void safe_arb_poly_mul(arb_poly_t res, const arb_poly_t a, const arb_poly_t b, slong prec);
void safe_arb_poly_pow_ui(arb_poly_t res, const arb_poly_t a, ulong exponent, slong prec);
void safe_acb_poly_mul(acb_poly_t res, const acb_poly_t a, const acb_poly_t b, slong prec);
void safe_acb_poly_product_roots(acb_poly_t res, acb_srcptr roots, slong count, slong prec);

#endif
