/* The exact step through the circle form. */
#include "transform/transform.h"

#include "certify/line.h"
#include "circle/step.h"
#include "constant/constant.h"

/* A term is six tokens, and the reader charges each like fifty bytes of text. */
#define TEXT_BYTES_PER_TERM 300

landen_status
landen_problem_check_steps(int *half_line, const landen_problem_t problem, landen_ctx_t ctx)
{
    landen_integrand_t reduced;
    fmpq_t start;

    landen_status status = problem_check(problem, ctx);
    if (status != LANDEN_OK)
        return status;
    if (!fmpq_is_zero(problem->frequency))
        return FAIL(ctx, LANDEN_INVALID,
                    "a Landen step needs a rational function of the variable; sines and cosines "
                    "can only be integrated");
    landen_integrand_init(reduced);
    fmpq_init(start);
    *half_line = constant_infinity(problem->from, -1) == 0 &&
                 constant_get_fmpq(start, problem->from, 0) && fmpq_is_zero(start);
    if (*half_line)
        integrand_reduce(reduced, problem->integrand);
    if (constant_infinity(problem->to, 1) != 1 ||
        (*half_line ? !integrand_is_even(reduced) : constant_infinity(problem->from, -1) != -1))
        status = FAIL(ctx, LANDEN_INVALID,
                      "a Landen step keeps only the integral over the whole line, or over [0, inf) "
                      "of an even integrand");
    landen_integrand_clear(reduced);
    fmpq_clear(start);
    return status;
}

landen_status
stepper_init(stepper_t s, const landen_integrand_t f, slong order, slong steps, int flags,
             landen_ctx_t ctx)
{
    landen_integrand_init(s->f);
    fmpz_init(s->content);
    s->flags = flags;
    s->is_fixed = 0;

    landen_status status = check_flags(flags, LANDEN_NO_CANCEL, ctx);
    if (status == LANDEN_OK)
        status = check_range(order, 1, LANDEN_MAX_ORDER, "order", ctx);
    if (status == LANDEN_OK)
        status = check_range(steps, 0, LANDEN_MAX_STEPS, "number of steps", ctx);
    if (status == LANDEN_OK)
        status = integrand_check(f, ctx);
    if (status == LANDEN_OK)
        status = line_check_convergence(f, ctx);
    if (status != LANDEN_OK)
        return status;

    if (flags & LANDEN_NO_CANCEL)
        landen_integrand_set(s->f, f);
    else
        integrand_reduce(s->f, f);
    if (s->f->den->length % 2 == 0)
        return FAIL(
            ctx, LANDEN_INVALID,
            "without cancelling, the denominator must have even degree, and it has degree %ld",
            fmpz_poly_degree(s->f->den));
    fmpz_poly_content(s->content, s->f->den);
    integrand_divide_content(s->f, s->content);
    return LANDEN_OK;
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
        graeffe(N, D, (step_cuts){0, 0});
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
        integrand_reduce(f, f);

    const slong num_twos = fmpz_poly_is_zero(f->num) ? 0 : poly_valuation2(f->num);
    exponent += num_twos - twos;
    fmpz_poly_scalar_tdiv_2exp(f->num, f->num, (ulong) num_twos);
    fmpz_poly_scalar_mul_2exp(f->num, f->num, (ulong) FLINT_MAX(0, exponent));
    fmpz_mul_2exp(s->content, s->content, (ulong) FLINT_MAX(0, -exponent));
    fmpz_poly_scalar_mul_fmpz(f->den, f->den, s->content);
    integrand_divide_content(f, s->content);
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
    s->is_fixed = integrand_equal(last, s->f);
    landen_integrand_clear(last);
    return status;
}

static landen_status
run_steps(stepper_t s, const char *stage, slong done, slong order, slong steps, landen_ctx_t ctx)
{
    landen_status status = LANDEN_OK;

    s->is_fixed = order == 1;
    for (slong n = done; n < steps && !s->is_fixed && status == LANDEN_OK; n++)
    {
        status = report_progress(stage, n + 1, steps, ctx);
        if (status == LANDEN_OK)
            status = stepper_step(s, order, ctx);
    }
    return status;
}

/* Steps of different orders commute, so the odd part of the order can take all of its steps first.
   It costs more per bit, and then runs on shorter coefficients. */
static landen_status
run_odd_part_first(stepper_t s, slong done, slong order, slong steps, landen_ctx_t ctx)
{
    const slong even_part = order & -order;
    const int is_split = even_part > 1 && even_part < order;
    const landen_status status = run_steps(s, is_split ? "odd part of exact step" : "exact step",
                                           done, order / even_part, steps, ctx);

    return status != LANDEN_OK ? status
                               : run_steps(s, is_split ? "even part of exact step" : "exact step",
                                           done, even_part, steps, ctx);
}

/* The growth law already ensures this, except where a short text expands without a step. */
static landen_status
check_reads_back(const landen_integrand_t f, landen_ctx_t ctx)
{
    double bytes = 0;

    for (int i = 0; i < 2; i++)
    {
        const fmpz_poly_struct *const poly = i == 0 ? f->num : f->den;
        for (slong k = 0; k < poly->length; k++)
            bytes +=
                fmpz_is_zero(poly->coeffs + k)
                    ? 0
                    : (double) fmpz_bits(poly->coeffs + k) * DIGITS_PER_BIT + TEXT_BYTES_PER_TERM;
    }
    return check_memory(bytes * ctx->max_memory / (double) landen_max_input(ctx),
                        "reading the result back", ctx);
}

landen_status
landen_transform(landen_integrand_t res, const landen_integrand_t f, slong order, slong steps,
                 int flags, landen_ctx_t ctx)
{
    stepper_t s;
    slong done = 0;

    landen_status status = stepper_init(s, f, order, steps, flags, ctx);
    if (status == LANDEN_OK)
        status = take_short_steps(s, &done, order, steps, ctx);
    if (status == LANDEN_OK)
        status = check_growth(s, done, order, steps, TUNE_STEP_BYTES_PER_BIT, ctx);
    if (status == LANDEN_OK)
        status = run_odd_part_first(s, done, order, steps, ctx);
    if (status == LANDEN_OK)
        status = check_reads_back(s->f, ctx);
    if (status == LANDEN_OK)
        integrand_swap(res, s->f);
    stepper_clear(s);
    return status;
}
