/* Balls on an interval: any method integrates a rational rounding, and Lemma 29 bounds the rest. */
#include "methods/balls.h"
#include "methods/table.h"

#define FIRST_FLOOR_BITS 3
#define FLOOR_GUARD 8

/* Rational bounds about a part of the interval. */
typedef struct
{
    fmpq_t low, high;
    int has_low, has_high;
} span;

/* Returns whether the finite ends have bounds at this precision. A NULL piece is the whole line. */
static int
span_init(span *s, const plan_piece *piece, slong prec)
{
    fmpq *const ends = _fmpq_vec_init(2);
    int count = 0, is_bounded = 1;
    arb_t ball;

    fmpq_init(s->low);
    fmpq_init(s->high);
    arb_init(ball);
    s->has_low = s->has_high = piece != NULL;
    for (int k = 0; k < 2 && piece != NULL; k++)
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

/* LANDEN_DIVERGES unless |f| > 2^bits (1 + x^degree) where the span has x >= 0. */
static landen_status
check_right_half(const fmpz_poly_t f, slong degree, slong bits, const span *s, landen_ctx_t ctx)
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
    return status;
}

/* The parts that must be searched: whole turns cover the line. */
static slong
part_count(const plan_t plan)
{
    return fmpq_is_zero(plan->turns) ? plan->piece_count : 1;
}

static const plan_piece *
part(const plan_t plan, slong index)
{
    return fmpq_is_zero(plan->turns) ? plan->pieces + index : NULL;
}

landen_status
balls_check_floor(mag_t floor, const arb_poly_t den, const plan_t plan, slong depth,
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

    landen_status status = mag_is_zero(floor) ? LANDEN_DIVERGES : LANDEN_OK;
    for (slong k = 0; k < part_count(plan) && status == LANDEN_OK; k++)
    {
        span s;

        if (part(plan, k) != NULL && plan_stays_at_infinity(part(plan, k)))
            continue;
        status = span_init(&s, part(plan, k), bits + depth + 32) ? LANDEN_OK : LANDEN_DIVERGES;
        for (int half = 0; half < 2; half++)
        {
            if (status == LANDEN_OK)
                status = check_right_half(rounded, degree, bits, &s, ctx);
            poly_reflect(rounded, rounded);
            span_reflect(&s);
        }
        span_clear(&s);
    }
    fmpz_poly_clear(rounded);
    mag_clear(error);
    return status;
}

/* Bounds the integral of max(1, |x|)^-decay over the plan's parts. */
static void
weigh_parts(mag_t res, const plan_t plan, slong decay, slong prec)
{
    mag_t reach, size;
    arb_t end;

    mag_init(reach);
    mag_init(size);
    arb_init(end);
    mag_one(reach);
    for (slong k = 0; k < 2 * plan->piece_count && decay < 2; k++)
    {
        endpoint_get_arb(end, k % 2 == 0 ? plan->pieces[k / 2].from : plan->pieces[k / 2].to, prec);
        arb_get_mag(size, end);
        mag_max(reach, reach, size);
    }
    mag_pow_ui(reach, reach, (ulong) FLINT_MAX(1, 1 - decay));
    mag_set_fmpz(res, fmpq_numref(plan->turns));
    mag_add_ui(res, res, (ulong) plan->piece_count);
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

static landen_status
integrate_rounding(landen_result_t res, plan_t plan, const arb_poly_t num, const arb_poly_t den,
                   const mag_t floor, landen_method method, slong goal, slong prec,
                   landen_ctx_t ctx)
{
    const int is_empty = plan->pieces_cancel;
    landen_status status = LANDEN_OK;
    mag_t error, weight;
    pole_t pole;

    mag_init(error);
    mag_init(weight);
    pole_init(pole);

    const slong scale = round_integrand(plan->f, error, num, den, floor, prec);
    weigh_parts(weight, plan, den->length - num->length, prec);
    if (mag_is_finite(error) && mag_is_finite(weight))
    {
        rational_reduce(plan->f, plan->f);
        if (method <= LANDEN_METHOD_LANDEN)
            plan_fold(plan);
        arb_zero(res->value);
        res->used_landen = res->used_residues = res->used_quadrature = 0;
        status = value_of_plan(res, pole, plan, method, goal, ctx);
        arb_mul_2exp_si(res->value, res->value, scale);
        if (!is_empty)
            mag_addmul(arb_radref(res->value), error, weight);
    }
    plan->pieces_cancel = is_empty;
    fmpq_zero(plan->multiple);
    mag_clear(error);
    mag_clear(weight);
    pole_clear(pole);
    return status;
}

landen_status
balls_by_rounding(landen_result_t res, slong *floor_bits, slong max_floor_bits, plan_t plan,
                  const balls_integrand *f, landen_method method, slong goal, slong prec,
                  landen_ctx_t ctx)
{
    landen_status status = LANDEN_DIVERGES;

    arb_poly_t den;
    mag_t floor;

    arb_poly_init(den);
    mag_init(floor);
    arb_indeterminate(res->value);
    balls_get_denominator(den, f, prec + 16);
    *floor_bits = FLINT_MAX(*floor_bits, FIRST_FLOOR_BITS);
    while (*floor_bits <= max_floor_bits &&
           (status = balls_check_floor(floor, den, plan, *floor_bits, ctx)) == LANDEN_DIVERGES)
        *floor_bits += *floor_bits / 2;
    if (status == LANDEN_OK)
        status = integrate_rounding(res, plan, f->num, den, floor, method, goal, prec, ctx);
    else if (status == LANDEN_DIVERGES)
        status = LANDEN_OK;
    arb_poly_clear(den);
    mag_clear(floor);
    return status;
}
