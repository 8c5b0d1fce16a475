#include "problem/fraction.h"

void
fraction_init(fraction_t a)
{
    landen_integrand_init(a->f);
    a->shift = 0;
}

void
fraction_clear(fraction_t a)
{
    landen_integrand_clear(a->f);
}

void
fraction_swap(fraction_t a, fraction_t b)
{
    const fraction_struct held = *a;
    *a = *b;
    *b = held;
}

void
fraction_set_fmpq(fraction_t a, const fmpq_t value)
{
    fmpz_poly_set_fmpz(a->f->num, fmpq_numref(value));
    fmpz_poly_set_fmpz(a->f->den, fmpq_denref(value));
    a->shift = 0;
}

int
fraction_get_fmpq(fmpq_t res, const fraction_t a)
{
    if (a->f->num->length > (a->shift == 0) || a->f->den->length > 1)
        return 0;
    fmpq_set_fmpz_frac(res, poly_coeff(a->f->num, 0), a->f->den->coeffs);
    return 1;
}

void
fraction_expand(fraction_t a)
{
    fmpz_poly_shift_left(a->f->num, a->f->num, a->shift);
    a->shift = 0;
}

landen_status
fraction_check_size(double degree, double bits, landen_ctx_t ctx)
{
    const landen_status status =
        ctx_check_range((slong) fmin(degree, 1e18), 0, LANDEN_MAX_DEGREE, "degree", ctx);
    return status != LANDEN_OK ? status : ctx_check_exact_size(bits, "a value of this size", ctx);
}

/* a = a b, where a is to be shifted. */
static landen_status
multiply(fmpz_poly_t a, const fmpz_poly_t b, slong shift, landen_ctx_t ctx)
{
    const double length = fmax(1, (double) (a->length + b->length - 1));
    const int trivial = fmpz_poly_is_unit(a) || fmpz_poly_is_unit(b);
    const landen_status status =
        fraction_check_size(length - 1 + (double) shift,
                            trivial ? 0 : length * (double) (poly_bits(a) + poly_bits(b)), ctx);

    if (status == LANDEN_OK)
        safe_fmpz_poly_mul(a, a, b);
    return status;
}

landen_status
fraction_invert(fraction_t a, landen_ctx_t ctx)
{
    if (fmpz_poly_is_zero(a->f->num))
        return FAIL_FOR(ctx, LANDEN_REASON_DIVISION_BY_ZERO, "division by zero");
    fraction_expand(a);
    fmpz_poly_swap(a->f->num, a->f->den);
    return LANDEN_OK;
}

landen_status
fraction_mul(fraction_t a, fraction_t b, landen_ctx_t ctx)
{
    a->shift += b->shift;

    const landen_status status = multiply(a->f->num, b->f->num, a->shift, ctx);
    return status != LANDEN_OK ? status : multiply(a->f->den, b->f->den, 0, ctx);
}

landen_status
fraction_add(fraction_t a, fraction_t b, landen_ctx_t ctx)
{
    fmpz_poly_t common;

    fraction_expand(a);
    fraction_expand(b);
    fmpz_poly_init(common);
    safe_fmpz_poly_gcd(common, a->f->den, b->f->den);
    safe_fmpz_poly_divexact(b->f->den, b->f->den, common);
    safe_fmpz_poly_divexact(common, a->f->den, common);

    landen_status status = multiply(a->f->den, b->f->den, 0, ctx);
    if (status == LANDEN_OK)
        status = multiply(a->f->num, b->f->den, 0, ctx);
    if (status == LANDEN_OK)
        status = multiply(b->f->num, common, 0, ctx);
    fmpz_poly_add(a->f->num, a->f->num, b->f->num);
    fmpz_poly_clear(common);
    return status;
}

/* No coefficient of f^n passes the n-th power of the sum of f's absolute coefficients. */
static landen_status
check_power(const fmpz_poly_t f, slong shift, double n, landen_ctx_t ctx)
{
    const double degree = n * fmax(0, (double) fmpz_poly_degree(f));
    fmpz_t norm, size;

    fmpz_init(norm);
    fmpz_init(size);
    for (slong k = 0; k < f->length; k++)
    {
        fmpz_abs(size, f->coeffs + k);
        fmpz_add(norm, norm, size);
    }
    const double bits = f->length == 0 ? 0 : n * fmpz_dlog(norm) / log(2);
    fmpz_clear(norm);
    fmpz_clear(size);
    return fraction_check_size(degree + n * (double) shift, (degree + 1) * bits, ctx);
}

landen_status
fraction_pow(fraction_t a, const fmpz_t exponent, landen_ctx_t ctx)
{
    const int huge = fmpz_bits(exponent) > 60;
    const double size = fmpz_bits(exponent) > 900 ? 1e270 : fabs(fmpz_get_d(exponent));
    landen_status status = fmpz_sgn(exponent) < 0 ? fraction_invert(a, ctx) : LANDEN_OK;

    if (status == LANDEN_OK)
        status = check_power(a->f->num, a->shift, size, ctx);
    if (status == LANDEN_OK)
        status = check_power(a->f->den, 0, size, ctx);
    if (status != LANDEN_OK)
        return status;

    /* Only 0, 1 and -1 pass the checks with a huge exponent. */
    const slong n = huge ? 2 + fmpz_is_odd(exponent) : labs(fmpz_get_si(exponent));
    safe_fmpz_poly_pow(a->f->num, a->f->num, (ulong) n);
    safe_fmpz_poly_pow(a->f->den, a->f->den, (ulong) n);
    a->shift *= n;
    return LANDEN_OK;
}

void
fraction_sum_add(fraction_sum *sum, const fraction_t a)
{
    const slong needed = a->shift + a->f->num->length;
    fmpq_t term;

    if (needed > sum->length)
    {
        const slong length = FLINT_MAX(needed, 2 * sum->length);
        sum->coeffs = flint_realloc(sum->coeffs, (size_t) length * sizeof(fmpq));
        while (sum->length < length)
            fmpq_init(sum->coeffs + sum->length++);
    }
    fmpq_init(term);
    for (slong k = 0; k < a->f->num->length; k++)
    {
        fmpq_set_fmpz_frac(term, a->f->num->coeffs + k, a->f->den->coeffs);
        fmpq_add(sum->coeffs + a->shift + k, sum->coeffs + a->shift + k, term);
    }
    fmpq_clear(term);
}

landen_status
fraction_sum_get(fraction_t res, const fraction_sum *sum, landen_ctx_t ctx)
{
    landen_status status = LANDEN_OK;
    fmpz_t common, factor;
    double terms = 0;

    fmpz_init_set_ui(common, 1);
    fmpz_init(factor);
    for (slong k = 0; k < sum->length && status == LANDEN_OK; k++)
    {
        terms += !fmpq_is_zero(sum->coeffs + k);
        fmpz_lcm(common, common, fmpq_denref(sum->coeffs + k));
        status = fraction_check_size(0, terms * (double) fmpz_bits(common), ctx);
    }
    fmpz_poly_zero(res->f->num);
    fmpz_poly_set_fmpz(res->f->den, common);
    res->shift = 0;
    for (slong k = sum->length - 1; k >= 0 && status == LANDEN_OK; k--)
        if (!fmpq_is_zero(sum->coeffs + k))
        {
            fmpz_divexact(factor, common, fmpq_denref(sum->coeffs + k));
            fmpz_mul(factor, factor, fmpq_numref(sum->coeffs + k));
            fmpz_poly_set_coeff_fmpz(res->f->num, k, factor);
        }
    fmpz_clear(common);
    fmpz_clear(factor);
    return status;
}

void
fraction_sum_clear(fraction_sum *sum)
{
    for (slong k = 0; k < sum->length; k++)
        fmpq_clear(sum->coeffs + k);
    flint_free(sum->coeffs);
}
