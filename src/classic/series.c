/* Series whose terms fall at least as fast as the powers of some y < 1, so that the rest lies
   between the next term and that term over 1 - y (Lemma 18). */
#include "classic/iteration.h"

#include "core/digits.h"

/* A series takes four variables from some offset on. SUM has n terms, and TERM is the next. */
enum
{
    SUM,
    TERM,
    Y,
    STRETCH,
    SERIES_LENGTH
};

/* Given the first term, and y. */
static void
start_series(state *s, int offset, slong prec)
{
    arb_ptr v = s->v + offset;
    mag_t size;

    mag_init(size);
    arb_sub_ui(v + STRETCH, v + Y, 1, prec);
    arb_neg(v + STRETCH, v + STRETCH);
    s->undecided |= !arb_is_positive(v + STRETCH);
    arb_inv(v + STRETCH, v + STRETCH, prec);
    arb_get_mag(size, v + Y);
    if (offset == 0)
        s->bits_per_step = mag_is_zero(size) ? (double) prec : fmax(-mag_log2(size), 1e-9);
    mag_clear(size);
}

/* The next term is this one times y above/below. */
static void
step_series(state *s, int offset, slong above, slong below, slong prec)
{
    arb_ptr v = s->v + offset;

    arb_add(v + SUM, v + SUM, v + TERM, prec);
    arb_mul(v + TERM, v + TERM, v + Y, prec);
    arb_mul_si(v + TERM, v + TERM, above, prec);
    arb_div_si(v + TERM, v + TERM, below, prec);
}

static void
bracket_at(arb_t near, arb_t far, arb_srcptr v, slong prec)
{
    arb_add(near, v + SUM, v + TERM, prec);
    arb_set(far, v + SUM);
    arb_addmul(far, v + TERM, v + STRETCH, prec);
}

static void
bracket_series(arb_t near, arb_t far, state *s, slong prec)
{
    bracket_at(near, far, s->v, prec);
}

/* Jameson 1.4 and 5.10: both start with pi/2, and have y = k^2. */
static landen_status
start_elliptic(state *s, landen_status status, slong prec)
{
    if (status != LANDEN_OK || s->has_value)
        return status;
    arb_zero(s->v + SUM);
    arb_const_pi(s->v + TERM, prec);
    arb_mul_2exp_si(s->v + TERM, s->v + TERM, -1);
    arb_sqr(s->v + Y, s->arguments, prec);
    start_series(s, 0, prec);
    return LANDEN_OK;
}

static landen_status
start_K_series(state *s, slong prec)
{
    return start_elliptic(s, start_K(s, prec), prec);
}

static void
step_K(state *s, slong prec)
{
    step_series(s, 0, (2 * s->n + 1) * (2 * s->n + 1), (2 * s->n + 2) * (2 * s->n + 2), prec);
}

/* The terms of E keep one sign only after the first, so that one is taken at the start. */
static landen_status
start_E_series(state *s, slong prec)
{
    const landen_status status = start_elliptic(s, start_E(s, prec), prec);

    if (status == LANDEN_OK && !s->has_value)
        step_series(s, 0, -1, 4, prec);
    return status;
}

static void
step_E(state *s, slong prec)
{
    step_series(s, 0, (2 * s->n + 1) * (2 * s->n + 3), (2 * s->n + 4) * (2 * s->n + 4), prec);
}

/* Demailly: log X is the sum of y^(n+1)/(n + 1), where y = 1 - 1/X. */
static landen_status
start_log_series(state *s, slong prec)
{
    const landen_status status = start_logarithm(s, prec);

    if (status != LANDEN_OK || s->has_value)
        return status;
    arb_sub_ui(s->v + Y, s->v, 1, prec);
    arb_div(s->v + Y, s->v + Y, s->v, prec);
    arb_mul_si(s->v + TERM, s->v + Y, s->mode[0], prec);
    arb_zero(s->v + SUM);
    start_series(s, 0, prec);
    return LANDEN_OK;
}

static void
step_log(state *s, slong prec)
{
    step_series(s, 0, s->n + 1, s->n + 2, prec);
}

/* Euler's series for weight atan x, where x is the TERM on entry. */
static void
start_arctangent(state *s, int offset, slong weight, slong prec)
{
    arb_ptr v = s->v + offset;

    arb_sqr(v + Y, v + TERM, prec);
    arb_add_ui(v + STRETCH, v + Y, 1, prec);
    arb_div(v + Y, v + Y, v + STRETCH, prec);
    arb_div(v + TERM, v + TERM, v + STRETCH, prec);
    arb_mul_si(v + TERM, v + TERM, weight, prec);
    start_series(s, offset, prec);
}

static void
step_arctangent(state *s, slong prec)
{
    step_series(s, 0, 2 * s->n + 2, 2 * s->n + 3, prec);
}

/* Halving the angle of a large X keeps y at most 1/2. */
static landen_status
start_atan(state *s, slong prec)
{
    const int is_large = arf_cmpabs_2exp_si(arb_midref(s->arguments), 0) > 0;

    arb_one(s->v + TERM);
    if (is_large)
    {
        arb_hypot(s->v + TERM, s->v + TERM, s->arguments, prec);
        arb_add_ui(s->v + TERM, s->v + TERM, 1, prec);
    }
    arb_div(s->v + TERM, s->arguments, s->v + TERM, prec);
    start_arctangent(s, 0, is_large ? 2 : 1, prec);
    return LANDEN_OK;
}

static landen_status
start_euler(state *s, slong prec)
{
    arb_one(s->v + TERM);
    start_arctangent(s, 0, 4, prec);
    return LANDEN_OK;
}

static landen_status
start_machin(state *s, slong prec)
{
    arb_set_fmpq(s->v + TERM, &(const fmpq){1, 5}, prec);
    arb_set_fmpq(s->v + SERIES_LENGTH + TERM, &(const fmpq){1, 239}, prec);
    start_arctangent(s, 0, 16, prec);
    start_arctangent(s, SERIES_LENGTH, 4, prec);
    return LANDEN_OK;
}

static void
step_machin(state *s, slong prec)
{
    step_arctangent(s, prec);
    step_series(s, SERIES_LENGTH, 2 * s->n + 2, 2 * s->n + 3, prec);
}

static void
bracket_machin(arb_t low, arb_t high, state *s, slong prec)
{
    arb_t second_low, second_high;

    arb_init(second_low);
    arb_init(second_high);
    bracket_at(low, high, s->v, prec);
    bracket_at(second_low, second_high, s->v + SERIES_LENGTH, prec);
    arb_sub(low, low, second_high, prec);
    arb_sub(high, high, second_low, prec);
    arb_sub(s->v + SUM, s->v + SUM, s->v + SERIES_LENGTH + SUM, prec);
    arb_sub(s->v + TERM, s->v + TERM, s->v + SERIES_LENGTH + TERM, prec);
    arb_clear(second_low);
    arb_clear(second_high);
}

const iteration SERIES_ITERATIONS[] = {
    {"K", "series", "k", start_K_series, step_K, bracket_series, {"sum", "term"}},
    {"E", "series", "k", start_E_series, step_E, bracket_series, {"sum", "term"}},
    {"log", "euler", "X", start_log_series, step_log, bracket_series, {"sum", "term"}},
    {"atan", "euler", "X", start_atan, step_arctangent, bracket_series, {"sum", "term"}},
    {"pi", "euler", "", start_euler, step_arctangent, bracket_series, {"sum", "term"}},
    {"pi", "machin", "", start_machin, step_machin, bracket_machin, {"sum", "term"}},
    {.name = NULL},
};
