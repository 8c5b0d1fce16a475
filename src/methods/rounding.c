/* Balls on an interval: any method integrates a rational rounding, and Lemma 29 bounds the rest. */
#include "methods/balls.h"

#define FIRST_FLOOR_BITS 3
#define FLOOR_GUARD 8

/* Rational bounds about a part of the interval. */
typedef struct
{
    fmpq_t low, high;
    int has_low, has_high;
} span;

/* Returns whether the finite ends have bounds at this precision. */
static int
span_init(span *s, const interval_part *piece, slong prec)
{
    fmpq *const ends = _fmpq_vec_init(2);
    int count = 0, is_bounded = 1;
    arb_t ball;

    fmpq_init(s->low);
    fmpq_init(s->high);
    arb_init(ball);
    s->has_low = s->has_high = 1;
    for (int k = 0; k < 2; k++)
    {
        const endpoint_struct *const end = k == 0 ? piece->from : piece->to;

        s->has_low &= end->infinity >= 0;
        s->has_high &= end->infinity <= 0;
        if (end->infinity != 0)
            continue;
        endpoint_get_arb(ball, end, prec);
        is_bounded &= arb_is_finite(ball);
        if (is_bounded)
            poly_ball_bounds(ends, ends + 1, ball);
        if (count == 0 || fmpq_cmp(ends, s->low) < 0)
            fmpq_set(s->low, ends);
        if (count++ == 0 || fmpq_cmp(ends + 1, s->high) > 0)
            fmpq_set(s->high, ends + 1);
    }
    _fmpq_vec_clear(ends, 2);
    arb_clear(ball);
    return is_bounded;
}

static void
span_clear(span *s)
{
    fmpq_clear(s->low);
    fmpq_clear(s->high);
}

static void
span_reflect(span *s)
{
    const int had_low = s->has_low;

    fmpq_swap(s->low, s->high);
    fmpq_neg(s->low, s->low);
    fmpq_neg(s->high, s->high);
    s->has_low = s->has_high;
    s->has_high = had_low;
}

/* Clears *holds unless |f| > 2^bits (1 + x^degree) where the span has x >= 0. */
static landen_status
check_right_half(int *holds, const fmpz_poly_t f, slong degree, slong bits, const span *s,
                 landen_ctx_t ctx)
{
    static const fmpq zero = {0, 1};
    const fmpq *const start = s->has_low && fmpq_sgn(s->low) > 0 ? s->low : &zero;
    fmpz_poly_t excess, floor;
    fmpq_t value;
    pole_t root;

    if (s->has_high && fmpq_sgn(s->high) < 0)
        return LANDEN_OK;
    fmpz_poly_init(excess);
    fmpz_poly_init(floor);
    fmpq_init(value);
    pole_init(root);
    fmpz_poly_evaluate_fmpq(value, f, start);
    fmpz_poly_scalar_mul_si(excess, f, fmpq_sgn(value));
    fmpz_poly_set_coeff_ui(floor, 0, 1);
    fmpz_poly_set_coeff_ui(floor, degree, 1);
    fmpz_poly_scalar_mul_2exp(floor, floor, (ulong) bits);
    fmpz_poly_sub(excess, excess, floor);
    fmpz_poly_evaluate_fmpq(value, excess, start);

    const landen_status status =
        fmpq_sgn(value) <= 0
            ? LANDEN_DIVERGES
            : pole_search_fully(root, excess, start, s->has_high ? s->high : NULL, ctx);
    fmpz_poly_clear(excess);
    fmpz_poly_clear(floor);
    fmpq_clear(value);
    pole_clear(root);
    if (status == LANDEN_DIVERGES)
        *holds = 0;
    return *holds ? status : LANDEN_OK;
}

landen_status
balls_find_floor(mag_t floor, const arb_poly_t den, const interval_t where, slong depth,
                 landen_ctx_t ctx)
{
    const slong degree = arb_poly_degree(den);
    const slong bits = FLOOR_GUARD + (slong) FLINT_BIT_COUNT((ulong) den->length);
    fmpz_poly_t rounded;
    mag_t error;

    fmpz_poly_init(rounded);
    mag_init(error);

    const slong scale = poly_round_balls(rounded, den, bits + depth);
    poly_distance(error, den, scale, rounded);
    mag_set_ui_2exp_si(floor, 1, bits);
    mag_sub_lower(floor, floor, error);
    mag_mul_2exp_si(floor, floor, scale);

    /* The whole line comes last, and covers any other part. */
    const slong last = where->part_count - 1;
    landen_status status = LANDEN_OK;
    int holds = !mag_is_zero(floor);
    for (slong k = where->parts[last].turns != NULL ? last : 0; k <= last && holds; k++)
    {
        span s;

        holds = span_init(&s, where->parts + k, bits + depth + 32);
        for (int half = 0; half < 2; half++)
        {
            if (holds && status == LANDEN_OK)
                status = check_right_half(&holds, rounded, degree, bits, &s, ctx);
            poly_reflect(rounded, rounded);
            span_reflect(&s);
        }
        span_clear(&s);
    }
    if (!holds)
        mag_zero(floor);
    fmpz_poly_clear(rounded);
    mag_clear(error);
    return status;
}

/* Bounds the integral of max(1, |x|)^-decay over the parts. At an infinite end the decay is at
 * least 2. */
static void
weigh_parts(mag_t res, const interval_t where, slong decay, slong prec)
{
    mag_t reach, size;
    arb_t end;

    mag_init(reach);
    mag_init(size);
    arb_init(end);
    mag_one(reach);
    for (slong k = 0; k < 2 && decay < 2; k++)
    {
        endpoint_get_arb(end, k == 0 ? where->from : where->to, prec);
        arb_get_mag(size, end);
        mag_max(reach, reach, size);
    }
    mag_pow_ui(reach, reach, (ulong) FLINT_MAX(1, 1 - decay));
    mag_zero(res);
    for (const interval_part *part = where->parts; part < where->parts + where->part_count; part++)
    {
        mag_set_fmpz(size, part->turns != NULL ? fmpq_numref(part->turns) : &(const fmpz){1});
        mag_add(res, res, size);
    }
    mag_mul(res, res, reach);
    mag_mul_2exp_si(res, res, 2);
    mag_clear(reach);
    mag_clear(size);
    arb_clear(end);
}

/* Sets res to 2^-scale times a rounding of f, and returns that scale. The two differ by at most
   error max(1, |x|)^-decay where the floor holds (Lemma 29). */
static slong
round_integrand(landen_integrand_t res, mag_t error, const arb_poly_t num, const arb_poly_t den,
                const mag_t floor, slong prec)
{
    const slong above = poly_round_balls(res->num, num, prec);
    const slong below = poly_round_balls(res->den, den, prec);
    mag_t den_error, size;
    fmpz_poly_t zero;

    mag_init(den_error);
    mag_init(size);
    fmpz_poly_init(zero);
    poly_distance(error, num, above, res->num);
    mag_mul_2exp_si(error, error, above);
    poly_distance(den_error, den, below, res->den);
    mag_mul_2exp_si(den_error, den_error, below);
    poly_distance(size, num, 0, zero);
    mag_div(size, size, floor);
    mag_addmul(error, size, den_error);
    mag_sub_lower(size, floor, den_error);
    mag_div(error, error, size);
    if (mag_is_zero(size))
        mag_inf(error);
    mag_clear(den_error);
    mag_clear(size);
    fmpz_poly_clear(zero);
    return above - below;
}

/* If the request cancels, it only counts whether the value is finite. */
static landen_status
integrate_rounding(landen_result_t res, const arb_poly_t num, const arb_poly_t den,
                   const mag_t floor, method_request request, slong prec, landen_ctx_t ctx)
{
    integrand_struct *const rounded = integrand_new();
    landen_status status = LANDEN_OK;
    mag_t error, weight;
    pole_t pole;

    mag_init(error);
    mag_init(weight);
    pole_init(pole);

    const slong scale = round_integrand(rounded->rational, error, num, den, floor, prec);
    weigh_parts(weight, request.where, den->length - num->length, prec);
    if (mag_is_finite(error) && mag_is_finite(weight))
    {
        rational_reduce(rounded->rational, rounded->rational);
        res->used_landen = 0;
        status = method_integrate(res, pole, rounded, request, ctx);
        arb_mul_2exp_si(res->value, res->value, scale);
        mag_addmul(arb_radref(res->value), error, weight);
    }
    integrand_free(rounded);
    mag_clear(error);
    mag_clear(weight);
    pole_clear(pole);
    return status;
}

landen_status
balls_by_rounding(landen_result_t res, slong *floor_bits, slong max_floor_bits,
                  const balls_integrand *f, method_request request, slong prec, landen_ctx_t ctx)
{
    landen_status status = LANDEN_OK;
    arb_poly_t den;
    mag_t floor;

    arb_poly_init(den);
    mag_init(floor);
    arb_indeterminate(res->value);
    balls_get_denominator(den, f, prec + 16);
    *floor_bits = FLINT_MAX(*floor_bits, FIRST_FLOOR_BITS);
    while (status == LANDEN_OK && mag_is_zero(floor) && *floor_bits <= max_floor_bits)
    {
        status = balls_find_floor(floor, den, request.where, *floor_bits, ctx);
        if (mag_is_zero(floor))
            *floor_bits += *floor_bits / 2;
    }
    if (status == LANDEN_OK && !mag_is_zero(floor))
        status = integrate_rounding(res, f->num, den, floor, request, prec, ctx);
    arb_poly_clear(den);
    mag_clear(floor);
    return status;
}
