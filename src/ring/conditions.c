/* Where the generators that have a parameter are real. */
#include "ring/ring.h"

/* The sign of a fraction is that of the product of its two parts. */
static ring_poly
sign_of(ring_t r, ring_frac a)
{
    return ring_mul(r, a.num, a.den);
}

ring_poly
ring_domain(int *is_strict, ring_t r, const ring_generator *g)
{
    const ring_frac one = ring_frac_of(r, r->one), z = g->argument;

    *is_strict = g->function == FUNCTION_LOG || g->function == FUNCTION_ATANH;
    if (ring_has_value(g) || z.num == NULL)
        return NULL;
    if (g->kind == GENERATOR_ROOT || g->function == FUNCTION_LOG)
        return sign_of(r, z);
    if (g->function == FUNCTION_ACOSH)
        return sign_of(r, ring_frac_sub(r, z, one));
    if (g->function == FUNCTION_ASIN || g->function == FUNCTION_ACOS ||
        g->function == FUNCTION_ATANH)
        return ring_frac_sub(r, one, ring_frac_mul(r, z, z)).num;
    return NULL;
}

int
ring_is_plainly_positive(const ring_t r, ring_poly a)
{
    slong exponents[RING_MAX_SIZE];
    int has_positive = 0;

    for (slong t = 0; t < a->zpoly->length; t++)
    {
        int is_positive = 1;

        if (fmpz_sgn(a->zpoly->coeffs + t) * fmpq_sgn(a->content) < 0)
            return 0;
        fmpq_mpoly_get_term_exp_si(exponents, a, t, r->flint);
        for (slong k = 0; k < r->size; k++)
        {
            const ring_generator_kind kind = r->generators[k].kind;

            if (exponents[k] == 0 || (kind != GENERATOR_OTHER && kind != GENERATOR_LOG))
                continue;
            if (exponents[k] % 2 == 1)
                return 0;
            is_positive = 0;
        }
        has_positive |= is_positive;
    }
    return has_positive;
}
