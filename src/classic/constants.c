/* pi, e^pi, the lemniscate, Gamma(1/4) and the logarithm, by the AGM (Lemmas 16 and 17). */
#include "classic/iteration.h"

/* An X within 2^-this of 1 needs that many squarings. */
#define MAX_SQUARINGS 200000

enum
{
    A,
    B,
    THIRD,
    FOURTH
};

static landen_status
start_gauss(state *s, slong prec)
{
    arb_one(s->v + A);
    arb_rsqrt_ui(s->v + B, 2, prec);
    return LANDEN_OK;
}

/* c_(n+1)^2 2^(n+2), the next term of Brent and Salamin's sum. */
static void
next_term(arb_t res, const state *s, slong prec)
{
    arb_sub(res, s->v + A, s->v + B, prec);
    arb_sqr(res, res, prec);
    arb_mul_2exp_si(res, res, s->n);
}

enum
{
    D = THIRD,
    Z = FOURTH
};

static landen_status
start_brent_salamin(state *s, slong prec)
{
    arb_one(s->v + D);
    return start_gauss(s, prec);
}

static void
step_brent_salamin(state *s, slong prec)
{
    next_term(s->v + Z, s, prec);
    arb_sub(s->v + D, s->v + D, s->v + Z, prec);
    agm_step(s, prec);
}

static void
bracket_brent_salamin(arb_t low, arb_t high, state *s, slong prec)
{
    arb_t term, below;

    arb_init(term);
    arb_init(below);
    next_term(term, s, prec);
    arb_mul(low, s->v + A, s->v + B, prec);
    arb_mul_2exp_si(low, low, 2);
    arb_sub(below, s->v + D, term, prec);
    arb_div(low, low, below, prec);
    arb_add(high, s->v + A, s->v + B, prec);
    arb_sqr(high, high, prec);
    arb_div(s->v + Z, high, s->v + D, prec);
    arb_sub(below, below, term, prec);
    arb_div(high, high, below, prec);
    arb_clear(term);
    arb_clear(below);
}

enum
{
    C = THIRD,
    P = FOURTH
};

static landen_status
start_agm_log(state *s, slong prec)
{
    arb_rsqrt_ui(s->v + C, 2, prec);
    return start_gauss(s, prec);
}

static void
step_agm_log(state *s, slong prec)
{
    agm_step(s, prec);
    arb_sqr(s->v + C, s->v + C, prec);
    arb_div(s->v + C, s->v + C, s->v + A, prec);
    arb_mul_2exp_si(s->v + C, s->v + C, -2);
}

static void
bracket_agm_log(arb_t low, arb_t high, state *s, slong prec)
{
    arb_div(high, s->v + A, s->v + C, prec);
    arb_mul_2exp_si(high, high, 2);
    arb_log(high, high, prec);
    arb_mul_2exp_si(high, high, 1 - s->n);
    arb_set(s->v + P, high);
    arb_div(low, s->v + B, s->v + A, prec);
    arb_mul(low, low, high, prec);
}

enum
{
    PRODUCT = THIRD
};

/* res = product (above/below)^(2^(1-n)) */
static void
times_root_of_ratio(arb_t res, const state *s, const arb_t above, const arb_t below, slong prec)
{
    arb_t ratio;

    arb_init(ratio);
    arb_div(ratio, above, below, prec);
    if (s->n == 0)
        arb_sqr(ratio, ratio, prec);
    for (slong k = 1; k < s->n; k++)
        arb_sqrt(ratio, ratio, prec);
    arb_mul(res, s->v + PRODUCT, ratio, prec);
    arb_clear(ratio);
}

static landen_status
start_exp_pi(state *s, slong prec)
{
    arb_set_ui(s->v + PRODUCT, 32);
    return start_gauss(s, prec);
}

static void
step_exp_pi(state *s, slong prec)
{
    arb_set(s->v + FOURTH, s->v + A);
    agm_step(s, prec);
    times_root_of_ratio(s->v + PRODUCT, s, s->v + A, s->v + FOURTH, prec);
}

static void
bracket_exp_pi(arb_t low, arb_t high, state *s, slong prec)
{
    times_root_of_ratio(low, s, s->v + B, s->v + A, prec);
    arb_set(high, s->v + PRODUCT);
}

static landen_status
start_lemniscate(state *s, slong prec)
{
    arb_sqrt_ui(s->v + A, 2, prec);
    arb_one(s->v + B);
    return LANDEN_OK;
}

static void
bracket_lemniscate(arb_t low, arb_t high, state *s, slong prec)
{
    bracket_I(low, high, s, prec);
    arb_mul_2exp_si(low, low, 2);
    arb_mul_2exp_si(high, high, 2);
}

/* Gamma(1/4)^2 is sqrt(2 pi) times the lemniscate's length. */
static void
bracket_gamma(arb_t low, arb_t high, state *s, slong prec)
{
    arb_const_pi(s->v + THIRD, prec);
    arb_mul_2exp_si(s->v + THIRD, s->v + THIRD, 1);
    arb_sqrt(s->v + THIRD, s->v + THIRD, prec);
    bracket_lemniscate(low, high, s, prec);
    arb_mul(low, low, s->v + THIRD, prec);
    arb_mul(high, high, s->v + THIRD, prec);
    arb_sqrt(low, low, prec);
    arb_sqrt(high, high, prec);
}

landen_status
start_logarithm(state *s, slong prec)
{
    if (compare(s, s->arguments, 0) <= 0)
        return FAIL(s->ctx, LANDEN_INVALID, "the logarithm needs a positive X");
    s->mode[0] = compare(s, s->arguments, 1);
    s->has_value = s->mode[0] == 0;
    if (s->mode[0] > 0)
        arb_set(s->v, s->arguments);
    if (s->mode[0] < 0)
        arb_inv(s->v, s->arguments, prec);
    return LANDEN_OK;
}

/* With m a power of 2 and a = X^m/4: SCALE is a/m with the logarithm's sign, and EXCESS is
   1 + 4/X^(2m). The choice of m fixes the accuracy, which further steps cannot improve. */
enum
{
    SCALE = THIRD,
    EXCESS = FOURTH
};

static landen_status
start_log(state *s, slong prec)
{
    const landen_status status = start_logarithm(s, prec);
    slong squarings = 0;

    if (status != LANDEN_OK || s->has_value)
        return status;
    for (; arf_cmpabs_2exp_si(arb_midref(s->v + A), prec / 2 + 4) < 0 && !s->undecided; squarings++)
    {
        if (squarings > MAX_SQUARINGS)
            return FAIL(s->ctx, LANDEN_LIMIT,
                        "X is nearer to 1 than the fixed limit of the method agm; the method euler "
                        "is fast there");
        arb_sqr(s->v + A, s->v + A, prec);
        s->undecided = arb_rel_accuracy_bits(s->v + A) < 8;
    }
    arb_ui_div(s->v + EXCESS, 2, s->v + A, prec);
    arb_sqr(s->v + EXCESS, s->v + EXCESS, prec);
    arb_add_ui(s->v + EXCESS, s->v + EXCESS, 1, prec);
    arb_mul_2exp_si(s->v + A, s->v + A, -2);
    arb_one(s->v + B);
    arb_mul_si(s->v + SCALE, s->v + A, s->mode[0], prec);
    arb_mul_2exp_si(s->v + SCALE, s->v + SCALE, -squarings);
    return LANDEN_OK;
}

static void
bracket_log(arb_t near, arb_t far, state *s, slong prec)
{
    bracket_I(near, far, s, prec);
    arb_mul(near, near, s->v + SCALE, prec);
    arb_div(near, near, s->v + EXCESS, prec);
    arb_mul(far, far, s->v + SCALE, prec);
}

const iteration CONSTANT_ITERATIONS[] = {
    {"pi",
     "brent-salamin",
     "",
     start_brent_salamin,
     step_brent_salamin,
     bracket_brent_salamin,
     {"a", "b", "D", "z"}},
    {"pi", "agm-log", "", start_agm_log, step_agm_log, bracket_agm_log, {"a", "b", "c", "p"}},
    {"exp-pi", "agm", "", start_exp_pi, step_exp_pi, bracket_exp_pi, {"a", "b", "product"}},
    {"lemniscate", "agm", "", start_lemniscate, agm_step, bracket_lemniscate, {"a", "b"}},
    {"gamma-quarter", "agm", "", start_lemniscate, agm_step, bracket_gamma, {"a", "b"}},
    {"log", "agm", "X", start_log, agm_step, bracket_log, {"a", "b"}},
    {.name = NULL},
};
