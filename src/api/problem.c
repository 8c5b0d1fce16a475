/* A landen_problem is an integral whose coefficients the caller may read and write. These functions
   only carry it to and from the one pipeline. */
#include "api/integral.h"
#include "landen/transform.h"
#include "methods/table.h"
#include "problem/fold.h"
#include "ring/exact.h"

void
landen_problem_init(landen_problem_t problem)
{
    landen_integrand_init(problem->integrand);
    fmpq_init(problem->frequency);
    landen_constant_init(problem->from);
    landen_constant_init(problem->to);
    landen_constant_init(problem->value);
}

void
landen_problem_clear(landen_problem_t problem)
{
    landen_integrand_clear(problem->integrand);
    fmpq_clear(problem->frequency);
    landen_constant_clear(problem->from);
    landen_constant_clear(problem->to);
    landen_constant_clear(problem->value);
}

static landen_status
refuse_to_hold(const char *what, landen_ctx_t ctx)
{
    return FAIL(ctx, LANDEN_INVALID, "a problem cannot hold %s: read it with landen_integral_read",
                what);
}

/* The message keeps the place of the name. */
static landen_status
check_unknowns(const integral_data *data, landen_ctx_t ctx)
{
    const tree_node *const symbol = tree_first_symbol(data->statement->tree);
    const landen_status status = integral_check_values(data, ctx);

    if (status != LANDEN_OK && symbol != NULL && data->statement->variable[0] != '\0')
        snprintf(
            ctx->message, sizeof(ctx->message),
            "two unknowns, %s and %s: a problem has one variable, and numbers for coefficients",
            data->statement->variable, symbol->name);
    return status;
}

static landen_status
check_statement(const integral_data *data, landen_ctx_t ctx)
{
    constant_data *const claim = data->statement->value->data;
    landen_status status = check_unknowns(data, ctx);
    size_t fault;

    if (status == LANDEN_OK)
        status = integral_check_claim(data, ctx);
    if (status != LANDEN_OK)
        return status;
    if (data->statement->is_principal)
        return refuse_to_hold("a principal value", ctx);
    if (data->statement->values.rows > 1)
        return refuse_to_hold("a sweep", ctx);
    if (claim == NULL)
        return LANDEN_OK;
    if (claim->is_ball)
        return refuse_to_hold("a ball as its claim", ctx);
    claim->is_complex = 0;
    return constant_validate(claim, &fault, exact_get_fmpq, ctx);
}

/* For coefficients that only the ring shows to be rational. */
static landen_status
find_written(problem_struct *p, landen_ctx_t ctx)
{
    const interval_chart chart = p->interval->chart;

    budget_init(p->budget, 1, ctx);
    fmpq_zero(p->frequency);
    if (chart == CHART_EXPONENTIAL ||
        (chart == CHART_PERIODIC && !ring_frac_get_fmpq(p->frequency, p->ring, p->rate)))
        return refuse_to_hold("what is not a rational function of the variable, or of sines and "
                              "cosines of its rational multiples",
                              ctx);
    if (!integrand_get_rational(p->written, p->ring, p->f->exact) && ring_is_ok(p->ring))
        return refuse_to_hold("a coefficient that is not rational", ctx);
    return p->budget->status;
}

landen_status
landen_problem_read_in(landen_problem_t problem, char **taken, const char *variable,
                       const char *bytes, size_t length, landen_ctx_t ctx)
{
    const landen_input input = {bytes, length, .variable = variable};
    landen_integral_t integral;

    landen_integral_init(integral);

    landen_status status = landen_integral_read(integral, &input, 0, ctx);
    integral_data *const data = integral->data;
    if (integral->blame != NULL)
        ctx->line = ctx->column = 0;
    if (status == LANDEN_OK)
        status = check_statement(data, ctx);
    if (status == LANDEN_OK && data->problem->deferral != LANDEN_REASON_NONE)
    {
        problem_start(data->problem, 1, ctx);
        status = integral_finish(problem_expand(data->problem), integral, ctx);
    }
    if (status == LANDEN_OK && !data->problem->f->is_rational)
        status = find_written(data->problem, ctx);
    if (status == LANDEN_OK)
    {
        rational_swap(problem->integrand, data->problem->written);
        fmpq_swap(problem->frequency, data->problem->frequency);
        constant_swap(problem->from, data->statement->from);
        constant_swap(problem->to, data->statement->to);
        constant_swap(problem->value, data->statement->value);
        if (taken != NULL)
            *taken = utf8_copy(integral->variable, strlen(integral->variable));
    }
    landen_integral_clear(integral);
    return ctx_finish(status, ctx);
}

landen_status
landen_problem_read(landen_problem_t problem, const char *bytes, size_t length, landen_ctx_t ctx)
{
    return landen_problem_read_in(problem, NULL, NULL, bytes, length, ctx);
}

/* Checks the caller's fields. Sets *res to a started problem, or to one that must only be freed. */
static landen_status
take_problem(problem_struct **res, const landen_problem_t problem, landen_ctx_t ctx)
{
    const landen_constant_struct constants[] = {*problem->from, *problem->to, *problem->value};
    landen_status status = rational_check(problem->integrand, ctx);

    *res = problem_new(problem->from, problem->to);
    if (status != LANDEN_OK)
        return status;
    if (!fmpq_is_canonical(problem->frequency) || fmpq_sgn(problem->frequency) < 0)
        return FAIL(ctx, LANDEN_INVALID, "the frequency is negative, or not in lowest terms");
    status = constant_check(constants, COUNT_OF(constants), ctx);
    problem_set_rational(*res, problem->integrand, problem->frequency);
    problem_start(*res, 1, ctx);
    return status != LANDEN_OK ? status : problem_expand(*res);
}

landen_status
landen_integrate(landen_result_t res, const landen_problem_t problem, landen_method method,
                 int flags, slong prec, landen_ctx_t ctx)
{
    problem_struct *p;
    landen_status status = take_problem(&p, problem, ctx);
    landen_answer_t answer;

    landen_answer_init(answer);
    if (status == LANDEN_OK)
        status = method_check_arguments(method, flags, prec, ctx);
    if (status == LANDEN_OK)
        status = answer_find(answer, p, problem->value, method, flags, prec);

    const landen_result_struct earlier = *res;
    *res = *answer->real;
    *answer->real = earlier;
    landen_answer_clear(answer);
    problem_free(p);
    return ctx_finish(status, ctx);
}

landen_status
landen_problem_check_steps(int *half_line, const landen_problem_t problem, landen_ctx_t ctx)
{
    problem_struct *p;
    landen_status status = take_problem(&p, problem, ctx);

    if (status == LANDEN_OK && !fmpq_is_zero(problem->frequency))
        status = FAIL(ctx, LANDEN_INVALID,
                      "a Landen step needs a rational function of the variable; sines and cosines "
                      "can only be integrated");
    if (status == LANDEN_OK && !fold_is_needless(half_line, p))
        status = FAIL_FOR(ctx, LANDEN_REASON_NOT_ON_LINE,
                          "a Landen step keeps only the integral over the whole line, or over "
                          "[0, inf) of an even integrand");
    problem_free(p);
    return ctx_finish(status, ctx);
}
