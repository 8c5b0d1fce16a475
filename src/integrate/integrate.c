/* The public integrator: plan, check for poles, evaluate, and judge. */
#include "landen/integrate.h"

#include "integrate/claim.h"
#include "exact/exact.h"
#include "engine/line.h"
#include "integrate/residues.h"
#include "problem/problem.h"
#include "text/source.h"

static const char NOT_OVER_THE_LINE[] = "the integral does not reduce to one over the whole line";

static void
multiply_fmpq(arb_t x, const fmpq_t factor, slong prec)
{
    arb_mul_fmpz(x, x, fmpq_numref(factor), prec);
    arb_div_fmpz(x, x, fmpq_denref(factor), prec);
}

static accuracy_target
plan_target(const plan_t plan, slong prec)
{
    const slong length = FLINT_MAX(plan->f->num->length, plan->f->den->length);
    const slong end_bits = endpoint_bits(plan->pieces[0].from) + endpoint_bits(plan->pieces[0].to) +
                           endpoint_bits(plan->pieces[1].to);

    return accuracy_make(prec, integrand_bits(plan->f) + length * end_bits +
                                   (slong) fmpq_height_bits(plan->turns));
}

/* multiple times the integral of f over the whole line. */
static landen_status
line_by_engine(landen_result_t res, pole_t pole, const landen_integrand_t f, const fmpq_t multiple,
               accuracy_target target, landen_ctx_t ctx)
{
    const accuracy_target inner = {target.prec + 4,
                                   target.zero_bits + 4 + (slong) fmpq_height_bits(multiple)};
    const landen_status status = line_integral(res->value, &res->steps, pole, f, inner, ctx);

    res->used_landen = 1;
    multiply_fmpq(res->value, multiple, inner.prec + 16);
    return status;
}

/* Residues on the pieces, and on the whole turns too unless the engine may have them. */
static landen_status
evaluate_with_residues(landen_result_t res, pole_t pole, const plan_t plan, int with_engine,
                       accuracy_target target, landen_ctx_t ctx)
{
    const int has_turns = !fmpq_is_zero(plan->turns);
    accuracy_loop loop = {.base = target.prec, .guard = 32};
    plan_piece line;
    hermite_t h;
    arb_t part;

    arb_init(part);
    endpoint_init(line.from, -1);
    endpoint_init(line.to, 1);
    const landen_status search = has_turns && !with_engine
                                     ? endpoint_find_pole(pole, plan->f, line.from, line.to, ctx)
                                     : LANDEN_OK;
    hermite_init(h);
    loop.status = search != LANDEN_OK ? search : hermite_reduce(h, plan->f, ctx);
    loop.bytes_per_bit = 2.0 * (double) (h->log_den->length + 8);
    while (accuracy_try(&loop, ctx))
    {
        arb_zero(res->value);
        if (has_turns && with_engine)
            loop.status =
                line_by_engine(res, pole, plan->f, plan->turns,
                               (accuracy_target){loop.prec, target.zero_bits + loop.guard}, ctx);
        else if (has_turns && !integrand_is_odd(plan->f))
        {
            loop.status = residue_integral(res->value, h, &line, 1, loop.prec, ctx);
            multiply_fmpq(res->value, plan->turns, loop.prec);
        }
        if (loop.status == LANDEN_OK && plan_has_pieces(plan))
            loop.status =
                residue_integral(part, h, plan->pieces, plan->piece_count, loop.prec, ctx);
        arb_add(res->value, res->value, part, loop.prec);
        accuracy_judge(&loop, res->value, target);
    }
    hermite_clear(h);
    endpoint_clear(line.from);
    endpoint_clear(line.to);
    arb_clear(part);
    return loop.status;
}

static landen_status
evaluate_plan(landen_result_t res, pole_t pole, const plan_t plan, landen_method method, slong prec,
              landen_ctx_t ctx)
{
    const accuracy_target target = plan_target(plan, prec);
    const int with_engine = method != LANDEN_METHOD_RESIDUES;
    const int has_turns = !fmpq_is_zero(plan->turns);
    const int is_folded = with_engine && !fmpq_is_zero(plan->multiple);
    landen_status status =
        is_folded ? line_by_engine(res, pole, plan->line, plan->multiple, target, ctx) : LANDEN_OK;

    /* A pole of the folded integrand is in another variable, and the message needs the user's. */
    if (is_folded && status != LANDEN_DIVERGES)
        return status;
    status = LANDEN_OK;
    for (slong i = 0; i < plan->piece_count && status == LANDEN_OK; i++)
        status = endpoint_find_pole(pole, plan->f, plan->pieces[i].from, plan->pieces[i].to, ctx);
    if (status == LANDEN_OK && method == LANDEN_METHOD_LANDEN && plan_has_pieces(plan))
    {
        if (has_turns)
            status = line_find_pole(pole, plan->f, ctx);
        if (status == LANDEN_OK)
            status = FAIL(ctx, LANDEN_INVALID,
                          "the Landen engine does not apply: %s. Use the method auto or residues",
                          NOT_OVER_THE_LINE);
    }
    if (status != LANDEN_OK)
        return status;

    res->used_residues = plan_has_pieces(plan) || !with_engine;
    if (plan_has_pieces(plan) || (has_turns && !with_engine))
        return evaluate_with_residues(res, pole, plan, with_engine, target, ctx);
    return has_turns ? line_by_engine(res, pole, plan->f, plan->turns, target, ctx) : LANDEN_OK;
}

/* For a convergent problem. */
static landen_status
find_exact_value(qqbar_t exact, landen_result_t res, const plan_t plan, landen_ctx_t ctx)
{
    const int is_zero = arb_is_zero(res->value);
    landen_status status = LANDEN_OK;

    if (!is_zero && !fmpq_is_zero(plan->multiple))
        status = exact_line_value(exact, &res->why_not_exact, plan->line, plan->multiple, ctx);
    else if (!is_zero && plan_has_pieces(plan))
        res->why_not_exact = NOT_OVER_THE_LINE;
    else if (!is_zero)
        status = exact_line_value(exact, &res->why_not_exact, plan->f, plan->turns, ctx);
    if (status == LANDEN_OK && res->why_not_exact == NULL)
    {
        fmpz_poly_set(res->minpoly, QQBAR_POLY(exact));
        res->expression = exact_closed_form(exact);
        if (qqbar_is_zero(exact))
            arb_zero(res->value);
    }
    return status;
}

static landen_status
make_plan(plan_t plan, const landen_problem_t problem, int fold, landen_ctx_t ctx)
{
    landen_status status = ctx_progress("looking for symmetry", 0, 0, ctx);

    integrand_reduce(plan->f, problem->integrand);
    if (fmpq_is_zero(problem->frequency))
        plan_rational(plan, problem);
    else if (status == LANDEN_OK)
        status = plan_periodic(plan, problem, ctx);
    if (status == LANDEN_OK && fold)
        plan_fold(plan);
    return status;
}

static landen_status
check_problem(const landen_problem_t problem, landen_method method, int flags, slong prec,
              landen_ctx_t ctx)
{
    landen_status status = problem_check(problem, ctx);

    if (status == LANDEN_OK)
        status = ctx_check_flags(flags, ANY_FLAG, ctx);
    if (status != LANDEN_OK)
        return status;
    if ((unsigned) method > LANDEN_METHOD_RESIDUES)
        return FAIL(ctx, LANDEN_INVALID, "unknown method");
    return accuracy_check(prec, 32, ctx);
}

landen_status
landen_integrate(landen_result_t res, const landen_problem_t problem, landen_method method,
                 int flags, slong prec, landen_ctx_t ctx)
{
    landen_status status = check_problem(problem, method, flags, prec, ctx);
    qqbar_t exact;
    plan_t plan;
    pole_t pole;

    if (status != LANDEN_OK)
        return status;
    landen_result_clear(res);
    landen_result_init(res);
    qqbar_init(exact);
    plan_init(plan);
    pole_init(pole);
    prec = claim_precision(problem->value, prec);
    status =
        make_plan(plan, problem, method != LANDEN_METHOD_RESIDUES || (flags & LANDEN_EXACT), ctx);
    if (status == LANDEN_OK)
    {
        status = evaluate_plan(res, pole, plan, method, prec, ctx);
        if (status == LANDEN_DIVERGES && !fmpq_is_zero(problem->frequency))
            plan_place_periodic_pole(pole, plan->f, problem);
        if (status == LANDEN_DIVERGES)
            pole_describe(pole, ctx);
    }
    if (status == LANDEN_OK && (flags & LANDEN_EXACT))
        status = find_exact_value(exact, res, plan, ctx);
    if (status == LANDEN_OK && constant_is_set(problem->value))
        status = ctx_progress("checking the claim", 0, 0, ctx);
    if (status == LANDEN_OK)
        status = claim_judge(res, problem->value, fmpz_poly_is_zero(res->minpoly) ? NULL : exact,
                             prec, ctx);
    qqbar_clear(exact);
    plan_clear(plan);
    pole_clear(pole);
    return status;
}

landen_status
landen_integrate_str(arb_t res, const char *text, slong prec, landen_ctx_t ctx)
{
    landen_problem_t problem;
    landen_result_t result;

    landen_problem_init(problem);
    landen_result_init(result);
    landen_status status = landen_problem_read(problem, text, source_length(text), ctx);
    if (status == LANDEN_OK)
        status = landen_integrate(result, problem, LANDEN_METHOD_AUTO, 0, prec, ctx);
    if (status == LANDEN_OK)
        arb_swap(res, result->value);
    else
        arb_indeterminate(res);
    landen_problem_clear(problem);
    landen_result_clear(result);
    return status;
}
