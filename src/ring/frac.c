/* Fractions of the ring's polynomials. Only sums look for common factors, in their denominators. */
#include "ring/ring.h"

ring_frac
ring_frac_of(const ring_t r, ring_poly a)
{
    return (ring_frac){a, r->one};
}

ring_frac
ring_frac_make(ring_t r, ring_poly num, ring_poly den)
{
    if (ring_is_zero(r, num) || ring_equal(r, den, r->one))
        return ring_frac_of(r, num);
    if (ring_first_generator(r, den, RING_X) >= r->algebraic_start)
        return ring_frac_of(r, ring_mul(r, num, ring_field_inverse(r, den)));
    if (ring_degree(r, num, RING_X) == 0 && ring_degree(r, den, RING_X) == 0)
    {
        ring_cofactors(&num, &den, r);
        if (ring_first_generator(r, den, RING_X) >= r->algebraic_start)
            return ring_frac_make(r, num, den);
    }
    return (ring_frac){num, den};
}

ring_frac
ring_frac_si(ring_t r, slong above, slong below)
{
    return ring_frac_of(r, ring_scale(r, r->one, above, below));
}

ring_frac
ring_frac_scale(ring_t r, ring_frac a, slong above, slong below)
{
    return (ring_frac){ring_scale(r, a.num, above, below), a.den};
}

ring_frac
ring_frac_add(ring_t r, ring_frac a, ring_frac b)
{
    const slong mark = ring_mark(r);
    ring_poly first = a.den, second = b.den;

    if (ring_equal(r, first, second))
        first = second = r->one;
    else
        ring_cofactors(&first, &second, r);

    const ring_poly num = ring_add(r, ring_mul(r, a.num, second), ring_mul(r, b.num, first));
    return ring_keep_frac(r, mark, ring_frac_make(r, num, ring_mul(r, a.den, second)));
}

ring_frac
ring_frac_sub(ring_t r, ring_frac a, ring_frac b)
{
    return ring_frac_add(r, a, ring_frac_scale(r, b, -1, 1));
}

ring_frac
ring_frac_mul(ring_t r, ring_frac a, ring_frac b)
{
    return ring_frac_make(r, ring_mul(r, a.num, b.num), ring_mul(r, a.den, b.den));
}

ring_frac
ring_frac_div(ring_t r, ring_frac a, ring_frac b)
{
    if (ring_is_zero(r, b.num))
        BUDGET_FAIL(r->budget, LANDEN_REASON_DIVISION_BY_ZERO, "division by zero");
    if (ring_is_ok(r) && !ring_has_symbol(r, b.num) && !ring_is_nonzero(r, b.num))
        BUDGET_FAIL(r->budget, LANDEN_REASON_UNDECIDED,
                    "a divisor cannot be told from 0 at the fixed precision limit of %d bits",
                    SEPARATION_BITS);
    return ring_frac_mul(r, a, (ring_frac){b.den, b.num});
}

/* Whether a^4 is 0 or 1. */
static int
has_short_cycle(ring_t r, ring_frac a)
{
    const ring_poly square = ring_mul(r, a.num, a.num);

    return ring_equal(r, a.den, r->one) &&
           (ring_is_zero(r, square) || ring_equal(r, ring_mul(r, square, square), r->one));
}

ring_frac
ring_frac_pow(ring_t r, ring_frac a, const fmpz_t exponent)
{
    const int is_huge = fmpz_bits(exponent) > 30;
    const slong n = is_huge ? 4 + (slong) fmpz_tdiv_ui(exponent, 4) : labs(fmpz_get_si(exponent));

    if (fmpz_sgn(exponent) < 0)
        a = ring_frac_div(r, ring_frac_of(r, r->one), a);
    if (is_huge && !has_short_cycle(r, a))
        BUDGET_FAIL(r->budget, LANDEN_REASON_FIXED_LIMIT,
                    "an exponent is past the fixed limit of 2^30");
    BUDGET_CHECK(r->budget, ctx_check_range(n * FLINT_MAX(ring_degree(r, a.num, RING_X),
                                                          ring_degree(r, a.den, RING_X)),
                                            0, LANDEN_MAX_DEGREE, "degree", r->budget->ctx));
    return (ring_frac){ring_pow(r, a.num, n), ring_pow(r, a.den, n)};
}

ring_frac
ring_frac_conj(ring_t r, ring_frac a)
{
    return (ring_frac){ring_conj(r, a.num), ring_conj(r, a.den)};
}

ring_frac
ring_frac_realise(ring_t r, ring_frac a)
{
    if (ring_is_real(r, a.den))
        return a;

    /* Often the denominator is a constant times a real one. */
    const slong mark = ring_mark(r);
    ring_poly factor = ring_conj(r, ring_lead(r, a.den, RING_X));
    if (!ring_is_real(r, ring_mul(r, a.den, factor)) ||
        (!ring_has_symbol(r, factor) && !ring_is_nonzero(r, factor)))
        factor = ring_conj(r, a.den);
    return ring_keep_frac(
        r, mark, ring_frac_make(r, ring_mul(r, a.num, factor), ring_mul(r, a.den, factor)));
}

ring_frac
ring_frac_real(ring_t r, ring_frac a)
{
    a = ring_frac_realise(r, a);
    return ring_frac_make(r, ring_real(r, a.num), a.den);
}

ring_frac
ring_frac_imaginary(ring_t r, ring_frac a)
{
    a = ring_frac_realise(r, a);
    return ring_frac_make(r, ring_imaginary(r, a.num), a.den);
}

int
ring_frac_has_symbol(const ring_t r, ring_frac a)
{
    return ring_has_symbol(r, a.num) || ring_has_symbol(r, a.den);
}

int
ring_frac_get_fmpq(fmpq_t res, const ring_t r, ring_frac a)
{
    if (!ring_is_ok(r) ||
        (!ring_is_zero(r, a.num) && !fmpz_mpoly_equal(a.num->zpoly, a.den->zpoly, r->flint->zctx)))
        return 0;
    fmpq_div(res, a.num->content, a.den->content);
    return 1;
}

static ring_poly
deflate(ring_t r, ring_poly a, slong stride)
{
    fmpq_mpoly_struct *const res = ring_new(r);
    fmpz shifts[RING_MAX_SIZE] = {0}, strides[RING_MAX_SIZE];

    for (slong k = 0; k < r->size; k++)
        strides[k] = k == RING_X ? stride : 1;
    fmpq_set(res->content, a->content);
    fmpz_mpoly_deflate(res->zpoly, a->zpoly, shifts, strides, r->flint->zctx);
    return ring_finish(r, res);
}

ring_frac
ring_deflate(slong *stride, ring_t r, ring_frac a)
{
    const ring_poly both[] = {a.num, a.den};
    ulong common = 0;

    for (int k = 0; k < 2; k++)
        for (slong term = 0; term < both[k]->zpoly->length; term++)
            common = n_gcd(common, fmpq_mpoly_get_term_var_exp_ui(both[k], term, RING_X, r->flint));
    *stride = (slong) common;
    return common <= 1 ? a : (ring_frac){deflate(r, a.num, *stride), deflate(r, a.den, *stride)};
}
