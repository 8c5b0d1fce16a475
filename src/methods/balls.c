/* Two loops raise the precision. The first ends when a try has excluded the poles, or has found
   one, and it gives up at a fixed limit. The second narrows the value. */
#include "methods/balls.h"

#include "engine/engine.h"
#include "engine/line.h"

/* The first loop's limit. A try costs about its bits times the degree, and may cost this much. */
#define DOUBT_WORK 131072
#define DOUBT_LEAST_DEGREE 32
/* The limit also grows with the input, whose own digits may set a pole that near to the path. */
#define DOUBT_BITS_PER_INPUT_BIT 4

/* The coefficients have these bits more than a try, for the products of their factors. */
#define COEFFICIENT_GUARD 16

/* Enough to see the sizes of the coefficients. */
#define FIRST_LOOK_PREC 64

/* Far past any limit, and far from overflow. */
#define HUGE_BITS (WORD(1) << 40)

typedef struct
{
    const balls_source *source;
    method_request request;
    balls_integrand f; /* with room for one more factor */
    slong floor_bits;  /* as balls_by_rounding left it */
    int names_poles;
    landen_ctx_struct *ctx;
} balls_run;

static void
run_init(balls_run *run, const balls_source *source, method_request request, landen_ctx_t ctx)
{
    const size_t room = (size_t) source->count + 1;

    *run = (balls_run){source, request, .names_poles = 1, .ctx = ctx};
    arb_poly_init(run->f.num);
    run->f.factors = flint_malloc(room * sizeof(arb_poly_struct));
    run->f.exponents = flint_malloc(room * sizeof(slong));
    for (slong k = 0; k <= source->count; k++)
    {
        arb_poly_init(run->f.factors + k);
        run->f.exponents[k] = k < source->count ? source->exponents[k] : 1;
    }
}

static void
run_clear(balls_run *run)
{
    arb_poly_clear(run->f.num);
    for (slong k = 0; k <= run->source->count; k++)
        arb_poly_clear(run->f.factors + k);
    flint_free(run->f.factors);
    flint_free(run->f.exponents);
}

/* Returns whether the balls are finite. */
static int
load(balls_run *run, slong prec)
{
    balls_integrand *const f = &run->f;

    f->count = run->source->count;
    run->source->get(f, run->source->data, prec);
    for (slong k = 0; k < f->count; k++)
        if (!_arb_vec_is_finite(f->factors[k].coeffs, f->factors[k].length))
            return 0;
    return _arb_vec_is_finite(f->num->coeffs, f->num->length);
}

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
denominator_degree(const balls_integrand *f)
{
    slong degree = 0;

    for (slong k = 0; k < f->count; k++)
        degree += f->exponents[k] * arb_poly_degree(f->factors + k);
    return degree;
}

/* Whether every exponent has that parity, 0 or 1. */
static int
has_parity(const arb_poly_t f, slong parity)
{
    for (slong k = 1 - parity; k < f->length; k += 2)
        if (!arb_is_zero(f->coeffs + k))
            return 0;
    return 1;
}

/* Whether the integral is so many times that over the line. */
static int
get_turns(fmpq_t res, const interval_t where, const balls_integrand *f)
{
    int is_even = has_parity(f->num, 0);

    for (slong k = 0; k < f->count; k++)
        is_even = is_even && has_parity(f->factors + k, 0);
    return interval_get_half_turns(res, where) && (is_even || !where->has_segment);
}

static landen_status
by_engine(landen_result_t res, const balls_run *run, const fmpq_t turns, slong goal, slong prec)
{
    landen_status status = LANDEN_OK;
    arb_poly_t den;

    arb_poly_init(den);
    balls_get_denominator(den, &run->f, prec + COEFFICIENT_GUARD);
    res->used_landen = 1;
    if (den->length > 1 && arb_poly_degree(den) % 2 == 0)
        status =
            line_integral_of_balls(res->value, &res->steps, run->f.num, den, goal, prec, run->ctx);
    if (arb_is_finite(res->value) && has_parity(run->f.num, 1) && has_parity(den, 0))
        arb_zero(res->value);
    arb_mul_fmpz(res->value, res->value, fmpq_numref(turns), prec);
    arb_div_fmpz(res->value, res->value, fmpq_denref(turns), prec);
    arb_poly_clear(den);
    return status;
}

/* The value is finite only if that proves the integrand free of poles. */
static landen_status
enclose(landen_result_t res, balls_run *run, const accuracy_loop *loop, slong goal)
{
    method_request request = run->request;
    landen_status status;
    fmpq_t turns;

    fmpq_init(turns);
    request.prec = goal + 2;
    if (method_allows(request.method, LANDEN_METHOD_LANDEN) &&
        get_turns(turns, request.where, &run->f))
        status = by_engine(res, run, turns, goal, loop->prec);
    else
        status = balls_by_rounding(res, &run->floor_bits, loop->guard, &run->f, request, loop->prec,
                                   run->ctx);
    fmpq_clear(turns);
    return status;
}

/* What the poles took may cancel the rest, which so needs all the bits of the try. */
static landen_status
enclose_principal(landen_result_t res, pole_t pole, balls_run *run, const accuracy_loop *loop,
                  slong goal, int at_infinity)
{
    const slong prec = loop->prec + COEFFICIENT_GUARD;
    arb_t removed;

    arb_init(removed);

    landen_status status = balls_remove_poles(removed, pole, &run->f, run->request.where,
                                              at_infinity, loop->guard, prec, run->ctx);
    if (status == LANDEN_OK && arb_is_finite(removed))
        status = enclose(res, run, loop, arb_is_zero(removed) ? goal : loop->prec);
    arb_add(res->value, res->value, removed, prec);
    arb_clear(removed);
    return status;
}

static int
reaches_infinity(const interval_t where)
{
    for (slong k = 0; k < where->part_count; k++)
        if (where->parts[k].from->infinity != 0 || where->parts[k].to->infinity != 0)
            return 1;
    return 0;
}

/* Whether a principal value may approach the chart's infinity from both sides. */
static int
passes_infinity(const interval_t where)
{
    if (where->chart == CHART_PERIODIC)
        return where->from->infinity == 0 && where->to->infinity == 0;
    return !where->has_segment;
}

/* Leaves the value indeterminate if it neither excludes nor finds a pole. */
static landen_status
try_once(landen_result_t res, pole_t pole, balls_run *run, const accuracy_loop *loop, slong goal)
{
    const interval_struct *const where = run->request.where;
    const balls_integrand *const f = &run->f;
    const slong prec = loop->prec + COEFFICIENT_GUARD;

    arb_indeterminate(res->value);
    if (!load(run, prec))
        return LANDEN_OK;

    const slong order =
        reaches_infinity(where) ? 2 + arb_poly_degree(f->num) - denominator_degree(f) : 0;
    if (run->request.is_principal && (order <= 0 || (order == 1 && passes_infinity(where))))
        return enclose_principal(res, pole, run, loop, goal, order == 1);
    if (order > 0)
    {
        if (!run->names_poles || arb_contains_zero(f->num->coeffs + f->num->length - 1))
            return LANDEN_OK;
        pole->at_infinity = 1;
        pole->order = order;
        return LANDEN_DIVERGES;
    }

    const landen_status status = enclose(res, run, loop, goal);
    if (status != LANDEN_OK || arb_is_finite(res->value) || !run->names_poles)
        return status;
    return balls_find_pole(pole, f, where, loop->guard, prec, run->ctx);
}

/* The bits between the largest and the smallest coefficient that is plainly not 0. */
static slong
spread(const arb_poly_t f)
{
    slong least = HUGE_BITS, most = -HUGE_BITS;

    for (slong k = 0; k < f->length; k++)
        if (!arb_contains_zero(f->coeffs + k))
        {
            const slong bits = arf_abs_bound_lt_2exp_si(arb_midref(f->coeffs + k));

            least = FLINT_MIN(least, bits);
            most = FLINT_MAX(most, bits);
        }
    return FLINT_MAX(0, FLINT_MIN(most - least, HUGE_BITS));
}

/* The first loop, and the target of the second. A long job starts with a short pilot. */
static accuracy_loop
plan_tries(accuracy_target *target, balls_run *run)
{
    const interval_struct *const where = run->request.where;
    const slong prec = run->request.prec;
    slong range = 0;

    load(run, FIRST_LOOK_PREC);
    for (slong k = 0; k < run->f.count; k++)
        range += run->f.exponents[k] * spread(run->f.factors + k);

    const slong degree = denominator_degree(&run->f);
    const slong length = FLINT_MAX(degree + 1, run->f.num->length);
    const slong end_bits = endpoint_bits(where->from) + endpoint_bits(where->to);
    const slong size = run->source->size_bits + range + end_bits;
    const slong guard = line_first_guard(degree) + FLINT_MIN(range, TUNE_MAX_SPREAD_GUARD);

    *target = accuracy_make(prec, size + length * end_bits);
    return (accuracy_loop){
        .base = prec > TUNE_PILOT_RATIO * guard ? TUNE_PILOT_GOAL : prec,
        .guard = guard,
        .max_guard = TUNE_FIRST_GUARD + DOUBT_WORK / FLINT_MAX(DOUBT_LEAST_DEGREE, degree) +
                     DOUBT_BITS_PER_INPUT_BIT * (degree + size),
        .obstacle = "cannot tell whether the integrand has a pole in the interval,",
        .bytes_per_bit = engine_bytes_per_bit(length)};
}

/* Fixed balls keep their last finite value, and are done once a try no longer halves its radius. */
static int
has_stopped_narrowing(arb_t value, const arb_t last)
{
    mag_t half;

    if (!arb_is_finite(value))
        arb_set(value, last);
    mag_init(half);
    mag_mul_2exp_si(half, arb_radref(last), -1);

    const int has_stopped = mag_cmp(arb_radref(value), half) >= 0;
    mag_clear(half);
    return has_stopped;
}

/* The second loop, after the first has given a finite value. Only the memory limits it. */
static landen_status
narrow(landen_result_t res, pole_t pole, balls_run *run, accuracy_loop first,
       accuracy_target target)
{
    arb_t last;

    if (run->request.cancels)
        arb_zero(res->value);
    accuracy_judge(&first, res->value, (accuracy_target){first.base, target.zero_bits});

    accuracy_loop loop = {.base = target.prec,
                          .guard = first.is_done ? first.guard : first.next_guard,
                          .bytes_per_bit = first.bytes_per_bit,
                          .is_done = accuracy_is_met(res->value, target)};
    arb_init(last);
    while (accuracy_try(&loop, run->ctx))
    {
        /* Most of the guard is for the coefficients, unless the value may be 0. */
        const slong goal = arb_contains_zero(res->value) ? loop.prec : target.prec + loop.guard / 4;

        arb_set(last, res->value);
        loop.status = try_once(res, pole, run, &loop, goal);
        accuracy_judge(&loop, res->value, target);
        if (run->source->is_fixed && !loop.is_done)
            loop.is_done = has_stopped_narrowing(res->value, last);
    }
    arb_clear(last);
    return loop.status;
}

static landen_status
run_tries(landen_result_t res, pole_t pole, balls_run *run, slong max_tries)
{
    accuracy_target target;
    accuracy_loop loop = plan_tries(&target, run);

    for (slong tries = 0; tries < max_tries && accuracy_try(&loop, run->ctx); tries++)
    {
        loop.status = try_once(res, pole, run, &loop, loop.base + 2);
        loop.is_done = arb_is_finite(res->value);
    }
    return loop.status == LANDEN_OK && loop.is_done ? narrow(res, pole, run, loop, target)
                                                    : loop.status;
}

landen_status
balls_integrate(landen_result_t res, pole_t pole, const balls_source *source,
                method_request request, landen_ctx_t ctx)
{
    balls_run run;

    run_init(&run, source, request, ctx);

    const landen_status status = run_tries(res, pole, &run, WORD_MAX);
    run_clear(&run);
    return status;
}

landen_status
balls_try_quickly(landen_result_t res, const balls_source *source, method_request request,
                  landen_ctx_t ctx)
{
    balls_run run;

    run_init(&run, source, request, ctx);
    run.names_poles = 0;

    const landen_status status = run_tries(res, NULL, &run, TUNE_HASTY_TRIES);
    run_clear(&run);
    return status;
}
