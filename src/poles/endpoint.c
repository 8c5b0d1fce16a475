#include "poles/endpoint.h"
#include "ring/exact.h"

#include "core/accuracy.h"

/* A position is good to about 20 digits. */
#define POSITION_PREC 128

void
endpoint_init(endpoint_t end, int infinity)
{
    *end = (endpoint_struct){.infinity = infinity};
    qqbar_init(end->exact);
}

void
endpoint_clear(endpoint_t end)
{
    qqbar_clear(end->exact);
}

const endpoint_struct *
endpoint_infinite(int sign)
{
    static const endpoint_struct ends[] = {{.infinity = -1}, {.infinity = 1}};
    return ends + (sign > 0);
}

void
endpoint_set_constant(endpoint_t end, const landen_constant_t c)
{
    end->infinity = constant_infinity(c, end->infinity);
    if (end->infinity != 0)
        return;
    end->constant = c;
    end->is_algebraic = exact_get_qqbar(end->exact, c->data->tree, c->data->root, 0);
}

int
endpoint_get_fmpq(fmpq_t res, const endpoint_t end)
{
    return end->is_algebraic && algebraic_get_fmpq(res, end->exact);
}

void
endpoint_get_arb(arb_t res, const endpoint_t end, slong prec)
{
    if (end->is_algebraic)
        qqbar_get_arb(res, end->exact, prec);
    else
        constant_get_arb(res, end->constant, prec);
}

static int
compare(const endpoint_t end, const arb_t x, slong prec)
{
    arb_t ball;

    arb_init(ball);
    endpoint_get_arb(ball, end, prec);

    const int side = arb_gt(ball, x) - arb_lt(ball, x);
    arb_clear(ball);
    return side;
}

/* An exact x has few bits, and a long end may still be near to it. */
int
endpoint_side(const endpoint_t end, const arb_t x)
{
    const slong prec = arb_bits(x) + POSITION_PREC;

    if (end->infinity != 0)
        return end->infinity;

    const int side = compare(end, x, prec);
    return side != 0 ? side : compare(end, x, prec + 2 * endpoint_bits(end));
}

slong
endpoint_bits(const endpoint_t end)
{
    if (end->infinity != 0)
        return 0;
    return end->is_algebraic ? poly_bits(QQBAR_POLY(end->exact)) : constant_bits(end->constant);
}

ring_poly
endpoint_substitute(ring_t r, ring_poly a, slong degree, const endpoint_t end)
{
    const ring_frac above = end->in_ring.above, below = end->in_ring.below;

    return ring_substitute(r, a, RING_X, degree, ring_mul(r, above.num, below.den),
                           ring_mul(r, below.num, above.den));
}

void
endpoint_place_pole(pole_t pole, const endpoint_t end)
{
    arb_t position;

    pole->at_infinity = 0;
    pole->is_rational = endpoint_get_fmpq(pole->position, end);
    if (pole->is_rational)
        return;
    arb_init(position);
    endpoint_get_arb(position, end, POSITION_PREC + endpoint_bits(end));
    if (arb_is_finite(position))
        arf_get_fmpq(pole->position, arb_midref(position));
    arb_clear(position);
}

/* Whether an algebraic end is a root of den; then it fills pole. */
static int
is_pole(pole_t pole, const fmpz_poly_t den, const endpoint_t end)
{
    fmpz_poly_t rest;
    arb_t value;

    fmpz_poly_init(rest);
    arb_init(value);
    qqbar_get_arb(value, end->exact, 128);
    arb_fmpz_poly_evaluate_arb(value, den, value, 128);
    fmpz_poly_set(rest, den);
    for (pole->order = 0;
         arb_contains_zero(value) && safe_fmpz_poly_divides(rest, rest, QQBAR_POLY(end->exact));)
        pole->order++;
    if (pole->order > 0)
        endpoint_place_pole(pole, end);
    fmpz_poly_clear(rest);
    arb_clear(value);
    return pole->order > 0;
}

/* Sets low <= end <= high. Returns 1 if den has provably no root between them, 0 if it may have,
   and -1 if there are no such bounds. */
static int
isolate_end(fmpq_t low, fmpq_t high, const fmpz_poly_t den, const endpoint_t end, slong max_prec)
{
    accuracy_loop loop = {.guard = 64, .max_guard = max_prec};
    arb_t ball, value;

    if (endpoint_get_fmpq(low, end))
    {
        fmpq_set(high, low);
        return 1;
    }
    arb_init(ball);
    arb_init(value);

    while (accuracy_try(&loop, NULL))
    {
        endpoint_get_arb(ball, end, loop.prec);
        arb_fmpz_poly_evaluate_arb(value, den, ball, loop.prec);
        loop.is_done = arb_is_finite(ball) && !arb_contains_zero(value);
    }
    /* The search for other poles must keep clear of the one that may be here. */
    if (!loop.is_done && arb_is_finite(ball))
    {
        arb_set_round(ball, ball, 64);
        arb_add_error_2exp_si(ball, arf_is_zero(arb_midref(ball))
                                        ? -48
                                        : arf_abs_bound_lt_2exp_si(arb_midref(ball)) - 48);
    }
    if (arb_is_finite(ball))
        poly_ball_bounds(low, high, ball);
    const int finite = arb_is_finite(ball);
    arb_clear(ball);
    arb_clear(value);

    return loop.is_done ? 1 : finite ? 0 : -1;
}

static landen_status
search_between(int *quickly_free, pole_t pole, const fmpz_poly_t den, const fmpq *low,
               const fmpq *high, landen_ctx_t ctx)
{
    int pole_free = 0;

    if (low != NULL && high != NULL && fmpq_cmp(low, high) > 0)
        return LANDEN_OK;
    if (quickly_free == NULL)
        return pole_search_fully(pole, den, low, high, ctx);

    const landen_status status =
        pole_search(&pole_free, pole, den, low, high, TUNE_QUICK_SEARCH_BUDGET, ctx);
    *quickly_free &= pole_free;
    return status;
}

landen_status
endpoint_find_pole(int *pole_free, pole_t pole, const landen_integrand_t f, const endpoint_t a,
                   const endpoint_t b, landen_ctx_t ctx)
{
    const slong max_prec =
        SEPARATION_BITS + 4 * (poly_bits(f->den) + endpoint_bits(a) + endpoint_bits(b));
    const endpoint_struct *const ends[2] = {a, b};
    landen_status status = LANDEN_OK;
    int isolated = 1;

    if ((a->infinity != 0 || b->infinity != 0) && pole_at_infinity(pole, f))
        return LANDEN_DIVERGES;
    pole->at_infinity = 0;
    for (int i = 0; i < 2; i++)
        if (ends[i]->is_algebraic && is_pole(pole, f->den, ends[i]))
            return LANDEN_DIVERGES;

    fmpq *const lows = _fmpq_vec_init(2), *const highs = _fmpq_vec_init(2);
    for (int i = 0; i < 2; i++)
        if (ends[i]->infinity == 0)
        {
            const int found = isolate_end(lows + i, highs + i, f->den, ends[i], max_prec);
            isolated = FLINT_MIN(isolated, found);
        }

    /* The poles that matter lie between the ends' two balls. */
    const int left =
        a->infinity != b->infinity ? a->infinity > b->infinity : fmpq_cmp(highs, highs + 1) > 0;
    const int right = 1 - left;
    if (isolated >= 0)
        status = search_between(isolated > 0 ? pole_free : NULL, pole, f->den,
                                ends[left]->infinity ? NULL : highs + left,
                                ends[right]->infinity ? NULL : lows + right, ctx);
    if (status == LANDEN_OK && isolated <= 0)
        status =
            FAIL_FOR(ctx, LANDEN_REASON_UNDECIDED,
                     "an irrational limit cannot be told from a pole at the fixed precision limit "
                     "of %ld bits",
                     max_prec);
    _fmpq_vec_clear(lows, 2);
    _fmpq_vec_clear(highs, 2);
    return status;
}
