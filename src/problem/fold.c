/* The changes of variable that turn an integral into one over the whole line. */
#include "problem/form.h"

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

static ring_poly
reflect(ring_t r, ring_poly a)
{
    return ring_substitute(r, a, RING_X, ring_degree(r, a, RING_X),
                           ring_scale(r, ring_power_of(r, RING_X, 1), -1, 1), r->one);
}

static int
is_even(ring_t r, ring_frac f)
{
    const ring_poly product = ring_mul(r, f.num, reflect(r, f.den));
    return ring_equal(r, product, reflect(r, product));
}

/* a + b x */
static ring_frac
linear(ring_t r, ring_frac a, ring_frac b)
{
    return ring_frac_add(r, a, ring_frac_mul(r, b, ring_frac_of(r, ring_power_of(r, RING_X, 1))));
}

/* Sends [0, inf) to the segment. Returns whether that leaves an even integrand, half of which then
   has the same integral over the line. */
static int
fold_segment(ring_frac *res, ring_t r, ring_frac f, const form_end *a, const form_end *b)
{
    const int is_reversed = a->infinity != 0;
    const form_end *const start = is_reversed ? b : a, *const end = is_reversed ? a : b;

    f = pull_back(r, f, linear(r, start->above, end->above), linear(r, start->below, end->below));
    *res = ring_frac_scale(r, f, is_reversed ? -1 : 1, 2);
    return is_even(r, f);
}

/* An integrand that is even about the end a has half the integral of the doubled segment. */
static int
fold_doubled(ring_frac *res, ring_t r, ring_frac f, const form_end *a, const form_end *b, int sign)
{
    const ring_frac one = ring_frac_of(r, r->one);

    if (ring_is_zero(r, a->below.num) || ring_is_zero(r, b->below.num))
        return 0;

    const ring_frac centre = ring_frac_div(r, a->above, a->below);
    const form_end far = {.above = ring_frac_div(r, b->above, b->below), .below = one};
    const form_end mirror = {.above = ring_frac_sub(r, ring_frac_scale(r, centre, 2, 1), far.above),
                             .below = one};
    return is_even(r, pull_back(r, f, linear(r, centre, one), one)) &&
           fold_segment(res, r, ring_frac_scale(r, f, sign, 2), &mirror, &far);
}

/* Whether a is a whole multiple of pi, and then that multiple. */
static int
get_half_turns(fmpq_t res, ring_t r, ring_frac a)
{
    return ring_is_zero(r, a.num) ? ring_frac_get_fmpq(res, r, a)
                                  : ring_frac_get_fmpq(res, r, ring_frac_div(r, a, ring_pi(r))) &&
                                        fmpz_is_one(fmpq_denref(res));
}

/* Whole periods, or halves of them between the places where an even function mirrors itself. */
static int
fold_turns(ring_frac *res, form_struct *form)
{
    ring_struct *const r = form->ring;
    const ring_frac start = form->ends[0].position;
    fmpq_t halves, first;

    fmpq_init(halves);
    fmpq_init(first);

    const int is_whole =
        get_half_turns(halves, r, ring_frac_sub(r, form->ends[1].position, start)) &&
        (fmpz_is_even(fmpq_numref(halves)) ||
         (get_half_turns(first, r, start) && is_even(r, form->f)));
    fmpq_div_2exp(halves, halves, 1);
    *res = ring_frac_mul(r, form->f, ring_frac_of(r, ring_fmpq(r, halves)));
    fmpq_clear(halves);
    fmpq_clear(first);
    return is_whole;
}

/* Whether the interval is provably shorter than a period. *crosses tells if it may pass t = inf. */
static int
is_short_arc(int *crosses, form_struct *form)
{
    ring_struct *const r = form->ring;
    const slong prec = 256;
    arb_t length, bound;

    arb_init(length);
    arb_init(bound);
    ring_frac_get_arb(length, r, ring_frac_mul(r, form->ends[0].below, form->ends[1].below), prec);
    *crosses = !arb_is_positive(length);
    ring_frac_get_arb(length, r, ring_frac_sub(r, form->ends[1].position, form->ends[0].position),
                      prec);
    arb_abs(length, length);
    arb_const_pi(bound, prec);
    arb_mul_2exp_si(bound, bound, 1);

    const int is_short = arb_lt(length, bound);
    arb_clear(length);
    arb_clear(bound);
    return is_short;
}

static int
fold(ring_frac *res, form_struct *form)
{
    ring_struct *const r = form->ring;
    const form_end *const a = form->ends, *const b = form->ends + 1;
    int crosses = 0;

    if (form->chart == CHART_PERIODIC)
    {
        if (a->infinity != 0 || b->infinity != 0)
            return 0;
        if (fold_turns(res, form))
            return 1;
        if (!is_short_arc(&crosses, form))
            return 0;
    }
    if (a->infinity != 0 && b->infinity != 0)
    {
        *res = ring_frac_mul(r, form->f, ring_frac_si(r, b->infinity - a->infinity, 2));
        return 1;
    }
    return fold_segment(res, r, form->f, a, b) ||
           (!crosses &&
            (fold_doubled(res, r, form->f, a, b, 1) || fold_doubled(res, r, form->f, b, a, -1)));
}

ring_frac
form_reduce_to_line(int *is_half_line, form_struct *form)
{
    ring_struct *const r = form->ring;
    ring_frac res = form->f;

    *is_half_line = form->chart == CHART_PLAIN && ring_is_zero(r, form->ends[0].position.num) &&
                    form->ends[1].infinity > 0 && is_even(r, form->f);
    if (!*is_half_line && !fold(&res, form))
        BUDGET_FAIL(r->budget, LANDEN_REASON_NOT_ON_LINE,
                    "a Landen step keeps only the integral over the whole line, and no symmetry "
                    "reduces this integral to one");
    return res;
}
