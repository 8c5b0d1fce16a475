#include "transform/estimate.h"

#include "engine/engine.h"
#include "core/digits.h"

/* After this many rounded steps, the estimate is within degree/1000 bits of the height. */
#define HEIGHT_STEPS 10

/* The Mahler measure of D squares with each step, and never passes |D|. */
double
estimate_height(const landen_integrand_t f)
{
    const slong prec = 128 + 2 * f->den->length;
    landen_integrand_t den;
    engine_t e;
    mag_t norm;

    landen_integrand_init(den);
    engine_init(e);
    mag_init(norm);
    fmpz_poly_set(den->den, f->den);
    engine_set_integrand(e, den);
    engine_round(e, prec);
    double least = INFINITY;
    for (int step = 0; step <= HEIGHT_STEPS; step++)
    {
        if (step > 0)
            engine_step(e, prec);
        circle_norm(norm, e->D);
        mag_add(norm, norm, e->den_error);
        least = fmin(least, e->dropped + ldexp(digits_log2(norm), -step));
    }
    landen_integrand_clear(den);
    engine_clear(e);
    mag_clear(norm);
    return least < 1e-6 ? 0 : least;
}

static double
total_bits(const landen_integrand_t f, double coefficient_bits)
{
    return 2.0 * (double) f->den->length * (coefficient_bits + TUNE_COEFFICIENT_OVERHEAD_BITS);
}

/* The height is at most this, and the estimate need not run if even that fits. */
static double
crude_height(const landen_integrand_t f)
{
    return (double) (poly_bits(f->den) + 2 * f->den->length);
}

landen_status
estimate_take_short_steps(stepper_t s, slong *done, slong order, slong steps, landen_ctx_t ctx)
{
    landen_status status = LANDEN_OK;

    for (*done = 0; *done < steps && status == LANDEN_OK &&
                    total_bits(s->f, crude_height(s->f) * (double) order) < TUNE_SHORT_STEP_BITS;)
    {
        status = stepper_step(s, order, ctx);
        *done = s->is_fixed ? steps : *done + 1;
    }
    return status;
}

/* log2 of the bits of a coefficient, steps further on. */
static double
log2_size(const landen_integrand_t f, double height, slong order, slong steps)
{
    const double grown = log2(height) + (double) steps * log2((double) order);
    const double rest = (double) rational_bits(f);
    return grown > 500
               ? grown
               : log2(exp2(grown) + (height > 0 && steps > 0 ? fmax(0, rest - height) : rest) +
                      TUNE_COEFFICIENT_OVERHEAD_BITS);
}

landen_status
estimate_check(const stepper_t s, slong done, slong order, slong steps, double bytes_per_bit,
               landen_ctx_t ctx)
{
    const double log2_factor = log2(2.0 * (double) s->f->den->length * bytes_per_bit);
    const double memory_room = log2(ctx->max_memory) - log2_factor;
    const double room = fmin(memory_room, LOG2_MAX_EXACT_BITS);
    char needed[BYTES_TEXT_SIZE], allowed[BYTES_TEXT_SIZE];
    landen_integrand_t primitive;
    slong fitting = done;

    if (done == steps || log2_size(s->f, crude_height(s->f), order, steps - done) <= room)
        return LANDEN_OK;
    landen_integrand_init(primitive);
    fmpz_poly_scalar_divexact_fmpz(primitive->den, s->f->den, s->content);
    const double height = estimate_height(primitive);
    const double size = log2_size(s->f, height, order, steps - done);
    landen_integrand_clear(primitive);
    if (size <= room)
        return LANDEN_OK;

    while (log2_size(s->f, height, order, fitting + 1 - done) <= room)
        fitting++;
    if (size <= memory_room)
        return FAIL(ctx, LANDEN_LIMIT,
                    "the coefficients would pass the fixed limit of 2^%d bits; the largest n that "
                    "fits is %ld",
                    LOG2_MAX_EXACT_BITS, fitting);
    ctx_format_bytes(needed, size + log2_factor);
    ctx_format_bytes(allowed, log2(ctx->max_memory));
    return FAIL_FOR(
        ctx, LANDEN_REASON_MEMORY,
        "%ld step%s of order %ld would give coefficients of about 10^%.1f digits and need about "
        "%s, past the memory limit of %s; the largest n that fits is %ld",
        steps, steps == 1 ? "" : "s", order, (size + log2(DIGITS_PER_BIT)) * DIGITS_PER_BIT, needed,
        allowed, fitting);
}

landen_status
estimate_check_ahead(const stepper_t s, slong order, slong steps, double bytes_per_bit,
                     landen_ctx_t ctx)
{
    stepper_t ahead;
    slong done;

    stepper_init_set(ahead, s);
    landen_status status = estimate_take_short_steps(ahead, &done, order, steps, ctx);
    if (status == LANDEN_OK)
        status = estimate_check(ahead, done, order, steps, bytes_per_bit, ctx);
    stepper_clear(ahead);
    return status;
}
