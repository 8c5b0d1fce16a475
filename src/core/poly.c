#include "core/poly.h"

#include "core/evaluate.h"

slong
poly_bits(const fmpz_poly_t f)
{
    return labs(fmpz_poly_max_bits(f));
}

slong
poly_valuation2(const fmpz_poly_t f)
{
    slong least = WORD_MAX;

    for (slong k = 0; k < f->length; k++)
        if (!fmpz_is_zero(f->coeffs + k))
        {
            const slong valuation = (slong) fmpz_val2(f->coeffs + k);
            least = FLINT_MIN(least, valuation);
        }
    return least;
}

int
poly_has_parity(const fmpz_poly_t f, int parity)
{
    for (slong k = 1 - parity; k < f->length; k += 2)
        if (!fmpz_is_zero(f->coeffs + k))
            return 0;
    return 1;
}

void
poly_reflect(fmpz_poly_t res, const fmpz_poly_t f)
{
    fmpz_poly_set(res, f);
    for (slong k = 1; k < res->length; k += 2)
        fmpz_neg(res->coeffs + k, res->coeffs + k);
}

void
poly_scale_2exp(fmpz_poly_t res, const fmpz_poly_t f, slong e, slong degree)
{
    fmpz_poly_set(res, f);
    for (slong k = 0; k < res->length; k++)
        fmpz_mul_2exp(res->coeffs + k, res->coeffs + k,
                      (ulong) (e >= 0 ? e * k : e * (k - degree)));
}

/* Multiplies the coefficient of x^k by factor^k. */
static void
scale_variable(fmpz_poly_t f, const fmpz_t factor)
{
    fmpz_t power;

    fmpz_init_set_ui(power, 1);
    for (slong k = 1; k < f->length; k++)
    {
        fmpz_mul(power, power, factor);
        fmpz_mul(f->coeffs + k, f->coeffs + k, power);
    }
    _fmpz_poly_normalise(f);
    fmpz_clear(power);
}

void
poly_affine(fmpz_poly_t res, const fmpz_poly_t f, const fmpq_t scale, const fmpq_t shift,
            slong degree)
{
    fmpz_t v;
    fmpq_t whole;

    fmpz_init(v);
    fmpq_init(whole);
    fmpz_lcm(v, fmpq_denref(scale), fmpq_denref(shift));
    fmpz_poly_reverse(res, f, degree + 1);
    scale_variable(res, v);
    fmpz_poly_reverse(res, res, degree + 1);
    fmpq_mul_fmpz(whole, shift, v);
    fmpz_poly_taylor_shift(res, res, fmpq_numref(whole));
    fmpq_mul_fmpz(whole, scale, v);
    scale_variable(res, fmpq_numref(whole));
    fmpz_clear(v);
    fmpq_clear(whole);
}

void
poly_cayley(fmpz_poly_t res, const fmpz_poly_t f, slong degree)
{
    const fmpz one = 1, minus_one = -1;

    /* (x + 1)/(x - 1) = 1 + 2/(x - 1) */
    fmpz_poly_taylor_shift(res, f, &one);
    poly_scale_2exp(res, res, 1, degree);
    fmpz_poly_reverse(res, res, degree + 1);
    fmpz_poly_taylor_shift(res, res, &minus_one);
}

void
poly_multiple_angle(fmpz_poly_t P, fmpz_poly_t Q, slong m)
{
    fmpz_t term;

    fmpz_init_set_ui(term, 1);
    fmpz_poly_zero(P);
    fmpz_poly_zero(Q);
    for (slong k = 0; k <= m; k++)
    {
        fmpz_poly_set_coeff_fmpz(k % 2 == 0 ? P : Q, m - k, term);
        fmpz_mul_si(term, term, k % 2 == 0 ? m - k : k - m);
        fmpz_divexact_si(term, term, k + 1);
    }
    fmpz_clear(term);
}

void
poly_evaluate_acb(acb_t res, const fmpq_poly_t f, const acb_t z, slong prec)
{
    evaluate_acb(res, f->coeffs, f->length, z, prec);
    acb_div_fmpz(res, res, f->den, prec);
}

/* Lemma 7. */
static int
coprime_modulo_prime(const fmpz_poly_t f, const fmpz_poly_t g)
{
    const ulong prime = (UWORD(1) << 31) - 1;
    nmod_poly_t a, b;

    nmod_poly_init(a, prime);
    nmod_poly_init(b, prime);
    fmpz_poly_get_nmod_poly(a, f);
    fmpz_poly_get_nmod_poly(b, g);
    const int keeps_degree = a->length == f->length || b->length == g->length;
    nmod_poly_gcd(a, a, b);
    const int coprime = keeps_degree && a->length == 1;
    nmod_poly_clear(a);
    nmod_poly_clear(b);
    return coprime;
}

void
poly_common_factor(fmpz_poly_t res, const fmpz_poly_t f, const fmpz_poly_t g)
{
    if (f->length == 1 || g->length == 1 || coprime_modulo_prime(f, g))
        fmpz_poly_one(res);
    else
    {
        safe_fmpz_poly_gcd(res, f, g);
        fmpz_poly_primitive_part(res, res);
    }
}

void
poly_invert_modulo(fmpq_poly_t res, const fmpq_poly_t a, const fmpq_poly_t modulus)
{
    fmpq_poly_t reduced, gcd, cofactor;

    fmpq_poly_init(reduced);
    fmpq_poly_init(gcd);
    fmpq_poly_init(cofactor);
    safe_fmpq_poly_rem(reduced, a, modulus);
    fmpq_poly_xgcd(gcd, res, cofactor, reduced, modulus);
    fmpq_poly_clear(reduced);
    fmpq_poly_clear(gcd);
    fmpq_poly_clear(cofactor);
}

slong
poly_round_balls(fmpz_poly_t res, const arb_poly_t f, slong bits)
{
    mag_t size;
    arf_t scaled;
    fmpz_t whole;

    mag_init(size);
    arf_init(scaled);
    fmpz_init(whole);
    _arb_vec_get_mag(size, f->coeffs, f->length);

    const slong scale = fmpz_get_si(MAG_EXPREF(size)) - bits;
    fmpz_poly_zero(res);
    for (slong k = f->length - 1; k >= 0; k--)
    {
        arf_mul_2exp_si(scaled, arb_midref(f->coeffs + k), -scale);
        arf_get_fmpz(whole, scaled, ARF_RND_NEAR);
        fmpz_poly_set_coeff_fmpz(res, k, whole);
    }
    mag_clear(size);
    arf_clear(scaled);
    fmpz_clear(whole);
    return scale;
}

void
poly_distance(mag_t res, const arb_poly_t f, slong scale, const fmpz_poly_t g)
{
    mag_t size;
    arb_t rest;

    mag_init(size);
    arb_init(rest);
    mag_zero(res);
    for (slong k = 0; k < FLINT_MAX(f->length, g->length); k++)
    {
        arb_poly_get_coeff_arb(rest, f, k);
        arb_mul_2exp_si(rest, rest, -scale);
        arb_sub_fmpz(rest, rest, poly_coeff(g, k), FLINT_BITS);
        arb_get_mag(size, rest);
        mag_add(res, res, size);
    }
    mag_clear(size);
    arb_clear(rest);
}

void
poly_ball_bounds(fmpq_t low, fmpq_t high, const arb_t ball)
{
    arf_t bound;

    arf_init(bound);
    arb_get_lbound_arf(bound, ball, ARF_PREC_EXACT);
    arf_get_fmpq(low, bound);
    arb_get_ubound_arf(bound, ball, ARF_PREC_EXACT);
    arf_get_fmpq(high, bound);
    arf_clear(bound);
}

void
poly_radical(fmpz_poly_t res, const fmpz_poly_t f)
{
    fmpz_poly_t repeated;

    fmpz_poly_init(repeated);
    fmpz_poly_derivative(repeated, f);
    poly_common_factor(repeated, f, repeated);
    safe_fmpz_poly_divexact(res, f, repeated);
    fmpz_poly_primitive_part(res, res);
    fmpz_poly_clear(repeated);
}

void
poly_trace(fmpq_t res, const fmpq_poly_t f, const fmpq_poly_t power_sums)
{
    _fmpz_vec_dot(fmpq_numref(res), f->coeffs, power_sums->coeffs,
                  FLINT_MIN(f->length, power_sums->length));
    fmpz_mul(fmpq_denref(res), f->den, power_sums->den);
    fmpq_canonicalise(res);
}

/* The product of the y den(z) - num(z), from its values at y = 0, 1, ... */
void
poly_of_values(fmpz_poly_t res, const fmpq_poly_t num, const fmpq_poly_t den,
               const fmpq_poly_t modulus)
{
    const slong count = modulus->length;
    fmpz *const points = _fmpz_vec_init(2 * count + 1), *const wholes = points + count;
    fmpq *const values = _fmpq_vec_init(count);
    fmpq_poly_t monic, pencil;

    fmpq_poly_init(monic);
    fmpq_poly_init(pencil);
    fmpq_poly_make_monic(monic, modulus);
    fmpq_poly_neg(pencil, num);
    for (slong y = 0; y < count; y++)
    {
        fmpz_set_si(points + y, y);
        fmpq_poly_resultant(values + y, monic, pencil);
        fmpq_poly_add(pencil, pencil, den);
    }
    _fmpq_vec_get_fmpz_vec_fmpz(wholes, wholes + count, values, count);
    fmpq_poly_interpolate_fmpz_vec(pencil, points, wholes, count);
    fmpq_poly_get_numerator(res, pencil);
    fmpz_poly_primitive_part(res, res);
    _fmpz_vec_clear(points, 2 * count + 1);
    _fmpq_vec_clear(values, count);
    fmpq_poly_clear(monic);
    fmpq_poly_clear(pencil);
}
