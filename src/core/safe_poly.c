/* Exact polynomials in one variable. FLINT's result is checked at one point modulo a prime, and a
   wrong one is computed again by a route without FLINT's transforms. */
#include "core/safe.h"

nmod_t
safe_modulus(void)
{
    nmod_t modulus;

    nmod_init(&modulus, SAFE_PRIME);
    return modulus;
}

static ulong
residue(const fmpz_poly_t f)
{
    return fmpz_poly_evaluate_mod(f, SAFE_POINT, SAFE_PRIME);
}

static int
is_product(const fmpz_poly_t product, const fmpz_poly_t a, const fmpz_poly_t b)
{
    return residue(product) == nmod_mul(residue(a), residue(b), safe_modulus());
}

/* At the point 1, the errors of one product cannot cancel (Lemma 36). */
static int
has_sum_of_product(const fmpz_poly_t product, const fmpz_poly_t a, const fmpz_poly_t b)
{
    return fmpz_poly_evaluate_mod(product, 1, SAFE_PRIME) ==
           nmod_mul(fmpz_poly_evaluate_mod(a, 1, SAFE_PRIME),
                    fmpz_poly_evaluate_mod(b, 1, SAFE_PRIME), safe_modulus());
}

/* Whether operands of these lengths are too short for the fault. */
static int
are_short(slong first, slong second)
{
    return FLINT_MIN(first, second) < SAFE_LEAST_FAULTY_LENGTH;
}

static int
is_short_division(slong dividend_length, slong divisor_length)
{
    return are_short(dividend_length - divisor_length + 1, divisor_length);
}

void
safe_fmpz_poly_mul(fmpz_poly_t res, const fmpz_poly_t a, const fmpz_poly_t b)
{
    fmpz_poly_t product;

    if (are_short(a->length, b->length))
    {
        fmpz_poly_mul(res, a, b);
        return;
    }
    fmpz_poly_init(product);
    fmpz_poly_mul(product, a, b);
    if (!has_sum_of_product(product, a, b))
        fmpz_poly_mul_KS(product, a, b);
    fmpz_poly_swap(res, product);
    fmpz_poly_clear(product);
}

static void
power_by_squaring(fmpz_poly_t res, const fmpz_poly_t a, ulong exponent)
{
    fmpz_poly_one(res);
    for (slong bit = (slong) FLINT_BIT_COUNT(exponent) - 1; bit >= 0; bit--)
    {
        safe_fmpz_poly_mul(res, res, res);
        if ((exponent >> bit) & 1)
            safe_fmpz_poly_mul(res, res, a);
    }
}

void
safe_fmpz_poly_pow(fmpz_poly_t res, const fmpz_poly_t a, ulong exponent)
{
    fmpz_poly_t power;

    if (a->length <= 1)
    {
        fmpz_poly_pow(res, a, exponent);
        return;
    }
    fmpz_poly_init(power);
    fmpz_poly_pow(power, a, exponent);
    if (residue(power) != nmod_pow_ui(residue(a), exponent, safe_modulus()))
        power_by_squaring(power, a, exponent);
    fmpz_poly_swap(res, power);
    fmpz_poly_clear(power);
}

void
safe_fmpz_poly_divexact(fmpz_poly_t res, const fmpz_poly_t a, const fmpz_poly_t b)
{
    fmpz_poly_t quotient;

    fmpz_poly_init(quotient);
    fmpz_poly_div(quotient, a, b);
    if (!is_short_division(a->length, b->length) && !is_product(a, quotient, b))
        fmpz_poly_div_basecase(quotient, a, b);
    fmpz_poly_swap(res, quotient);
    fmpz_poly_clear(quotient);
}

/* Whether b divides a modulo the prime, as it does if it divides a. */
static int
may_divide(const fmpz_poly_t a, const fmpz_poly_t b)
{
    nmod_poly_t rest, divisor;

    nmod_poly_init(rest, SAFE_PRIME);
    nmod_poly_init(divisor, SAFE_PRIME);
    fmpz_poly_get_nmod_poly(rest, a);
    fmpz_poly_get_nmod_poly(divisor, b);
    if (divisor->length > 0)
        nmod_poly_rem(rest, rest, divisor);

    const int may = rest->length == 0;
    nmod_poly_clear(rest);
    nmod_poly_clear(divisor);
    return may;
}

int
safe_fmpz_poly_divides(fmpz_poly_t res, const fmpz_poly_t a, const fmpz_poly_t b)
{
    fmpz_poly_t quotient, rest;

    if (is_short_division(a->length, b->length))
        return fmpz_poly_divides(res, a, b);
    if (!may_divide(a, b))
        return 0;
    fmpz_poly_init(quotient);
    fmpz_poly_init(rest);
    if (!fmpz_poly_divides(quotient, a, b) || !is_product(a, quotient, b))
        fmpz_poly_divrem_basecase(quotient, rest, a, b);

    const int divides = fmpz_poly_is_zero(rest);
    fmpz_poly_swap(res, quotient);
    fmpz_poly_clear(quotient);
    fmpz_poly_clear(rest);
    return divides;
}

void
safe_fmpz_poly_gcd(fmpz_poly_t res, const fmpz_poly_t a, const fmpz_poly_t b)
{
    fmpz_poly_t common;

    fmpz_poly_init(common);
    fmpz_poly_gcd(common, a, b);
    if (common->length >= SAFE_LEAST_FAULTY_LENGTH &&
        !(may_divide(a, common) && may_divide(b, common)))
        fmpz_poly_gcd_subresultant(common, a, b);
    fmpz_poly_swap(res, common);
    fmpz_poly_clear(common);
}

/* Yun's algorithm, as in FLINT, where one wrong quotient would keep it from ending. distinct is the
   product of the factors whose exponent is not below the current one. */
void
safe_fmpz_poly_factor_squarefree(fmpz_poly_factor_t res, const fmpz_poly_t a)
{
    fmpz_poly_t distinct, weighted, slope, factor;

    fmpz_poly_init(distinct);
    fmpz_poly_init(weighted);
    fmpz_poly_init(slope);
    fmpz_poly_init(factor);
    fmpz_poly_primitive_part(distinct, a);
    fmpz_poly_derivative(weighted, distinct);
    for (slong exponent = 0; exponent < a->length && distinct->length > 1; exponent++)
    {
        safe_fmpz_poly_gcd(factor, distinct, weighted);
        if (factor->length > 1)
        {
            if (exponent > 0)
                fmpz_poly_factor_insert(res, factor, exponent);
            safe_fmpz_poly_divexact(distinct, distinct, factor);
            safe_fmpz_poly_divexact(weighted, weighted, factor);
        }
        fmpz_poly_derivative(slope, distinct);
        fmpz_poly_sub(weighted, weighted, slope);
    }
    fmpz_poly_clear(distinct);
    fmpz_poly_clear(weighted);
    fmpz_poly_clear(slope);
    fmpz_poly_clear(factor);
}

/* Adds the irreducible factors of a squarefree a, and returns whether they multiply back to it. */
static int
add_irreducible_factors(fmpz_poly_factor_t res, const fmpz_poly_t a, slong exponent)
{
    fmpz_poly_factor_t found;

    fmpz_poly_factor_init(found);
    fmpz_poly_factor(found, a);

    ulong product = fmpz_fdiv_ui(&found->c, SAFE_PRIME);
    for (slong k = 0; k < found->num; k++)
    {
        product = nmod_mul(product, residue(found->p + k), safe_modulus());
        fmpz_poly_factor_insert(res, found->p + k, exponent);
    }
    fmpz_poly_factor_clear(found);
    return product == residue(a);
}

int
safe_fmpz_poly_factor(fmpz_poly_factor_t res, const fmpz_poly_t a)
{
    fmpz_poly_factor_t parts;
    int is_right = 1;

    fmpz_poly_factor_init(parts);
    safe_fmpz_poly_factor_squarefree(parts, a);
    for (slong k = 0; k < parts->num && is_right; k++)
        is_right = add_irreducible_factors(res, parts->p + k, parts->exp[k]);
    fmpz_poly_factor_clear(parts);
    return is_right;
}

/* A view of f's numerator, which is only read. */
static fmpz_poly_struct
numerator(const fmpq_poly_t f)
{
    return (fmpz_poly_struct){f->coeffs, f->alloc, f->length};
}

static ulong
numerator_residue(const fmpq_poly_t f)
{
    const fmpz_poly_struct whole = numerator(f);
    return residue(&whole);
}

/* Whether sum = a b + rest at the point, once the denominators are multiplied out. */
static int
is_multiply_add(const fmpq_poly_t sum, const fmpq_poly_t a, const fmpq_poly_t b,
                const fmpq_poly_struct *rest)
{
    const nmod_t mod = safe_modulus();
    ulong above = nmod_mul(numerator_residue(a), numerator_residue(b), mod);
    ulong below = nmod_mul(fmpz_fdiv_ui(a->den, mod.n), fmpz_fdiv_ui(b->den, mod.n), mod);

    if (rest != NULL)
    {
        const ulong den = fmpz_fdiv_ui(rest->den, mod.n);

        above =
            nmod_add(nmod_mul(above, den, mod), nmod_mul(numerator_residue(rest), below, mod), mod);
        below = nmod_mul(below, den, mod);
    }
    /* A denominator that the prime divides would hide an error. */
    return below != 0 && nmod_mul(numerator_residue(sum), below, mod) ==
                             nmod_mul(above, fmpz_fdiv_ui(sum->den, mod.n), mod);
}

void
safe_fmpq_poly_mul(fmpq_poly_t res, const fmpq_poly_t a, const fmpq_poly_t b)
{
    const fmpz_poly_struct first = numerator(a), second = numerator(b);
    fmpz_poly_t above;
    fmpz_t below;

    if (are_short(a->length, b->length))
    {
        fmpq_poly_mul(res, a, b);
        return;
    }
    fmpz_poly_init(above);
    fmpz_init(below);
    safe_fmpz_poly_mul(above, &first, &second);
    fmpz_mul(below, a->den, b->den);
    fmpq_poly_set_fmpz_poly(res, above);
    fmpq_poly_scalar_div_fmpz(res, res, below);
    fmpz_poly_clear(above);
    fmpz_clear(below);
}

void
safe_fmpq_poly_pow(fmpq_poly_t res, const fmpq_poly_t a, ulong exponent)
{
    const fmpz_poly_struct base = numerator(a);
    fmpz_poly_t above;
    fmpz_t below;

    fmpz_poly_init(above);
    fmpz_init(below);
    safe_fmpz_poly_pow(above, &base, exponent);
    fmpz_pow_ui(below, a->den, exponent);
    fmpq_poly_set_fmpz_poly(res, above);
    fmpz_swap(res->den, below);
    fmpz_poly_clear(above);
    fmpz_clear(below);
}

/* Outputs must not be inputs. */
static void
divide_by_school(fmpq_poly_t quotient, fmpq_poly_t rest, const fmpq_poly_t a, const fmpq_poly_t b)
{
    const fmpz_poly_struct dividend = numerator(a), divisor = numerator(b);
    fmpz_poly_t q, r;
    fmpz_t scale;
    ulong power;

    fmpz_poly_init(q);
    fmpz_poly_init(r);
    fmpz_init(scale);
    fmpz_poly_pseudo_divrem_basecase(q, r, &power, &dividend, &divisor);
    fmpz_pow_ui(scale, fmpz_poly_lead(&divisor), power);
    fmpz_mul(scale, scale, a->den);
    fmpz_poly_scalar_mul_fmpz(q, q, b->den);
    fmpq_poly_set_fmpz_poly(quotient, q);
    fmpq_poly_set_fmpz_poly(rest, r);
    fmpq_poly_scalar_div_fmpz(quotient, quotient, scale);
    fmpq_poly_scalar_div_fmpz(rest, rest, scale);
    fmpz_poly_clear(q);
    fmpz_poly_clear(r);
    fmpz_clear(scale);
}

/* Either output may be NULL. */
static void
divide(fmpq_poly_struct *quotient, fmpq_poly_struct *rest, const fmpq_poly_t a, const fmpq_poly_t b)
{
    fmpq_poly_t q, r;

    fmpq_poly_init(q);
    fmpq_poly_init(r);
    fmpq_poly_divrem(q, r, a, b);
    if (!is_short_division(a->length, b->length) && !is_multiply_add(a, q, b, r))
        divide_by_school(q, r, a, b);
    if (quotient != NULL)
        fmpq_poly_swap(quotient, q);
    if (rest != NULL)
        fmpq_poly_swap(rest, r);
    fmpq_poly_clear(q);
    fmpq_poly_clear(r);
}

void
safe_fmpq_poly_divrem(fmpq_poly_t quotient, fmpq_poly_t rest, const fmpq_poly_t a,
                      const fmpq_poly_t b)
{
    divide(quotient, rest, a, b);
}

void
safe_fmpq_poly_div(fmpq_poly_t res, const fmpq_poly_t a, const fmpq_poly_t b)
{
    if (is_short_division(a->length, b->length))
        fmpq_poly_div(res, a, b);
    else
        divide(res, NULL, a, b);
}

void
safe_fmpq_poly_rem(fmpq_poly_t res, const fmpq_poly_t a, const fmpq_poly_t b)
{
    if (is_short_division(a->length, b->length))
        fmpq_poly_rem(res, a, b);
    else
        divide(NULL, res, a, b);
}
