#include "methods/plan.h"
#include "ring/exact.h"

static const fmpq ZERO = {0, 1}, ONE = {1, 1};

void
plan_init(plan_t plan)
{
    landen_integrand_init(plan->line);
    landen_integrand_init(plan->f);
    fmpq_init(plan->turns);
    fmpq_init(plan->multiple);
    for (int i = 0; i < MAX_PIECES; i++)
    {
        endpoint_init(plan->pieces[i].from, -1);
        endpoint_init(plan->pieces[i].to, 1);
    }
    plan->piece_count = plan->pieces_cancel = 0;
}

void
plan_clear(plan_t plan)
{
    landen_integrand_clear(plan->line);
    landen_integrand_clear(plan->f);
    fmpq_clear(plan->turns);
    fmpq_clear(plan->multiple);
    for (int i = 0; i < MAX_PIECES; i++)
    {
        endpoint_clear(plan->pieces[i].from);
        endpoint_clear(plan->pieces[i].to);
    }
}

int
plan_has_pieces(const plan_t plan)
{
    return plan->piece_count > 0 && !plan->pieces_cancel;
}

void
plan_rational(plan_t plan, const landen_problem_t problem)
{
    plan_piece *const piece = plan->pieces;

    plan->piece_count = 1;
    endpoint_set_constant(piece->from, problem->from);
    endpoint_set_constant(piece->to, problem->to);
    if (piece->from->infinity == 0 && piece->to->infinity == 0)
        plan->pieces_cancel =
            exact_constants_match(problem->to, 1, problem->from) ||
            (rational_is_odd(plan->f) && exact_constants_match(problem->to, -1, problem->from));
    else if (piece->from->infinity == -piece->to->infinity)
    {
        fmpq_set_si(plan->turns, piece->to->infinity, 1);
        plan->piece_count = 0;
    }
    else
        plan->pieces_cancel = piece->from->infinity == piece->to->infinity;
}

/* x = (t - 1)/(t + 1) sends [0, inf) to [-1, 1), and dx = 2 dt/(t + 1)^2. */
static void
unit_to_half_line(landen_integrand_t res, const landen_integrand_t f)
{
    const slong degree = FLINT_MAX(f->num->length + 1, f->den->length - 1);

    poly_cayley(res->num, f->num, degree - 2);
    poly_cayley(res->den, f->den, degree);
    poly_reflect(res->num, res->num);
    poly_reflect(res->den, res->den);
    fmpz_poly_scalar_mul_ui(res->num, res->num, 2);
    rational_reduce(res, res);
}

/* Whether f(centre + u radius) may be factor times f(centre + v radius). One point rules out most
   symmetries, for far less than the change of variable that would prove one. */
static int
may_match(const landen_integrand_t f, const fmpq_t centre, const fmpq_t radius, double u, double v,
          double factor)
{
    const slong prec = 128;
    arb_ptr sides = _arb_vec_init(2);
    arb_t x, t;

    arb_init(x);
    arb_init(t);
    for (int i = 0; i < 2; i++)
    {
        arb_set_d(x, i == 0 ? u : v);
        arb_set_fmpq(t, radius, prec);
        arb_mul(x, x, t, prec);
        arb_set_fmpq(t, centre, prec);
        arb_add(x, x, t, prec);
        arb_fmpz_poly_evaluate_arb_rectangular(sides + i, f->num, x, prec);
        arb_fmpz_poly_evaluate_arb_rectangular(t, f->den, x, prec);
        arb_div(sides + i, sides + i, t, prec);
    }
    arb_set_d(t, factor);
    arb_submul(sides, sides + 1, t, prec);
    const int may = arb_contains_zero(sides);
    _arb_vec_clear(sides, 2);
    arb_clear(x);
    arb_clear(t);
    return may;
}

/* Manna and Moll's (1.11) sends centre +- radius to [0, inf); it must leave an even integrand. */
static int
reduce_segment(plan_t plan, const fmpq_t centre, const fmpq_t radius)
{
    /* t -> -t is u -> 1/u. */
    const int may_be_even = may_match(plan->f, centre, radius, 0.125, 8, 64);

    if (!may_be_even && !may_match(plan->f, centre, radius, 0.625, -0.625, -1))
        return 0;
    rational_affine(plan->line, plan->f, radius, centre);
    if (rational_is_odd(plan->line))
    {
        plan->pieces_cancel = 1;
        return 0;
    }
    unit_to_half_line(plan->line, plan->line);
    return rational_is_even(plan->line);
}

static int
is_even_about(plan_t plan, const fmpq_t point)
{
    if (!may_match(plan->f, point, &ONE, 0.625, -0.625, 1))
        return 0;
    rational_affine(plan->line, plan->f, &ONE, point);
    return rational_is_even(plan->line);
}

/* An integrand that is even about an end has half the integral of the doubled interval. */
static void
reduce_finite(plan_t plan, const fmpq_t a, const fmpq_t b)
{
    fmpq_t centre, length, radius;

    fmpq_init(centre);
    fmpq_init(length);
    fmpq_init(radius);
    fmpq_sub(length, b, a);
    fmpq_div_2exp(radius, length, 1);
    fmpq_add(centre, a, radius);
    if (reduce_segment(plan, centre, radius))
        fmpq_set_si(plan->multiple, 1, 2);
    else if (!plan->pieces_cancel && ((is_even_about(plan, a) && reduce_segment(plan, a, length)) ||
                                      (is_even_about(plan, b) && reduce_segment(plan, b, length))))
        fmpq_set_si(plan->multiple, 1, 4);
    fmpq_clear(centre);
    fmpq_clear(length);
    fmpq_clear(radius);
}

void
plan_fold(plan_t plan)
{
    const endpoint_struct *const from = plan->pieces->from, *const to = plan->pieces->to;
    const double length = (double) FLINT_MAX(plan->f->num->length, plan->f->den->length);
    fmpq_t a, b;

    if (!plan_has_pieces(plan) || plan->piece_count > 1 || !fmpq_is_zero(plan->turns))
        return;

    fmpq_init(a);
    fmpq_init(b);
    const int rational = (from->infinity || endpoint_get_fmpq(a, from)) &&
                         (to->infinity || endpoint_get_fmpq(b, to));
    const int moved = !fmpq_equal(a, &ZERO) || !fmpq_equal(b, &ZERO);
    if (rational && from->infinity == to->infinity && fmpq_equal(a, b))
        plan->pieces_cancel = 1;
    else if (rational &&
             (!moved || length * length * (double) (fmpq_height_bits(a) + fmpq_height_bits(b) + 2) <
                            TUNE_SYMMETRY_MAX_BITS))
    {
        if (from->infinity == 0 && to->infinity == 0)
            reduce_finite(plan, a, b);
        else
        {
            if (!moved)
                landen_integrand_set(plan->line, plan->f);
            if (moved ? is_even_about(plan, from->infinity ? b : a) : rational_is_even(plan->f))
                fmpq_set_si(plan->multiple, to->infinity - from->infinity, 2);
        }
    }
    fmpq_clear(a);
    fmpq_clear(b);
}
