/* Adlaj's halving: each limit is approached by grid values w, at which T(w) = tU (Lemma 20). */
#include "classic/cubic.h"

/* The bracket of the midpoint and trapezoid rules narrows by 8 in a step. */
#define BITS_PER_STEP 3
#define MAX_AGM_STEPS 100

/* The arrays have an entry for each limit. */
typedef struct
{
    arb_struct w[2], t[2];
    arb_t c;
    arb_struct X[2];
    arb_t signed_alpha, U;
    classic_pair pair;
    int is_inside[2];
    int is_sure[2]; /* every comparison of X with w was decided */
    int sign;       /* of the integral */
} halving_state;

/* U = pi sqrt(beta)/(2 M(1, b)) */
static void
half_integral(halving_state *s, const cubic_limits *limits, const classic_frame *f)
{
    arb_one(s->pair.a);
    arb_set(s->pair.b, limits->g > 0 ? limits->beta : limits->delta);
    for (int n = 0; n < MAX_AGM_STEPS && !arb_overlaps(s->pair.a, s->pair.b); n++)
        classic_agm_step(&s->pair, f);
    classic_bracket_I(s->U, s->c, &s->pair, f);
    arb_union(s->U, s->U, s->c, f->prec);
    arb_sqrt(s->c, limits->beta, f->prec);
    arb_mul(s->U, s->U, s->c, f->prec);
}

static landen_status
start_halving(void *state, classic_frame *f)
{
    const slong prec = f->prec;
    halving_state *const s = state;
    cubic_limits limits;
    const landen_status status = cubic_limits_init(&limits, f);

    if (status == LANDEN_OK && !f->has_value)
    {
        f->bits_per_step = BITS_PER_STEP;
        s->sign = limits.sign;
        half_integral(s, &limits, f);
        arb_mul_si(s->signed_alpha, f->arguments, limits.g, prec);
        arb_add_ui(s->c, limits.delta, 1, prec);
        arb_div(s->c, s->c, limits.beta, prec);
        if (limits.g > 0)
            arb_one(s->c);
        for (int i = 0; i < 2; i++)
        {
            s->is_inside[i] = s->is_sure[i] = limits.place[i] == CUBIC_INSIDE;
            arb_set(s->X + i, limits.X + i);
            arb_set(s->w + i, s->c);
            arb_set_si(s->t + i, limits.place[i]);
        }
    }
    cubic_limits_clear(&limits);
    return status;
}

/* sqrt(factor P(x)) */
static void
root_of_product(arb_t res, const halving_state *s, const arb_t factor, const arb_t x, slong prec)
{
    cubic_quadratic(res, x, s->signed_alpha, prec);
    if (factor != NULL)
        arb_mul(res, res, factor, prec);
    arb_sqrt(res, res, prec);
}

/* The addition formula stays in this form: the one without its cancellation loses more bits. */
static void
step_halving(void *state, const classic_frame *f)
{
    const slong prec = f->prec;
    halving_state *const s = state;
    arb_ptr c = s->c;
    arb_t first, second;

    arb_init(first);
    arb_init(second);
    root_of_product(first, s, NULL, c, prec);
    arb_add(first, first, c, prec);
    cubic_beta(c, first, prec);
    arb_inv(c, c, prec);
    for (int i = 0; i < 2; i++)
    {
        arb_ptr w = s->w + i;
        const slong direction = arf_cmp(arb_midref(s->X + i), arb_midref(w)) < 0 ? -1 : 1;

        if (!s->is_inside[i])
            continue;
        if (arb_overlaps(s->X + i, w))
            s->is_sure[i] = 0;
        root_of_product(first, s, c, w, prec);
        root_of_product(second, s, w, c, prec);
        arb_addmul_si(first, second, direction, prec);
        arb_sub(second, w, c, prec);
        arb_div(w, first, second, prec);
        arb_sqr(w, w, prec);
        arb_set_si(first, direction);
        arb_mul_2exp_si(first, first, -f->n - 1);
        arb_add(s->t + i, s->t + i, first, ARF_PREC_EXACT);
    }
    arb_clear(first);
    arb_clear(second);
}

static void
integrand_at(arb_t res, const halving_state *s, const arb_t x, slong prec)
{
    root_of_product(res, s, x, x, prec);
    arb_inv(res, res, prec);
}

/* Two ends for T(X) - tU at one limit, the lower first. */
static void
bracket_rest(arb_t low, arb_t high, const halving_state *s, int i, const classic_frame *f)
{
    const slong prec = f->prec;
    arb_srcptr x = s->X + i, w = s->w + i;
    arb_t t, cell;

    arb_zero(low);
    arb_zero(high);
    if (!s->is_inside[i])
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
    if (s->is_sure[i] && arb_is_finite(low))
    {
        arb_mul_2exp_si(cell, s->U, -f->n);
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
bracket_halving(arb_t one_end, arb_t other_end, void *state, const classic_frame *f)
{
    const slong prec = f->prec;
    halving_state *const s = state;
    arb_t low, high;

    arb_init(low);
    arb_init(high);
    bracket_rest(one_end, other_end, s, 1, f);
    bracket_rest(low, high, s, 0, f);
    arb_sub(one_end, one_end, high, prec);
    arb_sub(other_end, other_end, low, prec);
    arb_sub(low, s->t + 1, s->t, prec);
    arb_addmul(one_end, low, s->U, prec);
    arb_addmul(other_end, low, s->U, prec);
    arb_mul_si(one_end, one_end, s->sign, prec);
    arb_mul_si(other_end, other_end, s->sign, prec);
    for (int i = 0; i < 2; i++)
        if (!s->is_inside[i])
            arb_indeterminate(s->w + i);
    arb_clear(low);
    arb_clear(high);
}

const classic_iteration classic_halving[] = {
    {"cubic",
     "halving",
     "ALPHA U V",
     CLASSIC_SHAPE(halving_state, pair.b),
     start_halving,
     step_halving,
     bracket_halving,
     {"w_u", "w_v", "t_u", "t_v", "c"},
     2},
    {.name = NULL},
};
