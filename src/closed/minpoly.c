/* Each irreducible factor of the denominator adds an algebraic share to integral/pi, which is a
   root of a polynomial whose integer coefficients are fixed from its residues (Lemma 10). */
#include "closed/minpoly.h"

#include "core/accuracy.h"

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

/* The product of the y - (2i s)^2 over the sums s of half of the centred residues. Complementary
   halves have opposite sums, so only the count halves that hold the first pole are taken. */
static void
enclose_half_sums(acb_poly_t res, pole_set *set, const fmpq_t mean, slong count, slong prec)
{
    acb_ptr residues = _acb_vec_init(set->degree), squares = _acb_vec_init(count), next = squares;

    for (slong j = 0; j < set->degree; j++)
        pole_set_residue(residues + j, set, j, prec);
    for (unsigned subset = 1; subset < 1U << set->degree; subset += 2)
    {
        if (__builtin_popcount(subset) != set->degree / 2)
            continue;
        acb_set_fmpq(next, mean, prec);
        acb_mul_si(next, next, -set->degree / 2, prec);
        for (slong j = 0; j < set->degree; j++)
            if (subset >> j & 1)
                acb_add(next, next, residues + j, prec);
        acb_sqr(next, next, prec);
        acb_mul_si(next, next, -4, prec);
        next++;
    }
    safe_acb_poly_product_roots(res, squares, count, prec);
    _acb_vec_clear(residues, set->degree);
    _acb_vec_clear(squares, count);
}

/* Sets the mean of the residues, and the leading coefficient of the primitive polynomial whose
   roots are the residues less that mean. */
static void
centre_residues(fmpq_t mean, fmpz_t lead, const pole_set *set)
{
    fmpq_poly_t centred;
    fmpz_poly_t poly;

    fmpq_poly_init(centred);
    fmpz_poly_init(poly);
    poly_trace(mean, set->residue, set->power_sums);
    fmpq_div_fmpz(mean, mean, &(const fmpz){set->degree});
    fmpq_poly_scalar_mul_fmpq(centred, set->slope, mean);
    fmpq_poly_sub(centred, set->num, centred);
    poly_of_values(poly, centred, set->slope, set->modulus);
    fmpz_set(lead, fmpz_poly_lead(poly));
    fmpq_poly_clear(centred);
    fmpz_poly_clear(poly);
}

/* An integer polynomial that has the square of the set's share as a root. It fails past the size
   limit. */
static int
share_polynomial(fmpz_poly_t res, pole_set *set)
{
    acb_poly_t product;
    acb_t scale;
    fmpq_t mean;
    fmpz_t lead;

    acb_poly_init(product);
    acb_init(scale);
    fmpq_init(mean);
    fmpz_init(lead);
    fmpz_bin_uiui(lead, (ulong) set->degree - 1, (ulong) set->degree / 2 - 1);

    const slong count = fmpz_get_si(lead);
    centre_residues(mean, lead, set);

    accuracy_loop loop = {.guard = count * ((slong) fmpz_bits(lead) + 8) + 64,
                          .max_guard = (slong) MAX_POLYNOMIAL_BITS / count};
    while (accuracy_try(&loop, NULL))
    {
        enclose_half_sums(product, set, mean, count, loop.prec);
        acb_set_fmpz(scale, lead);
        acb_pow_ui(scale, scale, (ulong) count, loop.prec);
        acb_poly_scalar_mul(product, product, scale, loop.prec);
        loop.is_done = acb_poly_get_unique_fmpz_poly(res, product);
    }
    fmpz_poly_primitive_part(res, res);
    acb_poly_clear(product);
    acb_clear(scale);
    fmpq_clear(mean);
    fmpz_clear(lead);
    return loop.is_done;
}

/* -2 times the imaginary parts of the residues above the line. */
static void
enclose_share(acb_t res, const void *data, slong prec)
{
    pole_set *const set = *(pole_set *const *) data;
    acb_t residue;

    acb_init(residue);
    acb_zero(res);
    for (slong k = 0; k < set->degree; k++)
        if (pole_set_side(set, k) > 0)
        {
            const slong wp = pole_set_residue(residue, set, k, prec);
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
exact_share(qqbar_t res, pole_set *set)
{
    fmpz_poly_t poly;

    fmpz_poly_init(poly);
    pole_set_reduce(set);

    int found =
        share_polynomial(poly, set) &&
        algebraic_set_root(res, poly, poly_is_plainly_irreducible(poly), enclose_square, &set);
    if (found)
    {
        fmpz_poly_inflate(poly, QQBAR_POLY(res), 2);
        found = algebraic_set_root(
            res, poly, qqbar_degree(res) > 7 && poly_square_root_is_irreducible(QQBAR_POLY(res)),
            enclose_share, &set);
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

static void
add_share(qqbar_t total, const qqbar_t share)
{
    qqbar_add(total, total, share);
    algebraic_leave_cluster(total);
}

/* Shares of one field are summed first, while that is cheap. Clears *found past the limits. */
static landen_status
sum_shares(qqbar_t res, int *found, antiderivative_struct *a, landen_ctx_t ctx)
{
    qqbar_ptr shares = _qqbar_vec_init(a->set_count + 1);
    landen_status status = antiderivative_isolate(a, ctx);
    slong kept = 0;

    for (slong i = 0; i < a->set_count && *found && status == LANDEN_OK; i++)
    {
        slong j = 0;

        status = ctx_progress("exact value, factor", i + 1, a->set_count, ctx);
        *found = status == LANDEN_OK && exact_share(shares + kept, a->sets + i);
        while (j < kept && !in_one_quadratic_field(shares + j, shares + kept))
            j++;
        if (j == kept)
            kept++;
        else if (*found)
            add_share(shares + j, shares + kept);
    }
    for (slong i = 0; i < kept && *found && status == LANDEN_OK; i++)
    {
        status = ctx_progress("exact value, term", i + 1, kept, ctx);
        *found = status == LANDEN_OK && is_quick_to_add(res, shares + i);
        if (*found)
            add_share(res, shares + i);
    }
    _qqbar_vec_clear(shares, a->set_count + 1);
    return status;
}

/* Returns 0 if a factor is past the limit. At a high degree that shows modulo primes, long before
   the polynomial could be factored. */
static int
split_into_small_sets(antiderivative_struct *a)
{
    for (slong i = 0; i < a->set_count; i++)
        if (poly_has_factor_above(a->sets[i].poly, MAX_FACTOR_DEGREE))
            return 0;
    return antiderivative_split(a) &&
           (a->set_count == 0 || a->sets[a->set_count - 1].degree <= MAX_FACTOR_DEGREE);
}

landen_status
closed_line_value(qqbar_t res, const char **why_not, integrand_struct *f, const fmpq_t multiple,
                  landen_ctx_t ctx)
{
    landen_status status = integrand_find_antiderivative(f, ctx);
    int found = 1;

    if (status == LANDEN_OK && !split_into_small_sets(f->antiderivative))
    {
        *why_not = FACTOR_TOO_LARGE;
        return LANDEN_OK;
    }
    qqbar_zero(res);
    if (status == LANDEN_OK)
        status = sum_shares(res, &found, f->antiderivative, ctx);
    *why_not = found && status == LANDEN_OK ? NULL : VALUE_TOO_LARGE;
    qqbar_mul_fmpq(res, res, multiple);
    algebraic_leave_cluster(res);
    return status == LANDEN_LIMIT ? LANDEN_OK : status;
}
