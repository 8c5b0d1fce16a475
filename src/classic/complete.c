/* Complete elliptic integrals by the AGM (Lemmas 14 and 16). */
#include "classic/iteration.h"

/* ratio is c_n^2/c_0^2, and sum is that of the 2^(j-1) c_j^2/c_0^2 up to j = n. Working with these
   ratios makes a = b, and either order, no special case. */
typedef struct
{
    classic_pair pair;
    arb_t sum, ratio, c0_squared, a0_squared;
} sum_state;

static landen_status
start_sums(sum_state *s, landen_status status, slong prec)
{
    arb_set_d(s->sum, 0.5);
    arb_one(s->ratio);
    arb_sqr(s->a0_squared, s->pair.a, prec);
    arb_set(s->c0_squared, s->a0_squared);
    arb_submul(s->c0_squared, s->pair.b, s->pair.b, prec);
    return status;
}

static landen_status
start_axes(void *state, classic_frame *f)
{
    return start_sums(state, classic_start_pair(state, f, 0), f->prec);
}

landen_status
classic_start_modulus(classic_pair *pair, classic_frame *f, const arb_t k)
{
    arb_abs(pair->b, k);
    if (classic_compare(f, pair->b, 1) > 0)
        return FAIL(f->ctx, LANDEN_INVALID, "the modulus k must lie in [-1, 1]");
    arb_one(pair->a);
    arb_one(pair->b);
    arb_submul(pair->b, k, k, f->prec);
    arb_sqrt(pair->b, pair->b, f->prec);
    f->undecided |= !arb_is_zero(pair->b) && !arb_is_positive(pair->b);
    return LANDEN_OK;
}

landen_status
classic_start_complete(classic_pair *pair, classic_frame *f, int is_K)
{
    const landen_status status = classic_start_modulus(pair, f, f->arguments);

    f->has_value = arb_is_zero(pair->b);
    arb_one(f->value);
    return status == LANDEN_OK && f->has_value && is_K
               ? FAIL(f->ctx, LANDEN_DIVERGES,
                      "K(k) diverges at |k| = 1: its integrand has a pole of order 1 at pi/2")
               : status;
}

static landen_status
start_K(void *state, classic_frame *f)
{
    return classic_start_complete(state, f, 1);
}

static landen_status
start_E(void *state, classic_frame *f)
{
    return start_sums(state, classic_start_complete(state, f, 0), f->prec);
}

/* c_(n+1) = c_n^2/(4 a_(n+1)), in ratios. */
static void
next_ratio(arb_t res, const sum_state *s, slong prec)
{
    arb_t t;

    arb_init(t);
    arb_add(t, s->pair.a, s->pair.b, prec);
    arb_div(t, s->ratio, t, prec);
    arb_sqr(t, t, prec);
    arb_mul(res, t, s->c0_squared, prec);
    arb_mul_2exp_si(res, res, -2);
    arb_clear(t);
}

static void
step_sums(void *state, const classic_frame *f)
{
    sum_state *const s = state;
    arb_t term;

    arb_init(term);
    next_ratio(s->ratio, s, f->prec);
    arb_mul_2exp_si(term, s->ratio, f->n);
    arb_add(s->sum, s->sum, term, f->prec);
    classic_agm_step(s, f);
    arb_clear(term);
}

void
classic_bracket_I(arb_t one_end, arb_t other_end, void *state, const classic_frame *f)
{
    const classic_pair *const s = state;

    arb_const_pi(other_end, f->prec);
    arb_mul_2exp_si(other_end, other_end, -1);
    arb_div(one_end, other_end, s->a, f->prec);
    arb_div(other_end, other_end, s->b, f->prec);
}

/* (first - weight S) I, where the rest of the sum S is one to two times its next term. The product
   is least and greatest at corners. */
static void
bracket_weighted(arb_t low, arb_t high, sum_state *s, const arb_t first, const arb_t weight,
                 const classic_frame *f)
{
    arb_ptr ends = _arb_vec_init(2);
    arb_t term, corner;

    arb_init(term);
    arb_init(corner);
    classic_bracket_I(ends, ends + 1, s, f);
    next_ratio(term, s, f->prec);
    for (int i = 0; i < 4; i++)
    {
        arb_mul_2exp_si(corner, term, f->n + i / 2);
        arb_add(corner, corner, s->sum, f->prec);
        arb_mul(corner, corner, weight, f->prec);
        arb_sub(corner, first, corner, f->prec);
        arb_mul(corner, corner, ends + i % 2, f->prec);
        arb_min(low, i == 0 ? corner : low, corner, f->prec);
        arb_max(high, i == 0 ? corner : high, corner, f->prec);
    }
    _arb_vec_clear(ends, 2);
    arb_clear(term);
    arb_clear(corner);
}

static void
bracket_J(arb_t one_end, arb_t other_end, void *state, const classic_frame *f)
{
    sum_state *const s = state;
    bracket_weighted(one_end, other_end, s, s->a0_squared, s->c0_squared, f);
}

static void
bracket_L(arb_t one_end, arb_t other_end, void *state, const classic_frame *f)
{
    arb_t one;

    arb_init(one);
    arb_one(one);
    bracket_weighted(one_end, other_end, state, one, one, f);
    arb_clear(one);
}

#define SUMS CLASSIC_SHAPE(sum_state, a0_squared)

const classic_iteration classic_complete[] = {
    {"I", "agm", "A B", SUMS, start_axes, classic_agm_step, classic_bracket_I, {"a", "b"}, 0},
    {"J", "agm", "A B", SUMS, start_axes, step_sums, bracket_J, {"a", "b", "sum"}, 0},
    {"L", "agm", "A B", SUMS, start_axes, step_sums, bracket_L, {"a", "b", "sum"}, 0},
    {"K", "agm", "k", SUMS, start_K, classic_agm_step, classic_bracket_I, {"a", "b"}, 0},
    {"E", "agm", "k", SUMS, start_E, step_sums, bracket_J, {"a", "b", "sum"}, 0},
    {.name = NULL},
};
