/* Descartes' rule of signs with bisection. The maps x = t, -t, 1/t and -1/t cover the line from
   t in [0, 1], so no root bound enters the coefficients. */
#include "poles/pole.h"

#define POSITION_BITS 72
#define MAX_BALL_PREC 4096

static int
sign_at(const fmpz_poly_t f, const fmpq_t point)
{
    int sign = 0;
    arb_t x, y;
    fmpq_t value;

    arb_init(x);
    arb_init(y);
    fmpq_init(value);
    for (slong prec = 128; sign == 0 && prec <= MAX_BALL_PREC; prec *= 2)
    {
        arb_set_fmpq(x, point, prec);
        arb_fmpz_poly_evaluate_arb(y, f, x, prec);
        sign = arb_is_positive(y) - arb_is_negative(y);
    }
    if (sign == 0 && !arb_is_zero(y))
    {
        fmpz_poly_evaluate_fmpq(value, f, point);
        sign = fmpq_sgn(value);
    }
    arb_clear(x);
    arb_clear(y);
    fmpq_clear(value);
    return sign;
}

int
pole_shows_plainly(const fmpz_poly_t den)
{
    const int sign = fmpz_sgn(fmpz_poly_lead(den));
    int changes = den->length % 2 == 0;

    for (slong x = -1; x <= 1 && !changes; x++)
        changes = sign_at(den, &(const fmpq){x, 1}) != sign;
    return changes;
}

static slong
log2_fmpq(const fmpq_t x)
{
    return (slong) fmpz_bits(fmpq_numref(x)) - (slong) fmpz_bits(fmpq_denref(x));
}

/* A point between 0 <= low < high <= 1 that halves the exponent's range while that is wide. */
static void
split_point(fmpq_t res, const fmpq_t low, const fmpq_t high)
{
    const slong top = log2_fmpq(high), bottom = fmpq_is_zero(low) ? 3 * top - 8 : log2_fmpq(low);

    if (top - bottom >= 8)
    {
        fmpq_one(res);
        fmpq_div_2exp(res, res, (ulong) (-(top + bottom) / 2));
    }
    else
    {
        fmpq_add(res, low, high);
        fmpq_div_2exp(res, res, 1);
    }
}

/* f vanishes at an end of [low, high], or changes sign on it. Destroys both ends. */
static void
locate_root(pole_t pole, const fmpz_poly_t f, fmpq_t low, fmpq_t high)
{
    const int low_sign = sign_at(f, low);
    fmpq_t width;

    fmpq_init(width);
    if (low_sign == 0)
        fmpq_set(high, low);
    else if (sign_at(f, high) == 0)
        fmpq_set(low, high);
    for (fmpq_sub(width, high, low);
         !fmpq_is_zero(width) && log2_fmpq(width) > log2_fmpq(high) - POSITION_BITS;
         fmpq_sub(width, high, low))
    {
        split_point(pole->position, low, high);
        fmpq_set(sign_at(f, pole->position) == low_sign ? low : high, pole->position);
    }
    fmpq_simplest_between(pole->position, low, high);
    pole->is_rational = sign_at(f, pole->position) == 0;
    pole->at_infinity = 0;
    fmpq_clear(width);
}

/* A bound on the roots in (0, 1) that is exact if it is 0 or 1. */
static slong
sign_variations(const fmpz_poly_t f)
{
    const fmpz one = 1;
    slong variations = 0;
    int last = 0;
    fmpz_poly_t g;

    fmpz_poly_init(g);
    fmpz_poly_reverse(g, f, f->length);
    fmpz_poly_taylor_shift(g, g, &one);
    for (slong k = 0; k < g->length; k++)
    {
        const int sign = fmpz_sgn(g->coeffs + k);
        variations += sign * last < 0;
        last = sign != 0 ? sign : last;
    }
    fmpz_poly_clear(g);
    return variations;
}

/* The polynomial on the cell (index, index + 1)/2^depth, stretched to (0, 1). */
typedef struct
{
    fmpz_poly_t poly;
    fmpz_t index;
    ulong depth;
} bisected;

/* Cells are visited in order of depth, so that a deep cluster cannot hide a shallow root. Their
   variations sum to at most the degree, which bounds how many wait. */
typedef struct
{
    const fmpz_poly_struct *f;
    const fmpq *low, *high;
    bisected *cells;
    slong capacity, first, count;
    double budget;
    int exhausted;
} root_search;

static bisected *
push_cell(root_search *s)
{
    bisected *const c = s->cells + (s->first + s->count++) % s->capacity;

    fmpz_poly_init(c->poly);
    fmpz_init(c->index);
    c->depth = 0;
    return c;
}

static void
split_cell(root_search *s, const bisected *parent)
{
    const fmpz one = 1;
    bisected *const left = push_cell(s), *const right = push_cell(s);

    poly_scale_2exp(left->poly, parent->poly, -1, fmpz_poly_degree(parent->poly));
    fmpz_poly_taylor_shift(right->poly, left->poly, &one);
    fmpz_mul_2exp(left->index, parent->index, 1);
    fmpz_add_ui(right->index, left->index, 1);
    left->depth = right->depth = parent->depth + 1;
}

/* Sets low and high to the part of the cell that is searched, and tells whether there is any. */
static int
clip_cell(fmpq_t low, fmpq_t high, const root_search *s, const bisected *c)
{
    fmpq_set_fmpz_frac(low, c->index, &(const fmpz){1});
    fmpq_add_si(high, low, 1);
    fmpq_div_2exp(low, low, c->depth);
    fmpq_div_2exp(high, high, c->depth);
    if (fmpq_cmp(low, s->low) < 0)
        fmpq_set(low, s->low);
    if (fmpq_cmp(high, s->high) > 0)
        fmpq_set(high, s->high);
    return fmpq_cmp(low, high) <= 0;
}

/* At an end of its own, 0 or 1, a cell's polynomial gives the sign by additions alone. */
static int
sign_at_end(const root_search *s, const bisected *c, const fmpq_t point, slong end)
{
    fmpz_t value;

    if (fmpq_equal(point, end == 0 ? s->low : s->high))
        return sign_at(s->f, point);
    fmpz_init(value);
    fmpz_poly_evaluate_fmpz(value, c->poly, &end);
    const int sign = fmpz_sgn(value);
    fmpz_clear(value);
    return sign;
}

static landen_status
visit_cell(pole_t pole, root_search *s, const bisected *c, landen_ctx_t ctx)
{
    const double length = (double) c->poly->length, bits = (double) poly_bits(c->poly) + 2 * length;
    landen_status status = LANDEN_OK;
    fmpq_t low, high;

    fmpq_init(low);
    fmpq_init(high);
    const int overlaps = clip_cell(low, high, s, c);
    if (overlaps && sign_at_end(s, c, low, 0) * sign_at_end(s, c, high, 1) <= 0)
    {
        locate_root(pole, s->f, low, high);
        status = LANDEN_DIVERGES;
    }
    else if (overlaps && !fmpq_equal(low, high))
    {
        s->budget -= length * length * (bits / FLINT_BITS + 8);
        s->exhausted |= s->budget < 0;
        if (!s->exhausted)
            status = ctx_check_memory((double) (s->count + 4) * length * bits / 8,
                                      "the search for real poles", ctx);
        if (!s->exhausted && status == LANDEN_OK)
            status = ctx_progress("searching for real poles, level", (slong) c->depth + 1, 0, ctx);
        /* A lone root in the cell would have shown as a change of sign. */
        if (!s->exhausted && status == LANDEN_OK && sign_variations(c->poly) >= 2)
            split_cell(s, c);
    }
    fmpq_clear(low);
    fmpq_clear(high);
    return status;
}

/* For a squarefree f, and 0 <= low <= high <= 1. */
static landen_status
search_unit_interval(int *pole_free, pole_t pole, const fmpz_poly_t f, const fmpq_t low,
                     const fmpq_t high, double budget, landen_ctx_t ctx)
{
    root_search s = {
        .f = f, .low = low, .high = high, .capacity = 2 * f->length + 4, .budget = budget};
    landen_status status = LANDEN_OK;

    s.cells = flint_malloc((size_t) s.capacity * sizeof(bisected));
    fmpz_poly_set(push_cell(&s)->poly, f);
    for (; s.count > 0; s.first++, s.count--)
    {
        bisected *const c = s.cells + s.first % s.capacity;
        if (status == LANDEN_OK)
            status = visit_cell(pole, &s, c, ctx);
        fmpz_poly_clear(c->poly);
        fmpz_clear(c->index);
    }
    *pole_free &= !s.exhausted;
    flint_free(s.cells);
    return status;
}

/* The t in [0, 1] at which the chart comes nearest to x >= 0, or to infinity for NULL. */
static void
to_chart(fmpq_t res, const fmpq *x, int inverted)
{
    if (x == NULL)
        fmpq_set_si(res, !inverted, 1);
    else if ((fmpq_cmp_ui(x, 1) > 0) != inverted)
        fmpq_one(res);
    else if (inverted)
        fmpq_inv(res, x);
    else
        fmpq_set(res, x);
}

/* Searches the part of [low, high] that one chart covers. */
static landen_status
search_chart(int *pole_free, pole_t pole, const fmpz_poly_t factor, const fmpq *low,
             const fmpq *high, int chart, double budget, landen_ctx_t ctx)
{
    const int negated = chart % 2, inverted = chart / 2;
    const fmpq *const near_end = negated ? high : low, *const far_end = negated ? low : high;
    landen_status status = LANDEN_OK;
    fmpq_t near, far;
    fmpz_poly_t f;

    fmpq_init(near);
    fmpq_init(far);
    fmpz_poly_init(f);
    if (near_end != NULL)
        fmpq_mul_si(near, near_end, negated ? -1 : 1);
    if (far_end != NULL)
        fmpq_mul_si(far, far_end, negated ? -1 : 1);
    if (fmpq_sgn(near) < 0)
        fmpq_zero(near);
    if ((far_end == NULL || fmpq_cmp_ui(far, (ulong) inverted) >= 0) &&
        (inverted || fmpq_cmp_ui(near, 1) <= 0))
    {
        to_chart(near, near, inverted);
        to_chart(far, far_end == NULL ? NULL : far, inverted);
        if (negated)
            poly_reflect(f, factor);
        else
            fmpz_poly_set(f, factor);
        if (inverted)
            fmpz_poly_reverse(f, f, f->length);
        status = search_unit_interval(pole_free, pole, f, inverted ? far : near,
                                      inverted ? near : far, budget, ctx);
    }
    if (status == LANDEN_DIVERGES && inverted)
        fmpq_inv(pole->position, pole->position);
    if (status == LANDEN_DIVERGES && negated)
        fmpq_neg(pole->position, pole->position);
    fmpq_clear(near);
    fmpq_clear(far);
    fmpz_poly_clear(f);
    return status;
}

landen_status
pole_search(int *pole_free, pole_t pole, const fmpz_poly_t den, const fmpq *low, const fmpq *high,
            double budget, landen_ctx_t ctx)
{
    landen_status status = ctx_progress("searching for real poles", 0, 0, ctx);
    fmpz_poly_factor_t factors;

    fmpz_poly_factor_init(factors);
    safe_fmpz_poly_factor_squarefree(factors, den);
    /* The first round only looks for changes of sign, in every factor and chart. */
    for (int round = 0; round < 2; round++)
    {
        *pole_free = 1;
        for (slong i = 0; i < 4 * factors->num && status == LANDEN_OK; i++)
        {
            pole->order = factors->exp[i / 4];
            status = search_chart(pole_free, pole, factors->p + i / 4, low, high, (int) (i % 4),
                                  round == 0 ? 0 : budget, ctx);
        }
    }
    fmpz_poly_factor_clear(factors);
    return status;
}

/* Bisection of a squarefree polynomial ends, and each round's memory is checked. */
landen_status
pole_search_fully(pole_t pole, const fmpz_poly_t den, const fmpq *low, const fmpq *high,
                  landen_ctx_t ctx)
{
    landen_status status = LANDEN_OK;
    int pole_free = 0;

    for (int round = 0; !pole_free && status == LANDEN_OK; round++)
        status = pole_search(&pole_free, pole, den, low, high,
                             ldexp(TUNE_FIRST_SEARCH_BUDGET, 3 * round), ctx);
    return status;
}
