/* Each irreducible factor of the denominator adds an algebraic share to integral/pi, which is a
   root of a polynomial that exact arithmetic builds from its residues (Lemma 10). */
#include "certify/exact.h"

#include "certify/residues.h"

/* A factor of degree p gives a polynomial of degree binomial(p, p/2). */
#define MAX_FACTOR_DEGREE 10

static const char FACTOR_TOO_LARGE[] =
    "an irreducible factor of the denominator has a degree past the fixed limit of 10";
static const char VALUE_TOO_LARGE[] =
    "the minimal polynomial is past the fixed limits of degree and size";

/* The sum of f(z) over the roots z, from their power sums. */
static void
trace(fmpq_t res, const fmpq_poly_t f, const fmpq_poly_t root_sums)
{
    _fmpz_vec_dot(fmpq_numref(res), f->coeffs, root_sums->coeffs,
                  FLINT_MIN(f->length, root_sums->length));
    fmpz_mul(fmpq_denref(res), f->den, root_sums->den);
    fmpq_canonicalise(res);
}

/* The residue at a root z of the factor as a polynomial in z, less the mean over the roots. */
static void
centred_residue(fmpq_poly_t res, const hermite_t h, const fmpq_poly_t factor,
                const fmpq_poly_t root_sums)
{
    fmpq_poly_t t;
    fmpq_t mean;

    fmpq_poly_init(t);
    fmpq_init(mean);
    fmpq_poly_derivative(t, h->log_den);
    invert_modulo(res, t, factor);
    fmpq_poly_rem(t, h->log_num, factor);
    fmpq_poly_mul(res, res, t);
    fmpq_poly_rem(res, res, factor);
    trace(mean, res, root_sums);
    fmpq_poly_set_fmpq(t, mean);
    fmpq_poly_scalar_div_si(t, t, fmpq_poly_degree(factor));
    fmpq_poly_sub(res, res, t);
    fmpq_poly_clear(t);
    fmpq_clear(mean);
}

/* The polynomial whose roots are the centred residues. */
static void
residue_polynomial(fmpz_poly_t res, const hermite_t h, const fmpz_poly_t integer_factor)
{
    const slong degree = fmpz_poly_degree(integer_factor);
    fmpq_poly_t factor, root_sums, residue, power, sums;
    fmpq_t sum;

    fmpq_poly_init(factor);
    fmpq_poly_init(root_sums);
    fmpq_poly_init(residue);
    fmpq_poly_init(power);
    fmpq_poly_init(sums);
    fmpq_init(sum);
    fmpq_poly_set_fmpz_poly(factor, integer_factor);
    fmpq_poly_power_sums(root_sums, factor, degree);
    centred_residue(residue, h, factor, root_sums);
    fmpq_poly_one(power);
    for (slong k = 0; k <= degree; k++)
    {
        trace(sum, power, root_sums);
        fmpq_poly_set_coeff_fmpq(sums, k, sum);
        fmpq_poly_mul(power, power, residue);
        fmpq_poly_rem(power, power, factor);
    }
    fmpq_poly_power_sums_to_fmpz_poly(res, sums);
    fmpq_poly_clear(factor);
    fmpq_poly_clear(root_sums);
    fmpq_poly_clear(residue);
    fmpq_poly_clear(power);
    fmpq_poly_clear(sums);
    fmpq_clear(sum);
}

/* The sum of exp(s z) over the sums s of half of the roots r: the middle elementary symmetric
   function of the exp(r z), by Newton's identities. */
static void
half_sum_series(fmpq_poly_t res, const fmpz_poly_t poly, slong length)
{
    const slong half = fmpz_poly_degree(poly) / 2;
    fmpq_poly_struct powers[MAX_FACTOR_DEGREE / 2 + 1], symmetric[MAX_FACTOR_DEGREE / 2 + 1];

    for (slong k = 0; k <= half; k++)
    {
        fmpq_poly_init(powers + k);
        fmpq_poly_init(symmetric + k);
    }
    exponential_sums(powers, poly, length);
    fmpq_poly_one(symmetric);
    for (slong k = 1; k <= half; k++)
    {
        fmpq_poly_rescale(powers + k, powers, &(const fmpq){k, 1});
        for (slong j = 1; j <= k; j++)
        {
            fmpq_poly_mullow(res, symmetric + k - j, powers + j, length);
            (j % 2 == 1 ? fmpq_poly_add : fmpq_poly_sub)(symmetric + k, symmetric + k, res);
        }
        fmpq_poly_scalar_div_si(symmetric + k, symmetric + k, k);
    }
    fmpq_poly_swap(res, symmetric + half);
    for (slong k = 0; k <= half; k++)
    {
        fmpq_poly_clear(powers + k);
        fmpq_poly_clear(symmetric + k);
    }
}

/* The polynomial of the 2i s. The sums s come in pairs of opposite sign, so it is even, and its
   half in y = (2i s)^2 has the power sums (-4)^k/2 times the even ones of the s. */
static void
share_polynomial(fmpz_poly_t res, const fmpz_poly_t residues, slong degree)
{
    fmpq_poly_t sums;

    fmpq_poly_init(sums);
    half_sum_series(sums, residues, degree + 1);
    exponential_to_power_sums(sums);
    for (slong k = 0; 2 * k < sums->length; k++)
        fmpz_set(sums->coeffs + k, sums->coeffs + 2 * k);
    fmpq_poly_truncate(sums, (sums->length + 1) / 2);
    fmpq_poly_rescale(sums, sums, &(const fmpq){-4, 1});
    fmpq_poly_scalar_div_si(sums, sums, 2);
    fmpq_poly_power_sums_to_fmpz_poly(res, sums);
    fmpz_poly_inflate(res, res, 2);
    fmpq_poly_clear(sums);
}

typedef struct
{
    const hermite_struct *h;
    const fmpz_poly_struct *factor;
} share_job;

static void
enclose_share(arb_t res, const void *data, slong prec)
{
    const share_job *const job = data;
    factor_share(res, job->h, job->factor, prec);
}

static int
exact_share(algebraic_t res, const hermite_t h, const fmpz_poly_t factor)
{
    const share_job job = {h, factor};
    const ulong factor_degree = (ulong) fmpz_poly_degree(factor);
    fmpz_poly_t poly;
    fmpz_t degree;

    fmpz_poly_init(poly);
    fmpz_init(degree);
    fmpz_bin_uiui(degree, factor_degree, factor_degree / 2);
    residue_polynomial(poly, h, factor);
    int found =
        algebraic_fits(fmpz_get_d(degree), fmpz_get_d(degree) / 4 * (double) poly_bits(poly));
    if (found)
    {
        share_polynomial(poly, poly, fmpz_get_si(degree));
        found = algebraic_from_poly(res, poly, enclose_share, &job);
    }
    fmpz_poly_clear(poly);
    fmpz_clear(degree);
    return found;
}

/* Whether both are rational multiples of one square root, or both rational. */
static int
in_one_quadratic_field(const algebraic_t x, const algebraic_t y)
{
    const fmpz *const f = x->minpoly->coeffs, *const g = y->minpoly->coeffs;
    fmpz_t product;

    if (x->minpoly->length != y->minpoly->length || x->minpoly->length > 3)
        return 0;
    if (x->minpoly->length == 2)
        return 1;
    fmpz_init(product);
    fmpz_mul(product, f, f + 2);
    fmpz_mul(product, product, g);
    fmpz_mul(product, product, g + 2);
    const int same = fmpz_is_zero(f + 1) && fmpz_is_zero(g + 1) && fmpz_is_square(product);
    fmpz_clear(product);
    return same;
}

/* Shares of one field are summed first, while that is cheap. */
static landen_status
sum_shares(algebraic_t res, int *found, const hermite_t h, landen_ctx_t ctx)
{
    const slong count = h->factors->num;
    algebraic_struct *const shares = flint_malloc((size_t) (count + 1) * sizeof(algebraic_struct));
    landen_status status = LANDEN_OK;
    slong kept = 0;

    for (slong i = 0; i < count; i++)
        algebraic_init(shares + i);
    for (slong i = 0; i < count && *found && status == LANDEN_OK; i++)
    {
        slong j = 0;

        *found = exact_share(shares + kept, h, h->factors->p + i);
        while (j < kept && !in_one_quadratic_field(shares + j, shares + kept))
            j++;
        if (j == kept)
            kept++;
        else
            *found = *found && algebraic_add(shares + j, shares + j, shares + kept);
        status = report_progress("exact value, factor", i + 1, count, ctx);
    }
    for (slong i = 0; i < kept && *found && status == LANDEN_OK; i++)
    {
        *found = algebraic_add(res, res, shares + i);
        status = report_progress("exact value, term", i + 1, kept, ctx);
    }
    for (slong i = 0; i < count; i++)
        algebraic_clear(shares + i);
    flint_free(shares);
    return status;
}

landen_status
exact_line_value(algebraic_t res, const char **why_not, const landen_integrand_t f,
                 const fmpq_t multiple, landen_ctx_t ctx)
{
    algebraic_t factor;
    hermite_t h;
    int found = 1;

    landen_status status = hermite_init(h, f, ctx);
    algebraic_init(factor);
    algebraic_set(res, factor);
    *why_not = status == LANDEN_LIMIT ? VALUE_TOO_LARGE : NULL;
    for (slong i = 0; i < h->factors->num; i++)
        if (fmpz_poly_degree(h->factors->p + i) > MAX_FACTOR_DEGREE)
            *why_not = FACTOR_TOO_LARGE;
    if (status == LANDEN_OK && *why_not == NULL)
    {
        status = sum_shares(res, &found, h, ctx);
        algebraic_set_fmpq(factor, multiple);
        if (!found || !algebraic_mul(res, res, factor))
            *why_not = VALUE_TOO_LARGE;
    }
    algebraic_clear(factor);
    hermite_clear(h);
    return status == LANDEN_LIMIT ? LANDEN_OK : status;
}
