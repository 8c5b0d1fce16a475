/* The public integrator: plan, check for poles, evaluate, and judge. */
#include "landen/integrate.h"

#include "certify/claim.h"
#include "certify/exact.h"
#include "certify/line.h"
#include "certify/residues.h"

static const char NOT_OVER_THE_LINE[] = "the integral does not reduce to one over the whole line";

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

static int
has_line(const plan_t plan)
{
    return !fmpq_is_zero(plan->multiple);
}

static int
has_pieces(const plan_t plan)
{
    return plan->piece_count > 0 && !plan->pieces_cancel;
}

static void
multiply_fmpq(arb_t x, const fmpq_t factor, slong prec)
{
    arb_mul_fmpz(x, x, fmpq_numref(factor), prec);
    arb_div_fmpz(x, x, fmpq_denref(factor), prec);
}

static target_struct
plan_target(const plan_t plan, slong prec)
{
    const slong length = FLINT_MAX(plan->f->num->length, plan->f->den->length);
    const slong end_bits = endpoint_bits(plan->pieces[0].from) + endpoint_bits(plan->pieces[0].to) +
                           endpoint_bits(plan->pieces[1].to);

    return make_target(prec, integrand_bits(plan->f) + length * end_bits +
                                 (slong) fmpq_height_bits(plan->multiple));
}

static landen_status
line_by_engine(arb_t res, slong *steps, pole_t pole, const plan_t plan, target_struct target,
               landen_ctx_t ctx)
{
    const target_struct inner = {target.prec + 4,
                                 target.zero_bits + 4 + (slong) fmpq_height_bits(plan->multiple)};
    const landen_status status = line_integral(res, steps, pole, plan->line, inner, ctx);

    multiply_fmpq(res, plan->multiple, inner.prec + 16);
    /* The engine worked in another variable, and the message needs the pole in the user's. */
    if (status == LANDEN_DIVERGES && !plan->line_is_f)
        return interval_find_pole(pole, plan->f, plan->pieces->from, plan->pieces->to, ctx);
    return status;
}

/* Residues on the pieces, and on the line too unless the engine has it. */
static landen_status
evaluate_with_residues(landen_result_t res, pole_t pole, const plan_t plan, target_struct target,
                       landen_ctx_t ctx)
{
    static const piece_struct whole_line = {{{.infinity = -1}}, {{.infinity = 1}}};
    const int line_by_residues = has_line(plan) && !res->used_landen;
    accuracy_loop loop = {.base = target.prec, .guard = 32};
    hermite_t h;
    arb_t part;

    arb_init(part);
    landen_status status =
        line_by_residues ? interval_find_pole(pole, plan->f, whole_line.from, whole_line.to, ctx)
                         : LANDEN_OK;
    if (status != LANDEN_OK)
        return status;
    loop.status = hermite_init(h, plan->f, ctx);
    loop.bytes_per_bit = 2.0 * (double) (h->log_den->length + 8);
    while (accuracy_try(&loop, ctx))
    {
        const slong prec = loop.prec;

        if (line_by_residues)
        {
            status = residue_integral(part, h, &whole_line, 1, prec, ctx);
            multiply_fmpq(part, plan->multiple, prec);
        }
        else if (has_line(plan))
            status = line_by_engine(part, &res->steps, pole, plan,
                                    (target_struct){prec, target.zero_bits + loop.guard}, ctx);
        arb_zero(res->value);
        if (status == LANDEN_OK && has_pieces(plan))
            status = residue_integral(res->value, h, plan->pieces, plan->piece_count, prec, ctx);
        arb_add(res->value, res->value, part, prec);
        loop.status = status;
        accuracy_judge(&loop, res->value, target);
    }
    hermite_clear(h);
    arb_clear(part);
    return loop.status;
}

static landen_status
evaluate_plan(landen_result_t res, pole_t pole, const plan_t plan, landen_method method, slong prec,
              landen_ctx_t ctx)
{
    const target_struct target = plan_target(plan, prec);
    landen_status status = LANDEN_OK;

    for (slong i = 0; i < plan->piece_count && status == LANDEN_OK; i++)
        status = interval_find_pole(pole, plan->f, plan->pieces[i].from, plan->pieces[i].to, ctx);
    if (status == LANDEN_OK && method == LANDEN_METHOD_LANDEN && has_pieces(plan))
    {
        if (has_line(plan))
            status = line_find_pole(pole, plan->line, ctx);
        if (status == LANDEN_OK)
            status = FAIL(ctx, LANDEN_INVALID,
                          "the Landen engine does not apply: %s. Use the method auto or residues",
                          NOT_OVER_THE_LINE);
    }
    if (status != LANDEN_OK)
        return status;

    res->used_landen = has_line(plan) && method != LANDEN_METHOD_RESIDUES;
    res->used_residues = has_pieces(plan) || method == LANDEN_METHOD_RESIDUES;
    if (has_pieces(plan) || (has_line(plan) && !res->used_landen))
        return evaluate_with_residues(res, pole, plan, target, ctx);
    return has_line(plan) ? line_by_engine(res->value, &res->steps, pole, plan, target, ctx)
                          : LANDEN_OK;
}

/* For a convergent problem. */
static landen_status
find_exact_value(algebraic_t exact, landen_result_t res, const landen_problem_t problem,
                 landen_ctx_t ctx)
{
    plan_t plan;

    plan_init(plan);
    landen_status status =
        arb_is_zero(res->value) ? LANDEN_OK : plan_problem(plan, problem, 1, ctx);
    if (status == LANDEN_OK && has_pieces(plan))
        res->why_not_exact = NOT_OVER_THE_LINE;
    else if (status == LANDEN_OK && has_line(plan))
        status = exact_line_value(exact, &res->why_not_exact, plan->line, plan->multiple, ctx);
    if (status == LANDEN_OK && res->why_not_exact == NULL)
    {
        fmpz_poly_set(res->minpoly, exact->minpoly);
        res->expression = closed_form(exact);
        if (algebraic_is_zero(exact))
            arb_zero(res->value);
    }
    plan_clear(plan);
    return status;
}

static landen_status
check_problem(const landen_problem_t problem, landen_method method, int flags, slong prec,
              landen_ctx_t ctx)
{
    landen_status status = problem_check(problem, ctx);

    if (status == LANDEN_OK)
        status = check_flags(flags, ANY_FLAG, ctx);
    if (status != LANDEN_OK)
        return status;
    if ((unsigned) method > LANDEN_METHOD_RESIDUES)
        return FAIL(ctx, LANDEN_INVALID, "unknown method");
    return check_prec(prec, 32, ctx);
}

landen_status
landen_integrate(landen_result_t res, const landen_problem_t problem, landen_method method,
                 int flags, slong prec, landen_ctx_t ctx)
{
    landen_status status = check_problem(problem, method, flags, prec, ctx);
    algebraic_t exact;
    plan_t plan;
    pole_t pole;

    if (status != LANDEN_OK)
        return status;
    landen_result_clear(res);
    landen_result_init(res);
    algebraic_init(exact);
    plan_init(plan);
    pole_init(pole);
    prec = claim_precision(problem->value, prec);
    status = report_progress("looking for symmetry", 0, 0, ctx);
    if (status == LANDEN_OK)
        status = plan_problem(plan, problem, method != LANDEN_METHOD_RESIDUES, ctx);
    if (status == LANDEN_OK)
    {
        status = evaluate_plan(res, pole, plan, method, prec, ctx);
        if (status == LANDEN_DIVERGES && !fmpq_is_zero(problem->frequency))
            periodic_place_pole(pole, plan->f, problem);
        if (status == LANDEN_DIVERGES)
            describe_pole(pole, ctx);
    }
    if (status == LANDEN_OK && (flags & LANDEN_EXACT))
        status = find_exact_value(exact, res, problem, ctx);
    if (status == LANDEN_OK && constant_is_set(problem->value))
        status = report_progress("checking the claim", 0, 0, ctx);
    if (status == LANDEN_OK)
        status = judge_claim(res, problem->value, fmpz_poly_is_zero(res->minpoly) ? NULL : exact,
                             prec, ctx);
    algebraic_clear(exact);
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
    landen_status status = landen_problem_read(problem, text, text_length(text), ctx);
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
