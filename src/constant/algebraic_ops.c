/* Arithmetic on algebraic numbers: each operation finds a polynomial that has the result as a
   root, and lets a ball pick the factor. */
#include "constant/algebraic.h"

#include "core/poly.h"

typedef struct
{
    const algebraic_struct *x, *y;
    void (*operation)(arb_t, const arb_t, const arb_t, slong);
} binary_job;

static void
enclose_binary(arb_t res, const void *data, slong prec)
{
    const binary_job *const job = data;
    arb_t y;

    arb_init(y);
    algebraic_get_arb(res, job->x, prec);
    algebraic_get_arb(y, job->y, prec);
    job->operation(res, res, y, prec);
    arb_clear(y);
}

/* For a polynomial that is known to be irreducible. */
static int
from_irreducible(algebraic_t res, const fmpz_poly_t poly, enclose_func enclose, const void *data)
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

static void
power_sums(fmpq_poly_t res, const fmpz_poly_t poly, slong length)
{
    fmpq_poly_set_fmpz_poly(res, poly);
    fmpq_poly_power_sums(res, res, length);
}

void
exponential_sums(fmpq_poly_t res, const fmpz_poly_t poly, slong length)
{
    fmpz_t factor;

    fmpz_init_set_ui(factor, 1);
    power_sums(res, poly, length);
    for (slong k = res->length - 1; k > 0; k--)
    {
        fmpz_mul_si(factor, factor, k);
        fmpz_mul(res->coeffs + k - 1, res->coeffs + k - 1, factor);
    }
    fmpz_mul(res->den, res->den, factor);
    fmpq_poly_canonicalise(res);
    fmpz_clear(factor);
}

void
exponential_to_power_sums(fmpq_poly_t sums)
{
    fmpz_t factorial;

    fmpz_init_set_ui(factorial, 1);
    for (slong k = 2; k < sums->length; k++)
    {
        fmpz_mul_si(factorial, factorial, k);
        fmpz_mul(sums->coeffs + k, sums->coeffs + k, factorial);
    }
    fmpq_poly_canonicalise(sums);
    fmpz_clear(factorial);
}

/* The polynomial of all sums, or all products, of a root of f and a root of g. */
static void
compose_roots(fmpz_poly_t res, const fmpz_poly_t f, const fmpz_poly_t g, int product)
{
    const slong length = fmpz_poly_degree(f) * fmpz_poly_degree(g) + 1;
    fmpq_poly_t a, b;

    fmpq_poly_init(a);
    fmpq_poly_init(b);
    if (product)
    {
        power_sums(a, f, length);
        power_sums(b, g, length);
        fmpq_poly_truncate(a, b->length);
        for (slong k = 0; k < a->length; k++)
            fmpz_mul(a->coeffs + k, a->coeffs + k, b->coeffs + k);
        fmpz_mul(a->den, a->den, b->den);
        fmpq_poly_canonicalise(a);
    }
    else
    {
        exponential_sums(a, f, length);
        exponential_sums(b, g, length);
        fmpq_poly_mullow(a, a, b, length);
        exponential_to_power_sums(a);
    }
    fmpq_poly_power_sums_to_fmpz_poly(res, a);
    fmpq_poly_clear(a);
    fmpq_poly_clear(b);
}

static int
combine(algebraic_t res, const algebraic_t x, const algebraic_t y, int product)
{
    const int swap = x->minpoly->length == 2;
    const binary_job job = {swap ? y : x, swap ? x : y, product ? arb_mul : arb_add};
    const fmpz_poly_struct *const f = job.x->minpoly, *const g = job.y->minpoly;
    const double m = (double) fmpz_poly_degree(f), n = (double) fmpz_poly_degree(g);
    fmpq_t scale, shift;
    fmpz_poly_t poly;
    int done;

    if (!algebraic_fits(m * n, n * (double) poly_bits(f) + m * (double) poly_bits(g)))
        return 0;
    fmpq_init(scale);
    fmpq_init(shift);
    fmpz_poly_init(poly);
    if (algebraic_get_fmpq(product ? scale : shift, job.y))
    {
        fmpq_neg(shift, shift);
        if (product)
            fmpq_inv(scale, scale);
        else
            fmpq_one(scale);
        poly_affine(poly, f, scale, shift, fmpz_poly_degree(f));
        done = from_irreducible(res, poly, enclose_binary, &job);
    }
    else
    {
        compose_roots(poly, f, g, product);
        done = algebraic_from_poly(res, poly, enclose_binary, &job);
    }
    fmpq_clear(scale);
    fmpq_clear(shift);
    fmpz_poly_clear(poly);
    return done;
}

void
algebraic_neg(algebraic_t res, const algebraic_t x)
{
    algebraic_set(res, x);
    poly_reflect(res->minpoly, res->minpoly);
    if (fmpz_sgn(fmpz_poly_lead(res->minpoly)) < 0)
        fmpz_poly_neg(res->minpoly, res->minpoly);
    arb_neg(res->ball, res->ball);
}

int
algebraic_add(algebraic_t res, const algebraic_t x, const algebraic_t y)
{
    if (!algebraic_is_zero(x) && !algebraic_is_zero(y))
        return combine(res, x, y, 0);
    algebraic_set(res, algebraic_is_zero(x) ? y : x);
    return 1;
}

int
algebraic_mul(algebraic_t res, const algebraic_t x, const algebraic_t y)
{
    if (!algebraic_is_zero(x) && !algebraic_is_zero(y))
        return combine(res, x, y, 1);
    algebraic_set(res, algebraic_is_zero(x) ? x : y);
    return 1;
}

/* The n-th root of x > 0, or for n = -1 the inverse of x != 0. */
typedef struct
{
    const algebraic_struct *x;
    slong n;
} root_job;

static void
enclose_root(arb_t res, const void *data, slong prec)
{
    const root_job *const job = data;

    algebraic_get_arb(res, job->x, prec);
    if (job->n < 0)
        arb_inv(res, res, prec);
    else
        arb_root_ui(res, res, (ulong) job->n, prec);
}

static int
take_root(algebraic_t x, slong n)
{
    const root_job job = {x, n};
    fmpz_poly_t poly;
    arb_t value;
    int done = 0;

    fmpz_poly_init(poly);
    arb_init(value);
    algebraic_get_arb(value, x, 16);
    if (n < 0)
    {
        fmpz_poly_reverse(poly, x->minpoly, x->minpoly->length);
        done = from_irreducible(x, poly, enclose_root, &job);
    }
    else if (arb_is_positive(value) &&
             algebraic_fits((double) n * (double) fmpz_poly_degree(x->minpoly), 1))
    {
        fmpz_poly_inflate(poly, x->minpoly, (ulong) n);
        done = algebraic_from_poly(x, poly, enclose_root, &job);
    }
    fmpz_poly_clear(poly);
    arb_clear(value);
    return done;
}

int
algebraic_pow(algebraic_t res, const algebraic_t x, const fmpq_t exponent)
{
    const fmpz one = 1;
    algebraic_t base;

    if (fmpz_bits(fmpq_numref(exponent)) > 30 || fmpz_bits(fmpq_denref(exponent)) > 30)
        return 0;
    const slong power = fmpz_get_si(fmpq_numref(exponent)),
                root = fmpz_get_si(fmpq_denref(exponent));
    if (algebraic_is_zero(x) && power != 0)
    {
        algebraic_set(res, x);
        return power > 0;
    }
    if (!algebraic_fits(1, fabs((double) power) * (double) (poly_bits(x->minpoly) - 1)))
        return 0;

    algebraic_init(base);
    algebraic_set(base, x);
    int done = (root == 1 || take_root(base, root)) && (power >= 0 || take_root(base, -1));
    algebraic_set_fmpq(res, &(const fmpq){one, one});
    for (slong rest = labs(power); done && rest > 0; rest /= 2)
        done = (rest % 2 == 0 || algebraic_mul(res, res, base)) &&
               (rest == 1 || algebraic_mul(base, base, base));
    algebraic_clear(base);
    return done;
}

static void
enclose_cos_pi(arb_t res, const void *r, slong prec)
{
    arb_cos_pi_fmpq(res, r, prec);
}

static void
enclose_tan_pi(arb_t res, const void *r, slong prec)
{
    arb_t cosine;

    arb_init(cosine);
    arb_sin_cos_pi_fmpq(res, cosine, r, prec);
    arb_div(res, res, cosine, prec);
    arb_clear(cosine);
}

/* With r = a/n, sin(n pi r) = 0; the two polynomials say so in terms of the cosine and tangent. */
static int
trigonometric(algebraic_t res, const fmpq_t r, int tangent)
{
    fmpz_poly_t P, Q;

    if (fmpz_cmp_si(fmpq_denref(r), ALGEBRAIC_MAX_DEGREE / 2) > 0)
        return 0;
    const slong n = fmpz_get_si(fmpq_denref(r));
    fmpz_poly_init(P);
    fmpz_poly_init(Q);
    if (tangent)
    {
        poly_multiple_angle(P, Q, n);
        fmpz_poly_reverse(Q, Q, n + 1);
    }
    else
    {
        fmpz_poly_chebyshev_t(Q, (ulong) n);
        fmpz_sub_si(Q->coeffs, Q->coeffs, fmpz_is_even(fmpq_numref(r)) ? 1 : -1);
    }
    const int done = algebraic_from_poly(res, Q, tangent ? enclose_tan_pi : enclose_cos_pi, r);
    fmpz_poly_clear(P);
    fmpz_poly_clear(Q);
    return done;
}

int
algebraic_cos_pi(algebraic_t res, const fmpq_t r)
{
    return trigonometric(res, r, 0);
}

int
algebraic_tan_pi(algebraic_t res, const fmpq_t r)
{
    return !fmpz_equal_si(fmpq_denref(r), 2) && trigonometric(res, r, 1);
}
