/* Naming an algebraic number by its minimal polynomial and a ball, and refining that ball. */
#include "constant/algebraic.h"

#include "core/poly.h"

#define MAX_PREC (WORD(1) << 24)
#define MAX_NEWTON_STEPS 200
#define FIRST_WITNESS_PRIME 2000
#define WITNESS_PRIMES 100

void
algebraic_init(algebraic_t x)
{
    fmpz_poly_init(x->minpoly);
    fmpz_poly_set_coeff_ui(x->minpoly, 1, 1);
    arb_init(x->ball);
    x->prec = 0;
}

void
algebraic_clear(algebraic_t x)
{
    fmpz_poly_clear(x->minpoly);
    arb_clear(x->ball);
}

void
algebraic_set(algebraic_t res, const algebraic_t x)
{
    fmpz_poly_set(res->minpoly, x->minpoly);
    arb_set(res->ball, x->ball);
    res->prec = x->prec;
}

void
algebraic_set_fmpq(algebraic_t res, const fmpq_t value)
{
    fmpz_poly_set_fmpz(res->minpoly, fmpq_numref(value));
    fmpz_poly_neg(res->minpoly, res->minpoly);
    fmpz_poly_set_coeff_fmpz(res->minpoly, 1, fmpq_denref(value));
}

int
algebraic_is_zero(const algebraic_t x)
{
    return fmpz_is_zero(x->minpoly->coeffs);
}

int
algebraic_get_fmpq(fmpq_t res, const algebraic_t x)
{
    if (x->minpoly->length != 2)
        return 0;
    fmpz_neg(fmpq_numref(res), x->minpoly->coeffs);
    fmpz_set(fmpq_denref(res), x->minpoly->coeffs + 1);
    return 1;
}

int
algebraic_fits(double degree, double coefficient_bits, double max_bits)
{
    return degree <= ALGEBRAIC_MAX_DEGREE && degree * coefficient_bits <= max_bits;
}

static void
evaluate_slope(arb_t res, const fmpz_poly_t poly, const arb_t at, slong prec)
{
    fmpz_poly_t derivative;

    fmpz_poly_init(derivative);
    fmpz_poly_derivative(derivative, poly);
    arb_fmpz_poly_evaluate_arb(res, derivative, at, prec);
    fmpz_poly_clear(derivative);
}

/* Newton's method on intervals, which keeps the root by the mean value theorem. */
static void
refine(arb_t ball, const algebraic_t x, slong prec)
{
    arb_t mid, slope, next;

    arb_init(mid);
    arb_init(slope);
    arb_init(next);
    for (int step = 0; step < MAX_NEWTON_STEPS && arb_rel_accuracy_bits(ball) < prec; step++)
    {
        const slong accuracy = FLINT_MAX(0, arb_rel_accuracy_bits(ball));
        const slong wp = FLINT_MIN(2 * accuracy, prec) + x->prec + 64;

        arb_get_mid_arb(mid, ball);
        evaluate_slope(slope, x->minpoly, ball, wp);
        arb_fmpz_poly_evaluate_arb(next, x->minpoly, mid, wp);
        arb_div(next, next, slope, wp);
        arb_sub(next, mid, next, wp);
        if (!arb_is_finite(next) || mag_cmp(arb_radref(next), arb_radref(ball)) >= 0)
            break;
        arb_swap(ball, next);
    }
    arb_clear(mid);
    arb_clear(slope);
    arb_clear(next);
}

void
algebraic_get_arb(arb_t res, const algebraic_t x, slong prec)
{
    if (x->minpoly->length == 2)
    {
        arb_fmpz_div_fmpz(res, x->minpoly->coeffs, x->minpoly->coeffs + 1, prec);
        arb_neg(res, res);
    }
    else
    {
        arb_set(res, x->ball);
        refine(res, x, prec);
    }
}

int
algebraic_equal(const algebraic_t x, const algebraic_t y)
{
    int answer = -1;
    arb_t a, b;

    if (!fmpz_poly_equal(x->minpoly, y->minpoly))
        return 0;
    arb_init(a);
    arb_init(b);
    for (slong prec = 64; answer < 0 && prec <= MAX_PREC; prec *= 2)
    {
        algebraic_get_arb(a, x, prec);
        algebraic_get_arb(b, y, prec);
        if (!arb_overlaps(a, b))
            answer = 0;
        else
        {
            /* A monotone function has one zero. */
            arb_union(a, a, b, prec);
            evaluate_slope(b, x->minpoly, a, prec);
            answer = arb_contains_zero(b) ? -1 : 1;
        }
    }
    arb_clear(a);
    arb_clear(b);
    return answer;
}

/* The only factor that may vanish in the ball, or NULL. */
static const fmpz_poly_struct *
sole_factor(const fmpz_poly_factor_t factors, const arb_t ball, slong prec)
{
    const fmpz_poly_struct *found = NULL;
    slong count = 0;
    arb_t value;

    arb_init(value);
    for (slong i = 0; i < factors->num; i++)
    {
        arb_fmpz_poly_evaluate_arb(value, factors->p + i, ball, prec);
        if (arb_contains_zero(value))
        {
            found = factors->p + i;
            count++;
        }
    }
    arb_clear(value);
    return count == 1 ? found : NULL;
}

int
algebraic_from_factors(algebraic_t res, const fmpz_poly_factor_t factors, enclose_func enclose,
                       const void *data)
{
    int found = 0;
    arb_t ball, slope;

    arb_init(ball);
    arb_init(slope);
    for (slong prec = 64; !found && prec <= MAX_PREC; prec *= 2)
    {
        enclose(ball, data, prec);
        const fmpz_poly_struct *const factor = sole_factor(factors, ball, prec);
        if (factor == NULL)
            continue;
        /* The margin makes Newton's method contract from its first step. */
        evaluate_slope(slope, factor, ball, prec);
        found = arb_rel_accuracy_bits(slope) >= 16;
        if (found)
        {
            fmpz_poly_primitive_part(res->minpoly, factor);
            arb_swap(res->ball, ball);
            res->prec = prec;
        }
    }
    arb_clear(ball);
    arb_clear(slope);
    return found;
}

int
algebraic_from_poly(algebraic_t res, const fmpz_poly_t poly, enclose_func enclose, const void *data)
{
    fmpz_poly_factor_t factors;

    fmpz_poly_factor_init(factors);
    fmpz_poly_factor(factors, poly);
    const int found = algebraic_from_factors(res, factors, enclose, data);
    fmpz_poly_factor_clear(factors);
    return found;
}

int
algebraic_from_irreducible(algebraic_t res, const fmpz_poly_t poly, enclose_func enclose,
                           const void *data)
{
    fmpz_poly_factor_t factors;

    if (poly->length == 2)
    {
        fmpz_poly_primitive_part(res->minpoly, poly);
        return 1;
    }
    fmpz_poly_factor_init(factors);
    fmpz_poly_factor_insert(factors, poly, 1);
    const int found = algebraic_from_factors(res, factors, enclose, data);
    fmpz_poly_factor_clear(factors);
    return found;
}

/* Whether f has a simple root that is no square, modulo one of a few primes (Lemma 9). */
static int
root_is_no_square(const fmpz_poly_t f)
{
    ulong prime = FIRST_WITNESS_PRIME;
    int found = 0;

    for (int tries = 0; tries < WITNESS_PRIMES && !found; tries++)
    {
        nmod_poly_t reduced, slope;

        prime = n_nextprime(prime, 1);
        nmod_poly_init(reduced, prime);
        nmod_poly_init(slope, prime);
        fmpz_poly_get_nmod_poly(reduced, f);
        nmod_poly_derivative(slope, reduced);
        for (ulong a = 1; a < prime && !found; a++)
            found = n_jacobi((slong) a, prime) < 0 && nmod_poly_evaluate_nmod(reduced, a) == 0 &&
                    nmod_poly_evaluate_nmod(slope, a) != 0;
        nmod_poly_clear(reduced);
        nmod_poly_clear(slope);
    }
    return found;
}

int
algebraic_from_square(algebraic_t res, const algebraic_t square, enclose_func enclose,
                      const void *data)
{
    const int is_irreducible = square->minpoly->length > 8 && root_is_no_square(square->minpoly);
    fmpz_poly_t poly;

    fmpz_poly_init(poly);
    fmpz_poly_inflate(poly, square->minpoly, 2);
    const int found = (is_irreducible ? algebraic_from_irreducible
                                      : algebraic_from_poly)(res, poly, enclose, data);
    fmpz_poly_clear(poly);
    return found;
}
