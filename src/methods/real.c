#include "methods/real.h"

#include "core/accuracy.h"
#include "methods/balls.h"

/* Whether f is a constant that is provably not 0, times a rational fraction. A rational constant
   goes into the fraction. */
static int
split_constant(landen_integrand_t res, ring_frac *factor, ring_t r, ring_frac f)
{
    fmpq_t value;

    if (!ring_get_fmpz_poly(res->den, &factor->den, r, f.den) ||
        !ring_get_fmpz_poly(res->num, &factor->num, r, f.num) || !ring_is_nonzero(r, factor->num))
        return 0;
    fmpq_init(value);
    if (ring_frac_get_fmpq(value, r, *factor))
    {
        fmpz_poly_scalar_mul_fmpz(res->num, res->num, fmpq_numref(value));
        fmpz_poly_scalar_mul_fmpz(res->den, res->den, fmpq_denref(value));
        *factor = ring_frac_of(r, r->one);
    }
    fmpq_clear(value);
    return 1;
}

static landen_status
multiply_by_constant(arb_t value, const ring_t r, ring_frac factor, slong prec)
{
    accuracy_loop loop = {.base = prec, .guard = 32, .bytes_per_bit = 16};
    arb_t ball;

    arb_init(ball);
    while (accuracy_try(&loop, r->budget->ctx))
    {
        ring_frac_get_arb(ball, r, factor, loop.prec);
        loop.is_done = arb_rel_accuracy_bits(ball) >= prec;
    }
    arb_mul(value, value, ball, loop.prec);
    arb_clear(ball);
    return loop.status;
}

/* Returns whether the integrator for rational coefficients settled it, and then sets *status. */
static int
by_rationals(landen_status *status, landen_result_t res, qqbar_t exact, pole_t pole,
             const part_job *job, ring_frac f)
{
    ring_struct *const r = job->form->ring;
    landen_problem_struct problem = *job->limits;
    ring_frac factor;

    landen_integrand_init(problem.integrand);

    const int is_rational = split_constant(problem.integrand, &factor, r, f);
    const int is_whole = is_rational && ring_equal(r, factor.num, factor.den);
    if (is_rational)
        *status =
            integrate_problem(res, exact, pole, &problem, job->method, is_whole ? job->flags : 0,
                              job->prec + (is_whole ? 0 : 4), r->budget->ctx);
    if (is_rational && !is_whole && *status == LANDEN_OK)
        *status = multiply_by_constant(res->value, r, factor, job->prec + 8);
    landen_integrand_clear(problem.integrand);
    /* A limit may be a pole for a reason that only the ring knows. */
    return is_rational && *status != LANDEN_LIMIT &&
           !(*status == LANDEN_DIVERGES && job->is_principal && pole->order == 1);
}

typedef struct
{
    const ring_struct *r;
    ring_poly num, *factors;
    slong *exponents, count;
} factored;

static void
get_balls(balls_integrand *res, const void *data, slong prec)
{
    const factored *const f = data;

    ring_get_arb_poly(res->num, f->r, f->num, prec);
    for (slong k = 0; k < f->count; k++)
        ring_get_arb_poly(res->factors + k, f->r, f->factors[k], prec);
}

static landen_status
by_balls(landen_result_t res, pole_t pole, const part_job *job, const factored *f, int is_hasty)
{
    balls_source source = {get_balls,
                           f,
                           f->exponents,
                           f->count,
                           ring_bits(f->num) + ring_generator_bits(f->r),
                           .is_principal = job->is_principal && !is_hasty,
                           .is_hasty = is_hasty};

    for (slong k = 0; k < f->count; k++)
        source.size_bits += f->exponents[k] * ring_bits(f->factors[k]);

    const landen_status status =
        balls_integrate(res, pole, &source, job->limits, job->method, job->prec, f->r->budget->ctx);
    if (status == LANDEN_DIVERGES && !fmpq_is_zero(job->limits->frequency) && pole->order > 0)
        plan_place_periodic_pole(pole, NULL, job->limits);
    return status;
}

/* a at an end that is finite in the chart, times a power of its denominators. */
static ring_poly
value_at(ring_t r, ring_poly a, const form_end *end)
{
    return ring_substitute(r, a, RING_X, ring_degree(r, a, RING_X),
                           ring_mul(r, end->above.num, end->below.den),
                           ring_mul(r, end->below.num, end->above.den));
}

static int
may_vanish_at(const ring_t r, ring_poly a, const form_end *end)
{
    const slong prec = 256;
    arb_poly_t ball;
    arb_t x, below;

    arb_poly_init(ball);
    arb_init(x);
    arb_init(below);
    ring_get_arb_poly(ball, r, a, prec);
    ring_frac_get_arb(x, r, end->above, prec);
    ring_frac_get_arb(below, r, end->below, prec);
    arb_div(x, x, below, prec);
    arb_poly_evaluate(x, ball, x, prec);

    const int may = arb_contains_zero(x);
    arb_poly_clear(ball);
    arb_clear(x);
    arb_clear(below);
    return may;
}

/* No ball can show that an end is a pole. */
static int
is_pole_at(pole_t pole, ring_t r, const factored *f, const form_end *end)
{
    arb_t position;

    if (ring_is_zero(r, end->below.num) || !ring_is_nonzero(r, end->below.num))
        return 0;
    pole->order = pole->at_infinity = 0;
    for (slong k = 0; k < f->count; k++)
        if (may_vanish_at(r, f->factors[k], end) &&
            ring_is_zero(r, value_at(r, f->factors[k], end)))
            pole->order += f->exponents[k];
    if (pole->order == 0 || !ring_is_nonzero(r, value_at(r, f->num, end)))
        return 0;
    arb_init(position);
    pole->is_rational = ring_frac_get_fmpq(pole->position, r, end->position);
    ring_frac_get_arb(position, r, end->position, SEPARATION_BITS / 64);
    if (!pole->is_rational && arb_is_finite(position))
        arf_get_fmpq(pole->position, arb_midref(position));
    arb_clear(position);
    return ring_is_ok(r);
}

/* For an f in lowest terms, as far as the ring can tell. */
static landen_status
by_factors(landen_result_t res, pole_t pole, const part_job *job, ring_frac f)
{
    ring_struct *const r = job->form->ring;
    const size_t room = (size_t) ring_degree(r, f.den, RING_X) + 1;
    factored parts = {r, f.num, flint_malloc(room * sizeof(ring_poly)),
                      flint_malloc(room * sizeof(slong)), 0};
    landen_status status = LANDEN_DIVERGES;

    parts.count = ring_squarefree(parts.factors, parts.exponents, r, f.den);
    if (!is_pole_at(pole, r, &parts, job->form->ends) &&
        !is_pole_at(pole, r, &parts, job->form->ends + 1))
        status = !ring_is_ok(r) ? r->budget->status : by_balls(res, pole, job, &parts, 0);
    flint_free(parts.factors);
    flint_free(parts.exponents);
    return status;
}

static int
is_endless_wave(const form_struct *form)
{
    return form->chart == CHART_PERIODIC &&
           (form->ends[0].infinity != 0 || form->ends[1].infinity != 0);
}

landen_status
part_integrate(landen_result_t res, qqbar_t exact, pole_t pole, const part_job *job, ring_frac f)
{
    ring_struct *const r = job->form->ring;
    const int is_line = job->form->ends[0].infinity * job->form->ends[1].infinity < 0 &&
                        job->form->chart == CHART_PLAIN;
    landen_status status = LANDEN_OK;

    if (by_rationals(&status, res, exact, pole, job, f))
        return status;

    if (is_endless_wave(job->form) && !ring_is_nonzero(r, f.num))
        return FAIL_FOR(
            r->budget->ctx, LANDEN_REASON_UNDECIDED,
            "a periodic integrand has an integral up to infinity only if it is 0, and this "
            "one cannot be told from 0 at the fixed precision limit of %d bits",
            SEPARATION_BITS);

    /* At a high degree, the engine settles far sooner than a gcd over the field is found. */
    if (status == LANDEN_OK && is_line && job->method <= LANDEN_METHOD_LANDEN &&
        ring_degree(r, f.den, RING_X) > TUNE_HASTY_DEGREE && !(job->flags & LANDEN_EXACT))
    {
        const landen_status hasty =
            by_balls(res, pole, job, &(factored){r, f.num, &f.den, &(slong){1}, 1}, 1);

        if (hasty == LANDEN_OK || hasty == LANDEN_CANCELLED)
            return hasty;
    }

    const int was_rational = status != LANDEN_OK;
    f = ring_cancel(r, f);
    if (!ring_is_ok(r))
        return r->budget->status;
    if (!was_rational && by_rationals(&status, res, exact, pole, job, f))
        return status;
    return by_factors(res, pole, job, f);
}
