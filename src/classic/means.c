/* Means of two positive numbers. Each lies between the two iterates (Lemma 14). */
#include "classic/iteration.h"

landen_status
classic_start_pair(classic_pair *pair, classic_frame *f, int first)
{
    for (int i = 0; i < 2; i++)
    {
        if (classic_compare(f, f->arguments + first + i, 0) <= 0)
            return FAIL(f->ctx, LANDEN_INVALID, "A and B must be positive");
        arb_set(i == 0 ? pair->a : pair->b, f->arguments + first + i);
    }
    return LANDEN_OK;
}

static landen_status
start_mean(void *state, classic_frame *f)
{
    return classic_start_pair(state, f, 0);
}

/* Carlson's means f1 to f4 of a and b. */
static void
mean(arb_t res, const arb_t a, const arb_t b, slong which, slong prec)
{
    if (which != 2)
    {
        arb_add(res, a, b, prec);
        arb_mul_2exp_si(res, res, -1);
    }
    if (which != 1)
    {
        arb_mul(res, which == 2 ? b : res, which == 4 ? b : a, prec);
        arb_sqrt(res, res, prec);
    }
}

static void
step_means(classic_pair *pair, slong first, slong second, slong prec)
{
    arb_t a, b;

    arb_init(a);
    arb_init(b);
    mean(a, pair->a, pair->b, first, prec);
    mean(b, pair->a, pair->b, second, prec);
    arb_swap(pair->a, a);
    arb_swap(pair->b, b);
    arb_clear(a);
    arb_clear(b);
}

void
classic_agm_step(void *state, const classic_frame *f)
{
    step_means(state, 1, 2, f->prec);
}

static void
bracket_pair(arb_t one_end, arb_t other_end, void *state, const classic_frame *f)
{
    const classic_pair *const s = state;

    (void) f;
    arb_set(one_end, s->a);
    arb_set(other_end, s->b);
}

/* The harmonic mean is the square of the geometric one over the arithmetic one. */
static void
step_harmonic(void *state, const classic_frame *f)
{
    classic_pair *const s = state;

    classic_agm_step(s, f);
    arb_div(s->a, s->b, s->a, f->prec);
    arb_mul(s->a, s->a, s->b, f->prec);
}

/* Jameson 2.3: M(a, b) is a times the product of the (1 + k)/2. */
typedef struct
{
    arb_t product, k;
    classic_pair start;
} product_state;

static landen_status
start_product(void *state, classic_frame *f)
{
    product_state *const s = state;
    const landen_status status = classic_start_pair(&s->start, f, 0);

    arb_set(s->product, s->start.a);
    arb_div(s->k, s->start.b, s->start.a, f->prec);
    return status;
}

static void
step_product(void *state, const classic_frame *f)
{
    product_state *const s = state;
    arb_t factor;

    arb_init(factor);
    arb_add_ui(factor, s->k, 1, f->prec);
    arb_mul_2exp_si(factor, factor, -1);
    arb_mul(s->product, s->product, factor, f->prec);
    arb_sqrt(s->k, s->k, f->prec);
    arb_div(s->k, s->k, factor, f->prec);
    arb_clear(factor);
}

static void
bracket_product(arb_t one_end, arb_t other_end, void *state, const classic_frame *f)
{
    const product_state *const s = state;

    arb_set(one_end, s->product);
    arb_mul(other_end, s->product, s->k, f->prec);
}

/* Carlson's exponents r, s and s' in quarters, and the bits by which the bracket narrows. */
typedef struct
{
    slong i, j, r, s, s_prime;
    double bits_per_step;
} carlson_kind;

typedef struct
{
    classic_pair pair;
    const carlson_kind *kind;
} carlson_state;

static landen_status
start_carlson(void *state, classic_frame *f)
{
    static const carlson_kind kinds[] = {{1, 2, 2, 2, 2, 0}, {1, 3, 1, 3, 2, 4},
                                         {1, 4, 2, 2, 4, 4}, {2, 3, 4, 3, 2, 4},
                                         {2, 4, 4, 2, 4, 4}, {3, 4, 4, 4, 4, 2}};
    carlson_state *const s = state;

    for (s->kind = kinds; s->kind < kinds + COUNT_OF(kinds); s->kind++)
        if (arb_equal_si(f->arguments, s->kind->i) && arb_equal_si(f->arguments + 1, s->kind->j))
        {
            f->bits_per_step = s->kind->bits_per_step;
            return classic_start_pair(&s->pair, f, 2);
        }
    return FAIL(f->ctx, LANDEN_INVALID, "carlson needs whole numbers 1 <= I < J <= 4");
}

static void
step_carlson(void *state, const classic_frame *f)
{
    carlson_state *const s = state;
    step_means(&s->pair, s->kind->i, s->kind->j, f->prec);
}

/* The mean of a and b with the weights s and s', and with the exponent quarters/4. */
static void
power_mean(arb_t res, const carlson_state *s, slong quarters, slong prec)
{
    fmpq_t exponent;
    arb_t power;

    fmpq_init(exponent);
    arb_init(power);
    fmpq_set_si(exponent, quarters, 4);
    arb_pow_fmpq(res, s->pair.a, exponent, prec);
    arb_pow_fmpq(power, s->pair.b, exponent, prec);
    arb_mul_si(res, res, s->kind->s, prec);
    arb_addmul_si(res, power, s->kind->s_prime, prec);
    arb_div_si(res, res, s->kind->s + s->kind->s_prime, prec);
    fmpq_inv(exponent, exponent);
    arb_pow_fmpq(res, res, exponent, prec);
    fmpq_clear(exponent);
    arb_clear(power);
}

/* Lemma 15. */
static void
bracket_carlson(arb_t one_end, arb_t other_end, void *state, const classic_frame *f)
{
    const carlson_state *const s = state;

    power_mean(one_end, s, -2 * s->kind->r, f->prec);
    power_mean(other_end, s, 8, f->prec);
}

#define PAIR CLASSIC_SHAPE(classic_pair, b)
#define PRODUCT CLASSIC_SHAPE(product_state, start.b)
#define CARLSON CLASSIC_SHAPE(carlson_state, pair.b)

const classic_iteration classic_means[] = {
    {"agm", "agm", "A B", PAIR, start_mean, classic_agm_step, bracket_pair, {"a", "b"}, 0},
    {"agm",
     "product",
     "A B",
     PRODUCT,
     start_product,
     step_product,
     bracket_product,
     {"product", "k"},
     0},
    {"hgm", "hgm", "A B", PAIR, start_mean, step_harmonic, bracket_pair, {"a", "b"}, 0},
    {"carlson",
     "carlson",
     "I J A B",
     CARLSON,
     start_carlson,
     step_carlson,
     bracket_carlson,
     {"a", "b"},
     0},
    {.name = NULL},
};
