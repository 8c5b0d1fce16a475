/* Incomplete elliptic integrals by Landen's step (Lemma 19). */
#include "classic/cubic.h"
#include "ring/exact.h"

/* The value is scale/2^n times the integral of 1/sqrt(a^2 cos^2 + b^2 sin^2) from phi_from to phi.
 */
typedef struct
{
    classic_pair pair;
    arb_t phi, phi_from, scale;
} angle_state;

/* The denominator is positive, so the arctangent needs no branch to be tracked. */
static void
step_angle(arb_t phi, const angle_state *s, slong prec)
{
    arb_t sine, cosine, below;

    arb_init(sine);
    arb_init(cosine);
    arb_init(below);
    arb_sin_cos(sine, cosine, phi, prec);
    arb_sqr(below, cosine, prec);
    arb_mul(below, below, s->pair.a, prec);
    arb_mul(cosine, cosine, sine, prec);
    arb_sqr(sine, sine, prec);
    arb_addmul(below, sine, s->pair.b, prec);
    arb_sub(sine, s->pair.a, s->pair.b, prec);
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
step_landen(void *state, const classic_frame *f)
{
    angle_state *const s = state;

    step_angle(s->phi, s, f->prec);
    step_angle(s->phi_from, s, f->prec);
    classic_agm_step(s, f);
}

static void
bracket_landen(arb_t one_end, arb_t other_end, void *state, const classic_frame *f)
{
    const angle_state *const s = state;

    arb_sub(other_end, s->phi, s->phi_from, f->prec);
    arb_mul(other_end, other_end, s->scale, f->prec);
    arb_mul_2exp_si(other_end, other_end, -f->n);
    arb_div(one_end, other_end, s->pair.a, f->prec);
    arb_div(other_end, other_end, s->pair.b, f->prec);
}

/* At |k| = 1 the step degenerates, and the integrand is 1/cos. */
static landen_status
settle_unit_modulus(classic_frame *f)
{
    fmpq_t turns;

    fmpq_init(turns);
    arb_const_pi(f->value, f->prec);
    arb_div(f->value, f->arguments, f->value, f->prec);
    if (exact_constant_get_fmpq(turns, f->constants, 1))
        arb_set_fmpq(f->value, turns, f->prec);
    fmpq_clear(turns);
    arb_abs(f->value, f->value);
    arb_mul_2exp_si(f->value, f->value, 1);
    if (classic_compare(f, f->value, 1) >= 0)
        return FAIL(f->ctx, LANDEN_DIVERGES,
                    "F(phi, k) diverges at |k| = 1 for |phi| >= pi/2: its integrand has a pole of "
                    "order 1 at pi/2");
    arb_tan(f->value, f->arguments, f->prec);
    arb_asinh(f->value, f->value, f->prec);
    f->has_value = 1;
    return LANDEN_OK;
}

static landen_status
start_F(void *state, classic_frame *f)
{
    angle_state *const s = state;
    const landen_status status = classic_start_modulus(&s->pair, f, f->arguments + 1);

    arb_one(s->scale);
    arb_set(s->phi, f->arguments);
    return status == LANDEN_OK && arb_is_zero(s->pair.b) ? settle_unit_modulus(f) : status;
}

/* tan^2 phi is X/beta for g = 1, and (beta X - 1)/delta^2 for g = -1. */
static void
cubic_angle(arb_t phi, const cubic_limits *limits, int which, slong prec)
{
    if (limits->place[which] != CUBIC_INSIDE)
    {
        arb_const_pi(phi, prec);
        arb_mul_si(phi, phi, limits->place[which] == CUBIC_AT_END, prec);
        arb_mul_2exp_si(phi, phi, -1);
        return;
    }
    if (limits->g > 0)
        arb_div(phi, limits->X + which, limits->beta, prec);
    else
        arb_mul(phi, limits->X + which, limits->beta, prec);
    arb_sub_ui(phi, phi, limits->g < 0, prec);
    arb_sqrtpos(phi, phi, prec);
    if (limits->g < 0)
        arb_div(phi, phi, limits->delta, prec);
    arb_atan(phi, phi, prec);
}

static landen_status
start_cubic(void *state, classic_frame *f)
{
    const slong prec = f->prec;
    angle_state *const s = state;
    cubic_limits limits;
    const landen_status status = cubic_limits_init(&limits, f);

    if (status == LANDEN_OK && !f->has_value)
    {
        arb_one(s->pair.a);
        arb_set(s->pair.b, limits.g > 0 ? limits.beta : limits.delta);
        cubic_angle(s->phi_from, &limits, 0, prec);
        cubic_angle(s->phi, &limits, 1, prec);
        arb_sqrt(s->scale, limits.beta, prec);
        arb_mul_si(s->scale, s->scale, 2 * (slong) limits.sign, prec);
    }
    cubic_limits_clear(&limits);
    return status;
}

#define ANGLES CLASSIC_SHAPE(angle_state, scale)

const classic_iteration classic_incomplete[] = {
    {"F", "landen", "PHI k", ANGLES, start_F, step_landen, bracket_landen, {"a", "b", "phi"}, 0},
    {"cubic",
     "landen",
     "ALPHA U V",
     ANGLES,
     start_cubic,
     step_landen,
     bracket_landen,
     {"a", "b", "phi_v", "phi_u"},
     2},
    {.name = NULL},
};
