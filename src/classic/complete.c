/* Complete elliptic integrals by the AGM (Lemmas 14 and 16). */
#include "classic/iteration.h"

/* U is c_n^2/c_0^2 and SUM is the sum of the 2^(j-1) c_j^2/c_0^2 up to j = n. Working with these
   ratios makes a = b, and either order, no special case. */
enum
{
    A,
    B,
    SUM,
    U,
    C0_SQUARED,
    A0_SQUARED
};

static landen_status
start_sums(state *s, slong prec)
{
    arb_set_d(s->v + SUM, 0.5);
    arb_one(s->v + U);
    arb_sqr(s->v + A0_SQUARED, s->v + A, prec);
    arb_set(s->v + C0_SQUARED, s->v + A0_SQUARED);
    arb_submul(s->v + C0_SQUARED, s->v + B, s->v + B, prec);
    return LANDEN_OK;
}

static landen_status
start_axes(state *s, slong prec)
{
    const landen_status status = start_pair(s, 0);
    return status != LANDEN_OK ? status : start_sums(s, prec);
}

landen_status
start_modulus(arb_t complement, state *s, const arb_t k, slong prec)
{
    arb_abs(complement, k);
    if (compare(s, complement, 1) > 0)
        return FAIL(s->ctx, LANDEN_INVALID, "the modulus k must lie in [-1, 1]");
    arb_one(complement);
    arb_submul(complement, k, k, prec);
    arb_sqrt(complement, complement, prec);
    s->undecided |= !arb_is_zero(complement) && !arb_is_positive(complement);
    return LANDEN_OK;
}

landen_status
start_E(state *s, slong prec)
{
    const landen_status status = start_modulus(s->v + B, s, s->arguments, prec);

    arb_one(s->v + A);
    s->has_value = arb_is_zero(s->v + B);
    return status != LANDEN_OK ? status : start_sums(s, prec);
}

landen_status
start_K(state *s, slong prec)
{
    const landen_status status = start_E(s, prec);
    return status == LANDEN_OK && s->has_value
               ? FAIL(s->ctx, LANDEN_DIVERGES,
                      "K(k) diverges at |k| = 1: its integrand has a pole of order 1 at pi/2")
               : status;
}

/* c_(n+1) = c_n^2/(4 a_(n+1)), in ratios. */
static void
next_ratio(arb_t res, const state *s, slong prec)
{
    arb_t t;

    arb_init(t);
    arb_add(t, s->v + A, s->v + B, prec);
    arb_div(t, s->v + U, t, prec);
    arb_sqr(t, t, prec);
    arb_mul(res, t, s->v + C0_SQUARED, prec);
    arb_mul_2exp_si(res, res, -2);
    arb_clear(t);
}

static void
step_sums(state *s, slong prec)
{
    arb_t term;

    arb_init(term);
    next_ratio(s->v + U, s, prec);
    arb_mul_2exp_si(term, s->v + U, s->n);
    arb_add(s->v + SUM, s->v + SUM, term, prec);
    agm_step(s, prec);
    arb_clear(term);
}

void
bracket_I(arb_t one_end, arb_t other_end, state *s, slong prec)
{
    arb_const_pi(other_end, prec);
    arb_mul_2exp_si(other_end, other_end, -1);
    arb_div(one_end, other_end, s->v + A, prec);
    arb_div(other_end, other_end, s->v + B, prec);
}

/* (first - weight S) I, where the rest of the sum S is one to two times its next term. The product
   is least and greatest at corners. */
static void
bracket_weighted(arb_t low, arb_t high, state *s, const arb_t first, const arb_t weight, slong prec)
{
    arb_ptr ends = _arb_vec_init(2);
    arb_t term, corner;

    arb_init(term);
    arb_init(corner);
    bracket_I(ends, ends + 1, s, prec);
    next_ratio(term, s, prec);
    for (int i = 0; i < 4; i++)
    {
        arb_mul_2exp_si(corner, term, s->n + i / 2);
        arb_add(corner, corner, s->v + SUM, prec);
        arb_mul(corner, corner, weight, prec);
        arb_sub(corner, first, corner, prec);
        arb_mul(corner, corner, ends + i % 2, prec);
        arb_min(low, i == 0 ? corner : low, corner, prec);
        arb_max(high, i == 0 ? corner : high, corner, prec);
    }
    _arb_vec_clear(ends, 2);
    arb_clear(term);
    arb_clear(corner);
}

static void
bracket_J(arb_t one_end, arb_t other_end, state *s, slong prec)
{
    bracket_weighted(one_end, other_end, s, s->v + A0_SQUARED, s->v + C0_SQUARED, prec);
}

static void
bracket_L(arb_t one_end, arb_t other_end, state *s, slong prec)
{
    arb_t one;

    arb_init(one);
    arb_one(one);
    bracket_weighted(one_end, other_end, s, one, one, prec);
    arb_clear(one);
}

const iteration COMPLETE_ITERATIONS[] = {
    {"I", "agm", "A B", start_axes, agm_step, bracket_I, {"a", "b"}},
    {"J", "agm", "A B", start_axes, step_sums, bracket_J, {"a", "b", "sum"}},
    {"L", "agm", "A B", start_axes, step_sums, bracket_L, {"a", "b", "sum"}},
    {"K", "agm", "k", start_K, agm_step, bracket_I, {"a", "b"}},
    {"E", "agm", "k", start_E, step_sums, bracket_J, {"a", "b", "sum"}},
    {.name = NULL},
};
