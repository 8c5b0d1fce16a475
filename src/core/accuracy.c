#include "core/accuracy.h"

#include "landen/decimal.h"

/* 100 decimal digits. */
#define ZERO_MARGIN_BITS 332

slong
landen_digits_to_prec(slong digits)
{
    const slong bounded = FLINT_MAX(0, FLINT_MIN(digits, 2 * (slong) LANDEN_MAX_DIGITS));
    return (slong) ((double) bounded / DIGITS_PER_BIT) + 12;
}

accuracy_target
accuracy_make(slong prec, slong size_bits)
{
    return (accuracy_target){prec, 2 * prec + 2 * size_bits + ZERO_MARGIN_BITS};
}

int
accuracy_is_met(const arb_t x, accuracy_target target)
{
    return arb_is_finite(x) &&
           (arb_rel_accuracy_bits(x) >= target.prec ||
            (arb_contains_zero(x) && mag_cmp_2exp_si(arb_radref(x), -target.zero_bits) < 0));
}

landen_status
accuracy_check(slong prec, double numbers, landen_ctx_t ctx)
{
    if (prec < 2)
        return FAIL(ctx, LANDEN_INVALID, "the precision must be at least 2 bits");
    if (prec > landen_digits_to_prec(LANDEN_MAX_DIGITS))
        return FAIL(ctx, LANDEN_LIMIT, "the number of digits is past the fixed limit of %d",
                    LANDEN_MAX_DIGITS);
    return ctx_check_memory(numbers * (double) prec / 8, "this many digits", ctx);
}

int
accuracy_try(accuracy_loop *loop, landen_ctx_t ctx)
{
    if (loop->is_done || loop->status != LANDEN_OK)
        return 0;
    if (loop->prec > 0)
        loop->guard = loop->next_guard;
    loop->next_guard = 2 * loop->guard;
    loop->prec = loop->base + loop->guard;
    if (loop->max_guard > 0 && loop->guard > loop->max_guard)
        loop->status = ctx == NULL ? LANDEN_LIMIT
                                   : FAIL_FOR(ctx, LANDEN_REASON_UNDECIDED,
                                              "%s at the fixed precision limit of %ld bits",
                                              loop->obstacle, loop->base + loop->max_guard);
    else if (ctx != NULL)
        loop->status = ctx_check_memory(loop->bytes_per_bit * (double) loop->prec,
                                        "the precision that this needs", ctx);
    return loop->status == LANDEN_OK;
}

void
accuracy_judge(accuracy_loop *loop, const arb_t x, accuracy_target target)
{
    const slong guard = loop->guard;

    loop->is_done = accuracy_is_met(x, target);
    if (!arb_is_finite(x) || arb_contains_zero(x))
        loop->next_guard = 2 * guard + 64;
    else if (!loop->is_done)
        loop->next_guard = guard + guard / 8 + 32 + target.prec - arb_rel_accuracy_bits(x);
}
