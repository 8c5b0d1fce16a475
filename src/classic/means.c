/* Means of two positive numbers. Each lies between the two iterates (Lemma 14). */
#include "classic/iteration.h"

enum
{
    A,
    B
};

landen_status
start_pair(state *s, int first)
{
    for (int i = 0; i < 2; i++)
    {
        if (compare(s, s->arguments + first + i, 0) <= 0)
            return FAIL(s->ctx, LANDEN_INVALID, "A and B must be positive");
        arb_set(s->v + i, s->arguments + first + i);
    }
    return LANDEN_OK;
}

static landen_status
start_mean(state *s, slong prec)
{
    (void) prec;
    return start_pair(s, 0);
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
step_means(state *s, slong first, slong second, slong prec)
{
    arb_t a, b;

    arb_init(a);
    arb_init(b);
    mean(a, s->v + A, s->v + B, first, prec);
    mean(b, s->v + A, s->v + B, second, prec);
    arb_swap(s->v + A, a);
    arb_swap(s->v + B, b);
    arb_clear(a);
    arb_clear(b);
}

void
agm_step(state *s, slong prec)
{
    step_means(s, 1, 2, prec);
}

static void
bracket_pair(arb_t one_end, arb_t other_end, state *s, slong prec)
{
    (void) prec;
    arb_set(one_end, s->v + A);
    arb_set(other_end, s->v + B);
}

/* The harmonic mean is the square of the geometric one over the arithmetic one. */
static void
step_harmonic(state *s, slong prec)
{
    agm_step(s, prec);
    arb_div(s->v + A, s->v + B, s->v + A, prec);
    arb_mul(s->v + A, s->v + A, s->v + B, prec);
}

/* Jameson 2.3: M(a, b) is a times the product of the (1 + k)/2. */
enum
{
    PRODUCT,
    MODULUS
};

static landen_status
start_product(state *s, slong prec)
{
    const landen_status status = start_pair(s, 0);

    arb_div(s->v + MODULUS, s->v + B, s->v + A, prec);
    return status;
}

static void
step_product(state *s, slong prec)
{
    arb_t factor;

    arb_init(factor);
    arb_add_ui(factor, s->v + MODULUS, 1, prec);
    arb_mul_2exp_si(factor, factor, -1);
    arb_mul(s->v + PRODUCT, s->v + PRODUCT, factor, prec);
    arb_sqrt(s->v + MODULUS, s->v + MODULUS, prec);
    arb_div(s->v + MODULUS, s->v + MODULUS, factor, prec);
    arb_clear(factor);
}

static void
bracket_product(arb_t one_end, arb_t other_end, state *s, slong prec)
{
    arb_set(one_end, s->v + PRODUCT);
    arb_mul(other_end, s->v + PRODUCT, s->v + MODULUS, prec);
}

/* Carlson's exponents r, s and s' in quarters, and the bits by which the bracket narrows. */
static const struct
{
    slong i, j, r, s, s_prime;
    double bits_per_step;
} CARLSON[] = {{1, 2, 2, 2, 2, 0}, {1, 3, 1, 3, 2, 4}, {1, 4, 2, 2, 4, 4},
               {2, 3, 4, 3, 2, 4}, {2, 4, 4, 2, 4, 4}, {3, 4, 4, 4, 4, 2}};

static landen_status
start_carlson(state *s, slong prec)
{
    (void) prec;
    for (s->mode[0] = 0; s->mode[0] < COUNT_OF(CARLSON); s->mode[0]++)
        if (arb_equal_si(s->arguments, CARLSON[s->mode[0]].i) &&
            arb_equal_si(s->arguments + 1, CARLSON[s->mode[0]].j))
        {
            s->bits_per_step = CARLSON[s->mode[0]].bits_per_step;
            return start_pair(s, 2);
        }
    return FAIL(s->ctx, LANDEN_INVALID, "carlson needs whole numbers 1 <= I < J <= 4");
}

static void
step_carlson(state *s, slong prec)
{
    step_means(s, CARLSON[s->mode[0]].i, CARLSON[s->mode[0]].j, prec);
}

/* The mean of a and b with the weights s and s', and with the exponent quarters/4. */
static void
power_mean(arb_t res, const state *s, slong quarters, slong prec)
{
    const slong first = CARLSON[s->mode[0]].s, second = CARLSON[s->mode[0]].s_prime;
    fmpq_t exponent;
    arb_t power;

    fmpq_init(exponent);
    arb_init(power);
    fmpq_set_si(exponent, quarters, 4);
    arb_pow_fmpq(res, s->v + A, exponent, prec);
    arb_pow_fmpq(power, s->v + B, exponent, prec);
    arb_mul_si(res, res, first, prec);
    arb_addmul_si(res, power, second, prec);
    arb_div_si(res, res, first + second, prec);
    fmpq_inv(exponent, exponent);
    arb_pow_fmpq(res, res, exponent, prec);
    fmpq_clear(exponent);
    arb_clear(power);
}

/* Lemma 15. */
static void
bracket_carlson(arb_t one_end, arb_t other_end, state *s, slong prec)
{
    power_mean(one_end, s, -2 * CARLSON[s->mode[0]].r, prec);
    power_mean(other_end, s, 8, prec);
}

const iteration MEAN_ITERATIONS[] = {
    {"agm", "agm", "A B", start_mean, agm_step, bracket_pair, {"a", "b"}},
    {"agm", "product", "A B", start_product, step_product, bracket_product, {"product", "k"}},
    {"hgm", "hgm", "A B", start_mean, step_harmonic, bracket_pair, {"a", "b"}},
    {"carlson", "carlson", "I J A B", start_carlson, step_carlson, bracket_carlson, {"a", "b"}},
    {.name = NULL},
};
