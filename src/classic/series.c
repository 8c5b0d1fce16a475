/* Series whose terms fall at least as fast as the powers of some y < 1, so that the rest lies
   between the next term and that term over 1 - y (Lemma 18). */
#include "classic/iteration.h"

#include "core/digits.h"

/* sum has n terms, term is the next, and stretch is 1/(1 - y). */
typedef struct
{
    arb_t sum, term, y, stretch;
} series;

/* Given the first term, and y. The slowest series of an iteration sets its pace. */
static void
start_series(series *s, classic_frame *f)
{
    mag_t size;

    mag_init(size);
    arb_sub_ui(s->stretch, s->y, 1, f->prec);
    arb_neg(s->stretch, s->stretch);
    f->undecided |= !arb_is_positive(s->stretch);
    arb_inv(s->stretch, s->stretch, f->prec);
    arb_get_mag(size, s->y);

    const double pace = mag_is_zero(size) ? (double) f->prec : fmax(-digits_log2(size), 1e-9);
    f->bits_per_step = f->bits_per_step > 0 ? fmin(f->bits_per_step, pace) : pace;
    mag_clear(size);
}

/* The next term is this one times y above/below. */
static void
step_series(series *s, slong above, slong below, slong prec)
{
    arb_add(s->sum, s->sum, s->term, prec);
    arb_mul(s->term, s->term, s->y, prec);
    arb_mul_si(s->term, s->term, above, prec);
    arb_div_si(s->term, s->term, below, prec);
}

static void
bracket_series(arb_t near, arb_t far, void *state, const classic_frame *f)
{
    const series *const s = state;

    arb_add(near, s->sum, s->term, f->prec);
    arb_set(far, s->sum);
    arb_addmul(far, s->term, s->stretch, f->prec);
}

typedef struct
{
    series terms;
    classic_pair axes;
} elliptic_state;

/* Jameson 1.4 and 5.10: both start with pi/2, and have y = k^2. The terms of E keep one sign only
   after the first, so that one is taken here. */
static landen_status
start_elliptic(elliptic_state *s, classic_frame *f, int is_K)
{
    const landen_status status = classic_start_complete(&s->axes, f, is_K);

    if (status != LANDEN_OK || f->has_value)
        return status;
    arb_const_pi(s->terms.term, f->prec);
    arb_mul_2exp_si(s->terms.term, s->terms.term, -1);
    arb_sqr(s->terms.y, f->arguments, f->prec);
    start_series(&s->terms, f);
    if (!is_K)
        step_series(&s->terms, -1, 4, f->prec);
    return LANDEN_OK;
}

static landen_status
start_K(void *state, classic_frame *f)
{
    return start_elliptic(state, f, 1);
}

static landen_status
start_E(void *state, classic_frame *f)
{
    return start_elliptic(state, f, 0);
}

static void
step_K(void *state, const classic_frame *f)
{
    step_series(state, (2 * f->n + 1) * (2 * f->n + 1), (2 * f->n + 2) * (2 * f->n + 2), f->prec);
}

static void
step_E(void *state, const classic_frame *f)
{
    step_series(state, (2 * f->n + 1) * (2 * f->n + 3), (2 * f->n + 4) * (2 * f->n + 4), f->prec);
}

/* Demailly: log X is the sum of y^(n+1)/(n + 1), where y = 1 - 1/X. */
static landen_status
start_log(void *state, classic_frame *f)
{
    series *const s = state;
    int sign = 0;

    const landen_status status = classic_start_logarithm(s->term, &sign, f);
    if (status != LANDEN_OK || f->has_value)
        return status;
    arb_sub_ui(s->y, s->term, 1, f->prec);
    arb_div(s->y, s->y, s->term, f->prec);
    arb_mul_si(s->term, s->y, sign, f->prec);
    start_series(s, f);
    return LANDEN_OK;
}

static void
step_log(void *state, const classic_frame *f)
{
    step_series(state, f->n + 1, f->n + 2, f->prec);
}

/* Euler's series for weight atan x, where x is the term on entry. */
static landen_status
start_arctangent(series *s, slong weight, classic_frame *f)
{
    arb_sqr(s->y, s->term, f->prec);
    arb_add_ui(s->stretch, s->y, 1, f->prec);
    arb_div(s->y, s->y, s->stretch, f->prec);
    arb_div(s->term, s->term, s->stretch, f->prec);
    arb_mul_si(s->term, s->term, weight, f->prec);
    start_series(s, f);
    return LANDEN_OK;
}

static void
step_atan(void *state, const classic_frame *f)
{
    step_series(state, 2 * f->n + 2, 2 * f->n + 3, f->prec);
}

/* Halving the angle of a large X keeps y at most 1/2. */
static landen_status
start_atan(void *state, classic_frame *f)
{
    const int is_large = arf_cmpabs_2exp_si(arb_midref(f->arguments), 0) > 0;
    series *const s = state;

    arb_one(s->term);
    if (is_large)
    {
        arb_hypot(s->term, s->term, f->arguments, f->prec);
        arb_add_ui(s->term, s->term, 1, f->prec);
    }
    arb_div(s->term, f->arguments, s->term, f->prec);
    return start_arctangent(s, is_large ? 2 : 1, f);
}

static landen_status
start_euler(void *state, classic_frame *f)
{
    series *const s = state;

    arb_one(s->term);
    return start_arctangent(s, 4, f);
}

/* pi is the first series less the second. */
typedef struct
{
    series first, second;
} machin_state;

static landen_status
start_machin(void *state, classic_frame *f)
{
    machin_state *const s = state;

    arb_set_fmpq(s->first.term, &(const fmpq){1, 5}, f->prec);
    arb_set_fmpq(s->second.term, &(const fmpq){1, 239}, f->prec);
    start_arctangent(&s->first, 16, f);
    return start_arctangent(&s->second, 4, f);
}

static void
step_machin(void *state, const classic_frame *f)
{
    machin_state *const s = state;

    step_atan(&s->first, f);
    step_atan(&s->second, f);
}

static void
bracket_machin(arb_t low, arb_t high, void *state, const classic_frame *f)
{
    machin_state *const s = state;
    arb_t second_low, second_high;

    arb_init(second_low);
    arb_init(second_high);
    bracket_series(low, high, &s->first, f);
    bracket_series(second_low, second_high, &s->second, f);
    arb_sub(low, low, second_high, f->prec);
    arb_sub(high, high, second_low, f->prec);
    arb_sub(s->first.sum, s->first.sum, s->second.sum, f->prec);
    arb_sub(s->first.term, s->first.term, s->second.term, f->prec);
    arb_clear(second_low);
    arb_clear(second_high);
}

#define SERIES CLASSIC_SHAPE(series, stretch)
#define ELLIPTIC CLASSIC_SHAPE(elliptic_state, axes.b)
#define MACHIN CLASSIC_SHAPE(machin_state, second.stretch)

const classic_iteration classic_series[] = {
    {"K", "series", "k", ELLIPTIC, start_K, step_K, bracket_series, {"sum", "term"}, 0},
    {"E", "series", "k", ELLIPTIC, start_E, step_E, bracket_series, {"sum", "term"}, 0},
    {"log", "euler", "X", SERIES, start_log, step_log, bracket_series, {"sum", "term"}, 0},
    {"atan", "euler", "X", SERIES, start_atan, step_atan, bracket_series, {"sum", "term"}, 0},
    {"pi", "euler", "", SERIES, start_euler, step_atan, bracket_series, {"sum", "term"}, 0},
    {"pi", "machin", "", MACHIN, start_machin, step_machin, bracket_machin, {"sum", "term"}, 0},
    {.name = NULL},
};
