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

/* Multiplies the coefficient of x^k by k!, or divides it. */
static void
scale_by_factorials(nmod_poly_t f, int divide)
{
    ulong factorial = 1;

    for (slong k = 2; k < f->length; k++)
    {
        factorial = nmod_mul(factorial, (ulong) k, f->mod);
        f->coeffs[k] = (divide ? nmod_div : nmod_mul)(f->coeffs[k], factorial, f->mod);
    }
}

/* Power sums of products multiply term by term, and those of sums as exponential series do. */
static void
compose_modulo_prime(nmod_poly_t a, nmod_poly_t b, int product)
{
    const slong m = nmod_poly_degree(a), n = nmod_poly_degree(b);
    const ulong lead = nmod_mul(nmod_pow_ui(a->coeffs[m], (ulong) n, a->mod),
                                nmod_pow_ui(b->coeffs[n], (ulong) m, a->mod), a->mod);

    for (int i = 0; i < 2; i++)
    {
        nmod_poly_struct *const f = i == 0 ? a : b;
        nmod_poly_make_monic(f, f);
        nmod_poly_power_sums(f, f, m * n + 1);
        if (!product)
            scale_by_factorials(f, 1);
    }
    if (product)
        for (slong k = a->length - 1; k >= 0; k--)
            nmod_poly_set_coeff_ui(a, k,
                                   nmod_mul(a->coeffs[k], nmod_poly_get_coeff_ui(b, k), a->mod));
    else
    {
        nmod_poly_mullow(a, a, b, m * n + 1);
        scale_by_factorials(a, 0);
    }
    nmod_poly_power_sums_to_poly(b, a);
    nmod_poly_scalar_mul_nmod(a, b, lead);
}

/* The polynomial of all sums, or all products, of a root of f and a root of g. Lemma 9 bounds it.
 */
static void
compose_roots(fmpz_poly_t res, const fmpz_poly_t f, const fmpz_poly_t g, int product)
{
    const slong m = fmpz_poly_degree(f), n = fmpz_poly_degree(g);
    const slong bits = n * (poly_bits(f) + m) + m * (poly_bits(g) + n) + 2 * m * n + 2;
    ulong prime = UWORD(1) << (FLINT_BITS - 4);
    fmpz_t modulus;

    fmpz_init_set_ui(modulus, 1);
    fmpz_poly_zero(res);
    while ((slong) fmpz_bits(modulus) <= bits)
    {
        nmod_poly_t a, b;

        prime = n_nextprime(prime, 1);
        nmod_poly_init(a, prime);
        nmod_poly_init(b, prime);
        fmpz_poly_get_nmod_poly(a, f);
        fmpz_poly_get_nmod_poly(b, g);
        if (a->length == f->length && b->length == g->length)
        {
            compose_modulo_prime(a, b, product);
            if (fmpz_is_one(modulus))
                fmpz_poly_set_nmod_poly(res, a);
            else
                fmpz_poly_CRT_ui(res, res, modulus, a, 1);
            fmpz_mul_ui(modulus, modulus, prime);
        }
        nmod_poly_clear(a);
        nmod_poly_clear(b);
    }
    fmpz_clear(modulus);
}

static int
combine(algebraic_t res, const algebraic_t x, const algebraic_t y, int product, double max_bits)
{
    const int swap = x->minpoly->length == 2;
    const binary_job job = {swap ? y : x, swap ? x : y, product ? arb_mul : arb_add};
    const fmpz_poly_struct *const f = job.x->minpoly, *const g = job.y->minpoly;
    const double m = (double) fmpz_poly_degree(f), n = (double) fmpz_poly_degree(g);
    fmpq_t scale, shift;
    fmpz_poly_t poly;
    int done;

    if (!algebraic_fits(m * n, n * (double) poly_bits(f) + m * (double) poly_bits(g),
                        n == 1 ? RATIONAL_ALLOWANCE * max_bits : max_bits))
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
        done = algebraic_from_irreducible(res, poly, enclose_binary, &job);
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
algebraic_add(algebraic_t res, const algebraic_t x, const algebraic_t y, double max_bits)
{
    if (!algebraic_is_zero(x) && !algebraic_is_zero(y))
        return combine(res, x, y, 0, max_bits);
    algebraic_set(res, algebraic_is_zero(x) ? y : x);
    return 1;
}

int
algebraic_mul(algebraic_t res, const algebraic_t x, const algebraic_t y, double max_bits)
{
    if (!algebraic_is_zero(x) && !algebraic_is_zero(y))
        return combine(res, x, y, 1, max_bits);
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
take_root(algebraic_t x, slong n, double max_bits)
{
    const root_job job = {x, n};
    fmpz_poly_t poly;

    if (n > 0 && !algebraic_fits((double) n * (double) fmpz_poly_degree(x->minpoly),
                                 (double) (poly_bits(x->minpoly) + n), max_bits))
        return 0;
    fmpz_poly_init(poly);
    if (n < 0)
        fmpz_poly_reverse(poly, x->minpoly, x->minpoly->length);
    else
        fmpz_poly_inflate(poly, x->minpoly, (ulong) n);
    const int done =
        (n < 0 ? algebraic_from_irreducible : algebraic_from_poly)(x, poly, enclose_root, &job);
    fmpz_poly_clear(poly);
    return done;
}

/* For n >= 0. */
static int
take_power(algebraic_t res, const algebraic_t x, slong n, double max_bits)
{
    int done = algebraic_fits(1, (double) n * (double) (poly_bits(x->minpoly) - 1),
                              RATIONAL_ALLOWANCE * max_bits);
    algebraic_t base;

    algebraic_init(base);
    algebraic_set(base, x);
    algebraic_set_fmpq(res, &(const fmpq){1, 1});
    for (; done && n > 0; n /= 2)
        done = (n % 2 == 0 || algebraic_mul(res, res, base, max_bits)) &&
               (n == 1 || algebraic_mul(base, base, base, max_bits));
    algebraic_clear(base);
    return done;
}

/* The root comes last, since powers of it would each need a factorisation. */
int
algebraic_pow(algebraic_t res, const algebraic_t x, const fmpq_t exponent, double max_bits)
{
    algebraic_t part;
    arb_t value;

    if (fmpz_bits(fmpq_numref(exponent)) > 30 || fmpz_bits(fmpq_denref(exponent)) > 30)
        return 0;
    const slong power = fmpz_get_si(fmpq_numref(exponent)),
                root = fmpz_get_si(fmpq_denref(exponent));
    if (algebraic_is_zero(x) && power != 0)
    {
        algebraic_set(res, x);
        return power > 0;
    }

    algebraic_init(part);
    arb_init(value);
    algebraic_get_arb(value, x, 16);
    const int done = (root == 1 || (arb_is_positive(value) &&
                                    take_power(part, x, labs(power) % root, max_bits) &&
                                    take_root(part, root, max_bits))) &&
                     take_power(res, x, labs(power) / root, max_bits) &&
                     (root == 1 || algebraic_mul(res, res, part, max_bits)) &&
                     (power >= 0 || take_root(res, -1, max_bits));
    algebraic_clear(part);
    arb_clear(value);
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
