/* Incomplete elliptic integrals by Landen's step (Lemma 19). */
#include "classic/cubic.h"

/* The value is SCALE/2^n times the integral from PHI_FROM to PHI of 1/sqrt(a^2 cos^2 + b^2 sin^2).
 */
enum
{
    A,
    B,
    PHI,
    PHI_FROM,
    SCALE
};

/* The denominator is positive, so the arctangent needs no branch to be tracked. */
static void
step_angle(arb_t phi, const state *s, slong prec)
{
    arb_t sine, cosine, below;

    arb_init(sine);
    arb_init(cosine);
    arb_init(below);
    arb_sin_cos(sine, cosine, phi, prec);
    arb_sqr(below, cosine, prec);
    arb_mul(below, below, s->v + A, prec);
    arb_mul(cosine, cosine, sine, prec);
    arb_sqr(sine, sine, prec);
    arb_addmul(below, sine, s->v + B, prec);
    arb_sub(sine, s->v + A, s->v + B, prec);
    arb_mul(cosine, cosine, sine, prec);
    arb_div(cosine, cosine, below, prec);
    arb_atan(cosine, cosine, prec);
    arb_mul_2exp_si(phi, phi, 1);
    arb_sub(phi, phi, cosine, prec);
    arb_clear(sine);
    arb_clear(cosine);
    arb_clear(below);
}

static void
step_landen(state *s, slong prec)
{
    step_angle(s->v + PHI, s, prec);
    step_angle(s->v + PHI_FROM, s, prec);
    agm_step(s, prec);
}

static void
bracket_landen(arb_t one_end, arb_t other_end, state *s, slong prec)
{
    arb_sub(other_end, s->v + PHI, s->v + PHI_FROM, prec);
    arb_mul(other_end, other_end, s->v + SCALE, prec);
    arb_mul_2exp_si(other_end, other_end, -s->n);
    arb_div(one_end, other_end, s->v + A, prec);
    arb_div(other_end, other_end, s->v + B, prec);
}

/* At |k| = 1 the step degenerates, and the integrand is 1/cos. */
static landen_status
settle_unit_modulus(state *s, slong prec)
{
    fmpq_t turns;

    fmpq_init(turns);
    arb_const_pi(s->v, prec);
    arb_div(s->v, s->arguments, s->v, prec);
    if (constant_get_fmpq(turns, s->constants, 1))
        arb_set_fmpq(s->v, turns, prec);
    fmpq_clear(turns);
    arb_abs(s->v, s->v);
    arb_mul_2exp_si(s->v, s->v, 1);
    if (compare(s, s->v, 1) >= 0)
        return FAIL(s->ctx, LANDEN_DIVERGES,
                    "F(phi, k) diverges at |k| = 1 for |phi| >= pi/2: its integrand has a pole of "
                    "order 1 at pi/2");
    arb_tan(s->v, s->arguments, prec);
    arb_asinh(s->v, s->v, prec);
    s->has_value = 1;
    return LANDEN_OK;
}

static landen_status
start_F(state *s, slong prec)
{
    const landen_status status = start_modulus(s->v + B, s, s->arguments + 1, prec);

    arb_one(s->v + A);
    arb_one(s->v + SCALE);
    arb_set(s->v + PHI, s->arguments);
    return status == LANDEN_OK && arb_is_zero(s->v + B) ? settle_unit_modulus(s, prec) : status;
}

/* tan^2 phi is X/beta for g = 1, and (beta X - 1)/delta^2 for g = -1. */
static void
cubic_angle(arb_t phi, const cubic_limits *limits, int which, slong prec)
{
    if (limits->place[which] != INSIDE)
    {
        arb_const_pi(phi, prec);
        arb_mul_si(phi, phi, limits->place[which] == AT_END, prec);
        arb_mul_2exp_si(phi, phi, -1);
        return;
    }
    (limits->g > 0 ? arb_div : arb_mul)(phi, limits->X + which, limits->beta, prec);
    arb_sub_ui(phi, phi, limits->g < 0, prec);
    arb_sqrtpos(phi, phi, prec);
    if (limits->g < 0)
        arb_div(phi, phi, limits->delta, prec);
    arb_atan(phi, phi, prec);
}

static landen_status
start_cubic(state *s, slong prec)
{
    cubic_limits limits;
    const landen_status status = cubic_limits_init(&limits, s, prec);

    if (status == LANDEN_OK && !s->has_value)
    {
        arb_one(s->v + A);
        arb_set(s->v + B, limits.g > 0 ? limits.beta : limits.delta);
        cubic_angle(s->v + PHI_FROM, &limits, 0, prec);
        cubic_angle(s->v + PHI, &limits, 1, prec);
        arb_sqrt(s->v + SCALE, limits.beta, prec);
        arb_mul_si(s->v + SCALE, s->v + SCALE, 2 * (slong) limits.sign, prec);
    }
    cubic_limits_clear(&limits);
    return status;
}

const iteration INCOMPLETE_ITERATIONS[] = {
    {"F", "landen", "PHI k", start_F, step_landen, bracket_landen, {"a", "b", "phi"}},
    {"cubic",
     "landen",
     "ALPHA U V",
     start_cubic,
     step_landen,
     bracket_landen,
     {"a", "b", "phi_v", "phi_u"}},
    {.name = NULL},
};
