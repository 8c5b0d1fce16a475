/* Rational functions of sines and cosines. With t = tan(g x / 2), each period of length 2 pi/g is
   the whole line once. A "turn" is such a period. */
#include "methods/plan.h"
#include "ring/exact.h"
#include "circle/circle.h"
#include "core/accuracy.h"

/* A pole's position is good to more bits than this. */
#define POSITION_BITS 60

/* How many times the function repeats in one turn; 0 if it is constant. As a function of w it is
   a quotient in lowest terms, whose exponents then all differ by multiples of that count. */
static ulong
repetitions(const landen_integrand_t f)
{
    landen_integrand_t periodic;
    fmpz_poly_t jacobian;
    circle_t form;
    ulong common = 0;
    slong top = -1;

    landen_integrand_init(periodic);
    fmpz_poly_init(jacobian);
    circle_init(form);
    fmpz_poly_set_coeff_ui(jacobian, 0, 1);
    fmpz_poly_set_coeff_ui(jacobian, 2, 1);
    safe_fmpz_poly_mul(periodic->num, f->num, jacobian);
    fmpz_poly_set(periodic->den, f->den);
    rational_reduce(periodic, periodic);
    for (int i = 0; i < 2; i++)
    {
        circle_set_poly(form, i == 0 ? periodic->den : periodic->num,
                        FLINT_MAX(periodic->num->length, periodic->den->length) / 2);
        for (slong k = 0; k <= circle_degree(form); k++)
            if (!fmpz_is_zero(poly_coeff(form->re, k)) || !fmpz_is_zero(poly_coeff(form->im, k)))
            {
                top = top < 0 ? k : top;
                common = n_gcd(n_gcd(common, (ulong) (top + k)), (ulong) labs(top - k));
            }
    }
    landen_integrand_clear(periodic);
    fmpz_poly_clear(jacobian);
    circle_clear(form);
    return common;
}

/* Whether c + sign d is provably res pi^power. */
static int
constant_sum_get_fmpq(fmpq_t res, const landen_constant_t c, int sign, const landen_constant_t d,
                      int power)
{
    tree_t tree;

    tree_init(tree);

    const slong first = constant_expr(tree, c), second = constant_expr(tree, d);
    const int is_found = exact_get_fmpq(
        res, tree, expr_add(tree, first, sign > 0 ? second : expr_neg(tree, second)), power);
    tree_clear(tree);
    return is_found;
}

/* Turns a multiple of pi into turns, and tells whether parts times that is whole. */
static int
is_whole(fmpq_t turns, const fmpq_t frequency, ulong parts)
{
    fmpq_mul(turns, turns, frequency);
    fmpq_div_2exp(turns, turns, 1);
    return fmpz_divisible(&(const fmpz){(slong) parts}, fmpq_denref(turns));
}

static void
get_turns(arb_t res, const landen_constant_t c, const fmpq_t frequency, slong prec)
{
    arb_t period;

    arb_init(period);
    arb_const_pi(period, prec);
    arb_mul_fmpz(period, period, fmpq_denref(frequency), prec);
    arb_div_fmpz(period, period, fmpq_numref(frequency), prec);
    arb_mul_2exp_si(period, period, 1);
    constant_get_arb(res, c, prec);
    arb_div(res, res, period, prec);
    arb_clear(period);
}

/* The n for which c lies in [n - 1/2, n + 1/2) turns. */
static landen_status
nearest_turn(fmpz_t res, const endpoint_t end, landen_ctx_t ctx)
{
    accuracy_loop loop = {
        .guard = 64,
        .max_guard =
            SEPARATION_BITS + 2 * (endpoint_bits(end) + (slong) fmpq_height_bits(end->frequency)),
        .obstacle = "a limit that is not written as a multiple of pi cannot be told from an odd "
                    "multiple of half a period"};
    fmpq_t exact;
    arb_t turns;

    fmpq_init(exact);
    arb_init(turns);
    if (exact_constant_get_fmpq(exact, end->constant, 1))
    {
        fmpq_mul(exact, exact, end->frequency);
        fmpq_add_si(exact, exact, 1);
        fmpq_div_2exp(exact, exact, 1);
        fmpz_fdiv_q(res, fmpq_numref(exact), fmpq_denref(exact));
        loop.is_done = 1;
    }
    while (accuracy_try(&loop, ctx))
    {
        const slong prec = loop.prec;
        get_turns(turns, end->constant, end->frequency, prec);
        arb_mul_2exp_si(turns, turns, 1);
        arb_add_ui(turns, turns, 1, prec);
        arb_mul_2exp_si(turns, turns, -1);
        arb_floor(turns, turns, prec);
        loop.is_done = arb_get_unique_fmpz(res, turns);
    }
    fmpq_clear(exact);
    arb_clear(turns);
    return loop.status;
}

/* Whether the interval is provably longer than a turn. */
static int
passes_a_turn(const landen_problem_t problem)
{
    arb_t a, b;

    arb_init(a);
    arb_init(b);
    get_turns(a, problem->from, problem->frequency, 128);
    get_turns(b, problem->to, problem->frequency, 128);
    arb_sub(a, a, b, 128);
    arb_abs(a, a);
    arb_one(b);
    const int passes = arb_gt(a, b);
    arb_clear(a);
    arb_clear(b);
    return passes;
}

/* Whole turns, and the piece between the ends' tangents. An interval shorter than a turn that
   crosses t = inf may avoid poles elsewhere, so it becomes two pieces instead. */
static landen_status
plan_pieces(plan_t plan, const landen_problem_t problem, landen_ctx_t ctx)
{
    plan_piece *const pieces = plan->pieces;
    fmpz *const crossings = fmpq_numref(plan->turns);
    fmpz_t first;

    fmpz_init(first);
    fmpq_zero(plan->turns);
    plan->piece_count = 1;
    endpoint_set_tangent(pieces->from, problem->from, problem->frequency);
    endpoint_set_tangent(pieces->to, problem->to, problem->frequency);
    landen_status status = nearest_turn(first, pieces->from, ctx);
    if (status == LANDEN_OK)
        status = nearest_turn(crossings, pieces->to, ctx);
    fmpz_sub(crossings, crossings, first);
    if (fmpz_is_pm1(crossings) && !passes_a_turn(problem))
    {
        const endpoint_struct last = *pieces->to;

        *pieces->to = *pieces[1].to;
        *pieces[1].to = last;
        pieces->to->infinity = fmpz_sgn(crossings);
        pieces[1].from->infinity = -fmpz_sgn(crossings);
        plan->piece_count = 2;
        fmpz_zero(crossings);
    }
    fmpz_clear(first);
    return status;
}

static int
has_infinite_limit(const landen_problem_t problem)
{
    return constant_infinity(problem->from, 1) != 0 || constant_infinity(problem->to, 1) != 0;
}

static landen_status
refuse_infinite_limit(landen_ctx_t ctx)
{
    return FAIL(ctx, LANDEN_DIVERGES,
                "the integral diverges at infinity: a periodic integrand does not fall there. "
                "Give finite limits, such as from 0 to 2*pi");
}

landen_status
plan_interval(plan_t plan, const landen_problem_t problem, landen_ctx_t ctx)
{
    if (fmpq_is_zero(problem->frequency))
    {
        fmpz_poly_one(plan->f->num);
        plan_rational(plan, problem);
        return LANDEN_OK;
    }
    if (has_infinite_limit(problem))
        return refuse_infinite_limit(ctx);

    const int length_known = constant_sum_get_fmpq(plan->turns, problem->to, -1, problem->from, 1);
    plan->pieces_cancel = length_known && fmpq_is_zero(plan->turns);
    if (length_known && !plan->pieces_cancel && is_whole(plan->turns, problem->frequency, 1))
        return LANDEN_OK;

    const landen_status status = plan_pieces(plan, problem, ctx);
    if (plan->piece_count == 2 && plan_stays_at_infinity(plan->pieces))
    {
        const plan_piece first = plan->pieces[0];

        plan->pieces[0] = plan->pieces[1];
        plan->pieces[1] = first;
    }
    plan->piece_count -= plan->piece_count == 2 && plan_stays_at_infinity(plan->pieces + 1);
    return status;
}

landen_status
plan_periodic(plan_t plan, const landen_problem_t problem, landen_ctx_t ctx)
{
    const double length = (double) (plan->f->den->length + plan->f->num->length);
    fmpq_t start;

    if (has_infinite_limit(problem))
        return fmpz_poly_is_zero(plan->f->num) ? LANDEN_OK : refuse_infinite_limit(ctx);
    landen_status status =
        ctx_check_memory(length * length, "a periodic integrand of this degree", ctx);
    if (status != LANDEN_OK)
        return status;

    fmpq_init(start);
    const ulong parts = repetitions(plan->f);
    const int length_known = constant_sum_get_fmpq(plan->turns, problem->to, -1, problem->from, 1);
    const int empty = length_known && fmpq_is_zero(plan->turns);
    int whole = length_known && is_whole(plan->turns, problem->frequency, parts);
    /* An even function mirrors itself at every half of its period. */
    whole = whole || (length_known && rational_is_even(plan->f) &&
                      fmpz_divisible(&(const fmpz){2 * (slong) parts}, fmpq_denref(plan->turns)) &&
                      exact_constant_get_fmpq(start, problem->from, 1) &&
                      is_whole(start, problem->frequency, 2 * parts));

    if (!whole || empty)
    {
        status = plan_pieces(plan, problem, ctx);
        /* An odd function does so with a change of sign. */
        plan->pieces_cancel =
            empty || (rational_is_odd(plan->f) &&
                      constant_sum_get_fmpq(start, problem->to, 1, problem->from, 1) &&
                      is_whole(start, problem->frequency, parts));
    }
    fmpq_clear(start);
    return status;
}

/* Moves turns by whole periods, of which a turn has parts, to the place nearest to centre. */
static void
move_near(arb_t turns, const arb_t centre, ulong parts, slong prec)
{
    arb_t periods;

    arb_init(periods);
    arb_sub(periods, turns, centre, prec);
    arb_mul_ui(periods, periods, parts, prec);
    arb_get_mid_arb(periods, periods);
    arb_mul_2exp_si(periods, periods, 1);
    arb_add_ui(periods, periods, 1, prec);
    arb_mul_2exp_si(periods, periods, -1);
    arf_floor(arb_midref(periods), arb_midref(periods));
    arb_div_ui(periods, periods, parts, prec);
    arb_sub(turns, turns, periods, prec);
    arb_clear(periods);
}

/* The middle, in turns, of the interval's first period, or of all of a shorter interval. */
static void
first_centre(arb_t res, const landen_problem_t problem, ulong parts, slong prec)
{
    arb_t start, end;

    arb_init(start);
    arb_init(end);
    get_turns(res, problem->from, problem->frequency, prec);
    get_turns(end, problem->to, problem->frequency, prec);
    arb_min(start, res, end, prec);
    arb_max(end, res, end, prec);
    arb_set_fmpq(res, &(const fmpq){1, (slong) parts}, prec);
    arb_add(res, res, start, prec);
    arb_min(end, end, res, prec);
    arb_add(res, start, end, prec);
    arb_mul_2exp_si(res, res, -1);
    arb_clear(start);
    arb_clear(end);
}

/* The search may have covered a whole turn. The pole's images under the true period, and under
   x -> -x where that is a symmetry, are poles too, and the one nearest to the centre is inside. */
void
plan_place_periodic_pole(pole_t pole, const landen_integrand_struct *f,
                         const landen_problem_t problem)
{
    const ulong parts = f != NULL ? repetitions(f) : 1;
    const int mirrors = f != NULL && (rational_is_even(f) || rational_is_odd(f));
    const slong prec = 256 + constant_bits(problem->from) + constant_bits(problem->to) +
                       (slong) fmpq_height_bits(problem->frequency);
    arb_t turns, mirror, centre, pi;

    if (parts == 0)
        return;
    arb_init(turns);
    arb_init(mirror);
    arb_init(centre);
    arb_init(pi);
    arb_const_pi(pi, prec);
    arb_set_fmpq(turns, pole->position, prec);
    arb_atan(turns, turns, prec);
    arb_div(turns, turns, pi, prec);
    if (pole->at_infinity)
        arb_set_d(turns, 0.5);
    const slong noise =
        arb_is_zero(turns) ? -prec : arf_abs_bound_lt_2exp_si(arb_midref(turns)) - POSITION_BITS;

    first_centre(centre, problem, parts, prec);
    arb_neg(mirror, turns);
    move_near(turns, centre, parts, prec);
    move_near(mirror, centre, parts, prec);
    arb_sub(centre, centre, turns, prec);
    arb_sub(mirror, mirror, turns, prec);
    /* The mirror image is nearer if the centre lies past the middle between the two. */
    arb_div(centre, centre, mirror, prec);
    if (mirrors && arf_cmp_d(arb_midref(centre), 0.5) > 0)
        arb_add(turns, turns, mirror, prec);

    pole->at_infinity = 0;
    pole->is_rational = arb_is_zero(turns) || (f != NULL && fmpz_is_zero(f->den->coeffs) &&
                                               arf_cmpabs_2exp_si(arb_midref(turns), noise) < 0);
    arb_mul(turns, turns, pi, prec);
    arb_mul_2exp_si(turns, turns, 1);
    if (pole->is_rational)
        fmpq_zero(pole->position);
    else if (arb_is_finite(turns))
        arf_get_fmpq(pole->position, arb_midref(turns));
    fmpq_div(pole->position, pole->position, problem->frequency);
    arb_clear(turns);
    arb_clear(mirror);
    arb_clear(centre);
    arb_clear(pi);
}
