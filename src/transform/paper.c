/* One step as Manna and Moll give it, in their sections 5 and 6. */
#include "transform/estimate.h"

static void
multiple_angle(fmpq_poly_t P, fmpq_poly_t Q, slong m)
{
    landen_integrand_t pair;

    landen_integrand_init(pair);
    poly_multiple_angle(pair->num, pair->den, m);
    fmpq_poly_set_fmpz_poly(P, pair->num);
    fmpq_poly_set_fmpz_poly(Q, pair->den);
    landen_integrand_clear(pair);
}

/* H(y) = Res(A, P - yQ)/a0^m, from its values at y = 0, ..., p. A has integer coefficients. */
static landen_status
new_denominator(landen_work_struct *work, const fmpq_poly_t A, slong m, landen_ctx_t ctx)
{
    const slong count = A->length;
    fmpz *const points = _fmpz_vec_init(count), *const values = _fmpz_vec_init(count);
    landen_status status = LANDEN_OK;
    fmpq_poly_t pencil;
    fmpq_t value;

    fmpq_poly_init(pencil);
    fmpq_init(value);
    fmpq_poly_set(pencil, work->P);
    for (slong y = 0; y < count && status == LANDEN_OK; y++)
    {
        fmpq_poly_resultant(value, A, pencil);
        fmpz_set_si(points + y, y);
        fmpz_set(values + y, fmpq_numref(value));
        fmpq_poly_sub(pencil, pencil, work->Q);
        status = ctx_progress("resultant", y + 1, count, ctx);
    }
    if (status == LANDEN_OK)
    {
        fmpq_poly_interpolate_fmpz_vec(work->H, points, values, count);
        fmpz_pow_ui(points, A->coeffs + count - 1, (ulong) m);
        fmpq_poly_scalar_div_fmpz(work->H, work->H, points);
    }
    _fmpz_vec_clear(points, count);
    _fmpz_vec_clear(values, count);
    fmpq_poly_clear(pencil);
    fmpq_clear(value);
    return status;
}

/* The sum of h[k] P^k Q^(count - 1 - k), by halves. */
static void
substitute(fmpq_poly_t res, const fmpz_poly_t h, slong first, slong count,
           const landen_work_struct *work)
{
    const slong low = count / 2;
    fmpq_poly_t high, power;

    if (count == 1)
    {
        fmpq_poly_set_fmpz(res, poly_coeff(h, first));
        return;
    }
    fmpq_poly_init(high);
    fmpq_poly_init(power);
    substitute(res, h, first, low, work);
    substitute(high, h, first + low, count - low, work);
    safe_fmpq_poly_pow(power, work->Q, (ulong) (count - low));
    safe_fmpq_poly_mul(res, res, power);
    safe_fmpq_poly_pow(power, work->P, (ulong) low);
    safe_fmpq_poly_mul(high, high, power);
    fmpq_poly_add(res, res, high);
    fmpq_poly_clear(high);
    fmpq_poly_clear(power);
}

/* The sums over j of (-1)^j c_k T(k, s - k), for k = 2j + parity and every index of T at once:
   they are the coefficients of the sum of (-1)^j c_k (t - 1)^k (t + 1)^(s - k). */
static void
trigonometric_sums(fmpz_poly_t res, const fmpq_poly_t C, slong s, int parity)
{
    fmpz_poly_zero(res);
    for (slong k = parity; k <= s; k += 2)
        if (s - k < C->length)
        {
            fmpz_poly_set_coeff_fmpz(res, s - k, C->coeffs + s - k);
            if (k % 4 >= 2 && s - k < res->length)
                fmpz_neg(res->coeffs + s - k, res->coeffs + s - k);
        }
    poly_cayley(res, res, s);
}

/* Theorem 6.3 before its last expansion: J = the sum over a of (1 + x^2)^(q-1-a) times
   u_am P_2a + v_am Q_2a, by Horner's rule. */
static void
new_numerator(landen_work_struct *work, slong p, slong m)
{
    const slong s = m * p - 2, l = s / 2;
    fmpz_poly_t even, odd;
    fmpq_poly_t P, Q, circle;
    fmpz_t u, v;

    fmpz_poly_init(even);
    fmpz_poly_init(odd);
    fmpq_poly_init(P);
    fmpq_poly_init(Q);
    fmpq_poly_init(circle);
    fmpz_init(u);
    fmpz_init(v);
    trigonometric_sums(even, work->C, s, 0);
    trigonometric_sums(odd, work->C, s, 1);
    fmpq_poly_set_coeff_ui(circle, 0, 1);
    fmpq_poly_set_coeff_ui(circle, 2, 1);
    fmpq_poly_set_fmpz(work->J, poly_coeff(even, l));
    for (slong a = 1; a < p / 2; a++)
    {
        fmpz_add(u, poly_coeff(even, l + a * m), poly_coeff(even, l - a * m));
        fmpz_sub(v, poly_coeff(odd, l + a * m), poly_coeff(odd, l - a * m));
        multiple_angle(P, Q, 2 * a);
        fmpq_poly_scalar_mul_fmpz(P, P, u);
        fmpq_poly_scalar_mul_fmpz(Q, Q, v);
        safe_fmpq_poly_mul(work->J, work->J, circle);
        fmpq_poly_add(work->J, work->J, P);
        fmpq_poly_add(work->J, work->J, Q);
    }
    fmpz_mul_2exp(u, work->C->den, (ulong) s);
    fmpq_poly_scalar_div_fmpz(work->J, work->J, u);
    fmpz_poly_clear(even);
    fmpz_poly_clear(odd);
    fmpq_poly_clear(P);
    fmpq_poly_clear(Q);
    fmpq_poly_clear(circle);
    fmpz_clear(u);
    fmpz_clear(v);
}

static landen_status
paper_step(landen_work_struct *work, const landen_integrand_t f, slong m, landen_ctx_t ctx)
{
    const slong p = fmpz_poly_degree(f->den);
    const double length = (double) m * (double) (p + 1);
    fmpq_poly_t given;
    fmpz_poly_t h;

    if (p % 2 == 1)
        return FAIL(ctx, LANDEN_INVALID,
                    "without cancelling, a step has left a denominator of odd degree, which the "
                    "paper's route cannot take");
    landen_status status = ctx_check_memory(
        TUNE_PAPER_BYTES_PER_BIT * length * ((double) m * (double) rational_bits(f) + 2 * length),
        "Manna and Moll's polynomials for this order", ctx);
    if (status != LANDEN_OK)
        return status;

    fmpq_poly_init(given);
    fmpz_poly_init(h);
    fmpq_poly_set_fmpz_poly(given, f->den);
    multiple_angle(work->P, work->Q, m);
    status = new_denominator(work, given, m, ctx);
    if (status == LANDEN_OK)
    {
        fmpq_poly_get_numerator(h, work->H);
        substitute(work->E, h, 0, p + 1, work);
        fmpq_poly_scalar_div_fmpz(work->E, work->E, work->H->den);
        safe_fmpq_poly_div(work->Z, work->E, given);
        fmpq_poly_set_fmpz_poly(given, f->num);
        safe_fmpq_poly_mul(work->C, given, work->Z);
        if (p > 0)
            new_numerator(work, p, m);
        else
            fmpq_poly_zero(work->J);
    }
    fmpq_poly_clear(given);
    fmpz_poly_clear(h);
    return status;
}

landen_status
landen_transform_paper(landen_integrand_t res, landen_work_func show, void *data,
                       const landen_integrand_t f, slong order, slong steps, int flags,
                       landen_ctx_t ctx)
{
    landen_work_struct work;
    fmpq_poly_struct *const polynomials[] = {work.P, work.Q, work.H, work.E,
                                             work.Z, work.C, work.J};
    stepper_t s;

    for (slong i = 0; i < COUNT_OF(polynomials); i++)
        fmpq_poly_init(polynomials[i]);
    landen_status status = stepper_init(s, f, order, steps, flags, ctx);
    if (status == LANDEN_OK)
        status =
            estimate_check_ahead(s, order, steps, TUNE_PAPER_BYTES_PER_BIT * (double) order, ctx);
    for (slong n = 0; n < steps && status == LANDEN_OK; n++)
    {
        status = paper_step(&work, s->f, order, ctx);
        if (status != LANDEN_OK)
            break;
        if (show != NULL)
            show(data, &work);
        rational_set_quotient(s->f, work.J, work.H);
        status = landen_integrand_normalise(s->f, s->f, flags, ctx);
    }
    if (status == LANDEN_OK)
        rational_swap(res, s->f);
    for (slong i = 0; i < COUNT_OF(polynomials); i++)
        fmpq_poly_clear(polynomials[i]);
    stepper_clear(s);
    return ctx_finish(status, ctx);
}
