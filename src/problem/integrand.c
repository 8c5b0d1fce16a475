#include "problem/integrand.h"

integrand_struct *
integrand_new(void)
{
    integrand_struct *const f = flint_calloc(1, sizeof(integrand_struct));

    f->is_rational = 1;
    landen_integrand_init(f->rational);
    return f;
}

void
integrand_free(integrand_struct *f)
{
    if (f == NULL)
        return;
    landen_integrand_clear(f->rational);
    antiderivative_free(f->antiderivative);
    ring_factors_clear(&f->below);
    flint_free(f);
}

/* Whether a is a real constant that is provably not 0, times a quotient of integer polynomials.
   Then it sets both, as in the struct. No factor is cancelled. */
static int
split_scale(landen_integrand_t res, ring_frac *scale, ring_t r, ring_frac a)
{
    fmpq_t value;

    if (!ring_get_fmpz_poly(res->den, &scale->den, r, a.den) ||
        !ring_get_fmpz_poly(res->num, &scale->num, r, a.num))
        return 0;
    fmpq_init(value);

    const int is_whole = ring_frac_get_fmpq(value, r, *scale);
    if (is_whole)
    {
        fmpz_poly_scalar_mul_fmpz(res->num, res->num, fmpq_numref(value));
        fmpz_poly_scalar_mul_fmpz(res->den, res->den, fmpq_denref(value));
        *scale = (ring_frac){NULL, NULL};
    }
    fmpq_clear(value);
    return is_whole || (ring_is_real(r, scale->num) && ring_is_real(r, scale->den) &&
                        !ring_frac_has_symbol(r, *scale) && ring_is_nonzero(r, scale->num));
}

void
integrand_set_exact(integrand_struct *f, ring_t r, ring_frac exact)
{
    f->exact = exact;
    f->is_rational = split_scale(f->rational, &f->scale, r, exact);
    if (f->is_rational)
        rational_reduce(f->rational, f->rational);
    else
        f->scale = (ring_frac){NULL, NULL};
}

void
integrand_cancel(integrand_struct *f, ring_t r)
{
    integrand_set_exact(f, r, ring_cancel(r, f->exact));
}

int
integrand_get_rational(landen_integrand_t res, ring_t r, ring_frac a)
{
    ring_frac scale;

    if (split_scale(res, &scale, r, a) && scale.num == NULL)
        return 1;
    return split_scale(res, &scale, r, ring_cancel(r, a)) && scale.num == NULL;
}

landen_status
integrand_find_antiderivative(integrand_struct *f, landen_ctx_t ctx)
{
    return f->antiderivative != NULL ? LANDEN_OK
                                     : antiderivative_new(&f->antiderivative, f->rational, ctx);
}
