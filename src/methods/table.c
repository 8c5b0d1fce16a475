#include "methods/table.h"

#include "engine/line.h"
#include "methods/model.h"

/* The engine meets its own target, so a whole line needs only these bits for its multiple. */
#define LINE_GUARD 4
#define PIECE_GUARD 32

/* One part of the interval, with what the methods have learnt of it. */
typedef struct
{
    const interval_part *part;
    int is_pole_free; /* or else that is still open */
    int gives_way;    /* the last method stopped at its cost */
    integrand_struct *f;

    landen_result_struct *res;
    pole_struct *pole;
    landen_ctx_struct *ctx;
} part_task;

typedef struct
{
    landen_method method;

    /* In evaluations of the integrand; infinite if the method does not apply. */
    double (*cost)(const part_task *task, slong prec);

    /* A finite value also proves that the part has no pole. Past max_cost the method may give
       way to the next. If that is infinite, there is no next. */
    landen_status (*run)(arb_t value, part_task *task, double max_cost, accuracy_target target);
} method_row;

static landen_status
search_fully(part_task *task)
{
    const interval_part *const part = task->part;

    if (task->is_pole_free)
        return LANDEN_OK;

    const landen_status status = part->turns != NULL
                                     ? line_find_pole(task->pole, task->f->rational, task->ctx)
                                     : endpoint_find_pole(NULL, task->pole, task->f->rational,
                                                          part->from, part->to, task->ctx);
    task->is_pole_free = status == LANDEN_OK;
    return status;
}

static double
engine_cost(const part_task *task, slong prec)
{
    (void) prec;
    return task->part->turns != NULL ? 0 : INFINITY;
}

static landen_status
by_engine(arb_t value, part_task *task, double max_cost, accuracy_target target)
{
    (void) max_cost;
    task->res->used_landen = 1;
    return line_integral(value, &task->res->steps, task->pole, task->f->rational, target,
                         task->ctx);
}

static double
quadrature_cost(const part_task *task, slong prec)
{
    (void) task;
    return TUNE_QUADRATURE_POINTS_PER_BIT * (double) prec;
}

static landen_status
refuse_quadrature(part_task *task)
{
    const landen_status status = search_fully(task);

    if (status != LANDEN_OK)
        return status;
    ctx_fail(task->ctx, LANDEN_REASON_FIXED_LIMIT,
             "quadrature would pass its fixed limit of %d points or %d bits", QUADRATURE_MAX_POINTS,
             QUADRATURE_MAX_PREC);
    return ctx_suggest_method("residues", task->ctx);
}

static landen_status
by_quadrature(arb_t value, part_task *task, double max_cost, accuracy_target target)
{
    const int is_last = isinf(max_cost);
    const slong max_points = is_last ? QUADRATURE_MAX_POINTS : (slong) max_cost;
    const landen_integrand_struct *const f = task->f->rational;
    landen_status status = LANDEN_OK;

    /* No relative accuracy can be reached on the 0 of an odd integrand. */
    if (task->part->turns != NULL && rational_is_odd(f))
    {
        status = search_fully(task);
        arb_zero(value);
    }
    else if (target.prec <= QUADRATURE_MAX_PREC &&
             (is_last || model_bytes(f, max_points, target.prec) <= task->ctx->max_memory))
        status = model_integrate(value, f, task->part->from, task->part->to, max_points,
                                 target.prec, task->ctx);
    task->gives_way = status == LANDEN_OK && !arb_is_finite(value);
    task->res->used_quadrature |= !task->gives_way;
    return task->gives_way && is_last ? refuse_quadrature(task) : status;
}

/* Finding the poles is nearly all of it. */
static double
residues_cost(const part_task *task, slong prec)
{
    (void) prec;
    return task->f->antiderivative != NULL
               ? 0
               : TUNE_RESIDUE_POINTS_PER_POLE * (double) fmpz_poly_degree(task->f->rational->den);
}

/* The roots show most poles to be elsewhere, far sooner than the exact search would. */
static landen_status
by_residues(arb_t value, part_task *task, double max_cost, accuracy_target target)
{
    const landen_integrand_struct *const f = task->f->rational;
    const interval_part *const part = task->part;
    landen_status status = integrand_find_antiderivative(task->f, task->ctx);

    (void) max_cost;
    task->res->used_residues = 1;
    if (status == LANDEN_OK)
        status = antiderivative_isolate(task->f->antiderivative, task->ctx);
    if (status == LANDEN_OK && !task->is_pole_free)
        status = antiderivative_find_pole(&task->is_pole_free, task->pole, task->f->antiderivative,
                                          f->den, part->from, part->to, task->ctx);
    if (status == LANDEN_OK)
        status = search_fully(task);
    if (status == LANDEN_OK && part->turns != NULL && rational_is_odd(f))
        arb_zero(value);
    else if (status == LANDEN_OK)
        status = antiderivative_between(value, task->f->antiderivative, part->from, part->to,
                                        target.prec, task->ctx);
    return status;
}

/* Of two that cost the same, the earlier is taken. */
static const method_row METHODS[] = {{LANDEN_METHOD_LANDEN, engine_cost, by_engine},
                                     {LANDEN_METHOD_RESIDUES, residues_cost, by_residues},
                                     {LANDEN_METHOD_QUADRATURE, quadrature_cost, by_quadrature}};

static slong
cheapest(const double costs[COUNT_OF(METHODS)])
{
    slong best = 0;

    for (slong k = 1; k < COUNT_OF(METHODS); k++)
        if (costs[k] < costs[best])
            best = k;
    return best;
}

/* The cheapest method goes first, and may take a few times what the next would cost. */
static landen_status
integrate_part(arb_t value, part_task *task, landen_method asked, accuracy_target target)
{
    const fmpq *const turns = task->part->turns;
    landen_status status = LANDEN_OK;
    double costs[COUNT_OF(METHODS)];

    for (slong k = 0; k < COUNT_OF(METHODS); k++)
        costs[k] =
            method_allows(asked, METHODS[k].method) ? METHODS[k].cost(task, target.prec) : INFINITY;
    target.zero_bits += turns != NULL ? (slong) fmpq_height_bits(turns) : 0;
    arb_indeterminate(value);
    for (task->gives_way = 1; status == LANDEN_OK && task->gives_way;)
    {
        const slong row = cheapest(costs);

        task->gives_way = 0;
        costs[row] = INFINITY;
        status =
            METHODS[row].run(value, task, TUNE_METHOD_PATIENCE * costs[cheapest(costs)], target);
    }
    task->is_pole_free |= status == LANDEN_OK && arb_is_finite(value);
    if (turns != NULL)
    {
        arb_mul_fmpz(value, value, fmpq_numref(turns), target.prec + 16);
        arb_div_fmpz(value, value, fmpq_denref(turns), target.prec + 16);
    }
    return status;
}

static accuracy_target
make_target(const landen_integrand_t f, method_request request)
{
    const slong length = FLINT_MAX(f->num->length, f->den->length);
    slong bits = rational_bits(f) + (slong) fmpq_height_bits(request.where->turns);

    if (request.where->has_segment)
        bits += length * (endpoint_bits(request.where->from) + endpoint_bits(request.where->to));
    return accuracy_make(request.prec, bits);
}

static landen_status
add_parts(landen_result_t res, part_task *tasks, slong count, method_request request,
          landen_ctx_t ctx)
{
    const accuracy_target target = make_target(tasks->f->rational, request);
    const int is_engine_alone =
        !request.where->has_segment && method_allows(request.method, LANDEN_METHOD_LANDEN);
    accuracy_loop loop = {.base = request.prec,
                          .guard = is_engine_alone ? LINE_GUARD : PIECE_GUARD,
                          .bytes_per_bit = 4};
    arb_t value;

    arb_init(value);
    while (accuracy_try(&loop, ctx))
    {
        const accuracy_target inner = {loop.prec, target.zero_bits + loop.guard};

        arb_zero(res->value);
        res->used_residues = res->used_quadrature = 0;
        for (slong k = count - 1; k >= 0 && loop.status == LANDEN_OK; k--)
        {
            loop.status = integrate_part(value, tasks + k, request.method, inner);
            arb_add(res->value, res->value, value, loop.prec + 16);
        }
        accuracy_judge(&loop, res->value, target);
    }
    arb_clear(value);
    return loop.status;
}

/* For a value that is known to be 0. A rough integral shows soonest that there is no pole. */
static landen_status
exclude_poles(landen_result_t res, part_task *tasks, slong count, method_request request)
{
    landen_status status = LANDEN_OK;

    for (slong k = 0; k < count && status == LANDEN_OK; k++)
    {
        if (!tasks[k].is_pole_free)
            status = integrate_part(res->value, tasks + k, LANDEN_METHOD_AUTO,
                                    accuracy_make(PIECE_GUARD, 0));
        if (status == LANDEN_OK)
            status = search_fully(tasks + k);
    }
    arb_zero(res->value);
    res->steps = res->used_landen = 0;
    res->used_residues = request.method == LANDEN_METHOD_RESIDUES;
    res->used_quadrature = request.method == LANDEN_METHOD_QUADRATURE;
    return status;
}

static landen_status
refuse_engine(part_task *tasks, slong count, landen_ctx_t ctx)
{
    landen_status status = LANDEN_OK;

    for (slong k = 0; k < count && status == LANDEN_OK; k++)
        status = search_fully(tasks + k);
    if (status != LANDEN_OK)
        return status;
    return FAIL_FOR(ctx, LANDEN_REASON_NOT_ON_LINE,
                    "the Landen engine does not apply: the integral does not reduce to one over "
                    "the whole line. Use the method auto or residues");
}

landen_status
method_integrate(landen_result_t res, pole_t pole, integrand_struct *f, method_request request,
                 landen_ctx_t ctx)
{
    const interval_struct *const where = request.where;
    const slong count = where->part_count;
    part_task tasks[INTERVAL_MAX_PARTS];
    landen_status status = LANDEN_OK;

    request.cancels |= where->has_segment && fmpz_poly_is_zero(f->rational->num);
    for (slong k = 0; k < INTERVAL_MAX_PARTS; k++)
        tasks[k] = (part_task){where->parts + k, .f = f, .res = res, .pole = pole, .ctx = ctx};
    for (slong k = 0; k < count && status == LANDEN_OK; k++)
    {
        const interval_part *const part = where->parts + k;

        /* The engine has a search of its own, and the others rely on this one at the ends. */
        if (part->turns != NULL && method_allows(request.method, LANDEN_METHOD_LANDEN))
            continue;
        tasks[k].is_pole_free = 1;
        status = endpoint_find_pole(&tasks[k].is_pole_free, pole, f->rational, part->from, part->to,
                                    ctx);
    }
    if (status == LANDEN_OK && request.cancels)
        status = exclude_poles(res, tasks, count, request);
    else if (status == LANDEN_OK && request.method == LANDEN_METHOD_LANDEN && where->has_segment)
        status = refuse_engine(tasks, count, ctx);
    else if (status == LANDEN_OK)
        status = add_parts(res, tasks, count, request, ctx);
    return status;
}

landen_status
method_check_arguments(landen_method method, int flags, slong prec, landen_ctx_t ctx)
{
    const landen_status status = ctx_check_flags(flags, ANY_FLAG, ctx);

    if (status != LANDEN_OK)
        return status;
    if ((unsigned) method > LANDEN_METHOD_QUADRATURE)
        return FAIL(ctx, LANDEN_INVALID, "unknown method");
    return accuracy_check(prec, 32, ctx);
}
