/* Coefficients that the caller gives as balls. */
#include "methods/balls.h"
#include "methods/real.h"
#include "landen/integral.h"

/* No midpoint or radius may pass 2^(2^this) in size, nor its inverse. */
#define EXPONENT_BITS CONSTANT_EXPONENT_BITS

static int
is_in_range(const mag_t size)
{
    return mag_is_zero(size) ||
           (mag_is_finite(size) && fmpz_bits(MAG_EXPREF(size)) <= EXPONENT_BITS);
}

/* Clears *is_exact if a ball has a radius. */
static landen_status
check_balls(int *is_exact, const arb_poly_t f, landen_ctx_t ctx)
{
    landen_status status = ctx_check_range(f->length, 0, LANDEN_MAX_DEGREE + 1, "length", ctx);
    mag_t size;

    mag_init(size);
    for (slong k = 0; k < f->length && status == LANDEN_OK; k++)
    {
        arf_get_mag(size, arb_midref(f->coeffs + k));
        *is_exact &= arb_is_exact(f->coeffs + k);
        if (!arb_is_finite(f->coeffs + k))
            status = FAIL(ctx, LANDEN_INVALID, "a coefficient is not a finite ball");
        else if (!is_in_range(size) || !is_in_range(arb_radref(f->coeffs + k)))
            status = FAIL(ctx, LANDEN_LIMIT,
                          "the size of a coefficient is past the fixed limit of 10^(+-20000000)");
    }
    mag_clear(size);
    return status;
}

/* The bits from the top of the largest midpoint to the bottom of the finest. */
static slong
exact_bits(const arb_poly_t f)
{
    slong top = -(WORD(1) << 40), bottom = -top;

    for (slong k = 0; k < f->length; k++)
        if (!arb_is_zero(f->coeffs + k))
        {
            const slong own = arf_abs_bound_lt_2exp_si(arb_midref(f->coeffs + k));

            top = FLINT_MAX(top, own);
            bottom = FLINT_MIN(bottom, own - arb_bits(f->coeffs + k));
        }
    return FLINT_MAX(0, top - bottom) + 2;
}

/* Exact balls are rational numbers, whose poles can all be decided. The problem gets 2^-*scale
   times their quotient. */
static landen_status
set_exact(problem_struct *p, slong *scale, const arb_poly_t num, const arb_poly_t den,
          landen_ctx_t ctx)
{
    const slong above = exact_bits(num), below = exact_bits(den);
    const landen_status status = ctx_check_exact_size((double) above * (double) num->length +
                                                          (double) below * (double) den->length,
                                                      "coefficients of such different sizes", ctx);

    if (status == LANDEN_OK)
        *scale = poly_round_balls(p->written->num, num, above) -
                 poly_round_balls(p->written->den, den, below);
    return status;
}

static void
get_balls(balls_integrand *res, const void *data, slong prec)
{
    const arb_poly_struct *const *const polys = data;

    (void) prec;
    arb_poly_set(res->num, polys[0]);
    arb_poly_set(res->factors, polys[1]);
}

static landen_status
check_limit(const landen_constant_struct *limit, landen_ctx_t ctx)
{
    return limit != NULL ? constant_check(limit, 1, ctx) : LANDEN_OK;
}

landen_status
landen_integrate_arb_poly(arb_t res, const arb_poly_t num, const arb_poly_t den,
                          const landen_constant_struct *from, const landen_constant_struct *to,
                          slong prec, landen_ctx_t ctx)
{
    const arb_poly_struct *const polys[] = {num, den};
    const balls_source source = {get_balls, polys, &(const slong){1}, 1, .is_fixed = 1};
    landen_status status = method_check_arguments(LANDEN_METHOD_AUTO, 0, prec, ctx);
    problem_struct *const p = problem_new(from, to);
    const method_request request = {p->interval, .prec = prec};
    slong scale = 0;
    landen_result_t result;
    int is_exact = 1;
    pole_t pole;

    for (int k = 0; k < 2 && status == LANDEN_OK; k++)
    {
        status = check_balls(&is_exact, polys[k], ctx);
        if (status == LANDEN_OK)
            status = check_limit(k == 0 ? from : to, ctx);
    }
    if (status == LANDEN_OK && den->length == 0)
        status =
            FAIL_FOR(ctx, LANDEN_REASON_DIVISION_BY_ZERO, "division by zero: the denominator is 0");
    if (status == LANDEN_OK && is_exact)
        status = set_exact(p, &scale, num, den, ctx);
    problem_start(p, 1, ctx);
    if (status == LANDEN_OK)
        status = problem_expand(p);
    landen_result_init(result);
    pole_init(pole);
    if (status == LANDEN_OK && num->length > 0 && !p->interval->is_empty)
        status = is_exact ? real_integrate(result, pole, p, p->f, request)
                          : balls_integrate(result, pole, &source, request, ctx);
    if (status == LANDEN_DIVERGES)
        pole_describe(pole, "x", ctx);
    if (status == LANDEN_OK)
        arb_mul_2exp_si(res, result->value, scale);
    else
        arb_indeterminate(res);
    problem_free(p);
    landen_result_clear(result);
    pole_clear(pole);
    return ctx_finish(status, ctx);
}
