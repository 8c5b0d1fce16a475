/* The enclosure of the integral from one iterate's coefficients (Lemmas 4 and 5). */
#include "engine/engine.h"

/* The norms only need to be tight to the precision of a mag_t. */
#define NORM_PREC 48

static void
get_coefficient(acb_t res, const circle_t a, slong k, slong prec)
{
    arb_set_round_fmpz(acb_realref(res), poly_coeff(a->re, k), prec);
    arb_set_round_fmpz(acb_imagref(res), poly_coeff(a->im, k), prec);
}

static void
get_mean_ratio(arb_t res, const engine_t e, slong prec)
{
    arb_t mean;

    arb_init(mean);
    arb_set_round_fmpz(res, poly_coeff(e->N->re, 0), prec);
    arb_set_round_fmpz(mean, poly_coeff(e->D->re, 0), prec);
    arb_div(res, res, mean, prec);
    arb_clear(mean);
}

/* With M = N - c D: a bound of |M|, and mean(M D). */
static void
measure_rest(mag_t norm, arb_t product, const engine_t e, const arb_t c, slong prec)
{
    const slong num_degree = circle_degree(e->N), den_degree = circle_degree(e->D);
    acb_t m, d;
    arb_t ratio;
    mag_t size;

    acb_init(m);
    acb_init(d);
    arb_init(ratio);
    mag_init(size);
    arb_set_round(ratio, c, prec);
    mag_zero(norm);
    arb_zero(product);
    for (slong k = FLINT_MAX(num_degree, den_degree); k >= 1; k--)
    {
        get_coefficient(m, e->N, k, prec);
        get_coefficient(d, e->D, k, prec);
        acb_submul_arb(m, d, ratio, prec);
        acb_get_mag(size, m);
        mag_add(norm, norm, size);
        arb_addmul(product, acb_realref(m), acb_realref(d), prec);
        arb_addmul(product, acb_imagref(m), acb_imagref(d), prec);
    }
    mag_mul_2exp_si(norm, norm, 1);
    arb_mul_2exp_si(product, product, 1);
    acb_clear(m);
    acb_clear(d);
    arb_clear(ratio);
    mag_clear(size);
}

/* |M| from d_0 M = d_0 N - n_0 D, in integers. */
static void
measure_rest_exactly(mag_t norm, const engine_t e)
{
    const fmpz *const n0 = poly_coeff(e->N->re, 0), *const d0 = poly_coeff(e->D->re, 0);
    circle_t rest;
    mag_t mean;

    circle_init(rest);
    mag_init(mean);
    fmpz_poly_scalar_mul_fmpz(rest->re, e->N->re, d0);
    fmpz_poly_scalar_mul_fmpz(rest->im, e->N->im, d0);
    fmpz_poly_scalar_submul_fmpz(rest->re, e->D->re, n0);
    fmpz_poly_scalar_submul_fmpz(rest->im, e->D->im, n0);
    circle_tail_norm(norm, rest);
    mag_set_fmpz_lower(mean, d0);
    mag_div(norm, norm, mean);
    circle_clear(rest);
    mag_clear(mean);
}

/* Where N and cD nearly cancel, the short products show only their own rounding. That matters for
   an exact iterate, whose bound is reported. */
static int
is_mostly_rounding(const mag_t norm, const mag_t tail, const arb_t c, const engine_t e)
{
    mag_t level;

    mag_init(level);
    arb_get_mag(level, c);
    mag_mul(level, level, tail);
    mag_mul_2exp_si(level, level, 8 - NORM_PREC);

    const int is =
        mag_is_zero(e->num_error) && mag_is_zero(e->den_error) && mag_cmp(norm, level) < 0;
    mag_clear(level);
    return is;
}

int
engine_radii(mag_t truncation, mag_t noise, const engine_t e)
{
    mag_t mean, tail, least, least_true;
    arb_t c, product;

    mag_init(mean);
    mag_init(tail);
    mag_init(least);
    mag_init(least_true);
    mag_set_fmpz_lower(mean, poly_coeff(e->D->re, 0));
    circle_tail_norm(tail, e->D);
    mag_sub_lower(least, mean, tail);
    mag_sub_lower(least_true, least, e->den_error);

    const int settled = !mag_is_zero(least_true);
    if (settled)
    {
        arb_init(c);
        arb_init(product);
        get_mean_ratio(c, e, NORM_PREC);
        measure_rest(truncation, product, e, c, NORM_PREC);
        if (is_mostly_rounding(truncation, tail, c, e))
            measure_rest_exactly(truncation, e);
        mag_div(tail, tail, mean);
        mag_mul(tail, tail, tail);
        mag_mul(truncation, truncation, tail);
        mag_div(truncation, truncation, least);
        mag_mul_2exp_si(truncation, truncation, e->exponent);

        circle_norm(noise, e->N);
        mag_div(noise, noise, least);
        mag_mul(noise, noise, e->den_error);
        mag_add(noise, noise, e->num_error);
        mag_div(noise, noise, least_true);
        mag_mul_2exp_si(noise, noise, e->exponent);
        arb_clear(c);
        arb_clear(product);
    }
    mag_clear(mean);
    mag_clear(tail);
    mag_clear(least);
    mag_clear(least_true);
    return settled;
}

static slong
tail_bits(const circle_t a)
{
    mag_t tail;

    mag_init(tail);
    circle_tail_norm(tail, a);
    const slong bits = fmpz_get_si(MAG_EXPREF(tail));
    mag_clear(tail);
    return bits;
}

/* c - mean(M D)/d_0^2. The correction is far smaller than c, and needs that much less precision. */
void
engine_centre(arb_t res, const engine_t e, slong prec)
{
    const fmpz *const mean = poly_coeff(e->D->re, 0);
    const slong den_gap = (slong) fmpz_bits(mean) - tail_bits(e->D);
    const slong num_gap = (slong) fmpz_bits(poly_coeff(e->N->re, 0)) - tail_bits(e->N);
    const slong short_prec =
        FLINT_MAX(0, FLINT_MIN(prec, prec - den_gap - FLINT_MIN(den_gap, num_gap))) + NORM_PREC;
    arb_t correction, square;
    mag_t norm;

    arb_init(correction);
    arb_init(square);
    mag_init(norm);
    get_mean_ratio(res, e, prec);
    measure_rest(norm, correction, e, res, short_prec);
    arb_set_round_fmpz(square, mean, short_prec);
    arb_sqr(square, square, short_prec);
    arb_div(correction, correction, square, short_prec);
    arb_sub(res, res, correction, prec);
    arb_mul_2exp_si(res, res, e->exponent);
    arb_clear(correction);
    arb_clear(square);
    mag_clear(norm);
}

void
engine_enclose(arb_t res, const engine_t e, slong prec)
{
    mag_t truncation, noise;

    mag_init(truncation);
    mag_init(noise);
    if (engine_radii(truncation, noise, e))
    {
        engine_centre(res, e, prec);
        arb_add_error_mag(res, truncation);
        arb_add_error_mag(res, noise);
    }
    else
        arb_indeterminate(res);
    mag_clear(truncation);
    mag_clear(noise);
}
