#include "engine/line.h"

#include "engine/engine.h"

slong
line_first_guard(slong degree)
{
    return TUNE_FIRST_GUARD + TUNE_GUARD_EIGHTHS_PER_DEGREE * degree / 8;
}

static slong
unsettled_guard(slong guard, const fmpz_poly_t den)
{
    const slong likely = (slong) (TUNE_NEAR_REAL_LOSS * (double) poly_bits(den));
    return FLINT_MAX(2 * guard + 64, FLINT_MIN(TUNE_GUARD_STRIDE * guard, likely));
}

/* Work, in word operations, for the first exact search: about as much as a run of the engine. */
static double
first_budget(const fmpz_poly_t den)
{
    const double length = (double) den->length;
    return 1e5 + length * length * (double) (poly_bits(den) + 2 * den->length + 512) / 8;
}

typedef struct
{
    arb_t value;
    slong prec;
} pi_job;

static void
compute_pi(void *data)
{
    pi_job *const job = data;
    arb_const_pi(job->value, job->prec);
}

/* The engine proves convergence by settling, and cannot prove divergence; the exact search can,
   but is slow near a pole that is almost real. So they take turns, with growing effort. */
static landen_status
run_until_accurate(arb_t res, slong *steps, pole_t pole, const landen_integrand_t f,
                   const engine_t start, accuracy_target target, parallel_task *beside,
                   landen_ctx_t ctx)
{
    const slong degree = fmpz_poly_degree(f->den);
    const slong guard = line_first_guard(degree);
    accuracy_target goal = {target.prec > TUNE_PILOT_RATIO * guard ? TUNE_PILOT_GOAL : target.prec,
                            target.zero_bits};
    accuracy_loop loop = {
        .base = goal.prec, .guard = guard, .bytes_per_bit = engine_bytes_per_bit(degree)};
    double budget = first_budget(f->den);
    int pole_free = 0;
    engine_t e;

    engine_init(e);
    while (accuracy_try(&loop, ctx))
    {
        engine_set(e, start);
        loop.status = engine_run(res, e, goal.prec + 2, loop.prec, beside, ctx);
        accuracy_judge(&loop, res, goal);
        if (loop.is_done && !accuracy_is_met(res, target))
        {
            goal = target;
            loop = (accuracy_loop){goal.prec, loop.guard, .bytes_per_bit = loop.bytes_per_bit,
                                   .status = loop.status};
        }
        if (!arb_is_finite(res))
            loop.next_guard = unsettled_guard(loop.guard, f->den);
        if (loop.status == LANDEN_OK && !arb_is_finite(res) && !pole_free)
            loop.status = pole_search(&pole_free, pole, f->den, NULL, NULL, budget, ctx);
        budget *= 4;
    }
    *steps = e->steps;
    engine_clear(e);
    return loop.status;
}

/* What shows at once: the behaviour at infinity, and a change of sign. */
static landen_status
find_plain_pole(pole_t pole, const landen_integrand_t f, landen_ctx_t ctx)
{
    int pole_free;

    if (pole_at_infinity(pole, f))
        return LANDEN_DIVERGES;
    return pole_shows_plainly(f->den) ? pole_search(&pole_free, pole, f->den, NULL, NULL, 0, ctx)
                                      : LANDEN_OK;
}

/* With value = 0, only whether the integral exists. */
static landen_status
certify(arb_t res, slong *steps, pole_t pole, const landen_integrand_t f, int value,
        accuracy_target target, landen_ctx_t ctx)
{
    const slong degree = fmpz_poly_degree(f->den);
    landen_integrand_t balanced;
    parallel_task beside;
    engine_t start;
    pi_job pi = {.prec = value ? target.prec + 16 : 2};

    *steps = 0;
    arb_zero(res);
    if (fmpz_poly_is_zero(f->num))
        return LANDEN_OK;

    landen_status status = find_plain_pole(pole, f, ctx);
    if (status == LANDEN_OK)
        status = ctx_check_memory(
            engine_bytes_per_bit(degree) *
                (double) (target.prec + line_first_guard(degree) + TUNE_COEFFICIENT_OVERHEAD_BITS),
            "this degree at this many digits", ctx);
    if (status == LANDEN_OK)
        status = ctx_progress("changing to the circle form", 0, 0, ctx);
    if (status != LANDEN_OK)
        return status;

    landen_integrand_init(balanced);
    engine_init(start);
    arb_init(pi.value);
    fmpz_poly_set(balanced->den, f->den);
    if (value)
        fmpz_poly_set(balanced->num, f->num);
    line_balance(balanced, balanced);
    engine_set_integrand(start, balanced);
    parallel_start(&beside, compute_pi, &pi, (double) pi.prec);
    status = run_until_accurate(res, steps, pole, f, start, target, &beside, ctx);
    if (status == LANDEN_OK && value)
        status = ctx_progress("computing pi", 0, 0, ctx);
    if (status != LANDEN_OK)
        parallel_abandon(&beside);
    parallel_join(&beside);
    arb_mul(res, res, pi.value, pi.prec);
    landen_integrand_clear(balanced);
    engine_clear(start);
    arb_clear(pi.value);
    return status;
}

landen_status
line_integral(arb_t res, slong *steps, pole_t pole, const landen_integrand_t f,
              accuracy_target target, landen_ctx_t ctx)
{
    /* The product with pi takes a bit of each. */
    const accuracy_target inner = {target.prec + 2, target.zero_bits + 2};
    return certify(res, steps, pole, f, !rational_is_odd(f), inner, ctx);
}

landen_status
line_find_pole(pole_t pole, const landen_integrand_t f, landen_ctx_t ctx)
{
    slong steps;
    arb_t zero;

    arb_init(zero);
    const landen_status status = certify(zero, &steps, pole, f, 0, accuracy_make(2, 0), ctx);
    arb_clear(zero);
    return status;
}

landen_status
line_check_convergence(const landen_integrand_t f, landen_ctx_t ctx)
{
    landen_integrand_t reduced;
    pole_t pole;

    landen_integrand_init(reduced);
    pole_init(pole);
    rational_reduce(reduced, f);
    const landen_status status = line_find_pole(pole, reduced, ctx);
    if (status == LANDEN_DIVERGES)
        pole_describe(pole, "x", ctx);
    landen_integrand_clear(reduced);
    pole_clear(pole);
    return status;
}

/* 2^(shift e) f(2^e x) */
static void
rescale_balls(arb_poly_t res, const arb_poly_t f, slong e, slong shift)
{
    arb_poly_set(res, f);
    for (slong k = 0; k < res->length; k++)
        arb_mul_2exp_si(res->coeffs + k, res->coeffs + k, e * (k + shift));
}

/* log2 of the geometric mean of the roots' distances from 0. */
static slong
mean_distance(const arb_poly_t f)
{
    const arf_struct *const low = arb_midref(f->coeffs);
    const arf_struct *const high = arb_midref(f->coeffs + f->length - 1);

    if (arf_is_zero(low) || arf_is_zero(high))
        return 0;
    return (arf_abs_bound_lt_2exp_si(low) - arf_abs_bound_lt_2exp_si(high)) / (f->length - 1);
}

landen_status
line_integral_of_balls(arb_t res, slong *steps, const arb_poly_t num, const arb_poly_t den,
                       slong goal, slong prec, landen_ctx_t ctx)
{
    const slong e = mean_distance(den);
    arb_poly_t above, below;
    engine_t engine;
    arb_t pi;

    arb_poly_init(above);
    arb_poly_init(below);
    engine_init(engine);
    arb_init(pi);
    rescale_balls(above, num, e, 1);
    rescale_balls(below, den, e, 0);
    engine_set_balls(engine, above, below, den->length / 2, prec);

    const landen_status status = engine_run(res, engine, goal + 4, prec, NULL, ctx);
    *steps = engine->steps;
    arb_const_pi(pi, goal + 16);
    arb_mul(res, res, pi, goal + 16);
    arb_poly_clear(above);
    arb_poly_clear(below);
    engine_clear(engine);
    arb_clear(pi);
    return status;
}
