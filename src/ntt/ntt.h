/* Long products by number-theoretic transforms, on vector instructions (docs/proofs/method.md).

   An integer is a row of limbs, and a polynomial a stack of rows. Each row is transformed modulo a
   few primes. Then every column is a small problem of its own, whose results are transformed back.
   Lemma 22 shows that they are exact. */
#ifndef NTT_NTT_H
#define NTT_NTT_H

#include "core/compat.h"

typedef enum
{
    /* Two polynomials give their product. With no second one, the first is squared. */
    NTT_PRODUCT,
    /* The circle forms D and N give D' and N' of the step of order 2. A form's rows are re_0, re_1,
       im_1, re_2, im_2 and so on. */
    NTT_GRAEFFE
} ntt_kind;

/* The inputs of the first operand, then those of the second, and likewise for the results. A result
   may be an input. It is divided by 2^cut, with an error below 2 unless the cut is 0. */
typedef struct
{
    ntt_kind kind;
    const fmpz *const *inputs;
    fmpz *const *outputs;
    slong input_count[2], output_count[2], cut[2];
} ntt_problem;

/* The result is the same on every path. */
void ntt_solve(const ntt_problem *problem);

/* The path that runs: the widest that the processor has, unless the environment's LANDEN_VECTOR
   names a narrower one. They are "ifma", "avx2" and "portable". */
const char *ntt_path_name(void);

/* Whether transforms beat FLINT on integers of that many limbs. */
int ntt_is_faster(slong limbs);

/* Exact products, by transforms where those are faster than FLINT. Outputs may alias inputs. */
void ntt_mul(fmpz_t res, const fmpz_t a, const fmpz_t b);
void ntt_poly_mul(fmpz_poly_t res, const fmpz_poly_t a, const fmpz_poly_t b);

/* The second of them, by transforms at any size. */
void ntt_poly_mul_always(fmpz_poly_t res, const fmpz_poly_t a, const fmpz_poly_t b);

#endif
