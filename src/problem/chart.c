/* A problem in the ring: its chart, and its integrand and ends there. */
#include "problem/problem.h"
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

static void
set_rate(problem_struct *p, interval_chart chart, ring_frac rate)
{
    tree_t tree;

    tree_init(tree);
    p->rate = rate;
    p->interval->chart = chart;
    constant_set_unchecked(p->interval->rate, tree, ring_frac_expr(tree, p->ring, rate));
    tree_clear(tree);
}

/* From a function of w = exp(rate x), or of x if the rate is 0. */
static ring_frac
choose_chart(problem_struct *p, ring_frac f, ring_frac rate)
{
    ring_struct *const r = p->ring;
    slong stride = 0;

    p->interval->chart = CHART_PLAIN;
    if (!ring_is_zero(r, rate.num))
        f = ring_deflate(&stride, r, ring_cancel(r, f));
    if (stride == 0 || !ring_is_ok(r))
        return f;
    rate = ring_frac_scale(r, rate, stride, 1);
    if (ring_is_real(r, rate.num))
    {
        set_rate(p, CHART_EXPONENTIAL, rate);
        f.den = ring_mul(r, f.den, ring_power_of(r, RING_X, 1));
    }
    else
    {
        set_rate(p, CHART_PERIODIC, (ring_frac){ring_imaginary(r, rate.num), rate.den});
        f = in_tangent(r, f);
    }
    return ring_frac_div(r, f, p->rate);
}

/* Under a rate of unknown sign, u runs one way or the other. */
static ring_frac
orient(problem_struct *p, ring_frac f)
{
    ring_struct *const r = p->ring;
    const interval_struct *const where = p->interval;

    if (where->chart != CHART_EXPONENTIAL || !ring_frac_has_symbol(r, p->rate) ||
        interval_infinity(where, 0) == interval_infinity(where, 1))
        return f;
    if (!interval_is_line(where))
        BUDGET_FAIL(r->budget, LANDEN_REASON_NO_VALUE,
                    "with one infinite limit, the sign of the variable's factor in the exponent "
                    "matters: give its parameters values");
    return ring_frac_div(r, ring_frac_mul(r, f, p->rate), ring_function(r, FUNCTION_ABS, p->rate));
}

static ring_frac
walk_tree(problem_struct *p)
{
    ring_frac rate;
    const ring_frac f = walk_integrand(&rate, &p->fault, p->ring, p->f->tree, p->f->root);

    return orient(p, choose_chart(p, f, rate));
}

/* In the plain chart, common factors stay as they were written. */
static ring_frac
copy_rational(problem_struct *p)
{
    ring_struct *const r = p->ring;
    const landen_integrand_struct *const f =
        fmpq_is_zero(p->frequency) ? p->written : p->f->rational;

    if (p->interval->chart != CHART_PLAIN)
        p->rate = walk_constant(r, p->interval->rate->data->tree, p->interval->rate->data->root);
    return (ring_frac){ring_fmpz_poly(r, f->num, RING_X), ring_fmpz_poly(r, f->den, RING_X)};
}

static ring_point
map_limit(problem_struct *p, int index)
{
    ring_struct *const r = p->ring;
    const constant_data *const limit = p->interval->limits[index]->data;
    const ring_frac zero = ring_frac_of(r, r->zero), one = ring_frac_of(r, r->one);
    const int infinity = interval_infinity(p->interval, index);

    if (infinity < 0 && p->interval->chart == CHART_EXPONENTIAL)
        return (ring_point){zero, one};
    if (infinity != 0)
        return (ring_point){ring_frac_si(r, infinity, 1), zero};

    const ring_frac x = ring_frac_realise(r, walk_constant(r, limit->tree, limit->root));
    if (!ring_is_real(r, x.num))
        BUDGET_FAIL(r->budget, LANDEN_REASON_INVALID,
                    "a limit must be real, and has the imaginary unit");
    if (p->interval->chart == CHART_PLAIN)
        return (ring_point){x, one};

    const ring_frac y = ring_frac_mul(r, x, p->rate);
    if (p->interval->chart == CHART_EXPONENTIAL)
        return (ring_point){ring_function(r, FUNCTION_EXP, y), one};

    const ring_frac half = ring_frac_scale(r, y, 1, 2), sine = ring_function(r, FUNCTION_SIN, half);
    return (ring_point){sine, ring_function(r, FUNCTION_COS, half)};
}

/* Returns whether a larger ring would do better. */
static int
fill_ring(problem_struct *p, slong size)
{
    ring_struct *const r = p->ring = flint_malloc(sizeof(ring_struct));

    ring_init(r, size, p->budget);
    p->rate = ring_frac_of(r, r->one);
    p->f->exact = p->f->is_rational ? copy_rational(p) : walk_tree(p);
    if (p->interval->chart == CHART_PERIODIC)
        ring_pi(r);
    p->interval->from->in_ring = map_limit(p, 0);
    p->interval->to->in_ring = map_limit(p, 1);
    p->mark = ring_mark(r);
    if (ring_is_ok(r))
        return 0;

    const int is_full = r->is_full;
    ring_clear(r);
    flint_free(r);
    p->ring = NULL;
    p->f->exact = (ring_frac){NULL, NULL};
    return is_full;
}

void
problem_build_ring(problem_struct *p)
{
    for (slong size = FIRST_RING_SIZE; fill_ring(p, size) && size < RING_MAX_SIZE; size *= 4)
        p->budget->status = LANDEN_OK;
}
