#include "problem/problem.h"

#include "circle/circle.h"
#include "number/meromorphic.h"
#include "problem/evaluate.h"
#include "ring/exact.h"

problem_struct *
problem_new(const landen_constant_struct *from, const landen_constant_struct *to)
{
    problem_struct *const p = flint_calloc(1, sizeof(problem_struct));

    p->f = integrand_new();
    p->variable = "x";
    interval_init(p->interval, from, to);
    landen_integrand_init(p->written);
    fmpq_init(p->frequency);
    return p;
}

void
problem_free(problem_struct *p)
{
    if (p == NULL)
        return;
    integrand_free(p->f);
    interval_clear(p->interval);
    landen_integrand_clear(p->written);
    fmpq_clear(p->frequency);
    if (p->ring != NULL)
        ring_clear(p->ring);
    flint_free(p->ring);
    flint_free(p);
}

static int
has_symbol_in_a_limit(const problem_struct *p)
{
    return constant_has_symbol(p->interval->limits[0]) ||
           constant_has_symbol(p->interval->limits[1]);
}

/* The plain evaluator reads large polynomials 6 to 24 times as fast as the ring. */
static void
expand_tree(problem_struct *p)
{
    landen_ctx_struct *const ctx = p->budget->ctx;

    p->f->is_rational = !has_symbol_in_a_limit(p);
    if (p->f->is_rational)
        BUDGET_CHECK(p->budget, evaluate_rational(&p->f->is_rational, p->written, p->frequency,
                                                  &p->fault, p->tree, p->f->root, ctx));
    if (p->f->is_rational)
        return;
    fmpq_zero(p->frequency);
    BUDGET_CHECK(p->budget,
                 constant_validate_parts(&p->fault, p->tree, p->f->root, exact_get_fmpq, ctx));
    if (p->budget->status == LANDEN_OK)
        problem_build_ring(p);
}

/* Returns the reason of a failure, and leaves its message. */
static landen_reason
run_briefly(problem_struct *p, void (*work)(problem_struct *), double share, double max_bits)
{
    landen_ctx_struct *const ctx = p->budget->ctx;
    const double max_memory = ctx->max_memory;

    ctx->max_memory = fmin(max_memory, max_bits);
    budget_start_stage(p->budget, share);
    work(p);
    ctx->max_memory = max_memory;

    const landen_reason reason = p->budget->status == LANDEN_OK ? LANDEN_REASON_NONE : ctx->reason;
    budget_end_stage(p->budget);
    return reason;
}

/* Whether quadrature may settle what expanding has not. */
static int
may_defer(problem_struct *p, landen_reason reason)
{
    const int is_finite =
        interval_infinity(p->interval, 0) == 0 && interval_infinity(p->interval, 1) == 0;
    landen_ctx_t quiet;
    meromorphic_t f;
    size_t fault;

    landen_ctx_init(quiet);
    if ((reason / REASONS_PER_STATUS != LANDEN_LIMIT && reason != LANDEN_REASON_NOT_RATIONAL) ||
        constant_validate_parts(&fault, p->tree, p->f->root, exact_get_fmpq, quiet) != LANDEN_OK)
        return 0;

    const int is_sampled =
        meromorphic_init(f, p->tree, p->f->root, 64) && (is_finite || f->is_rational);
    meromorphic_clear(f);
    return is_sampled;
}

landen_status
problem_set_tree(problem_struct *p, tree_t tree, slong root, int may_report, landen_ctx_t ctx)
{
    p->f->tree = p->tree = tree;
    p->f->root = root;
    budget_init(p->budget, 1, ctx);
    p->budget->activity = may_report ? "expanding" : NULL;
    if (tree->length <= TUNE_SAMPLED_MAX_NODES && !tree->nodes[root].has_symbol &&
        !has_symbol_in_a_limit(p))
    {
        const landen_reason reason =
            run_briefly(p, expand_tree, TUNE_READING_SHARE, TUNE_READING_BITS);

        if (reason == LANDEN_REASON_NONE || may_defer(p, reason))
        {
            p->deferral = reason;
            return LANDEN_OK;
        }
    }
    expand_tree(p);
    return p->budget->status;
}

void
problem_set_rational(problem_struct *p, const landen_integrand_t f, const fmpq_t frequency)
{
    landen_integrand_set(p->written, f);
    fmpq_set(p->frequency, frequency);
}

/* A turn of the chart is the function's shortest period, as it is in the ring. A constant has
   none, and stays in the plain chart. */
static landen_status
choose_period(problem_struct *p, landen_ctx_t ctx)
{
    landen_integrand_struct *const f = p->f->rational;
    const double length = (double) (p->written->num->length + p->written->den->length);
    const landen_status status =
        ctx_check_memory(length * length, "a periodic integrand of this degree", ctx);
    fmpq_t rate;

    if (status != LANDEN_OK)
        return status;
    fmpq_init(rate);
    landen_integrand_set(f, p->written);
    rational_apply_tangent(f, p->frequency, 1);
    rational_reduce(f, f);
    fmpq_mul_si(rate, p->frequency, circle_deflate(f->num, f->den));
    if (!fmpq_is_zero(rate))
    {
        rational_apply_tangent(f, rate, -1);
        rational_reduce(f, f);
        p->interval->chart = CHART_PERIODIC;
        landen_constant_set_fmpq(p->interval->rate, rate);
    }
    fmpq_clear(rate);
    return LANDEN_OK;
}

void
problem_start(problem_struct *p, double effort, landen_ctx_t ctx)
{
    budget_init(p->budget, effort, ctx);
    p->budget->activity = "exact arithmetic";
}

static void
make_ready(problem_struct *p)
{
    landen_ctx_struct *const ctx = p->budget->ctx;

    if (p->is_ready)
        return;
    if (p->deferral != LANDEN_REASON_NONE)
        expand_tree(p);
    if (p->budget->status != LANDEN_OK)
        return;
    p->deferral = LANDEN_REASON_NONE;
    if (p->f->is_rational && fmpq_is_zero(p->frequency))
        rational_reduce(p->f->rational, p->written);
    else if (p->f->is_rational)
        BUDGET_CHECK(p->budget, choose_period(p, ctx));
    BUDGET_CHECK(p->budget, interval_map(p->interval, ctx));
    p->is_ready = p->budget->status == LANDEN_OK;
}

landen_status
problem_expand(problem_struct *p)
{
    make_ready(p);
    return p->budget->status;
}

int
problem_try_to_expand(problem_struct *p, double share, double max_bits)
{
    return run_briefly(p, make_ready, share, max_bits) == LANDEN_REASON_NONE;
}

void
problem_finish(problem_struct *p)
{
    if (p->ring != NULL)
        ring_keep(p->ring, p->mark, NULL, 0);
}

ring_struct *
problem_ring(problem_struct *p)
{
    if (p->ring == NULL && p->budget->status == LANDEN_OK)
        problem_build_ring(p);
    return p->budget->status == LANDEN_OK ? p->ring : NULL;
}

const char *
problem_first_symbol(const problem_struct *p)
{
    const ring_struct *const r = p->ring;

    for (slong k = RING_FIRST_FREE; r != NULL && k < r->free_end; k++)
        if (ring_parameter_name(r->generators + k) != NULL)
            return ring_parameter_name(r->generators + k);
    return NULL;
}
