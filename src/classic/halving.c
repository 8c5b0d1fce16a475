/* Adlaj's halving: each limit is approached by grid values w, at which T(w) = tU (Lemma 20). */
#include "classic/cubic.h"

/* The bracket of the midpoint and trapezoid rules narrows by 8 in a step. */
#define BITS_PER_STEP 3
#define MAX_AGM_STEPS 100

/* W, T and X each have a second entry for the upper limit. mode holds, for each limit, its place,
   or SURE while every comparison has been decided; and then the integral's sign. */
enum
{
    W,
    T = W + 2,
    C = T + 2,
    X,
    SIGNED_ALPHA = X + 2,
    UNIT
};
enum
{
    SURE = AT_END + 1,
    SIGN = 2
};

/* U = pi sqrt(beta)/(2 M(1, b)) */
static void
half_integral(state *s, const cubic_limits *limits, slong prec)
{
    arb_one(s->v);
    arb_set(s->v + 1, limits->g > 0 ? limits->beta : limits->delta);
    for (int n = 0; n < MAX_AGM_STEPS && !arb_overlaps(s->v, s->v + 1); n++)
        agm_step(s, prec);
    bracket_I(s->v + UNIT, s->v + C, s, prec);
    arb_union(s->v + UNIT, s->v + UNIT, s->v + C, prec);
    arb_sqrt(s->v + C, limits->beta, prec);
    arb_mul(s->v + UNIT, s->v + UNIT, s->v + C, prec);
}

static landen_status
start_halving(state *s, slong prec)
{
    cubic_limits limits;
    const landen_status status = cubic_limits_init(&limits, s, prec);

    if (status == LANDEN_OK && !s->has_value)
    {
        s->bits_per_step = BITS_PER_STEP;
        s->mode[SIGN] = limits.sign;
        half_integral(s, &limits, prec);
        arb_mul_si(s->v + SIGNED_ALPHA, s->arguments, limits.g, prec);
        arb_add_ui(s->v + C, limits.delta, 1, prec);
        arb_div(s->v + C, s->v + C, limits.beta, prec);
        if (limits.g > 0)
            arb_one(s->v + C);
        for (int i = 0; i < 2; i++)
        {
            s->mode[i] = limits.place[i] == INSIDE ? SURE : limits.place[i];
            arb_set(s->v + X + i, limits.X + i);
            arb_set(s->v + W + i, s->v + C);
            arb_set_si(s->v + T + i, limits.place[i]);
        }
    }
    cubic_limits_clear(&limits);
    return status;
}

static int
is_inside(const state *s, int i)
{
    return s->mode[i] == INSIDE || s->mode[i] == SURE;
}

/* sqrt(factor P(x)) */
static void
root_of_product(arb_t res, const state *s, const arb_t factor, const arb_t x, slong prec)
{
    cubic_quadratic(res, x, s->v + SIGNED_ALPHA, prec);
    if (factor != NULL)
        arb_mul(res, res, factor, prec);
    arb_sqrt(res, res, prec);
}

/* The addition formula stays in this form: the one without its cancellation loses more bits. */
static void
step_halving(state *s, slong prec)
{
    arb_ptr c = s->v + C;
    arb_t first, second;

    arb_init(first);
    arb_init(second);
    root_of_product(first, s, NULL, c, prec);
    arb_add(first, first, c, prec);
    cubic_beta(c, first, prec);
    arb_inv(c, c, prec);
    for (int i = 0; i < 2; i++)
    {
        arb_ptr w = s->v + W + i;
        const slong direction = arf_cmp(arb_midref(s->v + X + i), arb_midref(w)) < 0 ? -1 : 1;

        if (!is_inside(s, i))
            continue;
        if (arb_overlaps(s->v + X + i, w))
            s->mode[i] = INSIDE;
        root_of_product(first, s, c, w, prec);
        root_of_product(second, s, w, c, prec);
        arb_addmul_si(first, second, direction, prec);
        arb_sub(second, w, c, prec);
        arb_div(w, first, second, prec);
        arb_sqr(w, w, prec);
        arb_set_si(first, direction);
        arb_mul_2exp_si(first, first, -s->n - 1);
        arb_add(s->v + T + i, s->v + T + i, first, ARF_PREC_EXACT);
    }
    arb_clear(first);
    arb_clear(second);
}

static void
integrand_at(arb_t res, const state *s, const arb_t x, slong prec)
{
    root_of_product(res, s, x, x, prec);
    arb_inv(res, res, prec);
}

/* Two ends for T(X) - tU at one limit, the lower first. */
static void
bracket_rest(arb_t low, arb_t high, const state *s, int i, slong prec)
{
    arb_srcptr x = s->v + X + i, w = s->v + W + i;
    arb_t t, cell;

    arb_zero(low);
    arb_zero(high);
    if (!is_inside(s, i))
        return;
    arb_init(t);
    arb_init(cell);
    integrand_at(t, s, x, prec);
    integrand_at(high, s, w, prec);
    arb_add(high, high, t, prec);
    arb_mul_2exp_si(high, high, -1);
    arb_add(t, x, w, prec);
    arb_mul_2exp_si(t, t, -1);
    integrand_at(low, s, t, prec);
    arb_sub(t, x, w, prec);
    arb_mul(high, high, t, prec);
    arb_mul(t, low, t, prec);
    arb_min(low, t, high, prec);
    arb_max(high, t, high, prec);
    if (s->mode[i] == SURE && arb_is_finite(low))
    {
        arb_mul_2exp_si(cell, s->v + UNIT, -s->n);
        if (arb_lt(cell, high))
            arb_set(high, cell);
        arb_neg(cell, cell);
        if (arb_gt(cell, low))
            arb_set(low, cell);
    }
    arb_clear(t);
    arb_clear(cell);
}

static void
bracket_halving(arb_t one_end, arb_t other_end, state *s, slong prec)
{
    arb_t low, high;

    arb_init(low);
    arb_init(high);
    bracket_rest(one_end, other_end, s, 1, prec);
    bracket_rest(low, high, s, 0, prec);
    arb_sub(one_end, one_end, high, prec);
    arb_sub(other_end, other_end, low, prec);
    arb_sub(low, s->v + T + 1, s->v + T, prec);
    arb_addmul(one_end, low, s->v + UNIT, prec);
    arb_addmul(other_end, low, s->v + UNIT, prec);
    arb_mul_si(one_end, one_end, s->mode[SIGN], prec);
    arb_mul_si(other_end, other_end, s->mode[SIGN], prec);
    for (int i = 0; i < 2; i++)
        if (!is_inside(s, i))
            arb_indeterminate(s->v + W + i);
    arb_clear(low);
    arb_clear(high);
}

const iteration HALVING_ITERATIONS[] = {
    {"cubic",
     "halving",
     "ALPHA U V",
     start_halving,
     step_halving,
     bracket_halving,
     {"w_u", "w_v", "t_u", "t_v", "c"}},
    {.name = NULL},
};
