/* The ring's polynomials as balls, and what those decide. */
#include "core/accuracy.h"
#include "ring/ring.h"

void
ring_get_arb_poly(arb_poly_t res, const ring_t r, ring_poly a, slong prec)
{
    const slong length = ring_degree(r, a, RING_X) + 1;
    arb_ptr values = _arb_vec_init(r->size);
    slong exponents[RING_MAX_SIZE];
    arb_t term, power;

    arb_init(term);
    arb_init(power);
    fmpq_mpoly_degrees_si(exponents, a, r->flint);
    for (slong k = RING_FIRST_FREE; k < r->size; k++)
        if (exponents[k] > 0 && ring_has_value(r->generators + k))
            constant_get_arb(values + k, r->generators[k].constant, prec);
        else
            arb_indeterminate(values + k);
    arb_poly_fit_length(res, length);
    _arb_poly_set_length(res, length);
    _arb_vec_zero(res->coeffs, length);
    for (slong t = 0; t < a->zpoly->length; t++)
    {
        fmpq_mpoly_get_term_exp_si(exponents, a, t, r->flint);
        arb_set_round_fmpz(term, a->zpoly->coeffs + t, prec);
        for (slong k = RING_FIRST_FREE; k < r->size; k++)
            if (exponents[k] > 0)
            {
                arb_pow_ui(power, values + k, (ulong) exponents[k], prec);
                arb_mul(term, term, power, prec);
            }
        arb_add(res->coeffs + exponents[RING_X], res->coeffs + exponents[RING_X], term, prec);
    }
    arb_set_fmpq(term, a->content, prec);
    arb_poly_scalar_mul(res, res, term, prec);
    _arb_vec_clear(values, r->size);
    arb_clear(term);
    arb_clear(power);
}

void
ring_frac_get_arb(arb_t res, const ring_t r, ring_frac a, slong prec)
{
    arb_poly_t ball;
    arb_t below;

    arb_poly_init(ball);
    arb_init(below);
    ring_get_arb_poly(ball, r, a.num, prec);
    arb_poly_get_coeff_arb(res, ball, 0);
    ring_get_arb_poly(ball, r, a.den, prec);
    arb_poly_get_coeff_arb(below, ball, 0);
    arb_div(res, res, below, prec);
    arb_poly_clear(ball);
    arb_clear(below);
}

slong
ring_bits(ring_poly a)
{
    return labs(fmpz_mpoly_max_bits(a->zpoly)) + (slong) fmpq_height_bits(a->content);
}

slong
ring_generator_bits(const ring_t r)
{
    slong bits = 0;

    for (slong k = RING_FIRST_FREE; k < r->size; k++)
        if (ring_has_value(r->generators + k))
        {
            const slong own = constant_bits(r->generators[k].constant);
            bits = FLINT_MAX(bits, own);
        }
    return bits;
}

/* The sign of the first coefficient whose ball shows one, or 0. */
static int
find_sign(const ring_t r, ring_poly a)
{
    accuracy_loop loop = {.guard = 64, .max_guard = SEPARATION_BITS + 4 * ring_bits(a)};
    arb_poly_t ball;
    int sign = 0;

    arb_poly_init(ball);
    for (loop.is_done = ring_is_zero(r, a); accuracy_try(&loop, NULL); loop.is_done = sign != 0)
    {
        ring_get_arb_poly(ball, r, a, loop.prec);
        for (slong k = 0; k < ball->length && sign == 0; k++)
            sign = arb_sgn_nonzero(ball->coeffs + k);
    }
    arb_poly_clear(ball);
    return sign;
}

int
ring_is_nonzero(ring_t r, ring_poly a)
{
    /* The field has no hidden relation. */
    if (ring_first_generator(r, a, RING_FIRST_FREE) >= r->algebraic_start)
        return !ring_is_zero(r, a);
    return find_sign(r, ring_real(r, a)) != 0 || find_sign(r, ring_imaginary(r, a)) != 0;
}

int
ring_sign(ring_t r, ring_frac a)
{
    const int sign = find_sign(r, a.num) * find_sign(r, a.den);

    if (sign == 0 && !ring_is_zero(r, a.num))
        BUDGET_FAIL(r->budget, LANDEN_REASON_UNDECIDED,
                    "a constant cannot be told from 0 at the fixed precision limit of %d bits",
                    SEPARATION_BITS);
    return sign;
}
