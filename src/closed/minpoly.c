/* Each irreducible factor of the denominator adds an algebraic share to integral/pi, which is a
   root of a polynomial whose integer coefficients are fixed from its residues (Lemma 10). */
#include "closed/minpoly.h"

#include "antiderivative/hermite.h"
#include "core/accuracy.h"
#include "roots/roots.h"

/* A factor of degree p gives a polynomial of degree binomial(p, p/2). */
#define MAX_FACTOR_DEGREE 10
#define MAX_POLYNOMIAL_BITS 1.5e8
#define MAX_SUM_DEGREE 512
#define MAX_SUM_WORK 1e7
#define MAX_DEGREE_OF_SQUARE_ROOTS 64

static const char FACTOR_TOO_LARGE[] =
    "an irreducible factor of the denominator has a degree past the fixed limit of 10";
static const char VALUE_TOO_LARGE[] =
    "the minimal polynomial is past the fixed limits of degree and size";

/* The residue at a root z of the factor as a polynomial in z, less the mean over the roots. */
static void
centred_residue(fmpq_poly_t res, const hermite_t h, const fmpq_poly_t factor,
                const fmpq_poly_t root_sums)
{
    fmpq_poly_t t;
    fmpq_t mean;

    fmpq_poly_init(t);
    fmpq_init(mean);
    poly_invert_modulo(res, h->log_slope, factor);
    safe_fmpq_poly_rem(t, h->log_num, factor);
    safe_fmpq_poly_mul(res, res, t);
    safe_fmpq_poly_rem(res, res, factor);
    poly_trace(mean, res, root_sums);
    fmpq_poly_set_fmpq(t, mean);
    fmpq_poly_scalar_div_si(t, t, fmpq_poly_degree(factor));
    fmpq_poly_sub(res, res, t);
    fmpq_poly_clear(t);
    fmpq_clear(mean);
}

/* The leading coefficient of the primitive polynomial whose roots are the values of residue. */
static void
residue_lead(fmpz_t res, const fmpq_poly_t residue, const fmpq_poly_t factor)
{
    fmpz_poly_t poly;
    fmpq_poly_t one;

    fmpz_poly_init(poly);
    fmpq_poly_init(one);
    fmpq_poly_one(one);
    poly_of_values(poly, residue, one, factor);
    fmpz_set(res, fmpz_poly_lead(poly));
    fmpz_poly_clear(poly);
    fmpq_poly_clear(one);
}

/* The product of the y - (2i s)^2 over the sums s of half of the centred residues. Complementary
   halves have opposite sums, so only the count halves that hold the first root are taken. */
static void
enclose_half_sums(acb_poly_t res, const fmpq_poly_t residue, roots_t poles, slong count, slong prec)
{
    const slong degree = 2 * poles->count;
    acb_ptr roots = _acb_vec_init(degree), squares = _acb_vec_init(count), next = squares;

    for (slong j = 0; j < poles->count; j++)
    {
        poly_evaluate_acb(roots + 2 * j, residue, poles->entries[j].ball,
                          roots_refine(poles, j, prec));
        acb_conj(roots + 2 * j + 1, roots + 2 * j);
    }
    for (unsigned subset = 1; subset < 1U << degree; subset += 2)
    {
        if (__builtin_popcount(subset) != degree / 2)
            continue;
        acb_zero(next);
        for (slong j = 0; j < degree; j++)
            if (subset >> j & 1)
                acb_add(next, next, roots + j, prec);
        acb_sqr(next, next, prec);
        acb_mul_si(next, next, -4, prec);
        next++;
    }
    safe_acb_poly_product_roots(res, squares, count, prec);
    _acb_vec_clear(roots, degree);
    _acb_vec_clear(squares, count);
}

/* An integer polynomial that has the square of the factor's share as a root; it fails past the size
 * limit. */
static int
share_polynomial(fmpz_poly_t res, const hermite_t h, roots_t poles)
{
    const fmpz_poly_struct *const integer_factor = poles->poly;
    const slong degree = fmpz_poly_degree(integer_factor);
    fmpq_poly_t factor, root_sums, residue;
    acb_poly_t product;
    acb_t scale;
    fmpz_t lead;
    fmpq_poly_init(factor);
    fmpq_poly_init(root_sums);
    fmpq_poly_init(residue);
    acb_poly_init(product);
    acb_init(scale);
    fmpz_init(lead);
    fmpz_bin_uiui(lead, (ulong) degree - 1, (ulong) degree / 2 - 1);
    const slong count = fmpz_get_si(lead);
    fmpq_poly_set_fmpz_poly(factor, integer_factor);
    fmpq_poly_power_sums(root_sums, factor, degree);
    centred_residue(residue, h, factor, root_sums);
    residue_lead(lead, residue, factor);
    accuracy_loop loop = {.guard = count * ((slong) fmpz_bits(lead) + 8) + 64,
                          .max_guard = (slong) MAX_POLYNOMIAL_BITS / count};
    while (accuracy_try(&loop, NULL))
    {
        const slong prec = loop.prec;
        enclose_half_sums(product, residue, poles, count, prec);
        acb_set_fmpz(scale, lead);
        acb_pow_ui(scale, scale, (ulong) count, prec);
        acb_poly_scalar_mul(product, product, scale, prec);
        loop.is_done = acb_poly_get_unique_fmpz_poly(res, product);
    }
    fmpz_poly_primitive_part(res, res);
    fmpq_poly_clear(factor);
    fmpq_poly_clear(root_sums);
    fmpq_poly_clear(residue);
    acb_poly_clear(product);
    acb_clear(scale);
    fmpz_clear(lead);
    return loop.is_done;
}

typedef struct
{
    const hermite_struct *h;
    roots_struct *poles;
} share_job;

/* -2 times the imaginary parts of the residues above the line. */
static void
enclose_share(acb_t res, const void *data, slong prec)
{
    const share_job *const job = data;
    acb_t residue;

    acb_init(residue);
    acb_zero(res);
    for (slong k = 0; k < job->poles->count; k++)
    {
        const slong wp = roots_refine(job->poles, k, prec);

        hermite_residue(residue, job->h, job->poles->entries[k].ball, wp);
        arb_submul_ui(acb_realref(res), acb_imagref(residue), 2, wp);
    }
    acb_clear(residue);
}

static void
enclose_square(acb_t res, const void *data, slong prec)
{
    enclose_share(res, data, prec);
    acb_sqr(res, res, prec);
}

/* The square has half the degree, which makes its polynomial far quicker to factor. */
static int
exact_share(qqbar_t res, const hermite_t h, roots_t poles)
{
    const share_job job = {h, poles};
    fmpz_poly_t poly;

    fmpz_poly_init(poly);
    int found =
        share_polynomial(poly, h, poles) &&
        algebraic_set_root(res, poly, poly_is_plainly_irreducible(poly), enclose_square, &job);
    if (found)
    {
        fmpz_poly_inflate(poly, QQBAR_POLY(res), 2);
        found = algebraic_set_root(
            res, poly, qqbar_degree(res) > 7 && poly_square_root_is_irreducible(QQBAR_POLY(res)),
            enclose_share, &job);
    }
    fmpz_poly_clear(poly);
    return found;
}

/* Whether both are rational multiples of one square root, or both rational. */
static int
in_one_quadratic_field(const qqbar_t x, const qqbar_t y)
{
    const fmpz *const f = QQBAR_COEFFS(x);
    const fmpz *const g = QQBAR_COEFFS(y);
    fmpz_t product;

    if (qqbar_degree(x) != 2 || qqbar_degree(y) != 2)
        return qqbar_is_rational(x) && qqbar_is_rational(y);
    fmpz_init(product);
    fmpz_mul(product, f, f + 2);
    fmpz_mul(product, product, g);
    fmpz_mul(product, product, g + 2);
    const int same = fmpz_is_zero(f + 1) && fmpz_is_zero(g + 1) && fmpz_is_square(product);
    fmpz_clear(product);
    return same;
}

/* A sum of square roots has a polynomial that is very slow to factor. */
static int
is_quick_to_add(const qqbar_t x, const qqbar_t y)
{
    const slong m = qqbar_degree(x), n = qqbar_degree(y);
    const int has_only_twos = ((m * n) & (m * n - 1)) == 0;

    const double bits = (double) (n * qqbar_height_bits(x) + m * qqbar_height_bits(y));

    return FLINT_MIN(m, n) == 1 || m * n <= 8 ||
           (m * n <= (has_only_twos ? MAX_DEGREE_OF_SQUARE_ROOTS : MAX_SUM_DEGREE) &&
            pow((double) (m * n), has_only_twos ? 2 : 1) * bits <= MAX_SUM_WORK);
}

/* Shares of one field are summed first, while that is cheap. */
static landen_status
sum_shares(qqbar_t res, int *found, const hermite_t h, const fmpz_poly_factor_t factors,
           landen_ctx_t ctx)
{
    const slong count = factors->num;
    qqbar_ptr shares = _qqbar_vec_init(count + 1);
    landen_status status = LANDEN_OK;
    slong kept = 0;

    for (slong i = 0; i < count && *found && status == LANDEN_OK; i++)
    {
        slong j = 0;
        roots_t poles;

        roots_init(poles);
        status = roots_isolate(poles, factors->p + i, ctx);
        if (status == LANDEN_OK)
            status = ctx_progress("exact value, factor", i + 1, count, ctx);
        *found = status == LANDEN_OK && exact_share(shares + kept, h, poles);
        roots_clear(poles);
        while (j < kept && !in_one_quadratic_field(shares + j, shares + kept))
            j++;
        if (j == kept)
            kept++;
        else
            *found =
                *found && algebraic_add(shares + j, shares + j, shares + kept, MAX_POLYNOMIAL_BITS);
    }
    for (slong i = 0; i < kept && *found && status == LANDEN_OK; i++)
    {
        status = ctx_progress("exact value, term", i + 1, kept, ctx);
        *found = status == LANDEN_OK && is_quick_to_add(res, shares + i) &&
                 algebraic_add(res, res, shares + i, MAX_POLYNOMIAL_BITS);
    }
    _qqbar_vec_clear(shares, count + 1);
    return status;
}

/* Returns 0 if a factor is past the limit. At a high degree that shows modulo primes, long before
   the polynomial could be factored. */
static int
factor_denominator(fmpz_poly_factor_t res, const hermite_t h)
{
    for (slong i = 0; i < h->factors->num; i++)
        if (poly_has_factor_above(h->factors->p + i, MAX_FACTOR_DEGREE) ||
            !safe_fmpz_poly_factor(res, h->factors->p + i))
            return 0;
    for (slong i = 0; i < res->num; i++)
        if (fmpz_poly_degree(res->p + i) > MAX_FACTOR_DEGREE)
            return 0;
    return 1;
}

landen_status
closed_line_value(qqbar_t res, const char **why_not, const landen_integrand_t f,
                  const fmpq_t multiple, landen_ctx_t ctx)
{
    qqbar_t factor;
    hermite_t h;
    fmpz_poly_factor_t factors;
    int found = 1;

    fmpz_poly_factor_init(factors);
    hermite_init(h);
    landen_status status = hermite_reduce(h, f, ctx);
    qqbar_init(factor);
    qqbar_zero(res);
    *why_not = status == LANDEN_LIMIT ? VALUE_TOO_LARGE : NULL;
    if (status == LANDEN_OK && !factor_denominator(factors, h))
        *why_not = FACTOR_TOO_LARGE;
    if (status == LANDEN_OK && *why_not == NULL)
    {
        status = sum_shares(res, &found, h, factors, ctx);
        qqbar_set_fmpq(factor, multiple);
        if (!found || !algebraic_mul(res, res, factor, MAX_POLYNOMIAL_BITS))
            *why_not = VALUE_TOO_LARGE;
    }
    qqbar_clear(factor);
    hermite_clear(h);
    fmpz_poly_factor_clear(factors);
    return status == LANDEN_LIMIT ? LANDEN_OK : status;
}
