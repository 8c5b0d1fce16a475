/* The map of Boros and Moll, on balls. Polynomials are in z = x^2. */
#include "landen/even.h"

#include "engine/engine.h"
#include "engine/line.h"
#include "study/study.h"

/* Scales x so that the first and last coefficients of den are 1, with the Jacobian. */
static void
rescale(arb_poly_t num, arb_poly_t den, slong prec)
{
    const slong q = arb_poly_degree(den);
    arb_t square, factor;

    arb_init(square);
    arb_init(factor);
    arb_div(square, den->coeffs, den->coeffs + q, prec);
    arb_root_ui(square, square, (ulong) q, prec);
    arb_inv(factor, den->coeffs, prec);
    for (slong k = 0; k <= q; k++)
    {
        arb_mul(den->coeffs + k, den->coeffs + k, factor, prec);
        if (k < num->length)
            arb_mul(num->coeffs + k, num->coeffs + k, factor, prec);
        arb_mul(factor, factor, square, prec);
    }
    arb_sqrt(factor, square, prec);
    arb_poly_scalar_mul(num, num, factor, prec);
    arb_one(den->coeffs);
    arb_one(den->coeffs + q);
    arb_clear(square);
    arb_clear(factor);
}

/* With y = (x - 1/x)/2 and s = z + 1/z = 4 y^2 + 2, both z^k + z^-k and
   (x^(2k+1) + x^-(2k+1))/(x + 1/x) are polynomials in y^2 with u_(k+1) = s u_k - u_(k-1). For the
   first (odd = 0) or the second, this folds the Laurent polynomial g z^-q into one in y^2. */
static void
fold(arb_poly_t res, const arb_poly_t g, slong q, int odd, slong prec)
{
    fmpz_poly_t s, current, previous, next;
    arb_t weight, mirror;

    fmpz_poly_init(s);
    fmpz_poly_init(current);
    fmpz_poly_init(previous);
    fmpz_poly_init(next);
    arb_init(weight);
    arb_init(mirror);
    fmpz_poly_set_coeff_ui(s, 0, 2);
    fmpz_poly_set_coeff_ui(s, 1, 4);
    fmpz_poly_set_ui(current, odd ? 1 : 2);
    fmpz_poly_set(previous, odd ? current : s);
    arb_poly_fit_length(res, q + 1 - odd);
    _arb_vec_zero(res->coeffs, q + 1 - odd);
    _arb_poly_set_length(res, q + 1 - odd);
    for (slong k = 0; k <= q - odd; k++)
    {
        arb_poly_get_coeff_arb(weight, g, q + k);
        arb_poly_get_coeff_arb(mirror, g, q - k - odd);
        arb_add(weight, weight, mirror, prec);
        arb_mul_2exp_si(weight, weight, odd ? 1 : k == 0 ? -2 : -1);
        for (slong j = 0; j <= k; j++)
            arb_addmul_fmpz(res->coeffs + j, weight, current->coeffs + j, prec);
        safe_fmpz_poly_mul(next, s, current);
        fmpz_poly_sub(previous, next, previous);
        fmpz_poly_swap(previous, current);
    }
    fmpz_poly_clear(s);
    fmpz_poly_clear(current);
    fmpz_poly_clear(previous);
    fmpz_poly_clear(next);
    arb_clear(weight);
    arb_clear(mirror);
}

/* The step of order 2, then x -> 1/x. */
static void
step(arb_poly_t num, arb_poly_t den, slong prec)
{
    const slong q = arb_poly_degree(den);
    arb_poly_t mirror, product;

    arb_poly_init(mirror);
    arb_poly_init(product);
    arb_poly_set(mirror, den);
    _arb_poly_reverse(mirror->coeffs, mirror->coeffs, q + 1, q + 1);
    for (int odd = 0; odd < 2; odd++)
    {
        arb_poly_struct *const f = odd ? num : den;

        safe_arb_poly_mul(product, f, mirror, prec);
        fold(f, product, q, odd, prec);
        _arb_poly_reverse(f->coeffs, f->coeffs, f->length, f->length);
        _arb_poly_normalise(f);
    }
    arb_poly_clear(mirror);
    arb_poly_clear(product);
}

static void
inflate(arb_poly_t res, const arb_poly_t f)
{
    for (slong k = f->length - 1; k >= 0; k--)
        arb_poly_set_coeff_arb(res, 2 * k, f->coeffs + k);
}

static int
all_meet_target(const arb_poly_t f, accuracy_target target)
{
    for (slong k = 0; k < f->length; k++)
        if (!accuracy_is_met(f->coeffs + k, target))
            return 0;
    return 1;
}

/* The integral is indeterminate if the coefficients are too wide for the target. */
static landen_status
enclose(landen_even_iterate_struct *row, accuracy_target target, slong prec, landen_ctx_t ctx)
{
    arb_poly_t num, den;
    engine_t e;

    arb_indeterminate(row->integral);
    if (!all_meet_target(row->num, target) || !all_meet_target(row->den, target))
        return LANDEN_OK;
    arb_poly_init(num);
    arb_poly_init(den);
    engine_init(e);
    inflate(num, row->num);
    inflate(den, row->den);
    engine_set_balls(e, num, den, arb_poly_degree(row->den), prec);
    engine_enclose(row->bound, e, prec);
    const landen_status status = engine_run(row->integral, e, prec, prec, NULL, ctx);
    study_times_pi(row->bound, -1, prec);
    study_times_pi(row->integral, -1, prec);
    arb_poly_clear(num);
    arb_poly_clear(den);
    engine_clear(e);
    return status;
}

/* f in z, with its common factors if the map can take them. */
static landen_status
prepare(landen_integrand_t res, const landen_integrand_t f, landen_ctx_t ctx)
{
    landen_status status = rational_check(f, ctx);

    if (status == LANDEN_OK)
        rational_reduce(res, f);
    if (status == LANDEN_OK && !rational_is_even(res))
        return FAIL(ctx, LANDEN_INVALID, "the map of Boros and Moll needs an even integrand");
    if (status == LANDEN_OK)
        status = line_check_convergence(res, ctx);
    if (status != LANDEN_OK)
        return status;

    landen_integrand_t poles;
    landen_integrand_init(poles);
    fmpz_poly_one(poles->num);
    fmpz_poly_set(poles->den, f->den);
    if (f->den->length > res->den->length)
        status = rational_is_even(f) ? line_check_convergence(poles, ctx) : LANDEN_DIVERGES;
    landen_integrand_clear(poles);
    if (status == LANDEN_OK)
        landen_integrand_set(res, f);
    fmpz_poly_deflate(res->num, res->num, 2);
    fmpz_poly_deflate(res->den, res->den, 2);
    /* Zero needs a denominator too. */
    if (res->den->length == 1)
        fmpz_poly_set_coeff_ui(res->den, 1, 1);
    return status == LANDEN_DIVERGES ? LANDEN_OK : status;
}

landen_status
landen_even_iterate(landen_even_iterate_func show, void *data, const landen_integrand_t f,
                    slong steps, slong prec, landen_ctx_t ctx)
{
    landen_even_iterate_struct row;
    landen_integrand_t start;
    slong shown = 0;

    landen_integrand_init(start);
    arb_poly_init(row.num);
    arb_poly_init(row.den);
    arb_init(row.integral);
    arb_init(row.bound);
    landen_status status = ctx_check_range(steps, 0, LANDEN_MAX_STEPS, "number of steps", ctx);
    if (status == LANDEN_OK)
        status = accuracy_check(prec, (double) (steps + 8) * (double) (8 * f->den->length), ctx);
    if (status == LANDEN_OK)
        status = prepare(start, f, ctx);

    /* Each pass starts over at a higher precision, and shows the rows that are new. */
    const accuracy_target target =
        accuracy_make(status == LANDEN_OK ? prec : 2, rational_bits(start));
    accuracy_loop loop = {.base = prec,
                          .guard = 64 + 8 * start->den->length,
                          .bytes_per_bit = engine_bytes_per_bit(2 * start->den->length),
                          .status = status};
    while (accuracy_try(&loop, ctx))
    {
        const slong wp = loop.prec;
        arb_poly_set_fmpz_poly(row.num, start->num, wp);
        arb_poly_set_fmpz_poly(row.den, start->den, wp);
        for (row.n = 0; row.n <= FLINT_MIN(shown, steps) && status == LANDEN_OK; row.n++)
        {
            if (row.n > 0)
                step(row.num, row.den, wp);
            rescale(row.num, row.den, wp);
            status = ctx_progress("iterate", row.n, steps, ctx);
            if (status != LANDEN_OK || row.n < shown)
                continue;
            status = enclose(&row, target, wp, ctx);
            if (status == LANDEN_OK && accuracy_is_met(row.integral, target))
            {
                if (show != NULL)
                    show(data, &row);
                shown++;
            }
        }
        loop.status = status;
        loop.is_done = shown > steps;
    }
    landen_integrand_clear(start);
    arb_poly_clear(row.num);
    arb_poly_clear(row.den);
    arb_clear(row.integral);
    arb_clear(row.bound);
    return ctx_finish(loop.status, ctx);
}
