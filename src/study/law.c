/* The height and the rate of the growth law (Lemma 12), from certified roots. */

#include "circle/circle.h"
#include "core/accuracy.h"
#include "study/study.h"

/* Multiplies measure by the max(|x + i|, |x - i|) of the factor's roots x, each counted
   multiplicity times, and raises rate to their ratios. Conjugates have the same two distances. */
static void
add_roots(arb_t measure, arb_t rate, const fmpz_poly_t factor, slong multiplicity, slong prec)
{
    const slong degree = fmpz_poly_degree(factor);
    acb_ptr roots = _acb_vec_init(degree);
    arb_t near, far;

    arb_init(near);
    arb_init(far);
    arb_fmpz_poly_complex_roots(roots, factor, 0, prec);
    for (slong k = 0; k < degree; k++)
    {
        arb_abs(far, acb_imagref(roots + k));
        arb_sub_ui(near, far, 1, prec);
        arb_add_ui(far, far, 1, prec);
        arb_hypot(near, near, acb_realref(roots + k), prec);
        arb_hypot(far, far, acb_realref(roots + k), prec);
        arb_div(near, near, far, prec);
        arb_max(rate, rate, near, prec);
        arb_pow_ui(far, far, (ulong) multiplicity, prec);
        arb_mul(measure, measure, far, prec);
    }
    _acb_vec_clear(roots, degree);
    arb_clear(near);
    arb_clear(far);
}

/* Twice log2 |g|, for the gcd g of the circle form of a primitive polynomial. It is a power of
   1 + i, which divides a + bi if a + b is even. */
static slong
content_exponent(int *is_constant, const fmpz_poly_t den)
{
    circle_t form;
    int divisible = 1;

    circle_init(form);
    circle_set_poly(form, den, den->length / 2);
    const slong twos = circle_remove_twos(form);
    for (slong k = circle_degree(form); k >= 0; k--)
        divisible &= fmpz_is_odd(poly_coeff(form->re, k)) == fmpz_is_odd(poly_coeff(form->im, k));
    *is_constant = circle_degree(form) == 0;
    circle_clear(form);
    return 2 * twos + divisible;
}

static void
law_at_precision(landen_growth_t res, const fmpz_poly_t den, const fmpz_poly_factor_t factors,
                 slong exponent, slong prec)
{
    arb_set_fmpz(res->height, fmpz_poly_lead(den));
    arb_zero(res->rate);
    for (slong i = 0; i < factors->num; i++)
        add_roots(res->height, res->rate, factors->p + i, factors->exp[i], prec);
    arb_sqr(res->height, res->height, prec);
    arb_mul_2exp_si(res->height, res->height, -exponent);
    arb_log_base_ui(res->height, res->height, 100, prec);
    arb_log_base_ui(res->yield, res->rate, 10, prec);
    arb_div(res->yield, res->yield, res->height, prec);
    arb_neg(res->yield, res->yield);
}

landen_status
study_law(landen_growth_t res, const fmpz_poly_t denominator, slong prec, landen_ctx_t ctx)
{
    landen_status status = LANDEN_OK;
    fmpz_poly_factor_t factors;
    fmpz_poly_t den;
    int is_constant;

    fmpz_poly_init(den);
    fmpz_poly_factor_init(factors);
    fmpz_poly_primitive_part(den, denominator);
    const slong exponent = content_exponent(&is_constant, den);
    arb_zero(res->height);
    arb_zero(res->rate);
    arb_indeterminate(res->yield);
    fmpz_poly_factor_squarefree(factors, den);
    for (slong i = 0; i < factors->num && status == LANDEN_OK; i++)
        status = ctx_check_root_count(fmpz_poly_degree(factors->p + i), ctx);

    /* With a pole off i, all three are positive, so this ends. */
    accuracy_loop loop = {.base = FLINT_MAX(prec, 64),
                          .guard = 32,
                          .bytes_per_bit = 2.0 * (double) den->length,
                          .is_done = is_constant,
                          .status = status};
    while (accuracy_try(&loop, ctx))
    {
        loop.status = ctx_progress("finding the poles, bits", loop.prec, 0, ctx);
        if (loop.status == LANDEN_OK)
            law_at_precision(res, den, factors, exponent, loop.prec);
        loop.next_guard = 4 * loop.guard;
        loop.is_done = arb_rel_accuracy_bits(res->yield) >= 64 &&
                       arb_rel_accuracy_bits(res->height) >= prec &&
                       arb_rel_accuracy_bits(res->rate) >= prec;
    }
    fmpz_poly_clear(den);
    fmpz_poly_factor_clear(factors);
    return loop.status;
}
