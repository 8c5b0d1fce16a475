/* The value of an integral, part by part, and the verdict on its claim. */
#include "api/integral.h"
#include "methods/real.h"
#include "methods/claim.h"

#define MAX_EFFORT 1000000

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
    flint_free(res->closed_form);
    for (slong k = 0; k < res->condition_count; k++)
        flint_free(res->conditions[k]);
    flint_free(res->conditions);
}

/* From u or y back to x. */
static void
move_pole(pole_t pole, const form_struct *form)
{
    const slong prec = 256 + (slong) fmpq_height_bits(pole->position);
    const int is_exponential = form->chart == CHART_EXPONENTIAL;
    arb_t x, rate;

    pole->is_exponential = is_exponential && (pole->at_infinity || fmpq_sgn(pole->position) <= 0);
    if (form->chart == CHART_PLAIN || pole->is_exponential || pole->order == 0)
        return;
    arb_init(x);
    arb_init(rate);
    arb_set_fmpq(x, pole->position, prec);
    if (is_exponential)
        arb_log(x, x, prec);
    ring_frac_get_arb(rate, form->ring, form->rate, prec);
    arb_div(x, x, rate, prec);
    pole->is_rational &= arb_is_exact(x);
    if (arb_is_finite(x))
        arf_get_fmpq(pole->position, arb_midref(x));
    arb_clear(x);
    arb_clear(rate);
}

static landen_status
integrate_parts(landen_answer_t res, qqbar_t exact, pole_t pole, part_job *job)
{
    ring_struct *const r = job->form->ring;
    const ring_frac f = ring_frac_realise(r, job->form->f);
    const ring_frac real = ring_frac_real(r, f), imaginary = ring_frac_imaginary(r, f);
    landen_result_t other;

    res->is_complex = !ring_is_zero(r, imaginary.num);
    job->flags &= res->is_complex ? ~LANDEN_EXACT : ~0;

    landen_status status =
        !ring_is_ok(r) ? r->budget->status : part_integrate(res->real, exact, pole, job, real);
    if (status != LANDEN_OK || !res->is_complex)
        return status;
    landen_result_init(other);
    status = part_integrate(other, exact, pole, job, imaginary);
    arb_swap(res->imaginary, other->value);
    res->real->used_landen |= other->used_landen;
    res->real->used_residues |= other->used_residues;
    res->real->used_quadrature |= other->used_quadrature;
    res->real->steps = FLINT_MAX(res->real->steps, other->steps);
    landen_result_clear(other);
    return status;
}

/* job has all but the form and the limits. */
static landen_status
integrate_form(landen_answer_t res, qqbar_t exact, pole_t pole, integral_data *data, part_job job,
               landen_ctx_t ctx)
{
    landen_problem_struct limits = *data->problem;
    landen_status status;

    job.form = integral_form(&status, data, ctx);
    if (status != LANDEN_OK)
        return status;
    job.limits = &limits;
    limits.frequency[0] = (fmpq){job.form->chart == CHART_PERIODIC, 1};
    if (job.form->chart != CHART_PLAIN)
    {
        limits.from[0] = job.form->ends[0].moved[0];
        limits.to[0] = job.form->ends[1].moved[0];
    }

    const slong mark = ring_mark(job.form->ring);
    status = integrate_parts(res, exact, pole, &job);
    if (status == LANDEN_DIVERGES)
        move_pole(pole, job.form);
    ring_keep(job.form->ring, mark, NULL, 0);
    return status;
}

static int
may_be_end(const pole_t pole, const landen_constant_t end)
{
    const slong prec = 48;
    arb_t x, position;

    if (constant_infinity(end, 1) != 0)
        return 0;
    arb_init(x);
    arb_init(position);
    constant_get_accurate(x, end, 2 * prec);
    arb_set_fmpq(position, pole->position, 2 * prec);
    if (!pole->is_rational && !arb_is_zero(position))
        arf_mag_add_ulp(arb_radref(position), arb_radref(position), arb_midref(position), prec);

    const int may = arb_overlaps(x, position);
    arb_clear(x);
    arb_clear(position);
    return may;
}

static void
describe_pole(const pole_t pole, const integral_data *data, int is_principal, int suggests,
              landen_ctx_t ctx)
{
    const landen_problem_struct *const problem = data->problem;
    const int is_line =
        constant_infinity(problem->from, -1) * constant_infinity(problem->to, 1) < 0;
    const int is_inside = pole->at_infinity
                              ? is_line
                              : !may_be_end(pole, problem->from) && !may_be_end(pole, problem->to);

    pole_describe(pole, integral_variable(data), ctx);
    if (is_principal && !pole->at_infinity && !pole->is_exponential)
        ctx_extend_message(ctx, ". A principal value needs simple poles inside the interval");
    else if (!is_principal && suggests && pole->order == 1 && is_inside && !pole->is_exponential)
    {
        ctx_extend_message(ctx, ". It may still have a principal value");
        ctx->reason = LANDEN_REASON_SIMPLE_POLE;
    }
}

/* job has all but the form and the limits. */
static landen_status
find_value(landen_answer_t res, qqbar_t exact, integral_data *data, part_job job, int suggests,
           landen_ctx_t ctx)
{
    landen_status status = LANDEN_OK;
    pole_t pole;

    pole_init(pole);
    if (data->is_plain)
        status = integrate_problem(res->real, exact, pole, data->problem, job.method, job.flags,
                                   job.prec, ctx);
    if (!data->is_plain || (status == LANDEN_DIVERGES && job.is_principal && pole->order == 1))
        status = integrate_form(res, exact, pole, data, job, ctx);
    if (status == LANDEN_DIVERGES && pole->order > 0)
        describe_pole(pole, data, job.is_principal, suggests, ctx);
    pole_clear(pole);
    return status;
}

landen_status
integral_check_convergence(integral_data *data, landen_ctx_t ctx)
{
    landen_answer_t answer;
    qqbar_t exact;

    landen_answer_init(answer);
    qqbar_init(exact);

    const landen_status status = find_value(answer, exact, data, (part_job){.prec = 2}, 0, ctx);
    landen_answer_clear(answer);
    qqbar_clear(exact);
    return status;
}

landen_status
landen_integral_integrate(landen_answer_t res, landen_integral_t integral, landen_method method,
                          int flags, slong prec, landen_ctx_t ctx)
{
    integral_data *const data = integral->data;
    landen_status status = integral_check(integral, ctx);
    qqbar_t exact;

    if (status == LANDEN_OK)
        status = integrate_check_arguments(method, flags, prec, ctx);
    if (status == LANDEN_OK && !(integral->effort > 0 && integral->effort <= MAX_EFFORT))
        status =
            FAIL(ctx, LANDEN_INVALID, "the effort must be above 0, and at most %d", MAX_EFFORT);
    if (status != LANDEN_OK)
        return status;
    landen_answer_clear(res);
    landen_answer_init(res);
    if (data->form != NULL && form_first_symbol(data->form) != NULL)
        return ctx_finish(integral_find_formula(res, integral, ctx), ctx);
    if (constant_has_symbol(data->problem->value))
        return FAIL_FOR(ctx, LANDEN_REASON_NO_VALUE, NO_VALUE,
                        tree_first_symbol(data->problem->value->data->tree)->name);
    qqbar_init(exact);
    prec = claim_precision(data->problem->value, prec);
    status = find_value(res, exact, data,
                        (part_job){.method = method,
                                   .flags = flags,
                                   .is_principal = data->statement->is_principal,
                                   .prec = prec},
                        1, ctx);
    if ((flags & LANDEN_EXACT) && fmpz_poly_is_zero(res->real->minpoly) &&
        res->real->why_not_exact == NULL)
        res->real->why_not_exact = "the integral is not an ordinary one with rational coefficients";
    if (status == LANDEN_OK && constant_check(data->problem->value, 1, ctx) != LANDEN_OK)
        status = FAIL(ctx, LANDEN_INVALID,
                      "the integral exists, but the claim has no value at these parameters");
    if (status == LANDEN_OK)
        status = claim_judge(res->real, res->imaginary, data->problem->value, exact, prec, ctx);
    if (status == LANDEN_OK && (flags & LANDEN_EXACT))
        status = integral_find_closed_form(res, integral, exact, ctx);
    qqbar_clear(exact);
    return ctx_finish(status, ctx);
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
