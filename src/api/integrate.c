/* The value or the formula of an integral that was read. */
#include "api/integral.h"
#include "methods/table.h"

#define MAX_EFFORT 1000000

/* Where there is no formula, the caller can still give the parameters values. */
static landen_status
ask_for_values(const integral_data *data, landen_ctx_t ctx)
{
    const landen_ctx_struct cause = *ctx;
    const landen_status status = integral_check_values(data, ctx);
    const landen_ctx_struct lack = *ctx;

    snprintf(ctx->message, sizeof(ctx->message), "%.250s; and %.350s", cause.message, lack.message);
    return status;
}

static landen_status
find_formula(landen_answer_t res, const integral_data *data, landen_ctx_t ctx)
{
    formula_result found;
    landen_status status = problem_expand(data->problem);

    if (status != LANDEN_OK)
        return status;
    status = answer_find_formula(&found, data->problem, data->problem->is_principal);

    res->closed_form = found.text;
    res->conditions = found.conditions;
    res->condition_count = found.condition_count;
    res->is_formula = 1;
    arb_indeterminate(res->real->value);
    return status == LANDEN_INVALID ? ask_for_values(data, ctx) : status;
}

landen_status
landen_integral_integrate(landen_answer_t res, landen_integral_t integral, landen_method method,
                          int flags, slong prec, landen_ctx_t ctx)
{
    const integral_data *const data = integral->data;
    landen_status status = method_check_arguments(method, flags, prec, ctx);

    if (status == LANDEN_OK && !(integral->effort > 0 && integral->effort <= MAX_EFFORT))
        status =
            FAIL(ctx, LANDEN_INVALID, "the effort must be above 0, and at most %d", MAX_EFFORT);
    if (status == LANDEN_OK)
        status = integral_start(integral, ctx);
    if (status != LANDEN_OK)
        return status;
    landen_answer_clear(res);
    landen_answer_init(res);
    if (problem_first_symbol(data->problem) != NULL)
        return integral_finish(find_formula(res, data, ctx), integral, ctx);
    status = integral_check_claim(data, ctx);
    if (status == LANDEN_OK)
        status = answer_find(res, data->problem, data->statement->value, method, flags, prec);
    return integral_finish(status, integral, ctx);
}

landen_status
landen_integrate_str(arb_t res, const char *text, slong prec, landen_ctx_t ctx)
{
    const landen_input input = {.bytes = text, .length = source_length(text)};
    landen_integral_t integral;
    landen_answer_t answer;

    landen_integral_init(integral);
    landen_answer_init(answer);

    landen_status status = landen_integral_read(integral, &input, 0, ctx);
    if (status == LANDEN_OK && integral->data->statement->values.rows > 1)
        status = FAIL(ctx, LANDEN_INVALID, "one ball cannot hold the values of a sweep");
    if (status == LANDEN_OK)
        status = integral_check_values(integral->data, ctx);
    if (status == LANDEN_OK)
        status = landen_integral_integrate(answer, integral, LANDEN_METHOD_AUTO, 0, prec, ctx);
    if (status == LANDEN_OK && !arb_is_zero(answer->imaginary))
        status = FAIL(ctx, LANDEN_INVALID, "a real ball cannot hold a complex integral");
    if (status == LANDEN_OK)
        arb_swap(res, answer->real->value);
    else
        arb_indeterminate(res);
    landen_integral_clear(integral);
    landen_answer_clear(answer);
    return ctx_finish(status, ctx);
}
