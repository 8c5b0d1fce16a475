/* The table of Manna and Moll's section 7, with enclosures. */
#include "landen/study.h"

#include "engine/engine.h"
#include "engine/line.h"
#include "core/digits.h"
#include "study/study.h"
#include "transform/estimate.h"

/* The paper's columns are wanted to six digits. */
#define COLUMN_PREC 48
#define DISTANCE_PREC 96

slong
study_size(const landen_integrand_t f)
{
    fmpz_t above, below;

    fmpz_init(above);
    fmpz_init(below);
    fmpz_poly_height(above, f->num);
    fmpz_poly_height(below, f->den);
    const slong size = digits_count(fmpz_cmp(above, below) > 0 ? above : below);
    fmpz_clear(above);
    fmpz_clear(below);
    return size;
}

/* Adds to the row the deviation of the monic f from (1 + x^2)^half. */
static void
add_deviation(landen_iterate_struct *row, const fmpz_poly_t f, slong half)
{
    const fmpz *const lead = poly_coeff(f, 2 * half);
    fmpz_t binomial, difference;
    arb_t deviation, squares;

    fmpz_init_set_ui(binomial, 1);
    fmpz_init(difference);
    arb_init(deviation);
    arb_init(squares);
    for (slong k = 0; k <= 2 * half; k++)
    {
        fmpz_set(difference, poly_coeff(f, k));
        if (k % 2 == 0)
        {
            fmpz_submul(difference, binomial, lead);
            fmpz_mul_si(binomial, binomial, half - k / 2);
            fmpz_divexact_si(binomial, binomial, k / 2 + 1);
        }
        arb_set_round_fmpz(deviation, difference, DISTANCE_PREC);
        arb_div_fmpz(deviation, deviation, lead, DISTANCE_PREC);
        arb_abs(deviation, deviation);
        arb_max(row->linf, row->linf, deviation, DISTANCE_PREC);
        arb_addmul(squares, deviation, deviation, DISTANCE_PREC);
    }
    arb_div_si(squares, squares, 2 * half + 1, DISTANCE_PREC);
    arb_sqrt(squares, squares, DISTANCE_PREC);
    arb_add(row->l2, row->l2, squares, DISTANCE_PREC);
    fmpz_clear(binomial);
    fmpz_clear(difference);
    arb_clear(deviation);
    arb_clear(squares);
}

static void
measure_distances(landen_iterate_struct *row, const landen_integrand_t f)
{
    const slong p = fmpz_poly_degree(f->den);

    if (p % 2 == 1 || rational_decay(f) != 2)
    {
        arb_indeterminate(row->l2);
        arb_indeterminate(row->linf);
        return;
    }
    arb_zero(row->l2);
    arb_zero(row->linf);
    add_deviation(row, f->den, p / 2);
    add_deviation(row, f->num, p / 2 - 1);
}

static landen_status
integrate_reduced(arb_t res, const landen_integrand_t f, accuracy_target target, landen_ctx_t ctx)
{
    slong steps;
    pole_t pole;

    pole_init(pole);
    const landen_status status = line_integral(res, &steps, pole, f, target, ctx);
    pole_clear(pole);
    return status;
}

/* I - pi b0/a0 is itself the integral of f - (b0/a0)/(1 + x^2). Subtracting exactly, before the
   engine runs, gives even a tiny error its digits at low precision. */
static landen_status
measure_error(landen_iterate_struct *row, const landen_integrand_t f, slong size_bits,
              landen_ctx_t ctx)
{
    const fmpz *const a0 = fmpz_poly_lead(f->den);
    landen_integrand_t rest;
    fmpz_poly_t circle;

    arb_indeterminate(row->error);
    if (arb_contains_zero(row->integral))
        return LANDEN_OK;
    landen_integrand_init(rest);
    fmpz_poly_init(circle);
    fmpz_poly_set_coeff_fmpz(circle, 0, a0);
    fmpz_poly_set_coeff_fmpz(circle, 2, a0);
    safe_fmpz_poly_mul(rest->num, f->num, circle);
    fmpz_poly_scalar_submul_fmpz(rest->num, f->den, poly_coeff(f->num, f->den->length - 3));
    safe_fmpz_poly_mul(rest->den, f->den, circle);

    const landen_status status = integrate_reduced(
        row->error, rest, accuracy_make(COLUMN_PREC, size_bits + rational_bits(f)), ctx);
    arb_div(row->error, row->error, row->integral, COLUMN_PREC);
    arb_abs(row->error, row->error);
    landen_integrand_clear(rest);
    fmpz_poly_clear(circle);
    return status;
}

static landen_status
fill_row(landen_iterate_struct *row, const stepper_t s, accuracy_target target, landen_ctx_t ctx)
{
    landen_integrand_t reduced;
    engine_t e;

    landen_integrand_init(reduced);
    engine_init(e);
    row->size = study_size(s->f);
    measure_distances(row, s->f);
    engine_set_integrand(e, s->f);
    engine_enclose(row->bound, e, target.prec + 16);
    study_times_pi(row->bound, 0, target.prec + 16);

    rational_reduce(reduced, s->f);
    landen_status status = integrate_reduced(row->integral, reduced, target, ctx);
    if (status == LANDEN_OK)
        status = measure_error(row, reduced, target.zero_bits, ctx);
    landen_integrand_clear(reduced);
    engine_clear(e);
    return status;
}

void
study_times_pi(arb_t x, slong exponent, slong prec)
{
    arb_t pi;

    arb_init(pi);
    arb_const_pi(pi, prec);
    arb_mul(x, x, pi, prec);
    arb_mul_2exp_si(x, x, exponent);
    arb_clear(pi);
}

static landen_status
check_half_line(const landen_integrand_t f, landen_ctx_t ctx)
{
    landen_integrand_t reduced;

    landen_integrand_init(reduced);
    rational_reduce(reduced, f);
    const int is_even = rational_is_even(reduced);
    landen_integrand_clear(reduced);
    return is_even
               ? LANDEN_OK
               : FAIL(ctx, LANDEN_INVALID,
                      "a Landen step keeps the integral over [0, inf) only of an even integrand");
}

landen_status
landen_iterate(landen_iterate_func show, void *data, const landen_integrand_t f, slong order,
               slong steps, int flags, slong prec, landen_ctx_t ctx)
{
    landen_iterate_struct row;
    arb_struct *const balls[] = {row.l2, row.linf, row.error, row.integral, row.bound};
    stepper_t s;

    for (slong i = 0; i < COUNT_OF(balls); i++)
        arb_init(balls[i]);
    landen_status status = stepper_init(s, f, order, steps, flags & ~LANDEN_HALF_LINE, ctx);
    if ((status == LANDEN_OK || status == LANDEN_DIVERGES) && (flags & LANDEN_HALF_LINE) &&
        check_half_line(f, ctx) != LANDEN_OK)
        status = LANDEN_INVALID;
    if (status == LANDEN_OK)
        status = accuracy_check(prec, 32 + 16 * (double) steps, ctx);
    if (status == LANDEN_OK)
        status = estimate_check_ahead(s, order, steps, TUNE_STEP_BYTES_PER_BIT, ctx);
    for (row.n = 0; row.n <= steps && status == LANDEN_OK; row.n++)
    {
        status = ctx_progress("iterate", row.n, steps, ctx);
        if (status == LANDEN_OK && row.n > 0 && !s->is_fixed)
            status = stepper_step(s, order, ctx);
        if (status == LANDEN_OK && !s->is_fixed)
        {
            status = fill_row(&row, s, accuracy_make(prec, rational_bits(f)), ctx);
            arb_mul_2exp_si(row.integral, row.integral, flags & LANDEN_HALF_LINE ? -1 : 0);
            arb_mul_2exp_si(row.bound, row.bound, flags & LANDEN_HALF_LINE ? -1 : 0);
        }
        if (status == LANDEN_OK && show != NULL)
            show(data, &row);
    }
    for (slong i = 0; i < COUNT_OF(balls); i++)
        arb_clear(balls[i]);
    stepper_clear(s);
    return ctx_finish(status, ctx);
}
