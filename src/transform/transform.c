#include "landen/transform.h"

#include "text/source.h"
#include "transform/estimate.h"

static landen_status
run_steps(stepper_t s, const char *stage, slong done, slong order, slong steps, landen_ctx_t ctx)
{
    landen_status status = LANDEN_OK;

    s->is_fixed = order == 1;
    for (slong n = done; n < steps && !s->is_fixed && status == LANDEN_OK; n++)
    {
        status = ctx_progress(stage, n + 1, steps, ctx);
        if (status == LANDEN_OK)
            status = stepper_step(s, order, ctx);
    }
    return status;
}

/* Steps of different orders commute, so the odd part of the order can take all of its steps first.
   It costs more per bit, and then runs on shorter coefficients. */
static landen_status
run_odd_part_first(stepper_t s, slong done, slong order, slong steps, landen_ctx_t ctx)
{
    const slong even_part = order & -order;
    const int is_split = even_part > 1 && even_part < order;
    const landen_status status = run_steps(s, is_split ? "odd part of exact step" : "exact step",
                                           done, order / even_part, steps, ctx);

    return status != LANDEN_OK ? status
                               : run_steps(s, is_split ? "even part of exact step" : "exact step",
                                           done, even_part, steps, ctx);
}

landen_status
landen_transform(landen_integrand_t res, const landen_integrand_t f, slong order, slong steps,
                 int flags, landen_ctx_t ctx)
{
    stepper_t s;
    slong done = 0;

    landen_status status = stepper_init(s, f, order, steps, flags, ctx);
    if (status == LANDEN_OK)
        status = estimate_take_short_steps(s, &done, order, steps, ctx);
    if (status == LANDEN_OK)
        status = estimate_check(s, done, order, steps, TUNE_STEP_BYTES_PER_BIT, ctx);
    if (status == LANDEN_OK)
        status = run_odd_part_first(s, done, order, steps, ctx);
    if (status == LANDEN_OK)
        status = source_check_reads_back(s->f, ctx);
    if (status == LANDEN_OK)
        rational_swap(res, s->f);
    stepper_clear(s);
    return ctx_finish(status, ctx);
}
