/* The public integrator: plan, check for poles, evaluate, and judge. */
#include "methods/integrate.h"

#include "methods/claim.h"
#include "closed/minpoly.h"
#include "core/accuracy.h"
#include "methods/table.h"
#include "problem/problem.h"

static const char NOT_OVER_THE_LINE[] = "the integral does not reduce to one over the whole line";

/* For a convergent problem. */
static landen_status
find_exact_value(qqbar_t exact, landen_result_t res, const plan_t plan, landen_ctx_t ctx)
{
    const int is_zero = arb_is_zero(res->value);
    landen_status status = LANDEN_OK;

    if (!is_zero && !fmpq_is_zero(plan->multiple))
        status = closed_line_value(exact, &res->why_not_exact, plan->line, plan->multiple, ctx);
    else if (!is_zero && plan_has_pieces(plan))
        res->why_not_exact = NOT_OVER_THE_LINE;
    else if (!is_zero)
        status = closed_line_value(exact, &res->why_not_exact, plan->f, plan->turns, ctx);
    if (status == LANDEN_OK && res->why_not_exact == NULL)
    {
        fmpz_poly_set(res->minpoly, QQBAR_POLY(exact));
        res->expression = closed_quadratic_form(exact);
        if (qqbar_is_zero(exact))
            arb_zero(res->value);
    }
    return status;
}

static landen_status
make_plan(plan_t plan, const landen_problem_t problem, int fold, landen_ctx_t ctx)
{
    landen_status status = ctx_progress("looking for symmetry", 0, 0, ctx);

    rational_reduce(plan->f, problem->integrand);
    if (fmpq_is_zero(problem->frequency))
        plan_rational(plan, problem);
    else if (status == LANDEN_OK)
        status = plan_periodic(plan, problem, ctx);
    if (status == LANDEN_OK && fold)
        plan_fold(plan);
    return status;
}

landen_status
integrate_check_arguments(landen_method method, int flags, slong prec, landen_ctx_t ctx)
{
    const landen_status status = ctx_check_flags(flags, ANY_FLAG, ctx);

    if (status != LANDEN_OK)
        return status;
    if ((unsigned) method > LANDEN_METHOD_QUADRATURE)
        return FAIL(ctx, LANDEN_INVALID, "unknown method");
    return accuracy_check(prec, 32, ctx);
}

landen_status
integrate_problem(landen_result_t res, qqbar_struct *exact, pole_t pole,
                  const landen_problem_t problem, landen_method method, int flags, slong prec,
                  landen_ctx_t ctx)
{
    plan_t plan;

    landen_result_clear(res);
    landen_result_init(res);
    plan_init(plan);
    pole->order = 0;

    landen_status status =
        make_plan(plan, problem, method <= LANDEN_METHOD_LANDEN || (flags & LANDEN_EXACT), ctx);
    if (status == LANDEN_OK)
    {
        status = value_of_plan(res, pole, plan, method, prec, ctx);
        if (status == LANDEN_DIVERGES && !fmpq_is_zero(problem->frequency))
            plan_place_periodic_pole(pole, plan->f, problem);
    }
    if (status == LANDEN_OK && (flags & LANDEN_EXACT))
        status = find_exact_value(exact, res, plan, ctx);
    plan_clear(plan);
    return status;
}

landen_status
landen_integrate(landen_result_t res, const landen_problem_t problem, landen_method method,
                 int flags, slong prec, landen_ctx_t ctx)
{
    landen_status status = problem_check(problem, ctx);
    qqbar_t exact;
    pole_t pole;

    if (status == LANDEN_OK)
        status = integrate_check_arguments(method, flags, prec, ctx);
    if (status != LANDEN_OK)
        return status;
    qqbar_init(exact);
    pole_init(pole);
    prec = claim_precision(problem->value, prec);
    status = integrate_problem(res, exact, pole, problem, method, flags, prec, ctx);
    if (status == LANDEN_DIVERGES && pole->order > 0)
        pole_describe(pole, "x", ctx);
    if (status == LANDEN_OK)
        status = claim_judge(res, NULL, problem->value, exact, prec, ctx);
    qqbar_clear(exact);
    pole_clear(pole);
    return ctx_finish(status, ctx);
}
