#include "problem/interval.h"

#include "core/accuracy.h"
#include "ring/exact.h"

/* Beside the bits of the limits, enough to show that a length is not one turn, or to place a pole.
 */
#define ROUGH_PREC 256

void
interval_init(interval_t where, const landen_constant_struct *from,
              const landen_constant_struct *to)
{
    static const landen_constant_struct unset = {NULL};

    *where = (interval_struct){.limits = {from != NULL ? from : &unset, to != NULL ? to : &unset}};
    fmpq_init(where->turns);
    endpoint_init(where->from, -1);
    endpoint_init(where->to, 1);
}

void
interval_clear(interval_t where)
{
    landen_constant_clear(where->rate);
    fmpq_clear(where->turns);
    endpoint_clear(where->from);
    endpoint_clear(where->to);
    landen_constant_clear(where->images);
    landen_constant_clear(where->images + 1);
}

static void
add_piece(interval_t where, const endpoint_struct *from, const endpoint_struct *to)
{
    if (from->infinity == 0 || from->infinity != to->infinity)
        where->parts[where->part_count++] = (interval_part){from, to, NULL};
}

static void
add_turns(interval_t where)
{
    if (!fmpq_is_zero(where->turns))
        where->parts[where->part_count++] =
            (interval_part){endpoint_infinite(-1), endpoint_infinite(1), where->turns};
}

void
interval_init_line(interval_t where, const fmpq_t turns)
{
    interval_init(where, NULL, NULL);
    fmpq_set(where->turns, turns);
    add_turns(where);
}

/* For a chart that rises with x. */
static void
map_monotone(interval_t where)
{
    where->is_short = 1;
    where->has_segment = where->from->infinity == 0 || where->to->infinity == 0;
    if (where->has_segment)
        add_piece(where, where->from, where->to);
    else
        fmpq_set_si(where->turns, where->to->infinity, 1);
    add_turns(where);
}

static landen_status
map_exponential_end(endpoint_t end, interval_t where, int index, landen_ctx_t ctx)
{
    const int infinity = interval_infinity(where, index);
    tree_t tree;
    slong image;

    end->infinity = infinity > 0;
    if (infinity > 0)
        return LANDEN_OK;
    tree_init(tree);
    if (infinity < 0)
        image = expr_si(tree, 0);
    else
    {
        const slong rate = constant_expr(tree, where->rate);
        const slong limit = constant_expr(tree, where->limits[index]);

        image = expr_call(tree, FUNCTION_EXP, expr_mul(tree, rate, limit));
    }

    const landen_status status = constant_set_expr(where->images + index, tree, image, ctx);
    if (status == LANDEN_OK)
        endpoint_set_constant(end, where->images + index);
    tree_clear(tree);
    return status;
}

/* g/2 times a sum of the limits, with signs that are -1, 0 or 1. A turn adds pi to it. */
static slong
half_angle(tree_t tree, const interval_t where, int from_sign, int to_sign)
{
    const int signs[] = {from_sign, to_sign};
    expr_chain limits = expr_chain_start(tree, NODE_SUM);

    for (int k = 0; k < 2; k++)
        if (signs[k] != 0)
            expr_chain_add(&limits, constant_expr(tree, where->limits[k]), signs[k] < 0);

    const slong x = expr_chain_finish(&limits), rate = constant_expr(tree, where->rate);
    const slong angle = expr_mul(tree, rate, x);
    const slong res = expr_div(tree, angle, expr_si(tree, 2));
    tree_mark_names(tree);
    return res;
}

/* Whether such a sum is provably a rational number of turns, and then that. */
static int
get_exact_turns(fmpq_t res, const interval_t where, int from_sign, int to_sign)
{
    tree_t tree;

    tree_init(tree);

    const int is_found = exact_get_fmpq(res, tree, half_angle(tree, where, from_sign, to_sign), 1);
    tree_clear(tree);
    return is_found;
}

static void
get_period(arb_t res, const interval_t where, slong prec)
{
    arb_t rate;

    arb_init(rate);
    constant_get_arb(rate, where->rate, prec);
    arb_const_pi(res, prec);
    arb_mul_2exp_si(res, res, 1);
    arb_div(res, res, rate, prec);
    arb_clear(rate);
}

static void
get_turns(arb_t res, const interval_t where, int index, slong prec)
{
    arb_t period;

    arb_init(period);
    get_period(period, where, prec);
    constant_get_arb(res, where->limits[index], prec);
    arb_div(res, res, period, prec);
    arb_clear(period);
}

static int
has_symbol(const interval_t where, int index)
{
    return constant_has_symbol(where->rate) || constant_has_symbol(where->limits[index]);
}

/* The floor of x + 1/2. */
static void
round_half_up(arb_t x, slong prec)
{
    arb_mul_2exp_si(x, x, 1);
    arb_add_ui(x, x, 1, prec);
    arb_mul_2exp_si(x, x, -1);
    arb_floor(x, x, prec);
}

/* The n for which a limit that is no known multiple of pi lies in [n - 1/2, n + 1/2) turns. */
static landen_status
find_nearest_turn(fmpz_t res, const interval_t where, int index, landen_ctx_t ctx)
{
    const slong bits = constant_bits(where->limits[index]) + constant_bits(where->rate);
    accuracy_loop loop = {.guard = 64,
                          .max_guard = SEPARATION_BITS + 2 * bits,
                          .obstacle = "a limit that is not written as a multiple of pi cannot be "
                                      "told from an odd multiple of half a period"};
    arb_t turns;

    arb_init(turns);
    while (accuracy_try(&loop, ctx))
    {
        get_turns(turns, where, index, loop.prec);
        round_half_up(turns, loop.prec);
        loop.is_done = arb_get_unique_fmpz(res, turns);
    }
    arb_clear(turns);
    return loop.status;
}

/* Returns whether the limit is a rational number of turns, and then sets the nearest whole one. */
static int
map_periodic_end(endpoint_t end, fmpz_t nearest, interval_t where, int index)
{
    fmpq_t turns;
    tree_t tree;

    fmpq_init(turns);
    tree_init(tree);

    const slong angle = half_angle(tree, where, index == 0, index == 1);
    const int is_exact = exact_get_fmpq(turns, tree, angle, 1);
    constant_set_unchecked(where->images + index, tree, expr_call(tree, FUNCTION_TAN, angle));
    end->constant = where->images + index;
    end->infinity = is_exact && fmpz_equal_si(fmpq_denref(turns), 2) ? -1 : 0;
    end->is_algebraic = is_exact && algebraic_at_angle(end->exact, FUNCTION_TAN, turns);
    fmpq_add(turns, turns, &(const fmpq){1, 2});
    fmpz_fdiv_q(nearest, fmpq_numref(turns), fmpq_denref(turns));
    fmpq_clear(turns);
    tree_clear(tree);
    return is_exact;
}

/* -1 if the interval is provably shorter than a turn, 1 if it is provably longer, and else 0. */
static int
compare_with_turn(const interval_t where, const fmpq *length)
{
    arb_t excess, start;

    if (length != NULL)
        return fmpz_cmpabs(fmpq_numref(length), fmpq_denref(length)) < 0 ? -1 : 1;
    arb_init(excess);
    arb_init(start);
    get_turns(start, where, 0, ROUGH_PREC);
    get_turns(excess, where, 1, ROUGH_PREC);
    arb_sub(excess, excess, start, ROUGH_PREC);
    arb_abs(excess, excess);
    arb_sub_ui(excess, excess, 1, ROUGH_PREC);

    const int side = arb_sgn_nonzero(excess);
    arb_clear(excess);
    arb_clear(start);
    return side;
}

/* An interval that passes t = inf once, and is shorter than a turn, may avoid poles elsewhere. So
   it has two pieces, and not a turn less a segment. length is in turns, or NULL if not known. */
static void
cut_periodic(interval_t where, const fmpq *length)
{
    const int side = compare_with_turn(where, length), way = fmpq_sgn(where->turns);

    where->is_short = side < 0;
    if (fmpq_is_pm1(where->turns) && side <= 0)
    {
        add_piece(where, where->from, endpoint_infinite(way));
        add_piece(where, endpoint_infinite(-way), where->to);
        return;
    }
    add_piece(where, where->from, where->to);
    add_turns(where);
}

static landen_status
map_periodic(interval_t where, landen_ctx_t ctx)
{
    fmpz *const nearest = _fmpz_vec_init(2);
    const int is_exact[] = {map_periodic_end(where->from, nearest, where, 0),
                            map_periodic_end(where->to, nearest + 1, where, 1)};
    landen_status status = LANDEN_OK;
    fmpq_t length;

    fmpq_init(length);

    const int has_length = get_exact_turns(length, where, -1, 1);
    where->has_segment = !has_length || !fmpz_is_one(fmpq_denref(length));
    if (!where->has_segment)
    {
        fmpq_set(where->turns, length);
        add_turns(where);
    }
    else if ((is_exact[0] || !has_symbol(where, 0)) && (is_exact[1] || !has_symbol(where, 1)))
    {
        for (int k = 0; k < 2 && status == LANDEN_OK; k++)
            status = is_exact[k] ? LANDEN_OK : find_nearest_turn(nearest + k, where, k, ctx);
        fmpz_sub(fmpq_numref(where->turns), nearest + 1, nearest);
        cut_periodic(where, has_length ? length : NULL);
    }
    _fmpz_vec_clear(nearest, 2);
    fmpq_clear(length);
    return status;
}

landen_status
interval_map(interval_t where, landen_ctx_t ctx)
{
    const int from = interval_infinity(where, 0), to = interval_infinity(where, 1);
    landen_status status = LANDEN_OK;

    where->part_count = where->has_segment = 0;
    fmpq_zero(where->turns);
    where->is_empty =
        from == to && (from != 0 || exact_constants_match(where->limits[0], 1, where->limits[1]));
    where->is_endless =
        where->chart == CHART_PERIODIC && !where->is_empty && (from != 0 || to != 0);
    if (where->is_empty || where->is_endless)
        return LANDEN_OK;
    if (where->chart == CHART_PERIODIC)
        return map_periodic(where, ctx);
    if (where->chart == CHART_PLAIN)
    {
        endpoint_set_constant(where->from, where->limits[0]);
        endpoint_set_constant(where->to, where->limits[1]);
    }
    else
    {
        status = map_exponential_end(where->from, where, 0, ctx);
        if (status == LANDEN_OK)
            status = map_exponential_end(where->to, where, 1, ctx);
    }
    map_monotone(where);
    return status;
}

static int
is_zero_or_infinite(const endpoint_t end)
{
    return end->infinity != 0 || (end->is_algebraic && qqbar_is_zero(end->exact));
}

int
interval_get_half_turns(fmpq_t res, const interval_t where)
{
    fmpq_set_si(res, where->has_segment ? where->to->infinity - where->from->infinity : 0, 2);
    fmpq_add(res, res, where->turns);
    return !where->has_segment ||
           (is_zero_or_infinite(where->from) && is_zero_or_infinite(where->to));
}

int
interval_is_symmetric(const interval_t where)
{
    fmpq_t turns;

    if (interval_infinity(where, 0) != 0 || interval_infinity(where, 1) != 0)
        return 0;
    if (where->chart != CHART_PERIODIC)
        return where->chart == CHART_PLAIN &&
               exact_constants_match(where->limits[0], -1, where->limits[1]);
    fmpq_init(turns);

    const int is_symmetric = get_exact_turns(turns, where, 1, 1) && fmpz_is_one(fmpq_denref(turns));
    fmpq_clear(turns);
    return is_symmetric;
}

/* The middle, in turns, of the interval's first period, or of all of a shorter interval. */
static void
get_first_centre(arb_t res, const interval_t where, slong prec)
{
    arb_t start, end;

    arb_init(start);
    arb_init(end);
    get_turns(res, where, 0, prec);
    get_turns(end, where, 1, prec);
    arb_min(start, res, end, prec);
    arb_max(end, res, end, prec);
    arb_add_ui(res, start, 1, prec);
    arb_min(end, end, res, prec);
    arb_add(res, start, end, prec);
    arb_mul_2exp_si(res, res, -1);
    arb_clear(start);
    arb_clear(end);
}

/* From t to x. Of the pole's images, the one nearest to that centre is inside the interval. */
static void
place_periodic_pole(arb_t x, int at_infinity, const interval_t where, slong prec)
{
    arb_t shift;

    arb_init(shift);
    arb_const_pi(shift, prec);
    arb_atan(x, x, prec);
    arb_div(x, x, shift, prec);
    if (at_infinity)
        arb_set_d(x, 0.5);
    get_first_centre(shift, where, prec);
    arb_sub(shift, x, shift, prec);
    arb_get_mid_arb(shift, shift);
    round_half_up(shift, ARF_PREC_EXACT);
    arb_sub(x, x, shift, prec);
    get_period(shift, where, prec);
    arb_mul(x, x, shift, prec);
    arb_clear(shift);
}

void
interval_place_pole(pole_t pole, const interval_t where)
{
    const int is_periodic = where->chart == CHART_PERIODIC;
    arb_t x, rate;

    pole->is_exponential =
        where->chart == CHART_EXPONENTIAL && (pole->at_infinity || fmpq_sgn(pole->position) <= 0);
    if (where->chart == CHART_PLAIN || pole->is_exponential)
        return;

    slong prec = ROUGH_PREC + constant_bits(where->rate) + (slong) fmpq_height_bits(pole->position);
    arb_init(x);
    arb_init(rate);
    arb_set_fmpq(x, pole->position, prec);
    if (is_periodic)
    {
        prec += constant_bits(where->limits[0]) + constant_bits(where->limits[1]);
        place_periodic_pole(x, pole->at_infinity, where, prec);
    }
    else
    {
        constant_get_arb(rate, where->rate, prec);
        arb_log(x, x, prec);
        arb_div(x, x, rate, prec);
    }
    pole->is_rational = arb_is_zero(x) && (is_periodic || pole->is_rational);
    pole->at_infinity = 0;
    if (arb_is_finite(x))
        arf_get_fmpq(pole->position, arb_midref(x));
    arb_clear(x);
    arb_clear(rate);
}
