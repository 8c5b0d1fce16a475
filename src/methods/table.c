#include "methods/table.h"

#include "engine/line.h"
#include "methods/quadrature.h"
#include "methods/residues.h"

/* For a caller who asks for quadrature, where it may be far from the best method. */
#define MAX_ASKED_POINTS 1000000
#define MAX_ASKED_PREC 40000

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

    return accuracy_make(prec, rational_bits(plan->f) + length * end_bits +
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

/* The parts that the engine does not take: the pieces, and perhaps the whole turns. */
typedef struct
{
    const plan_struct *plan;
    landen_method method;
    const plan_piece *parts[MAX_PIECES + 1];
    slong count;
    plan_piece line;
    int pole_free; /* or else that is still open */
    residues_t residues;
} rest;

/* With quickly, a search may leave the question open. */
static landen_status
search_parts(rest *r, pole_t pole, int quickly, landen_ctx_t ctx)
{
    landen_status status = LANDEN_OK;

    r->pole_free = 1;
    for (slong i = 0; i < r->count && status == LANDEN_OK; i++)
        status = endpoint_find_pole(quickly ? &r->pole_free : NULL, pole, r->plan->f,
                                    r->parts[i]->from, r->parts[i]->to, ctx);
    return status;
}

/* The roots show most poles to be elsewhere, far sooner than the exact search would. */
static landen_status
prepare_residues(rest *r, pole_t pole, landen_ctx_t ctx)
{
    landen_status status = residues_prepare(r->residues, r->plan->f, ctx);
    int avoids = 1;

    for (slong i = 0; i < r->count && status == LANDEN_OK && !r->pole_free; i++)
        status = residues_find_pole(&avoids, pole, r->residues, r->plan->f, r->parts[i], ctx);
    return status != LANDEN_OK || avoids ? status : search_parts(r, pole, 0, ctx);
}

/* How many points quadrature may take before the residues would have been faster; or 0. */
static slong
quadrature_budget(const rest *r, slong prec)
{
    const slong points = TUNE_RESIDUE_POINTS_PER_POLE * fmpz_poly_degree(r->plan->f->den);

    if (r->method == LANDEN_METHOD_QUADRATURE)
        return prec <= MAX_ASKED_PREC ? MAX_ASKED_POINTS : 0;
    return r->method == LANDEN_METHOD_AUTO && r->residues->poles == NULL &&
                   points > TUNE_QUADRATURE_POINTS_PER_BIT * prec
               ? 3 * points
               : 0;
}

/* By quadrature if max_points is positive, and else by the residues. */
static landen_status
sum_parts(arb_t res, rest *r, slong max_points, slong prec, landen_ctx_t ctx)
{
    landen_status status = LANDEN_OK;
    arb_t part;

    arb_init(part);
    arb_zero(res);
    for (slong i = 0; i < r->count && status == LANDEN_OK && arb_is_finite(res); i++)
    {
        const int is_line = r->parts[i] == &r->line;
        const int vanishes = is_line ? rational_is_odd(r->plan->f)
                                     : r->plan->pieces_cancel || fmpz_poly_is_zero(r->plan->f->num);

        arb_zero(part);
        if (max_points > 0 && !(vanishes && r->pole_free))
            status = quadrature_integral(part, r->plan->f, r->parts[i], max_points, prec, ctx);
        else if (!vanishes)
            status = residues_integral(part, r->residues, r->parts[i], prec, ctx);
        if (vanishes && arb_is_finite(part))
            arb_zero(part);
        if (is_line)
            multiply_fmpq(part, r->plan->turns, prec);
        arb_add(res, res, part, prec);
    }
    arb_clear(part);
    return status;
}

static landen_status
evaluate_rest(arb_t value, landen_result_t res, rest *r, pole_t pole, slong prec, landen_ctx_t ctx)
{
    const slong max_points = quadrature_budget(r, prec);
    const int was_open = !r->pole_free;
    landen_status status = max_points > 0 ? sum_parts(value, r, max_points, prec, ctx) : LANDEN_OK;

    res->used_quadrature = max_points > 0 && status == LANDEN_OK && arb_is_finite(value);
    res->used_residues = !res->used_quadrature;
    r->pole_free |= res->used_quadrature;
    if (res->used_quadrature || status == LANDEN_CANCELLED)
        return status;
    if (r->method == LANDEN_METHOD_QUADRATURE)
    {
        if (status == LANDEN_OK)
            status = search_parts(r, pole, 0, ctx);
        if (status == LANDEN_OK && was_open && r->plan->pieces_cancel)
            return evaluate_rest(value, res, r, pole, prec, ctx);
        if (status != LANDEN_OK)
            return status;
        ctx_fail(ctx, LANDEN_REASON_FIXED_LIMIT,
                 "quadrature would pass its fixed limit of %d points or %d bits", MAX_ASKED_POINTS,
                 MAX_ASKED_PREC);
        return ctx_suggest_method("residues", ctx);
    }
    status = r->residues->poles == NULL ? prepare_residues(r, pole, ctx) : LANDEN_OK;
    return status != LANDEN_OK ? status : sum_parts(value, r, 0, prec, ctx);
}

static landen_status
evaluate_to_target(landen_result_t res, rest *r, pole_t pole, int engine_has_turns,
                   accuracy_target target, landen_ctx_t ctx)
{
    accuracy_loop loop = {.base = target.prec, .guard = 32, .bytes_per_bit = 16};
    arb_t value;

    arb_init(value);
    while (accuracy_try(&loop, ctx))
    {
        arb_zero(res->value);
        if (engine_has_turns)
            loop.status =
                line_by_engine(res, pole, r->plan->f, r->plan->turns,
                               (accuracy_target){loop.prec, target.zero_bits + loop.guard}, ctx);
        if (loop.status == LANDEN_OK)
            loop.status = evaluate_rest(value, res, r, pole, loop.prec, ctx);
        arb_add(res->value, res->value, value, loop.prec);
        accuracy_judge(&loop, res->value, target);
    }
    arb_clear(value);
    return loop.status;
}

static landen_status
refuse_engine(rest *r, pole_t pole, landen_ctx_t ctx)
{
    landen_status status = search_parts(r, pole, 0, ctx);

    if (status == LANDEN_OK && !fmpq_is_zero(r->plan->turns))
        status = line_find_pole(pole, r->plan->f, ctx);
    return status != LANDEN_OK
               ? status
               : FAIL_FOR(
                     ctx, LANDEN_REASON_NOT_ON_LINE,
                     "the Landen engine does not apply: the integral does not reduce to one over "
                     "the whole line. Use the method auto or residues");
}

landen_status
value_of_plan(landen_result_t res, pole_t pole, const plan_t plan, landen_method method, slong prec,
              landen_ctx_t ctx)
{
    const accuracy_target target = plan_target(plan, prec);
    const int with_engine = method == LANDEN_METHOD_AUTO || method == LANDEN_METHOD_LANDEN;
    const int has_turns = !fmpq_is_zero(plan->turns);
    rest r = {.plan = plan, .method = method};
    landen_status status;

    endpoint_init(r.line.from, -1);
    endpoint_init(r.line.to, 1);
    residues_init(r.residues);
    for (; r.count < plan->piece_count; r.count++)
        r.parts[r.count] = plan->pieces + r.count;
    if (has_turns && !with_engine)
        r.parts[r.count++] = &r.line;

    if (with_engine && !fmpq_is_zero(plan->multiple))
    {
        status = line_by_engine(res, pole, plan->line, plan->multiple, target, ctx);
        /* That pole is in another variable, and the message needs the user's. */
        if (status == LANDEN_DIVERGES)
            status = search_parts(&r, pole, 0, ctx);
    }
    else if (method == LANDEN_METHOD_LANDEN && plan_has_pieces(plan))
        status = refuse_engine(&r, pole, ctx);
    else if (with_engine && has_turns && !plan_has_pieces(plan))
        /* The line holds every piece, and the engine finds its poles. */
        status = line_by_engine(res, pole, plan->f, plan->turns, target, ctx);
    else if ((status = search_parts(&r, pole, 1, ctx)) == LANDEN_OK)
    {
        const int has_value = plan_has_pieces(plan) || has_turns;

        if (has_value || !r.pole_free)
            status = evaluate_to_target(res, &r, pole, has_turns && with_engine, target, ctx);
        if (!has_value)
        {
            res->used_residues = method == LANDEN_METHOD_RESIDUES;
            res->used_quadrature = method == LANDEN_METHOD_QUADRATURE;
        }
    }
    endpoint_clear(r.line.from);
    endpoint_clear(r.line.to);
    residues_clear(r.residues);
    return status;
}
