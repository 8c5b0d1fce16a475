/* pi, e^pi, the lemniscate, Gamma(1/4) and the logarithm, by the AGM (Lemmas 16 and 17). */
#include "classic/iteration.h"

/* An X within 2^-this of 1 needs that many squarings. */
#define MAX_SQUARINGS 200000

static landen_status
start_gauss(classic_pair *pair, slong prec)
{
    arb_one(pair->a);
    arb_rsqrt_ui(pair->b, 2, prec);
    return LANDEN_OK;
}

/* Brent and Salamin's estimate is z = (a + b)^2/D. */
typedef struct
{
    classic_pair pair;
    arb_t D, z;
} brent_state;

/* c_(n+1)^2 2^(n+2), the next term that D loses. */
static void
next_term(arb_t res, const brent_state *s, const classic_frame *f)
{
    arb_sub(res, s->pair.a, s->pair.b, f->prec);
    arb_sqr(res, res, f->prec);
    arb_mul_2exp_si(res, res, f->n);
}

static landen_status
start_brent(void *state, classic_frame *f)
{
    brent_state *const s = state;

    arb_one(s->D);
    return start_gauss(&s->pair, f->prec);
}

static void
step_brent(void *state, const classic_frame *f)
{
    brent_state *const s = state;

    next_term(s->z, s, f);
    arb_sub(s->D, s->D, s->z, f->prec);
    classic_agm_step(s, f);
}

static void
bracket_brent(arb_t low, arb_t high, void *state, const classic_frame *f)
{
    brent_state *const s = state;
    arb_t term, below;

    arb_init(term);
    arb_init(below);
    next_term(term, s, f);
    arb_mul(low, s->pair.a, s->pair.b, f->prec);
    arb_mul_2exp_si(low, low, 2);
    arb_sub(below, s->D, term, f->prec);
    arb_div(low, low, below, f->prec);
    arb_add(high, s->pair.a, s->pair.b, f->prec);
    arb_sqr(high, high, f->prec);
    arb_div(s->z, high, s->D, f->prec);
    arb_sub(below, below, term, f->prec);
    arb_div(high, high, below, f->prec);
    arb_clear(term);
    arb_clear(below);
}

/* The estimate of pi is p = 2^(1-n) log(4a/c). */
typedef struct
{
    classic_pair pair;
    arb_t c, p;
} pi_log_state;

static landen_status
start_pi_log(void *state, classic_frame *f)
{
    pi_log_state *const s = state;

    arb_rsqrt_ui(s->c, 2, f->prec);
    return start_gauss(&s->pair, f->prec);
}

static void
step_pi_log(void *state, const classic_frame *f)
{
    pi_log_state *const s = state;

    classic_agm_step(s, f);
    arb_sqr(s->c, s->c, f->prec);
    arb_div(s->c, s->c, s->pair.a, f->prec);
    arb_mul_2exp_si(s->c, s->c, -2);
}

static void
bracket_pi_log(arb_t low, arb_t high, void *state, const classic_frame *f)
{
    pi_log_state *const s = state;

    arb_div(high, s->pair.a, s->c, f->prec);
    arb_mul_2exp_si(high, high, 2);
    arb_log(high, high, f->prec);
    arb_mul_2exp_si(high, high, 1 - f->n);
    arb_set(s->p, high);
    arb_div(low, s->pair.b, s->pair.a, f->prec);
    arb_mul(low, low, high, f->prec);
}

typedef struct
{
    classic_pair pair;
    arb_t product, last_a;
} exp_state;

/* res = product (above/below)^(2^(1-n)) */
static void
times_root_of_ratio(arb_t res, const arb_t product, const arb_t above, const arb_t below,
                    const classic_frame *f)
{
    arb_t ratio;

    arb_init(ratio);
    arb_div(ratio, above, below, f->prec);
    if (f->n == 0)
        arb_sqr(ratio, ratio, f->prec);
    for (slong k = 1; k < f->n; k++)
        arb_sqrt(ratio, ratio, f->prec);
    arb_mul(res, product, ratio, f->prec);
    arb_clear(ratio);
}

static landen_status
start_exp(void *state, classic_frame *f)
{
    exp_state *const s = state;

    arb_set_ui(s->product, 32);
    return start_gauss(&s->pair, f->prec);
}

static void
step_exp(void *state, const classic_frame *f)
{
    exp_state *const s = state;

    arb_set(s->last_a, s->pair.a);
    classic_agm_step(s, f);
    times_root_of_ratio(s->product, s->product, s->pair.a, s->last_a, f);
}

static void
bracket_exp(arb_t low, arb_t high, void *state, const classic_frame *f)
{
    const exp_state *const s = state;

    times_root_of_ratio(low, s->product, s->pair.b, s->pair.a, f);
    arb_set(high, s->product);
}

static landen_status
start_lemniscate(void *state, classic_frame *f)
{
    classic_pair *const s = state;

    arb_sqrt_ui(s->a, 2, f->prec);
    arb_one(s->b);
    return LANDEN_OK;
}

static void
bracket_lemniscate(arb_t low, arb_t high, void *state, const classic_frame *f)
{
    classic_bracket_I(low, high, state, f);
    arb_mul_2exp_si(low, low, 2);
    arb_mul_2exp_si(high, high, 2);
}

/* Gamma(1/4)^2 is sqrt(2 pi) times the lemniscate's length. */
static void
bracket_gamma(arb_t low, arb_t high, void *state, const classic_frame *f)
{
    arb_t factor;

    arb_init(factor);
    arb_const_pi(factor, f->prec);
    arb_mul_2exp_si(factor, factor, 1);
    arb_sqrt(factor, factor, f->prec);
    bracket_lemniscate(low, high, state, f);
    arb_mul(low, low, factor, f->prec);
    arb_mul(high, high, factor, f->prec);
    arb_sqrt(low, low, f->prec);
    arb_sqrt(high, high, f->prec);
    arb_clear(factor);
}

landen_status
classic_start_logarithm(arb_t res, int *sign, classic_frame *f)
{
    if (classic_compare(f, f->arguments, 0) <= 0)
        return FAIL(f->ctx, LANDEN_INVALID, "the logarithm needs a positive X");
    *sign = classic_compare(f, f->arguments, 1);
    f->has_value = *sign == 0;
    arb_set(res, f->arguments);
    if (*sign < 0)
        arb_inv(res, res, f->prec);
    return LANDEN_OK;
}

/* With m a power of 2 and a = X^m/4: scale is a/m with the logarithm's sign, and excess is
   1 + 4/X^(2m). The choice of m fixes the accuracy, which further steps cannot improve. */
typedef struct
{
    classic_pair pair;
    arb_t scale, excess;
} log_state;

static landen_status
start_log(void *state, classic_frame *f)
{
    log_state *const s = state;
    arb_struct *const a = s->pair.a;
    slong squarings = 0;
    int sign = 0;

    const landen_status status = classic_start_logarithm(a, &sign, f);
    if (status != LANDEN_OK || f->has_value)
        return status;
    for (; arf_cmpabs_2exp_si(arb_midref(a), f->prec / 2 + 4) < 0 && !f->undecided; squarings++)
    {
        if (squarings > MAX_SQUARINGS)
        {
            ctx_fail(f->ctx, LANDEN_REASON_FIXED_LIMIT,
                     "X is nearer to 1 than the fixed limit of the method agm");
            return ctx_suggest_method("euler", f->ctx);
        }
        arb_sqr(a, a, f->prec);
        f->undecided = arb_rel_accuracy_bits(a) < 8;
    }
    arb_ui_div(s->excess, 2, a, f->prec);
    arb_sqr(s->excess, s->excess, f->prec);
    arb_add_ui(s->excess, s->excess, 1, f->prec);
    arb_mul_2exp_si(a, a, -2);
    arb_one(s->pair.b);
    arb_mul_si(s->scale, a, sign, f->prec);
    arb_mul_2exp_si(s->scale, s->scale, -squarings);
    return LANDEN_OK;
}

static void
bracket_log(arb_t near, arb_t far, void *state, const classic_frame *f)
{
    log_state *const s = state;

    classic_bracket_I(near, far, s, f);
    arb_mul(near, near, s->scale, f->prec);
    arb_div(near, near, s->excess, f->prec);
    arb_mul(far, far, s->scale, f->prec);
}

#define PAIR CLASSIC_SHAPE(classic_pair, b)
#define BRENT CLASSIC_SHAPE(brent_state, z)
#define PI_LOG CLASSIC_SHAPE(pi_log_state, p)
#define EXP CLASSIC_SHAPE(exp_state, last_a)
#define LOG CLASSIC_SHAPE(log_state, excess)

const classic_iteration classic_constants[] = {
    {"pi",
     "brent-salamin",
     "",
     BRENT,
     start_brent,
     step_brent,
     bracket_brent,
     {"a", "b", "D", "z"},
     0},
    {"pi",
     "agm-log",
     "",
     PI_LOG,
     start_pi_log,
     step_pi_log,
     bracket_pi_log,
     {"a", "b", "c", "p"},
     0},
    {"exp-pi", "agm", "", EXP, start_exp, step_exp, bracket_exp, {"a", "b", "product"}, 0},
    {"lemniscate",
     "agm",
     "",
     PAIR,
     start_lemniscate,
     classic_agm_step,
     bracket_lemniscate,
     {"a", "b"},
     0},
    {"gamma-quarter",
     "agm",
     "",
     PAIR,
     start_lemniscate,
     classic_agm_step,
     bracket_gamma,
     {"a", "b"},
     0},
    {"log", "agm", "X", LOG, start_log, classic_agm_step, bracket_log, {"a", "b"}, 0},
    {.name = NULL},
};
