/* Products of integers and of integer polynomials. */
#include "core/poly.h"
#include "ntt/path.h"

int
ntt_is_faster(slong limbs)
{
    return limbs >= TUNE_IFMA_LEAST_LIMBS && limbs >= ntt_choose_path()->least_limbs;
}

void
ntt_mul(fmpz_t res, const fmpz_t a, const fmpz_t b)
{
    if (!ntt_is_faster((slong) FLINT_MIN(fmpz_size(a), fmpz_size(b))))
        fmpz_mul(res, a, b);
    else
        ntt_solve(&(ntt_problem){
            NTT_PRODUCT, (const fmpz *[]){a, b}, (fmpz *[]){res}, {1, a != b}, {1, 0}, {0, 0}});
}

void
ntt_poly_mul_always(fmpz_poly_t res, const fmpz_poly_t a, const fmpz_poly_t b)
{
    const slong first = a->length, second = a == b ? 0 : b->length;
    const slong length = a->length + b->length - 1;

    if (a->length == 0 || b->length == 0)
    {
        fmpz_poly_zero(res);
        return;
    }

    fmpz_poly_fit_length(res, length);
    fmpz **const rows = flint_malloc((size_t) (first + second + length) * sizeof(fmpz *));
    for (slong k = 0; k < first + second; k++)
        rows[k] = k < first ? a->coeffs + k : b->coeffs + (k - first);
    for (slong k = 0; k < length; k++)
        rows[first + second + k] = res->coeffs + k;
    ntt_solve(&(ntt_problem){NTT_PRODUCT,
                             (const fmpz *const *) rows,
                             rows + first + second,
                             {first, second},
                             {length, 0},
                             {0, 0}});
    _fmpz_poly_set_length(res, length);
    flint_free(rows);
}

void
ntt_poly_mul(fmpz_poly_t res, const fmpz_poly_t a, const fmpz_poly_t b)
{
    const slong limbs = (poly_bits(a) + poly_bits(b)) / FLINT_BITS;
    const slong shorter = FLINT_MIN(a->length, b->length);

    if (limbs < TUNE_NTT_LEAST_COLUMNS || !ntt_is_faster(limbs * shorter / 2))
        safe_fmpz_poly_mul(res, a, b);
    else
        ntt_poly_mul_always(res, a, b);
}
