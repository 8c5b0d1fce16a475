/* The height and the rate of the growth law (Lemma 12), from certified roots. */

#include "circle/circle.h"
#include "core/accuracy.h"
#include "roots/roots.h"
#include "study/study.h"

typedef struct
{
    roots_struct *poles;
    arb_ptr near, far; /* each pole's distances from i and -i */
    slong prec;
} distance_job;

static void
measure_pole(slong k, void *data)
{
    const distance_job *const job = data;
    const slong prec = roots_refine(job->poles, k, job->prec);
    const acb_struct *const z = job->poles->entries[k].ball;

    arb_sub_ui(job->near + k, acb_imagref(z), 1, prec);
    arb_add_ui(job->far + k, acb_imagref(z), 1, prec);
    arb_hypot(job->near + k, job->near + k, acb_realref(z), prec);
    arb_hypot(job->far + k, job->far + k, acb_realref(z), prec);
}

/* Multiplies the height by the max(|x + i|, |x - i|) of the poles x, each counted multiplicity
   times, and raises the rate to their ratios. Conjugates have the same two distances. */
static landen_status
add_poles(landen_growth_t res, roots_t poles, slong multiplicity, slong prec, landen_ctx_t ctx)
{
    distance_job job = {poles, _arb_vec_init(poles->count), _arb_vec_init(poles->count), prec};
    const landen_status status = parallel_for_reporting(
        measure_pole, &job, poles->count, roots_work(poles, prec), "refining pole", ctx);

    for (slong k = 0; k < poles->count; k++)
    {
        arb_div(job.near + k, job.near + k, job.far + k, prec);
        arb_max(res->rate, res->rate, job.near + k, prec);
        arb_pow_ui(job.far + k, job.far + k, 2 * (ulong) multiplicity, prec);
        arb_mul(res->height, res->height, job.far + k, prec);
    }
    _arb_vec_clear(job.near, poles->count);
    _arb_vec_clear(job.far, poles->count);
    return status;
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

static landen_status
law_at_precision(landen_growth_t res, const fmpz_poly_t den, const fmpz_poly_factor_t factors,
                 roots_struct *poles, slong exponent, slong prec, landen_ctx_t ctx)
{
    landen_status status = LANDEN_OK;

    arb_set_fmpz(res->height, fmpz_poly_lead(den));
    arb_zero(res->rate);
    for (slong i = 0; i < factors->num && status == LANDEN_OK; i++)
        status = add_poles(res, poles + i, factors->exp[i], prec, ctx);
    arb_sqr(res->height, res->height, prec);
    arb_mul_2exp_si(res->height, res->height, -exponent);
    arb_log_base_ui(res->height, res->height, 100, prec);
    arb_log_base_ui(res->yield, res->rate, 10, prec);
    arb_div(res->yield, res->yield, res->height, prec);
    arb_neg(res->yield, res->yield);
    return status;
}

landen_status
study_law(landen_growth_t res, const fmpz_poly_t denominator, const fmpz_poly_factor_t factors,
          roots_struct *poles, slong prec, landen_ctx_t ctx)
{
    fmpz_poly_t den;
    int is_constant;

    fmpz_poly_init(den);
    fmpz_poly_primitive_part(den, denominator);
    const slong exponent = content_exponent(&is_constant, den);
    arb_zero(res->height);
    arb_zero(res->rate);
    arb_indeterminate(res->yield);

    /* With a pole off i, all three are positive, so this ends. */
    accuracy_loop loop = {.base = FLINT_MAX(prec, 64),
                          .guard = 32,
                          .bytes_per_bit = 2.0 * (double) den->length,
                          .is_done = is_constant};
    while (accuracy_try(&loop, ctx))
    {
        loop.status = law_at_precision(res, den, factors, poles, exponent, loop.prec, ctx);
        loop.next_guard = 4 * loop.guard;
        loop.is_done = arb_rel_accuracy_bits(res->yield) >= 64 &&
                       arb_rel_accuracy_bits(res->height) >= prec &&
                       arb_rel_accuracy_bits(res->rate) >= prec;
    }
    fmpz_poly_clear(den);
    return loop.status;
}
