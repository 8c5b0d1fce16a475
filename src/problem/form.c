#include "problem/form.h"
#include "ring/exact.h"

#include "core/stack.h"
#include "ring/walk.h"

/* Exponent vectors are as long as the ring is large, so it starts small. */
#define FIRST_RING_SIZE 8

/* 1 + sign i t */
static ring_poly
half_angle_factor(ring_t r, slong sign)
{
    return ring_add(r, r->one,
                    ring_mul(r, ring_scale(r, r->i, sign, 1), ring_power_of(r, RING_X, 1)));
}

/* a(w)/w^low times (1 - it)^(high - low), for w = (1 + it)/(1 - it) and a's extreme exponents. */
static ring_poly
to_tangent(slong *low, slong *high, ring_t r, ring_poly a)
{
    *low = ring_valuation(r, a);
    *high = ring_degree(r, a, RING_X);
    return ring_substitute(r, ring_divide_exactly(r, a, ring_power_of(r, RING_X, *low)), RING_X,
                           *high - *low, half_angle_factor(r, 1), half_angle_factor(r, -1));
}

/* f(w) dy = f 2 dt/(1 + t^2). The powers of 1 + it and 1 - it go above, so that the denominator
   of a real function is a constant times a real one. */
static ring_frac
in_tangent(ring_t r, ring_frac f)
{
    slong num_low, num_high, den_low, den_high;
    ring_poly num = to_tangent(&num_low, &num_high, r, f.num);
    const ring_poly den = to_tangent(&den_low, &den_high, r, f.den);
    const slong plus = num_low - den_low, minus = den_high - num_high;
    const slong circles = -FLINT_MIN(FLINT_MIN(plus, minus), 0);
    const ring_poly circle = ring_add(r, r->one, ring_power_of(r, RING_X, 2));

    num = ring_mul(r, num, ring_pow(r, half_angle_factor(r, 1), plus + circles));
    num = ring_mul(r, num, ring_pow(r, half_angle_factor(r, -1), minus + circles));
    return ring_frac_realise(r, (ring_frac){ring_scale(r, num, 2, 1),
                                            ring_mul(r, den, ring_pow(r, circle, circles + 1))});
}

/* From a function of w = exp(rate x). */
static void
set_chart(form_struct *form, ring_frac f, ring_frac rate)
{
    ring_struct *const r = form->ring;
    slong stride = 0;

    if (!ring_is_zero(r, rate.num))
        f = ring_deflate(&stride, r, ring_cancel(r, f));
    form->f = f;
    form->rate = ring_frac_of(r, r->one);
    if (stride == 0 || !ring_is_ok(r))
        return;
    form->chart = ring_is_real(r, rate.num) ? CHART_EXPONENTIAL : CHART_PERIODIC;
    if (form->chart == CHART_PERIODIC)
    {
        rate.num = ring_imaginary(r, rate.num);
        f = in_tangent(r, f);
    }
    else
        f.den = ring_mul(r, f.den, ring_power_of(r, RING_X, 1));
    form->rate = ring_frac_scale(r, rate, stride, 1);
    form->f = ring_frac_div(r, f, form->rate);
}

static void
move_end(form_struct *form, form_end *end)
{
    ring_struct *const r = form->ring;

    if (end->infinity == 0)
        end->position = ring_frac_mul(r, end->position, form->rate);
    if (form->chart == CHART_EXPONENTIAL && end->infinity <= 0)
    {
        end->position = end->infinity < 0 ? ring_frac_of(r, r->zero)
                                          : ring_function(r, FUNCTION_EXP, end->position);
        end->infinity = 0;
    }
    if (!ring_is_ok(r) || ring_frac_has_symbol(r, end->position))
        return;

    tree_t tree;
    tree_init(tree);

    const slong node = end->infinity == 0 ? ring_frac_expr(tree, r, end->position)
                                          : expr_leaf(tree, NODE_INFINITY);
    r->budget->status = constant_set_expr(
        end->moved, tree, end->infinity < 0 ? expr_neg(tree, node) : node, r->budget->ctx);
    tree_clear(tree);
}

static void
set_end(form_struct *form, form_end *end, const landen_constant_t c, int if_unset)
{
    ring_struct *const r = form->ring;

    end->infinity = constant_infinity(c, if_unset);
    end->position = end->infinity == 0
                        ? ring_frac_realise(r, walk_constant(r, c->data->tree, c->data->root))
                        : ring_frac_si(r, end->infinity, 1);
    if (!ring_is_real(r, end->position.num))
        BUDGET_FAIL(r->budget, LANDEN_REASON_INVALID,
                    "a limit must be real, and has the imaginary unit");
    if (form->chart != CHART_PLAIN)
        move_end(form, end);
    end->above = end->position;
    end->below = ring_frac_si(r, end->infinity == 0, 1);
    if (form->chart == CHART_PERIODIC && end->infinity == 0)
    {
        const ring_frac half = ring_frac_scale(r, end->position, 1, 2);

        end->above = ring_function(r, FUNCTION_SIN, half);
        end->below = ring_function(r, FUNCTION_COS, half);
    }
}

/* Under a rate of unknown sign, u runs one way or the other. */
static void
orient(form_struct *form, const landen_problem_t problem)
{
    ring_struct *const r = form->ring;
    const int from = constant_infinity(problem->from, -1), to = constant_infinity(problem->to, 1);

    if (form->chart != CHART_EXPONENTIAL || !ring_frac_has_symbol(r, form->rate) ||
        (from == 0 && to == 0))
        return;
    if (from * to >= 0)
        BUDGET_FAIL(r->budget, LANDEN_REASON_INVALID,
                    "with one infinite limit, the sign of the variable's factor in the exponent "
                    "matters: give its parameters values");
    form->f = ring_frac_div(r, ring_frac_mul(r, form->f, form->rate),
                            ring_function(r, FUNCTION_ABS, form->rate));
}

/* With a frequency g, the problem has R(t) = f dx/dt, where t = i (1 - w)/(1 + w). */
static ring_frac
problem_integrand(ring_frac *rate, ring_t r, const landen_problem_t problem)
{
    const ring_poly g = ring_fmpq(r, problem->frequency), w = ring_power_of(r, RING_X, 1);
    ring_frac f = {ring_fmpz_poly(r, problem->integrand->num, RING_X),
                   ring_fmpz_poly(r, problem->integrand->den, RING_X)};

    *rate = ring_frac_of(r, ring_mul(r, g, r->i));
    if (fmpq_is_zero(problem->frequency))
        return f;
    f.num = ring_mul(r, ring_mul(r, f.num, ring_scale(r, g, 1, 2)),
                     ring_add(r, r->one, ring_mul(r, w, w)));
    f = ring_cancel(r, f);

    const slong degree = FLINT_MAX(ring_degree(r, f.num, RING_X), ring_degree(r, f.den, RING_X));
    const ring_poly u = ring_mul(r, r->i, ring_sub(r, r->one, w)), v = ring_add(r, r->one, w);
    return (ring_frac){ring_substitute(r, f.num, RING_X, degree, u, v),
                       ring_substitute(r, f.den, RING_X, degree, u, v)};
}

typedef struct
{
    form_struct *form;
    landen_status status;
    size_t fault;
    const tree_struct *tree; /* or NULL */
    slong root;
    const landen_problem_struct *problem;
    landen_ctx_struct *ctx;
} building;

static void
build(void *data)
{
    building *const b = data;
    int is_full = 1;

    for (slong size = FIRST_RING_SIZE; is_full && size <= RING_MAX_SIZE; size *= 4)
    {
        form_struct *const form = flint_calloc(1, sizeof(form_struct));
        ring_struct *const r = form->ring;
        ring_frac rate;

        budget_init(form->budget, 1, b->ctx);
        ring_init(r, size, form->budget);

        const ring_frac f = b->tree != NULL ? walk_integrand(&rate, &b->fault, r, b->tree, b->root)
                                            : problem_integrand(&rate, r, b->problem);
        set_chart(form, f, rate);
        if (form->chart == CHART_PERIODIC)
            ring_pi(r);
        orient(form, b->problem);
        set_end(form, form->ends, b->problem->from, -1);
        set_end(form, form->ends + 1, b->problem->to, 1);
        b->status = r->budget->status;
        is_full = r->is_full;
        if (b->status == LANDEN_OK)
            b->form = form;
        else
            form_free(form);
    }
}

form_struct *
form_of_tree(landen_status *status, size_t *fault, tree_t tree, slong root,
             const landen_problem_t problem, landen_ctx_t ctx)
{
    building b = {.tree = tree, .root = root, .problem = problem, .ctx = ctx};

    b.status = constant_validate_parts(&b.fault, tree, root, exact_is_rational, ctx);
    if (b.status == LANDEN_OK)
        build(&b);
    *status = b.status;
    *fault = b.fault;
    return b.form;
}

static int
is_deep(const landen_constant_t c)
{
    return constant_is_set(c) && c->data->depth > SHALLOW_NESTING;
}

form_struct *
form_of_problem(landen_status *status, const landen_problem_t problem, landen_ctx_t ctx)
{
    building b = {.problem = problem, .ctx = ctx};

    if (!is_deep(problem->from) && !is_deep(problem->to))
        build(&b);
    else if (!stack_run_deep(build, &b))
        b.status =
            FAIL(ctx, LANDEN_ERROR, "cannot start a thread for a limit that nests so deeply");
    *status = b.status;
    return b.form;
}

void
form_free(form_struct *form)
{
    if (form == NULL)
        return;
    ring_clear(form->ring);
    landen_constant_clear(form->ends[0].moved);
    landen_constant_clear(form->ends[1].moved);
    flint_free(form);
}

const char *
form_first_symbol(const form_struct *form)
{
    const ring_struct *const r = form->ring;

    for (slong k = RING_FIRST_FREE; k < r->free_end; k++)
        if (ring_parameter_name(r->generators + k) != NULL)
            return ring_parameter_name(r->generators + k);
    return NULL;
}
