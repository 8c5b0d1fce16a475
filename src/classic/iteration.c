#include "classic/iteration.h"

void
classic_frame_init(classic_frame *f, const landen_constant_struct *constants, landen_ctx_t ctx)
{
    *f = (classic_frame){.constants = constants, .ctx = ctx};
    for (int i = 0; i < CLASSIC_MAX_ARGUMENTS; i++)
        arb_init(f->arguments + i);
    arb_init(f->value);
}

void
classic_frame_clear(classic_frame *f)
{
    for (int i = 0; i < CLASSIC_MAX_ARGUMENTS; i++)
        arb_clear(f->arguments + i);
    arb_clear(f->value);
}

void *
classic_state_new(classic_shape shape)
{
    arb_ptr balls = flint_calloc(1, shape.size);

    for (slong i = 0; i < shape.balls; i++)
        arb_init(balls + i);
    return balls;
}

void
classic_state_free(void *state, classic_shape shape)
{
    _arb_vec_clear(state, shape.balls);
}

int
classic_compare(classic_frame *f, const arb_t x, slong y)
{
    arb_t other;

    arb_init(other);
    arb_set_si(other, y);
    const int sign = arb_gt(x, other) - arb_lt(x, other);
    f->undecided |= sign == 0 && !arb_equal(x, other);
    arb_clear(other);
    return sign;
}
