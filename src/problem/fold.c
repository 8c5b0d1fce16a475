/* A symmetry here is the reflection that fixes two points: send them to 0 and infinity, and it is a
   change of sign. Balls at one pair of points rule out most, for far less than the change of
   variable that proves one. */
#include "problem/fold.h"

#include "core/accuracy.h"

/* The screen compares the values at s and -s. Any s does that is no likely pole. */
#define SCREEN_POINT 0.40625
#define SCREEN_FIRST_PREC 128
/* Values that agree to this many bits pass. */
#define SCREEN_BITS 40

enum
{
    ODD = -1,
    EVEN = 1
};

/* The point with these multiples of the two ends in it, over 2; or infinity if both are 0. */
typedef struct
{
    int from, to;
} fold_point;

static const fold_point FROM = {2, 0}, TO = {0, 2}, CENTRE = {1, 1}, FAR = {0, 0};

/* Returns 0 for an infinite point. */
static int
get_point_ball(arb_t res, const interval_t where, fold_point point, slong prec)
{
    arb_t end;

    if ((point.from == 0 && point.to == 0) || (point.from != 0 && where->from->infinity != 0) ||
        (point.to != 0 && where->to->infinity != 0))
        return 0;
    arb_init(end);
    if (point.to != 0)
        endpoint_get_arb(end, where->to, prec);
    arb_mul_si(res, end, point.to, prec);
    if (point.from != 0)
        endpoint_get_arb(end, where->from, prec);
    arb_addmul_si(res, end, point.from, prec);
    arb_mul_2exp_si(res, res, -1);
    arb_clear(end);
    return 1;
}

/* Up to a constant factor. */
static void
evaluate_at(arb_t res, const problem_struct *p, const integrand_struct *f, const arb_t x,
            slong prec)
{
    arb_poly_t poly;
    arb_t below;

    arb_poly_init(poly);
    arb_init(below);
    if (f->is_rational)
    {
        arb_fmpz_poly_evaluate_arb_rectangular(res, f->rational->num, x, prec);
        arb_fmpz_poly_evaluate_arb_rectangular(below, f->rational->den, x, prec);
    }
    else
    {
        ring_get_arb_poly(poly, p->ring, f->exact.num, prec);
        arb_poly_evaluate(res, poly, x, prec);
        ring_get_arb_poly(poly, p->ring, f->exact.den, prec);
        arb_poly_evaluate(below, poly, x, prec);
    }
    arb_div(res, res, below, prec);
    arb_poly_clear(poly);
    arb_clear(below);
}

/* f dx/ds at x = (a + b s)/(1 + s), or at x = a + s if b is NULL; up to a constant factor. */
static void
evaluate_between(arb_t res, const problem_struct *p, const integrand_struct *f, const arb_t a,
                 const arb_struct *b, double s, slong prec)
{
    arb_t x, below;

    arb_init(x);
    arb_init(below);
    arb_set_d(x, s);
    arb_set_d(below, b != NULL ? 1 + s : 1);
    if (b != NULL)
        arb_mul(x, x, b, prec);
    arb_add(x, x, a, prec);
    arb_div(x, x, below, prec);
    evaluate_at(res, p, f, x, prec);
    arb_sqr(below, below, prec);
    arb_div(res, res, below, prec);
    arb_clear(x);
    arb_clear(below);
}

/* The precision past which a wide ball is no longer put down to cancellation. */
static slong
screen_limit(const problem_struct *p, const integrand_struct *f)
{
    const slong bits_per_degree = 8;

    if (f->is_rational)
        return rational_bits(f->rational) +
               bits_per_degree * (f->rational->num->length + f->rational->den->length);
    return ring_bits(f->exact.num) + ring_bits(f->exact.den) +
           bits_per_degree * (ring_degree(p->ring, f->exact.num, RING_X) +
                              ring_degree(p->ring, f->exact.den, RING_X));
}

/* Whether f dx may have that parity between the two points, one of which is finite. */
static int
may_have_parity(const problem_struct *p, const integrand_struct *f, fold_point first,
                fold_point second, int parity)
{
    accuracy_loop loop = {.guard = SCREEN_FIRST_PREC,
                          .max_guard = 2 * (SCREEN_FIRST_PREC + screen_limit(p, f))};
    arb_t a, b, left, right;
    int may = 1;

    if (problem_first_symbol(p) != NULL ||
        !(f->is_rational ||
          (ring_is_real(p->ring, f->exact.num) && ring_is_real(p->ring, f->exact.den))))
        return 1;
    arb_init(a);
    arb_init(b);
    arb_init(left);
    arb_init(right);
    while (accuracy_try(&loop, NULL))
    {
        const int has_a = get_point_ball(a, p->interval, first, loop.prec);
        const int has_b = get_point_ball(has_a ? b : a, p->interval, second, loop.prec);

        evaluate_between(left, p, f, a, has_a && has_b ? b : NULL, -SCREEN_POINT, loop.prec);
        evaluate_between(right, p, f, a, has_a && has_b ? b : NULL, SCREEN_POINT, loop.prec);
        arb_mul_si(left, left, parity, loop.prec);
        may = arb_overlaps(left, right);
        loop.is_done = !may || (arb_rel_accuracy_bits(left) > SCREEN_BITS &&
                                arb_rel_accuracy_bits(right) > SCREEN_BITS);
    }
    arb_clear(a);
    arb_clear(b);
    arb_clear(left);
    arb_clear(right);
    return may;
}

/* f(u/v) times the derivative of u/v, for u and v of degree at most 1. */
static ring_frac
pull_back(ring_t r, ring_frac f, ring_frac above, ring_frac below)
{
    const ring_poly u = ring_mul(r, above.num, below.den), v = ring_mul(r, below.num, above.den);
    const slong degree =
        FLINT_MAX(ring_degree(r, f.num, RING_X) + 2, ring_degree(r, f.den, RING_X));
    const ring_poly slope = ring_sub(r, ring_mul(r, ring_derivative(r, u, RING_X), v),
                                     ring_mul(r, u, ring_derivative(r, v, RING_X)));

    if (ring_is_zero(r, slope))
        return ring_frac_of(r, r->zero);
    return (ring_frac){ring_mul(r, ring_substitute(r, f.num, RING_X, degree - 2, u, v), slope),
                       ring_substitute(r, f.den, RING_X, degree, u, v)};
}

/* a + b x */
static ring_frac
linear(ring_t r, ring_frac a, ring_frac b)
{
    return ring_frac_add(r, a, ring_frac_mul(r, b, ring_frac_of(r, ring_power_of(r, RING_X, 1))));
}

/* Sends 0 and infinity to the two points. */
static ring_frac
pull_between(ring_t r, ring_frac f, ring_point a, ring_point b)
{
    return pull_back(r, f, linear(r, a.above, b.above), linear(r, a.below, b.below));
}

/* An even denominator spares a product. */
static int
has_parity(ring_t r, ring_frac f, int parity)
{
    const ring_poly mirror = ring_reflect(r, f.den);
    const ring_poly product = ring_equal(r, mirror, f.den) ? f.num : ring_mul(r, f.num, mirror);

    return ring_equal(r, product, ring_scale(r, ring_reflect(r, product), parity, 1)) &&
           ring_is_ok(r);
}

static int
has_parity_about_zero(const problem_struct *p, const integrand_struct *f, int parity)
{
    if (!f->is_rational)
        return has_parity(p->ring, f->exact, parity);
    return parity == EVEN ? rational_is_even(f->rational) : rational_is_odd(f->rational);
}

/* For finite ends. */
static ring_point
mix_ends(const problem_struct *p, fold_point point)
{
    ring_struct *const r = p->ring;
    const ring_point a = p->interval->from->in_ring, b = p->interval->to->in_ring;
    const ring_frac from = ring_frac_div(r, a.above, a.below);
    const ring_frac to = ring_frac_div(r, b.above, b.below);

    return (ring_point){ring_frac_add(r, ring_frac_scale(r, from, point.from, 2),
                                      ring_frac_scale(r, to, point.to, 2)),
                        ring_frac_of(r, r->one)};
}

/* Whether the path is a finite segment of the chart, in which a point has a mirror image. */
static int
is_finite_segment(const interval_t where)
{
    return where->is_short && fmpq_is_zero(where->turns) && where->from->infinity == 0 &&
           where->to->infinity == 0;
}

static int
has_parity_about(problem_struct *p, const integrand_struct *f, fold_point point, int parity)
{
    ring_struct *const r = may_have_parity(p, f, point, FAR, parity) ? problem_ring(p) : NULL;

    if (r == NULL)
        return 0;

    const ring_point far = {ring_frac_of(r, r->one), ring_frac_of(r, r->zero)};
    return has_parity(r, pull_between(r, f->exact, mix_ends(p, point), far), parity);
}

/* If f is even between the points, the integral from one to the other is half that over a line.
   The fold gets 1/divisor of that line. */
static int
fold_between(fold_t res, ring_t r, ring_frac f, ring_point a, ring_point b, slong divisor)
{
    f = pull_between(r, f, a, b);
    if (!has_parity(r, f, EVEN))
        return 0;
    res->changed = integrand_new();
    integrand_set_exact(res->changed, r, f);
    res->line = ring_is_ok(r) ? res->changed : NULL;
    fmpq_set_si(res->turns, divisor < 0 ? -1 : 1, (ulong) labs(divisor));
    return 1;
}

/* This is (1.11) of Manna and Moll. A finite end is the one that goes to 0. */
static int
fold_segment(fold_t res, problem_struct *p, const integrand_struct *f)
{
    const interval_struct *const where = p->interval;
    ring_struct *const r = may_have_parity(p, f, FROM, TO, EVEN) ? problem_ring(p) : NULL;

    if (r == NULL)
        return 0;
    if (interval_infinity(where, 0) != 0 && where->from->infinity != 0)
        return fold_between(res, r, f->exact, where->to->in_ring, where->from->in_ring, -2);
    return fold_between(res, r, f->exact, where->from->in_ring, where->to->in_ring, 2);
}

/* An integrand that is even about one end has half the integral of the doubled segment. way is 1 if
   that end is the first, and otherwise -1. */
static int
fold_doubled(fold_t res, problem_struct *p, const integrand_struct *f, fold_point centre,
             fold_point other, slong way)
{
    const fold_point mirror = {2 * centre.from - other.from, 2 * centre.to - other.to};

    return may_have_parity(p, f, centre, FAR, EVEN) && may_have_parity(p, f, mirror, other, EVEN) &&
           has_parity_about(p, f, centre, EVEN) &&
           fold_between(res, p->ring, f->exact, mix_ends(p, mirror), mix_ends(p, other), 4 * way);
}

void
fold_onto_line(fold_t res, problem_struct *p, integrand_struct *f)
{
    const interval_struct *const where = p->interval;

    if (where->is_endless)
        return;
    if (interval_get_half_turns(res->turns, where))
    {
        if (!where->has_segment || has_parity_about_zero(p, f, EVEN))
        {
            res->line = f;
            return;
        }
    }
    else if (where->is_short && fold_segment(res, p, f))
        return;
    if (is_finite_segment(where) && !fold_doubled(res, p, f, FROM, TO, 1))
        fold_doubled(res, p, f, TO, FROM, -1);
}

void
fold_init(fold_t fold)
{
    fold->line = fold->changed = NULL;
    fmpq_init(fold->turns);
}

void
fold_clear(fold_t fold)
{
    integrand_free(fold->changed);
    fmpq_clear(fold->turns);
}

int
fold_cancels(problem_struct *p, const integrand_struct *f)
{
    if (!p->interval->has_segment)
        return 0;
    if (interval_is_symmetric(p->interval) && has_parity_about_zero(p, f, ODD))
        return 1;
    return is_finite_segment(p->interval) && has_parity_about(p, f, CENTRE, ODD);
}

static int
is_even_on_half_line(const problem_struct *p)
{
    const interval_struct *const where = p->interval;

    return where->chart == CHART_PLAIN && where->has_segment && where->to->infinity > 0 &&
           where->from->is_algebraic && qqbar_is_zero(where->from->exact) &&
           has_parity_about_zero(p, p->f, EVEN);
}

int
fold_is_needless(int *is_half_line, const problem_struct *p)
{
    if (!p->f->is_rational || !fmpq_is_zero(p->frequency))
        return 0;
    *is_half_line = is_even_on_half_line(p);
    return *is_half_line || fmpq_is_one(p->interval->turns);
}

ring_frac
fold_in_ring(int *is_half_line, problem_struct *p)
{
    ring_struct *const r = p->ring;
    ring_frac res = p->f->exact;
    fold_t fold;

    *is_half_line = is_even_on_half_line(p);
    if (*is_half_line)
        return res;
    fold_init(fold);
    fold_onto_line(fold, p, p->f);
    if (fold->line == NULL)
        BUDGET_FAIL(r->budget, LANDEN_REASON_NOT_ON_LINE,
                    "a Landen step keeps only the integral over the whole line, and no symmetry "
                    "reduces this integral to one");
    else
        res = ring_frac_mul(r, fold->line->exact, ring_frac_of(r, ring_fmpq(r, fold->turns)));
    fold_clear(fold);
    return res;
}
