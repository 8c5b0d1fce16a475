#include "poles/pole.h"
#include "landen/decimal.h"

#define POSITION_DIGITS 15
/* A longer fraction is easier to read as a decimal. */
#define LONGEST_FRACTION_BITS 128

void
pole_init(pole_t pole)
{
    pole->order = pole->at_infinity = pole->is_rational = pole->is_exponential = 0;
    fmpq_init(pole->position);
}

void
pole_clear(pole_t pole)
{
    fmpq_clear(pole->position);
}

int
pole_at_infinity(pole_t pole, const landen_integrand_t f)
{
    pole->at_infinity = rational_decay(f) < 2;
    if (pole->at_infinity)
        pole->order = 2 - rational_decay(f);
    return pole->at_infinity;
}

static void
describe_finite(const pole_t pole, const char *variable, landen_ctx_t ctx)
{
    const int exact =
        pole->is_rational && fmpq_height_bits(pole->position) <= LONGEST_FRACTION_BITS;
    char *position, *radius = NULL;
    arb_t ball;

    arb_init(ball);
    arb_set_fmpq(ball, pole->position, 128);
    if (exact)
        position = fmpq_get_str(NULL, 10, pole->position);
    else
        landen_ball_get_str(&position, &radius, ball, POSITION_DIGITS);
    ctx_fail(ctx, LANDEN_REASON_POLE,
             "the integral diverges: there is a pole of order %ld at %s = %s%s", pole->order,
             variable, position, exact ? "" : " (rounded)");
    ctx->pole_position = arf_get_d(arb_midref(ball), ARF_RND_NEAR);
    flint_free(position);
    flint_free(radius);
    arb_clear(ball);
}

void
pole_describe(const pole_t pole, const char *variable, landen_ctx_t ctx)
{
    if (pole->is_exponential)
    {
        ctx_fail(ctx, LANDEN_REASON_POLE,
                 "the integral diverges at %sinfinity: the integrand does not fall there",
                 pole->at_infinity ? "" : "minus ");
        ctx->pole_position = pole->at_infinity ? INFINITY : -INFINITY;
    }
    else if (pole->at_infinity)
    {
        ctx_fail(ctx, LANDEN_REASON_POLE,
                 "the integral diverges at infinity: the integrand behaves like %s^%ld there, "
                 "and must fall at least like %s^-2",
                 variable, pole->order - 2, variable);
        ctx->pole_position = INFINITY;
    }
    else
        describe_finite(pole, variable, ctx);
    ctx->pole_order = (int) pole->order;
}
