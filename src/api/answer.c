/* The value of a problem, part by part. */
#include "api/answer.h"

#include "methods/real.h"
#include "methods/written.h"
#include "problem/fold.h"

/* A pole's position is good to more bits than this. */
#define POSITION_BITS 48

void
landen_result_init(landen_result_t res)
{
    memset(res, 0, sizeof(landen_result_struct));
    arb_init(res->value);
    fmpz_poly_init(res->minpoly);
}

void
landen_result_clear(landen_result_t res)
{
    arb_clear(res->value);
    fmpz_poly_clear(res->minpoly);
    flint_free(res->expression);
}

void
landen_answer_init(landen_answer_t res)
{
    memset(res, 0, sizeof(landen_answer_struct));
    landen_result_init(res->real);
    arb_init(res->imaginary);
}

void
landen_answer_clear(landen_answer_t res)
{
    landen_result_clear(res->real);
    arb_clear(res->imaginary);
    formula_result_clear(
        &(formula_result){res->closed_form, res->conditions, res->condition_count});
}

static integrand_struct *
new_part(ring_t r, ring_frac exact)
{
    integrand_struct *const f = integrand_new();

    integrand_set_exact(f, r, exact);
    return f;
}

static answer_parts
split_parts(problem_struct *p)
{
    ring_struct *const r = p->ring;

    if (p->f->is_rational)
        return (answer_parts){p->f, NULL, 1};

    const ring_frac f = ring_frac_realise(r, p->f->exact), imaginary = ring_frac_imaginary(r, f);
    return (answer_parts){new_part(r, ring_frac_real(r, f)),
                          ring_is_zero(r, imaginary.num) ? NULL : new_part(r, imaginary), 1};
}

static void
release_parts(answer_parts *parts, const problem_struct *p)
{
    if (parts->real != p->f)
        integrand_free(parts->real);
    integrand_free(parts->imaginary);
}

static int
may_be_limit(const pole_t pole, const interval_t where, int index)
{
    const slong prec = POSITION_BITS + 64;
    arb_t x, position;

    if (interval_infinity(where, index) != 0)
        return 0;
    arb_init(x);
    arb_init(position);
    constant_get_accurate(x, where->limits[index], prec);
    arb_set_fmpq(position, pole->position, prec);
    if (!pole->is_rational && !arb_is_zero(position))
        arf_mag_add_ulp(arb_radref(position), arb_radref(position), arb_midref(position),
                        POSITION_BITS);

    const int may = arb_overlaps(x, position);
    arb_clear(x);
    arb_clear(position);
    return may;
}

static int
may_have_principal_value(const pole_t pole, const interval_t where)
{
    if (pole->order != 1 || pole->is_exponential)
        return 0;
    if (pole->at_infinity)
        return interval_is_line(where);
    return !may_be_limit(pole, where, 0) && !may_be_limit(pole, where, 1);
}

static void
advise_on_pole(const pole_t pole, const problem_struct *p, landen_ctx_t ctx)
{
    if (p->is_principal && !pole->at_infinity && !pole->is_exponential)
        ctx_extend_message(ctx, ". A principal value needs simple poles inside the interval");
    else if (!p->is_principal && may_have_principal_value(pole, p->interval))
    {
        ctx_extend_message(ctx, ". It may still have a principal value");
        ctx->reason = LANDEN_REASON_SIMPLE_POLE;
    }
}

static landen_status
add_imaginary_part(landen_answer_t res, pole_t pole, problem_struct *p, integrand_struct *f,
                   method_request request)
{
    landen_result_t other;

    landen_result_init(other);

    const landen_status status = real_integrate(other, pole, p, f, request);
    res->is_complex = 1;
    arb_swap(res->imaginary, other->value);
    res->real->used_landen |= other->used_landen;
    res->real->used_residues |= other->used_residues;
    res->real->used_quadrature |= other->used_quadrature;
    res->real->steps = FLINT_MAX(res->real->steps, other->steps);
    landen_result_clear(other);
    return status;
}

static landen_status
integrate_parts(landen_answer_t res, pole_t pole, problem_struct *p, answer_parts *parts,
                method_request request)
{
    landen_status status = p->budget->status;

    if (status == LANDEN_OK)
        status = real_integrate(res->real, pole, p, parts->real, request);
    if (status == LANDEN_OK && parts->imaginary != NULL)
        status = add_imaginary_part(res, pole, p, parts->imaginary, request);
    parts->is_ordinary = !request.is_principal || pole->order == 0;
    if (status == LANDEN_DIVERGES && pole->order > 0)
        pole_describe(pole, p->variable, p->budget->ctx);
    return status;
}

landen_status
answer_check_convergence(problem_struct *p)
{
    answer_parts parts = split_parts(p);
    landen_answer_t answer;
    pole_t pole;

    landen_answer_init(answer);
    pole_init(pole);

    const landen_status status =
        integrate_parts(answer, pole, p, &parts, (method_request){p->interval, .prec = 2});
    landen_answer_clear(answer);
    pole_clear(pole);
    release_parts(&parts, p);
    return status;
}

/* A value that quadrature gave may still have to be expanded, as far as that is affordable. */
static landen_status
judge_exactly(landen_answer_t res, problem_struct *p, answer_parts *parts,
              const landen_constant_t claim, slong prec)
{
    exact_value exact;

    if (parts->real == NULL &&
        problem_try_to_expand(p, TUNE_EXPANDING_SHARE, TUNE_EXPANDING_BITS * p->budget->effort))
        *parts = split_parts(p);

    landen_status status = exact_value_find(&exact, res, p, parts);
    if (status == LANDEN_OK)
        status = verdict_judge(res, claim, &exact, prec, p->budget->ctx);
    exact_value_clear(&exact);
    return status;
}

static landen_status
refuse_unbounded(landen_ctx_t ctx)
{
    ctx_extend_message(ctx, ". Quadrature found no value either: there may be a pole on the "
                            "interval, or too many waves or digits");
    return LANDEN_INVALID;
}

/* Sets the parts only if it needed them. */
static landen_status
find_value(landen_answer_t res, problem_struct *p, answer_parts *parts, method_request request)
{
    landen_ctx_struct *const ctx = p->budget->ctx;
    acb_t value;
    pole_t pole;

    acb_init(value);

    landen_status status =
        written_integrate(value, &res->is_complex, p, request.method, request.prec);
    const int is_found = acb_is_finite(value);
    if (is_found)
    {
        res->real->used_quadrature = !acb_is_zero(value);
        arb_swap(res->real->value, acb_realref(value));
        arb_swap(res->imaginary, acb_imagref(value));
    }
    acb_clear(value);
    if (status != LANDEN_OK || is_found)
        return status;

    res->is_complex = 0;
    status = problem_expand(p);
    if (status == LANDEN_INVALID && p->deferral == LANDEN_REASON_NOT_RATIONAL &&
        method_allows(request.method, LANDEN_METHOD_QUADRATURE))
        return refuse_unbounded(ctx);
    if (status != LANDEN_OK)
        return status;
    pole_init(pole);
    *parts = split_parts(p);
    status = integrate_parts(res, pole, p, parts, request);
    if (status == LANDEN_DIVERGES && pole->order > 0)
        advise_on_pole(pole, p, ctx);
    pole_clear(pole);
    return status;
}

landen_status
answer_find(landen_answer_t res, problem_struct *p, const landen_constant_t claim,
            landen_method method, int flags, slong prec)
{
    const method_request request = {p->interval, method, .is_principal = p->is_principal,
                                    .prec = verdict_precision(claim, prec)};
    landen_ctx_struct *const ctx = p->budget->ctx;
    answer_parts parts = {NULL, NULL, 1};
    landen_status status = find_value(res, p, &parts, request);

    if (status == LANDEN_OK && constant_check(claim, 1, ctx) != LANDEN_OK)
        status = FAIL(ctx, LANDEN_INVALID,
                      "the integral exists, but the claim has no value at these parameters");
    if (status == LANDEN_OK && (flags & LANDEN_EXACT))
        status = judge_exactly(res, p, &parts, claim, request.prec);
    else if (status == LANDEN_OK)
        status = verdict_judge(res, claim, NULL, request.prec, ctx);
    release_parts(&parts, p);
    return status;
}

landen_status
answer_find_formula(formula_result *res, problem_struct *p, int is_principal)
{
    budget_struct *const budget = p->budget;
    int is_half_line;
    ring_frac f = fold_in_ring(&is_half_line, p);

    *res = (formula_result){NULL, NULL, 0};
    if (budget->status == LANDEN_INVALID)
        return FAIL_FOR(budget->ctx, LANDEN_REASON_NOT_ON_LINE,
                        "a formula needs an integral over the whole line, or one that a symmetry "
                        "reduces to it");
    answer_check_shape(p, f, is_half_line);
    if (budget->status == LANDEN_DIVERGES && is_principal)
        return FAIL(budget->ctx, LANDEN_INVALID,
                    "no formula is known for a principal value through a pole");
    f = ring_frac_realise(p->ring, ring_frac_scale(p->ring, f, 1, is_half_line ? 2 : 1));
    return budget->status != LANDEN_OK ? budget->status : formula_find(res, p->ring, f);
}
