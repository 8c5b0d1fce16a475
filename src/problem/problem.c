#include "problem/problem.h"

#include "circle/circle.h"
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

/* The plain evaluator reads large polynomials 6 to 24 times as fast as the ring. */
landen_status
problem_set_tree(problem_struct *p, size_t *fault, tree_t tree, slong root, landen_ctx_t ctx)
{
    const landen_constant_struct *const *const limits = p->interval->limits;
    landen_status status = LANDEN_OK;

    p->f->tree = tree;
    p->f->root = root;
    p->f->is_rational = !constant_has_symbol(limits[0]) && !constant_has_symbol(limits[1]);
    if (p->f->is_rational)
        status =
            evaluate_rational(&p->f->is_rational, p->written, p->frequency, fault, tree, root, ctx);
    if (status != LANDEN_OK || p->f->is_rational)
        return status;
    budget_init(p->budget, 1, ctx);
    BUDGET_CHECK(p->budget, constant_validate_parts(fault, tree, root, exact_get_fmpq, ctx));
    if (p->budget->status == LANDEN_OK)
        problem_build_ring(p, fault);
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

landen_status
problem_start(problem_struct *p, double effort, landen_ctx_t ctx)
{
    budget_init(p->budget, effort, ctx);
    if (p->is_started)
        return LANDEN_OK;
    if (p->f->is_rational && fmpq_is_zero(p->frequency))
        rational_reduce(p->f->rational, p->written);
    else if (p->f->is_rational)
        BUDGET_CHECK(p->budget, choose_period(p, ctx));
    BUDGET_CHECK(p->budget, interval_map(p->interval, ctx));
    p->is_started = p->budget->status == LANDEN_OK;
    return p->budget->status;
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
    size_t fault;

    if (p->ring == NULL && p->budget->status == LANDEN_OK)
        problem_build_ring(p, &fault);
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
