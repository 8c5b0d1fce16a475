#include "methods/real.h"

#include "core/accuracy.h"
#include "methods/balls.h"
#include "problem/fold.h"

/* Bits that cover the product with a constant factor. */
#define SCALE_GUARD 4

/* A polynomial whose ball at this precision excludes 0 at an end needs no algebra there. */
#define END_SCREEN_PREC 256

static landen_status
multiply_by_scale(arb_t value, const ring_t r, ring_frac scale, slong prec)
{
    accuracy_loop loop = {.base = prec, .guard = 32, .bytes_per_bit = 16};
    arb_t ball;

    arb_init(ball);
    while (accuracy_try(&loop, r->budget->ctx))
    {
        ring_frac_get_arb(ball, r, scale, loop.prec);
        loop.is_done = arb_rel_accuracy_bits(ball) >= prec;
    }
    arb_mul(value, value, ball, loop.prec);
    arb_clear(ball);
    return loop.status;
}

static landen_status
by_rationals(landen_result_t res, pole_t pole, const problem_struct *p, integrand_struct *f,
             method_request request)
{
    request.prec += integrand_has_scale(f) ? SCALE_GUARD : 0;

    const landen_status status = method_integrate(res, pole, f, request, p->budget->ctx);
    if (status != LANDEN_OK || !integrand_has_scale(f))
        return status;
    return multiply_by_scale(res->value, p->ring, f->scale, request.prec + SCALE_GUARD);
}

typedef struct
{
    const ring_struct *r;
    ring_poly num;
    const ring_factors *below;
} exact_source;

static void
get_balls(balls_integrand *res, const void *data, slong prec)
{
    const exact_source *const f = data;

    ring_get_arb_poly(res->num, f->r, f->num, prec);
    for (slong k = 0; k < f->below->count; k++)
        ring_get_arb_poly(res->factors + k, f->r, f->below->bases[k], prec);
}

static balls_source
make_source(const exact_source *f)
{
    balls_source source = {get_balls, f, f->below->exponents, f->below->count,
                           .size_bits = ring_bits(f->num) + ring_generator_bits(f->r)};

    for (slong k = 0; k < f->below->count; k++)
        source.size_bits += f->below->exponents[k] * ring_bits(f->below->bases[k]);
    return source;
}

static void
find_factors(integrand_struct *f, ring_t r)
{
    if (f->below.count == 0)
        f->below = ring_squarefree(r, f->exact.den);
}

/* For an f in lowest terms. */
static landen_status
by_balls(landen_result_t res, pole_t pole, const problem_struct *p, integrand_struct *f,
         method_request request)
{
    find_factors(f, p->ring);
    if (!ring_is_ok(p->ring))
        return p->budget->status;

    const exact_source exact = {p->ring, f->exact.num, &f->below};
    const balls_source source = make_source(&exact);
    return balls_integrate(res, pole, &source, request, p->budget->ctx);
}

/* At a high degree, the engine settles far sooner than a gcd over the field is found. The value
   stays indeterminate if it does not settle at once. */
static landen_status
try_before_cancelling(landen_result_t res, const problem_struct *p, const integrand_struct *f,
                      method_request request)
{
    ring_poly den = f->exact.den;
    const exact_source exact = {p->ring, f->exact.num, &(ring_factors){NULL, &den, &(slong){1}, 1}};

    arb_indeterminate(res->value);
    if (request.where->has_segment || !method_allows(request.method, LANDEN_METHOD_LANDEN) ||
        ring_degree(p->ring, den, RING_X) <= TUNE_HASTY_DEGREE)
        return LANDEN_OK;

    const balls_source source = make_source(&exact);
    return balls_try_quickly(res, &source, request, p->budget->ctx);
}

static int
may_vanish_at(const ring_t r, ring_poly a, const endpoint_t end)
{
    arb_poly_t ball;
    arb_t x;

    arb_poly_init(ball);
    arb_init(x);
    ring_get_arb_poly(ball, r, a, END_SCREEN_PREC);
    endpoint_get_arb(x, end, END_SCREEN_PREC);
    arb_poly_evaluate(x, ball, x, END_SCREEN_PREC);

    const int may = arb_contains_zero(x);
    arb_poly_clear(ball);
    arb_clear(x);
    return may;
}

static ring_poly
value_at(ring_t r, ring_poly a, const endpoint_t end)
{
    return endpoint_substitute(r, a, ring_degree(r, a, RING_X), end);
}

/* No ball can show that an end is a pole. */
static int
is_pole_at(pole_t pole, ring_t r, integrand_struct *f, const endpoint_t end)
{
    slong order = 0;

    if (end->infinity != 0 || !may_vanish_at(r, f->exact.den, end) ||
        !ring_is_nonzero(r, end->in_ring.below.num))
        return 0;
    if (f->below.count == 0)
        integrand_cancel(f, r);
    find_factors(f, r);
    for (slong k = 0; k < f->below.count; k++)
        if (may_vanish_at(r, f->below.bases[k], end) &&
            ring_is_zero(r, value_at(r, f->below.bases[k], end)))
            order += f->below.exponents[k];
    if (order == 0 || !ring_is_nonzero(r, value_at(r, f->exact.num, end)) || !ring_is_ok(r))
        return 0;
    endpoint_place_pole(pole, end);
    pole->order = order;
    return 1;
}

static int
has_pole_at_an_end(pole_t pole, const problem_struct *p, integrand_struct *f)
{
    return is_pole_at(pole, p->ring, f, p->interval->from) ||
           is_pole_at(pole, p->ring, f, p->interval->to);
}

/* In the ordinary sense. */
static landen_status
integrate_over(landen_result_t res, pole_t pole, const problem_struct *p, integrand_struct *f,
               method_request request)
{
    if (!f->is_rational && f->below.count == 0)
    {
        const landen_status status = try_before_cancelling(res, p, f, request);

        if (status != LANDEN_OK || arb_is_finite(res->value))
            return status;
        integrand_cancel(f, p->ring);
    }
    if (p->budget->status != LANDEN_OK)
        return p->budget->status;
    if (f->is_rational)
        return by_rationals(res, pole, p, f, request);
    return by_balls(res, pole, p, f, request);
}

/* Returns whether a fold settles it, and then sets *status. One that diverges does not, since its
   pole is in another variable. */
static int
by_fold(landen_status *status, landen_result_t res, pole_t pole, const problem_struct *p,
        const fold_t fold, method_request request)
{
    interval_t line;

    if (fold->line == NULL || !request.where->has_segment)
        return 0;
    interval_init_line(line, fold->turns);
    request.where = line;
    *status = integrate_over(res, pole, p, fold->line, request);
    interval_clear(line);
    return *status != LANDEN_DIVERGES;
}

/* A search for symmetries that passes its budget has only found none. */
static landen_status
integrate_with_symmetry(landen_result_t res, pole_t pole, problem_struct *p, integrand_struct *f,
                        method_request *request)
{
    fold_t fold;

    if (p->budget->status != LANDEN_OK)
        return p->budget->status;
    BUDGET_CHECK(p->budget, ctx_progress("looking for symmetry", 0, 0, p->budget->ctx));
    budget_start_stage(p->budget, 1);
    request->cancels = fold_cancels(p, f);
    fold_init(fold);
    if (!request->cancels && method_allows(request->method, LANDEN_METHOD_LANDEN))
        fold_onto_line(fold, p, f);

    landen_status status = budget_end_stage(p->budget);
    if (status == LANDEN_OK && !by_fold(&status, res, pole, p, fold, *request))
        status = integrate_over(res, pole, p, f, *request);
    fold_clear(fold);
    return status;
}

/* Only balls can have a simple pole taken out, whatever the coefficients. */
static landen_status
find_principal_value(landen_result_t res, pole_t pole, problem_struct *p, integrand_struct *f,
                     method_request request)
{
    if (problem_ring(p) == NULL)
        return p->budget->status;

    integrand_struct *const own = integrand_new();
    integrand_set_exact(own, p->ring, ring_cancel(p->ring, f->exact));
    landen_result_clear(res);
    landen_result_init(res);

    const landen_status status =
        has_pole_at_an_end(pole, p, own) ? LANDEN_DIVERGES : by_balls(res, pole, p, own, request);
    integrand_free(own);
    return status;
}

static landen_status
refuse_endless(const problem_struct *p, const integrand_struct *f)
{
    if (f->is_rational || ring_is_nonzero(p->ring, f->exact.num))
        return FAIL(p->budget->ctx, LANDEN_DIVERGES,
                    "the integral diverges at infinity: a periodic integrand does not fall there. "
                    "Give finite limits, such as from 0 to 2*pi");
    return FAIL_FOR(p->budget->ctx, LANDEN_REASON_UNDECIDED,
                    "a periodic integrand has an integral up to infinity only if it is 0, and this "
                    "one cannot be told from 0 at the fixed precision limit of %d bits",
                    SEPARATION_BITS);
}

landen_status
real_integrate(landen_result_t res, pole_t pole, problem_struct *p, integrand_struct *f,
               method_request request)
{
    const int is_principal = request.is_principal;
    const int is_zero = f->is_rational && fmpz_poly_is_zero(f->rational->num);

    pole->order = 0;
    if (p->interval->is_empty || (p->interval->is_endless && is_zero))
        return LANDEN_OK;
    if (p->interval->is_endless)
        return refuse_endless(p, f);

    landen_status status = LANDEN_DIVERGES;
    request.is_principal = 0;
    if (f->is_rational || !has_pole_at_an_end(pole, p, f))
        status = integrate_with_symmetry(res, pole, p, f, &request);
    request.is_principal = is_principal;
    if (status == LANDEN_DIVERGES && is_principal && pole->order == 1)
        status = find_principal_value(res, pole, p, f, request);
    if (status == LANDEN_DIVERGES)
        interval_place_pole(pole, p->interval);
    return status;
}
