#include "certify/line.h"

#include "certify/engine.h"

/* 100 decimal digits. */
#define ZERO_MARGIN_BITS 332
/* A job this many times longer than its guard first runs at low precision, to measure its loss. */
#define PILOT_RATIO 32
#define PILOT_GOAL 32

target_struct
make_target(slong prec, slong size_bits)
{
    return (target_struct){prec, 2 * prec + 2 * size_bits + ZERO_MARGIN_BITS};
}

int
meets_target(const arb_t x, target_struct target)
{
    return arb_is_finite(x) &&
           (arb_rel_accuracy_bits(x) >= target.prec ||
            (arb_contains_zero(x) && mag_cmp_2exp_si(arb_radref(x), -target.zero_bits) < 0));
}

slong
raise_guard(slong guard, const arb_t x, target_struct target)
{
    if (!arb_is_finite(x) || arb_contains_zero(x))
        return 2 * guard + 64;
    return guard + guard / 8 + 32 + target.prec - arb_rel_accuracy_bits(x);
}

/* Denominators whose roots surround the unit circle, as random ones do, lose about 1.06 bits for
   each degree. Most others lose less. */
static slong
first_guard(slong degree)
{
    return 64 + 9 * degree / 8;
}

/* Poles that are almost real need long coefficients, and cost up to about 2.2 bits for each of
   their bits. After a run that did not settle, the guard heads there in long strides. */
static slong
unsettled_guard(slong guard, const fmpz_poly_t den)
{
    const slong likely = 5 * poly_bits(den) / 2;
    return FLINT_MAX(2 * guard + 64, FLINT_MIN(12 * guard, likely));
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
                   const engine_t start, target_struct target, background_struct *beside,
                   landen_ctx_t ctx)
{
    const slong degree = fmpz_poly_degree(f->den);
    slong guard = first_guard(degree);
    target_struct goal = {target.prec > PILOT_RATIO * guard ? PILOT_GOAL : target.prec,
                          target.zero_bits};
    double budget = first_budget(f->den);
    int pole_free = 0;
    landen_status status = LANDEN_OK;
    engine_t e;

    engine_init(e);
    while (status == LANDEN_OK)
    {
        status = check_memory(engine_memory(degree, goal.prec + guard),
                              "the precision that this integral needs", ctx);
        if (status != LANDEN_OK)
            break;
        engine_set(e, start);
        status = engine_run(res, e, goal.prec + 2, goal.prec + guard, beside, ctx);
        if (status != LANDEN_OK || meets_target(res, target))
            break;

        if (meets_target(res, goal))
            goal = target;
        else
            guard =
                arb_is_finite(res) ? raise_guard(guard, res, goal) : unsettled_guard(guard, f->den);
        if (!arb_is_finite(res) && !pole_free)
            status = find_pole(&pole_free, pole, f->den, NULL, NULL, budget, ctx);
        budget *= 4;
    }
    *steps = e->steps;
    engine_clear(e);
    return status;
}

/* What shows at once: the behaviour at infinity, and a change of sign. */
static landen_status
find_plain_pole(pole_t pole, const landen_integrand_t f, landen_ctx_t ctx)
{
    int pole_free;

    if (pole_at_infinity(pole, f))
        return LANDEN_DIVERGES;
    return changes_sign_plainly(f->den) ? find_pole(&pole_free, pole, f->den, NULL, NULL, 0, ctx)
                                        : LANDEN_OK;
}

/* With value = 0, only whether the integral exists. */
static landen_status
certify(arb_t res, slong *steps, pole_t pole, const landen_integrand_t f, int value,
        target_struct target, landen_ctx_t ctx)
{
    const slong degree = fmpz_poly_degree(f->den);
    landen_integrand_t balanced;
    background_struct beside;
    engine_t start;
    pi_job pi = {.prec = value ? target.prec + 16 : 2};

    *steps = 0;
    arb_zero(res);
    if (fmpz_poly_is_zero(f->num))
        return LANDEN_OK;

    landen_status status = find_plain_pole(pole, f, ctx);
    if (status == LANDEN_OK)
        status = check_memory(engine_memory(degree, target.prec + first_guard(degree)),
                              "this degree at this many digits", ctx);
    if (status == LANDEN_OK)
        status = report_progress("changing to the circle form", 0, 0, ctx);
    if (status != LANDEN_OK)
        return status;

    landen_integrand_init(balanced);
    engine_init(start);
    arb_init(pi.value);
    fmpz_poly_set(balanced->den, f->den);
    if (value)
        fmpz_poly_set(balanced->num, f->num);
    balance_poles(balanced, balanced);
    engine_set_integrand(start, balanced);
    background_start(&beside, compute_pi, &pi, (double) pi.prec);
    status = run_until_accurate(res, steps, pole, f, start, target, &beside, ctx);
    if (status == LANDEN_OK && value)
        status = report_progress("computing pi", 0, 0, ctx);
    if (status != LANDEN_OK)
        background_abandon(&beside);
    background_join(&beside);
    arb_mul(res, res, pi.value, pi.prec);
    landen_integrand_clear(balanced);
    engine_clear(start);
    arb_clear(pi.value);
    return status;
}

landen_status
line_integral(arb_t res, slong *steps, pole_t pole, const landen_integrand_t f,
              target_struct target, landen_ctx_t ctx)
{
    /* The product with pi takes a bit of each. */
    const target_struct inner = {target.prec + 2, target.zero_bits + 2};
    return certify(res, steps, pole, f, !integrand_is_odd(f), inner, ctx);
}

landen_status
line_find_pole(pole_t pole, const landen_integrand_t f, landen_ctx_t ctx)
{
    slong steps;
    arb_t zero;

    arb_init(zero);
    const landen_status status = certify(zero, &steps, pole, f, 0, make_target(2, 0), ctx);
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
    integrand_reduce(reduced, f);
    const landen_status status = line_find_pole(pole, reduced, ctx);
    if (status == LANDEN_DIVERGES)
        describe_pole(pole, ctx);
    landen_integrand_clear(reduced);
    pole_clear(pole);
    return status;
}
