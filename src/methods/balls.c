#include "methods/balls.h"

#include "engine/engine.h"
#include "engine/line.h"

/* The precision at which a pole that is still in doubt ends the work: this over the degree, but at
   most over 32, and four bits more for each degree and for each bit of a coefficient. */
#define DOUBT_BITS_TIMES_DEGREE 131072

typedef struct
{
    const balls_source *source;
    landen_method method;
    balls_integrand f;
    plan_t plan;
    plan_piece ends;
    int reaches_infinity, passes_infinity; /* the second: it is no end, or both ends of the line */
    slong floor_bits;
} job;

void
balls_get_denominator(arb_poly_t res, const balls_integrand *f, slong prec)
{
    arb_poly_t power;

    arb_poly_init(power);
    arb_poly_one(res);
    for (slong k = 0; k < f->count; k++)
    {
        safe_arb_poly_pow_ui(power, f->factors + k, (ulong) f->exponents[k], prec);
        safe_arb_poly_mul(res, res, power, prec);
    }
    arb_poly_clear(power);
}

static slong
degree_of(const balls_integrand *f)
{
    slong degree = 0;

    for (slong k = 0; k < f->count; k++)
        degree += f->exponents[k] * arb_poly_degree(f->factors + k);
    return degree;
}

/* Returns whether the balls are finite. */
static int
load(job *j, slong prec)
{
    j->f.count = j->source->count;
    j->source->get(&j->f, j->source->data, prec);

    int is_finite = _arb_vec_is_finite(j->f.num->coeffs, j->f.num->length);
    for (slong k = 0; k < j->f.count; k++)
        is_finite &= _arb_vec_is_finite(j->f.factors[k].coeffs, j->f.factors[k].length);
    return is_finite;
}

static landen_status
job_init(job *j, const balls_source *source, const landen_problem_t problem, landen_method method,
         landen_ctx_t ctx)
{
    const int is_periodic = !fmpq_is_zero(problem->frequency);

    *j = (job){.source = source, .method = method};
    arb_poly_init(j->f.num);
    j->f.factors = flint_malloc((size_t) (source->count + 1) * sizeof(arb_poly_struct));
    j->f.exponents = flint_malloc((size_t) (source->count + 1) * sizeof(slong));
    for (slong k = 0; k <= source->count; k++)
    {
        arb_poly_init(j->f.factors + k);
        j->f.exponents[k] = k < source->count ? source->exponents[k] : 1;
    }
    plan_init(j->plan);
    endpoint_init(j->ends.from, -1);
    endpoint_init(j->ends.to, 1);

    const landen_status status = plan_interval(j->plan, problem, ctx);
    if (status != LANDEN_OK)
        return status;
    if (is_periodic)
    {
        endpoint_set_tangent(j->ends.from, problem->from, problem->frequency);
        endpoint_set_tangent(j->ends.to, problem->to, problem->frequency);
    }
    else
    {
        endpoint_set_constant(j->ends.from, problem->from);
        endpoint_set_constant(j->ends.to, problem->to);
    }

    const int ends_there = j->ends.from->infinity != 0 || j->ends.to->infinity != 0;
    j->reaches_infinity = ends_there || !fmpq_is_zero(j->plan->turns) || j->plan->piece_count == 2;
    j->passes_infinity = is_periodic ? !ends_there : j->plan->piece_count == 0;
    return LANDEN_OK;
}

static void
job_clear(job *j)
{
    arb_poly_clear(j->f.num);
    for (slong k = 0; k <= j->source->count; k++)
        arb_poly_clear(j->f.factors + k);
    flint_free(j->f.factors);
    flint_free(j->f.exponents);
    plan_clear(j->plan);
    endpoint_clear(j->ends.from);
    endpoint_clear(j->ends.to);
}

static int
has_parity(const arb_poly_t f, slong parity)
{
    for (slong k = 1 - parity; k < f->length; k += 2)
        if (!arb_is_zero(f->coeffs + k))
            return 0;
    return 1;
}

static landen_status
by_engine(landen_result_t res, const job *j, const accuracy_loop *loop, slong goal,
          landen_ctx_t ctx)
{
    landen_status status = LANDEN_OK;
    arb_poly_t den;

    arb_poly_init(den);
    balls_get_denominator(den, &j->f, loop->prec + 16);
    res->used_landen = 1;
    if (den->length % 2 == 1 && den->length > 1)
        status =
            line_integral_of_balls(res->value, &res->steps, j->f.num, den, goal, loop->prec, ctx);
    if (arb_is_finite(res->value) && has_parity(j->f.num, 1) && has_parity(den, 0))
        arb_zero(res->value);
    arb_mul_fmpz(res->value, res->value, fmpq_numref(j->plan->turns), loop->prec);
    arb_poly_clear(den);
    return status;
}

/* One try, which leaves the value indeterminate if it neither excludes nor finds a pole. */
static landen_status
try_once(landen_result_t res, pole_t pole, job *j, const accuracy_loop *loop, slong goal,
         landen_ctx_t ctx)
{
    const int is_principal = j->source->is_principal;
    const slong prec = loop->prec + 16;
    landen_status status = LANDEN_OK;
    arb_t removed;

    arb_indeterminate(res->value);
    if (!load(j, prec))
        return LANDEN_OK;
    if (j->f.num->length == 0)
    {
        arb_zero(res->value);
        return LANDEN_OK;
    }

    const slong decay = degree_of(&j->f) - arb_poly_degree(j->f.num);
    const int has_pole_at_infinity = j->reaches_infinity && decay < 2;
    if (has_pole_at_infinity && !(is_principal && decay == 1 && j->passes_infinity))
    {
        pole->at_infinity = 1;
        pole->order = 2 - decay;
        return arb_contains_zero(j->f.num->coeffs + j->f.num->length - 1) ? LANDEN_OK
                                                                          : LANDEN_DIVERGES;
    }
    arb_init(removed);
    if (is_principal)
        status = balls_remove_poles(removed, pole, &j->f, j->plan, &j->ends, has_pole_at_infinity,
                                    loop->guard, prec, ctx);
    if (status == LANDEN_OK && arb_is_finite(removed))
        status =
            j->plan->piece_count == 0 && j->method <= LANDEN_METHOD_LANDEN
                ? by_engine(res, j, loop, goal, ctx)
                : balls_by_rounding(res, &j->floor_bits, loop->guard, j->plan, &j->f, j->method,
                                    arb_is_zero(removed) ? goal + 2 : loop->prec, loop->prec, ctx);
    arb_add(res->value, res->value, removed, prec);
    if (status == LANDEN_OK && !arb_is_finite(res->value) && !is_principal && !j->source->is_hasty)
        status = balls_find_pole(pole, &j->f, j->plan, loop->guard, prec, ctx);
    arb_clear(removed);
    return status;
}

/* The bits between the largest and the smallest coefficient that is plainly not 0. */
static slong
spread(const arb_poly_t f)
{
    slong least = WORD_MAX / 2, most = -least;

    for (slong k = 0; k < f->length; k++)
        if (!arb_contains_zero(f->coeffs + k))
        {
            const slong bits = arf_abs_bound_lt_2exp_si(arb_midref(f->coeffs + k));

            least = FLINT_MIN(least, bits);
            most = FLINT_MAX(most, bits);
        }
    return FLINT_MAX(0, FLINT_MIN(most - least, WORD(1) << 40));
}

static slong
denominator_spread(const balls_integrand *f)
{
    slong bits = 0;

    for (slong k = 0; k < f->count; k++)
        bits += f->exponents[k] * spread(f->factors + k);
    return bits;
}

/* Once the poles are excluded, only the memory limits the precision. Fixed balls end the loop when
   more precision no longer halves the radius. */
static landen_status
refine(landen_result_t res, pole_t pole, job *j, accuracy_loop loop, accuracy_target target,
       landen_ctx_t ctx)
{
    arb_t last;

    arb_init(last);
    while (accuracy_try(&loop, ctx))
    {
        const slong goal = arb_contains_zero(res->value) ? loop.prec : target.prec + loop.guard / 4;

        arb_set(last, res->value);
        loop.status = try_once(res, pole, j, &loop, goal, ctx);
        accuracy_judge(&loop, res->value, target);
        if (!j->source->is_fixed || loop.is_done)
            continue;
        if (!arb_is_finite(res->value))
            arb_set(res->value, last);
        mag_mul_2exp_si(arb_radref(last), arb_radref(last), -1);
        loop.is_done = mag_cmp(arb_radref(res->value), arb_radref(last)) >= 0;
    }
    arb_clear(last);
    return loop.status;
}

static landen_status
run(landen_result_t res, pole_t pole, job *j, slong prec, landen_ctx_t ctx)
{
    load(j, 64);

    const slong degree = degree_of(&j->f), range = denominator_spread(&j->f);
    const slong length = FLINT_MAX(degree + 1, j->f.num->length);
    const slong end_bits = endpoint_bits(j->ends.from) + endpoint_bits(j->ends.to);
    const slong size = j->source->size_bits + range + end_bits;
    const slong guard = line_first_guard(degree) + FLINT_MIN(range, TUNE_MAX_SPREAD_GUARD);
    const accuracy_target target = accuracy_make(prec, size + length * end_bits);
    accuracy_loop loop = {
        .base = prec > TUNE_PILOT_RATIO * guard ? TUNE_PILOT_GOAL : prec,
        .guard = guard,
        .max_guard = j->source->is_hasty ? 2 * guard
                                         : DOUBT_BITS_TIMES_DEGREE / FLINT_MAX(32, degree) +
                                               4 * (degree + size) + 64,
        .obstacle = "cannot tell whether the integrand has a pole in the interval,",
        .bytes_per_bit = engine_bytes_per_bit(length)};

    while (accuracy_try(&loop, ctx))
    {
        loop.status = try_once(res, pole, j, &loop, loop.base + 2, ctx);
        loop.is_done = arb_is_finite(res->value);
    }
    if (loop.status != LANDEN_OK || accuracy_is_met(res->value, target))
        return loop.status;
    accuracy_judge(&loop, res->value, (accuracy_target){loop.base, target.zero_bits});
    return refine(res, pole, j,
                  (accuracy_loop){prec, loop.is_done ? loop.guard : loop.next_guard,
                                  .bytes_per_bit = loop.bytes_per_bit},
                  target, ctx);
}

landen_status
balls_integrate(landen_result_t res, pole_t pole, const balls_source *source,
                const landen_problem_t problem, landen_method method, slong prec, landen_ctx_t ctx)
{
    job j;
    landen_status status = job_init(&j, source, problem, method, ctx);

    if (status == LANDEN_OK)
        status = run(res, pole, &j, prec, ctx);
    job_clear(&j);
    return status;
}
