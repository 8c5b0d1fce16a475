/* Exact polynomials in several variables. */
#include "core/safe.h"

/* The value at (1, ..., 1). Every faulty coefficient of a product is too large by the same amount,
   which the prime does not divide (Lemma 36), so no errors cancel here. */
static ulong
coefficient_sum(const fmpz_mpoly_t a, nmod_t mod)
{
    ulong sum = 0;

    for (slong k = 0; k < a->length; k++)
        sum = nmod_add(sum, fmpz_fdiv_ui(a->coeffs + k, mod.n), mod);
    return sum;
}

static int
is_product(const fmpz_mpoly_t product, const fmpz_mpoly_t a, const fmpz_mpoly_t b)
{
    const nmod_t mod = safe_modulus();

    return coefficient_sum(product, mod) ==
           nmod_mul(coefficient_sum(a, mod), coefficient_sum(b, mod), mod);
}

void
safe_fmpq_mpoly_mul(fmpq_mpoly_t res, const fmpq_mpoly_t a, const fmpq_mpoly_t b,
                    const fmpq_mpoly_ctx_t ring)
{
    fmpq_mpoly_mul(res, a, b, ring);
    if (FLINT_MIN(a->zpoly->length, b->zpoly->length) >= SAFE_LEAST_FAULTY_LENGTH &&
        !is_product(res->zpoly, a->zpoly, b->zpoly))
        fmpz_mpoly_mul_johnson(res->zpoly, a->zpoly, b->zpoly, ring->zctx);
}

/* FLINT 2.9 finds roots of some polynomials that are no squares. */
int
safe_fmpq_mpoly_sqrt(fmpq_mpoly_t res, const fmpq_mpoly_t a, const fmpq_mpoly_ctx_t ring)
{
    fmpq_mpoly_t square;

    if (!fmpq_mpoly_sqrt(res, a, ring))
        return 0;
    fmpq_mpoly_init(square, ring);
    safe_fmpq_mpoly_mul(square, res, res, ring);

    const int is_root = fmpq_mpoly_equal(square, a, ring);
    fmpq_mpoly_clear(square, ring);
    return is_root;
}

static int
multiplies_back(const fmpz_mpoly_factor_t factors, const fmpz_mpoly_t a,
                const fmpz_mpoly_ctx_t ring)
{
    const slong count = fmpz_mpoly_ctx_nvars(ring);
    const nmod_t mod = safe_modulus();
    ulong *const point = flint_malloc((size_t) count * sizeof(ulong));
    ulong product = fmpz_fdiv_ui(factors->constant, mod.n);

    /* Each coordinate is a huge power of the last, so that no two monomials agree by design. */
    for (slong k = 0; k < count; k++)
        point[k] = nmod_pow_ui(k == 0 ? SAFE_POINT : point[k - 1], SAFE_POINT, mod);
    for (slong k = 0; k < factors->num; k++)
    {
        const ulong base = fmpz_mpoly_evaluate_all_nmod(factors->poly + k, point, ring, mod);
        product = nmod_mul(product, nmod_pow_fmpz(base, factors->exp + k, mod), mod);
    }

    const int is_right = product == fmpz_mpoly_evaluate_all_nmod(a, point, ring, mod);
    flint_free(point);
    return is_right;
}

/* Before FLINT 3.2, the routes of Wang and Zippel abort on rare input. */
static int
factor_without_abort(fmpz_mpoly_factor_t res, const fmpz_mpoly_t a, const fmpz_mpoly_ctx_t ring)
{
    return COMPAT_FACTORING_MAY_ABORT ? fmpz_mpoly_factor_zassenhaus(res, a, ring)
                                      : fmpz_mpoly_factor(res, a, ring);
}

/* Adds the factors of a squarefree base, or else the base itself. */
static int
add_factors(fmpz_mpoly_factor_t res, const fmpz_mpoly_t base, const fmpz_t exponent,
            const fmpz_mpoly_ctx_t ring)
{
    fmpz_mpoly_factor_t found;

    fmpz_mpoly_factor_init(found, ring);

    const int is_done = factor_without_abort(found, base, ring);
    const int is_split =
        is_done && fmpz_is_one(found->constant) && multiplies_back(found, base, ring);
    const slong count = is_split ? found->num : 1;
    fmpz_mpoly_factor_fit_length(res, res->num + count, ring);
    for (slong k = 0; k < count; k++, res->num++)
    {
        fmpz_mpoly_set(res->poly + res->num, is_split ? found->poly + k : base, ring);
        fmpz_set(res->exp + res->num, exponent);
    }
    fmpz_mpoly_factor_clear(found, ring);
    return is_done;
}

int
safe_fmpz_mpoly_factor(fmpz_mpoly_factor_t res, const fmpz_mpoly_t a, const fmpz_mpoly_ctx_t ring)
{
    fmpz_mpoly_factor_t parts;

    fmpz_mpoly_factor_init(parts, ring);

    int is_done = fmpz_mpoly_factor_squarefree(parts, a, ring);
    res->num = 0;
    fmpz_set(res->constant, parts->constant);
    for (slong k = 0; k < parts->num && is_done; k++)
        is_done = add_factors(res, parts->poly + k, parts->exp + k, ring);
    fmpz_mpoly_factor_clear(parts, ring);
    if (is_done && !multiplies_back(res, a, ring))
    {
        fmpz_mpoly_factor_fit_length(res, 1, ring);
        res->num = 1;
        fmpz_one(res->constant);
        fmpz_mpoly_set(res->poly, a, ring);
        fmpz_one(res->exp);
    }
    return is_done;
}
