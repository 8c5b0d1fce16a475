#include "core/rational.h"

void
landen_integrand_init(landen_integrand_t f)
{
    fmpz_poly_init(f->num);
    fmpz_poly_init(f->den);
    fmpz_poly_one(f->den);
}

void
landen_integrand_clear(landen_integrand_t f)
{
    fmpz_poly_clear(f->num);
    fmpz_poly_clear(f->den);
}

void
landen_integrand_set(landen_integrand_t res, const landen_integrand_t f)
{
    fmpz_poly_set(res->num, f->num);
    fmpz_poly_set(res->den, f->den);
}

landen_status
rational_check(const landen_integrand_t f, landen_ctx_t ctx)
{
    if (fmpz_poly_is_zero(f->den))
        return FAIL_FOR(ctx, LANDEN_REASON_DIVISION_BY_ZERO,
                        "division by zero: the denominator is 0");
    if (fmpz_is_zero(fmpz_poly_lead(f->den)) ||
        (f->num->length > 0 && fmpz_is_zero(fmpz_poly_lead(f->num))))
        return FAIL(ctx, LANDEN_INVALID, "a polynomial is not normalised: it leads with 0");
    return ctx_check_range(FLINT_MAX(f->num->length, f->den->length) - 1, 0, LANDEN_MAX_DEGREE,
                           "degree", ctx);
}

void
rational_swap(landen_integrand_t f, landen_integrand_t g)
{
    fmpz_poly_swap(f->num, g->num);
    fmpz_poly_swap(f->den, g->den);
}

int
rational_equal(const landen_integrand_t f, const landen_integrand_t g)
{
    return fmpz_poly_equal(f->num, g->num) && fmpz_poly_equal(f->den, g->den);
}

void
rational_set_quotient(landen_integrand_t res, const fmpq_poly_t num, const fmpq_poly_t den)
{
    fmpq_poly_get_numerator(res->num, num);
    fmpq_poly_get_numerator(res->den, den);
    fmpz_poly_scalar_mul_fmpz(res->num, res->num, fmpq_poly_denref(den));
    fmpz_poly_scalar_mul_fmpz(res->den, res->den, fmpq_poly_denref(num));
}

slong
rational_bits(const landen_integrand_t f)
{
    const slong above = poly_bits(f->num), below = poly_bits(f->den);
    return FLINT_MAX(above, below);
}

void
rational_reduce(landen_integrand_t res, const landen_integrand_t f)
{
    fmpz_poly_t common;

    landen_integrand_set(res, f);
    if (fmpz_poly_is_zero(res->num))
    {
        fmpz_poly_one(res->den);
        return;
    }
    fmpz_poly_init(common);
    poly_common_factor(common, res->num, res->den);
    if (common->length > 1)
    {
        safe_fmpz_poly_divexact(res->num, res->num, common);
        safe_fmpz_poly_divexact(res->den, res->den, common);
    }
    fmpz_poly_clear(common);
}

void
rational_divide_content(landen_integrand_t f, fmpz_t content)
{
    fmpz_t common;

    fmpz_init_set(common, content);
    for (slong k = 0; k < f->num->length && !fmpz_is_one(common); k++)
        fmpz_gcd(common, common, f->num->coeffs + k);
    fmpz_divexact(content, content, common);
    if (fmpz_sgn(fmpz_poly_lead(f->den)) < 0)
        fmpz_neg(common, common);
    fmpz_poly_scalar_divexact_fmpz(f->num, f->num, common);
    fmpz_poly_scalar_divexact_fmpz(f->den, f->den, common);
    fmpz_clear(common);
}

landen_status
landen_integrand_normalise(landen_integrand_t res, const landen_integrand_t f, int flags,
                           landen_ctx_t ctx)
{
    landen_status status = ctx_check_flags(flags, ANY_FLAG, ctx);
    fmpz_t content;

    if (status == LANDEN_OK)
        status = rational_check(f, ctx);

    if (status != LANDEN_OK)
        return status;
    if (flags & LANDEN_NO_CANCEL)
        landen_integrand_set(res, f);
    else
        rational_reduce(res, f);
    fmpz_init(content);
    fmpz_poly_content(content, res->den);
    rational_divide_content(res, content);
    fmpz_clear(content);
    return ctx_finish(LANDEN_OK, ctx);
}

int
rational_is_even(const landen_integrand_t f)
{
    return poly_has_parity(f->num, 0) && poly_has_parity(f->den, 0);
}

int
rational_is_odd(const landen_integrand_t f)
{
    return (poly_has_parity(f->num, 1) && poly_has_parity(f->den, 0)) ||
           (poly_has_parity(f->num, 0) && poly_has_parity(f->den, 1));
}

slong
rational_decay(const landen_integrand_t f)
{
    return fmpz_poly_is_zero(f->num) ? WORD_MAX : f->den->length - f->num->length;
}

void
rational_affine(landen_integrand_t res, const landen_integrand_t f, const fmpq_t scale,
                const fmpq_t shift)
{
    const slong degree = FLINT_MAX(f->num->length, f->den->length) - 1;

    poly_affine(res->num, f->num, scale, shift, degree);
    poly_affine(res->den, f->den, scale, shift, degree);
    fmpz_poly_scalar_mul_fmpz(res->num, res->num, fmpq_numref(scale));
    fmpz_poly_scalar_mul_fmpz(res->den, res->den, fmpq_denref(scale));
}

void
rational_apply_tangent(landen_integrand_t f, const fmpq_t g, int exponent)
{
    fmpz_poly_struct *const above = exponent > 0 ? f->num : f->den;
    fmpz_poly_struct *const below = exponent > 0 ? f->den : f->num;
    fmpz_poly_t factor;

    fmpz_poly_init(factor);
    fmpz_poly_set_coeff_fmpz(factor, 0, fmpq_numref(g));
    fmpz_poly_set_coeff_fmpz(factor, 2, fmpq_numref(g));
    safe_fmpz_poly_mul(above, above, factor);
    fmpz_poly_scalar_mul_fmpz(below, below, fmpq_denref(g));
    fmpz_poly_scalar_mul_ui(below, below, 2);
    fmpz_poly_clear(factor);
}
