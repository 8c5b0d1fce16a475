/* The exact step through the circle form. */
#include "transform/stepper.h"

#include "engine/line.h"
#include "circle/step.h"

landen_status
stepper_init(stepper_t s, const landen_integrand_t f, slong order, slong steps, int flags,
             landen_ctx_t ctx)
{
    landen_integrand_init(s->f);
    fmpz_init(s->content);
    s->flags = flags;
    s->is_fixed = 0;

    landen_status status = ctx_check_flags(flags, LANDEN_NO_CANCEL, ctx);
    if (status == LANDEN_OK)
        status = ctx_check_range(order, 1, LANDEN_MAX_ORDER, "order", ctx);
    if (status == LANDEN_OK)
        status = ctx_check_range(steps, 0, LANDEN_MAX_STEPS, "number of steps", ctx);
    if (status == LANDEN_OK)
        status = rational_check(f, ctx);
    if (status == LANDEN_OK)
        status = line_check_convergence(f, ctx);
    if (status != LANDEN_OK)
        return status;

    if (flags & LANDEN_NO_CANCEL)
        landen_integrand_set(s->f, f);
    else
        rational_reduce(s->f, f);
    if (s->f->den->length % 2 == 0)
        return FAIL(
            ctx, LANDEN_INVALID,
            "without cancelling, the denominator must have even degree, and it has degree %ld",
            fmpz_poly_degree(s->f->den));
    fmpz_poly_content(s->content, s->f->den);
    rational_divide_content(s->f, s->content);
    return LANDEN_OK;
}

void
stepper_init_set(stepper_t res, const stepper_t s)
{
    *res = (stepper_struct){.flags = s->flags};
    landen_integrand_init(res->f);
    landen_integrand_set(res->f, s->f);
    fmpz_init_set(res->content, s->content);
}

void
stepper_clear(stepper_t s)
{
    landen_integrand_clear(s->f);
    fmpz_clear(s->content);
}

static landen_status
step_prime(circle_t N, circle_t D, slong prime, landen_ctx_t ctx)
{
    if (prime > 3)
        return step_modular(N, D, prime, ctx);
    if (prime == 3)
        step_cubic(N, D);
    else
        step_graeffe(N, D, (step_cuts){0, 0});
    return LANDEN_OK;
}

/* Sets s to the normal form of 2^exponent N/(content D), where D has no odd content. */
static void
leave_circle(stepper_t s, const circle_t N, const circle_t D, slong q, slong exponent)
{
    landen_integrand_struct *const f = s->f;

    circle_get_fraction(f->num, f->den, N, D, q);
    const slong twos = poly_valuation2(f->den);
    fmpz_poly_scalar_tdiv_2exp(f->den, f->den, (ulong) twos);
    if (!(s->flags & LANDEN_NO_CANCEL))
        rational_reduce(f, f);

    const slong num_twos = fmpz_poly_is_zero(f->num) ? 0 : poly_valuation2(f->num);
    exponent += num_twos - twos;
    fmpz_poly_scalar_tdiv_2exp(f->num, f->num, (ulong) num_twos);
    fmpz_poly_scalar_mul_2exp(f->num, f->num, (ulong) FLINT_MAX(0, exponent));
    fmpz_mul_2exp(s->content, s->content, (ulong) FLINT_MAX(0, -exponent));
    fmpz_poly_scalar_mul_fmpz(f->den, f->den, s->content);
    rational_divide_content(f, s->content);
}

/* The largest primes go first, while the coefficients are shortest. */
static landen_status
step_in_circle(stepper_t s, slong order, landen_ctx_t ctx)
{
    const slong q = FLINT_MAX(1, s->f->den->length / 2);
    landen_status status = LANDEN_OK;
    n_factor_t primes;
    circle_t N, D;

    circle_init(N);
    circle_init(D);
    n_factor_init(&primes);
    n_factor(&primes, (ulong) order, 1);
    fmpz_poly_scalar_divexact_fmpz(s->f->den, s->f->den, s->content);
    circle_set_fraction(N, D, s->f->num, s->f->den, q);
    slong exponent = 2 + circle_remove_twos(N) - circle_remove_twos(D);
    for (int i = primes.num - 1; i >= 0; i--)
        for (int j = 0; j < primes.exp[i] && status == LANDEN_OK; j++)
        {
            status = step_prime(N, D, (slong) primes.p[i], ctx);
            exponent += circle_remove_twos(N) - circle_remove_twos(D);
        }
    if (status == LANDEN_OK)
        leave_circle(s, N, D, q, exponent);
    circle_clear(N);
    circle_clear(D);
    return status;
}

landen_status
stepper_step(stepper_t s, slong order, landen_ctx_t ctx)
{
    landen_status status = LANDEN_OK;
    landen_integrand_t last;

    landen_integrand_init(last);
    landen_integrand_set(last, s->f);
    if (order > 1 && s->f->den->length > 1)
        status = step_in_circle(s, order, ctx);
    s->is_fixed = rational_equal(last, s->f);
    landen_integrand_clear(last);
    return status;
}
