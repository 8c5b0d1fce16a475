#include "core/poly.h"

#include <flint/nmod_poly_factor.h>

#define FIRST_PRIME 1000
#define MAX_PRIMES 100

/* Bit d of the result is set if some of the factors have degrees that sum to d. */
static void
possible_degrees(fmpz_t res, const nmod_poly_t f)
{
    nmod_poly_factor_t factors;
    fmpz_t shifted;

    nmod_poly_factor_init(factors);
    fmpz_init(shifted);
    nmod_poly_factor(factors, f);
    fmpz_one(res);
    for (slong i = 0; i < factors->num; i++)
        for (slong j = 0; j < factors->exp[i]; j++)
        {
            fmpz_mul_2exp(shifted, res, (ulong) nmod_poly_degree(factors->p + i));
            fmpz_or(res, res, shifted);
        }
    nmod_poly_factor_clear(factors);
    fmpz_clear(shifted);
}

int
poly_is_plainly_irreducible(const fmpz_poly_t f)
{
    ulong prime = FIRST_PRIME;
    fmpz_t left, possible;

    /* The degrees from 1 to deg f - 1. */
    fmpz_init_set_ui(left, 1);
    fmpz_init(possible);
    fmpz_mul_2exp(left, left, (ulong) fmpz_poly_degree(f));
    fmpz_sub_ui(left, left, 2);
    for (int i = 0; i < MAX_PRIMES && !fmpz_is_zero(left); i++)
    {
        nmod_poly_t reduced;

        prime = n_nextprime(prime, 1);
        nmod_poly_init(reduced, prime);
        fmpz_poly_get_nmod_poly(reduced, f);
        if (reduced->length == f->length)
        {
            possible_degrees(possible, reduced);
            fmpz_and(left, left, possible);
        }
        nmod_poly_clear(reduced);
    }

    const int irreducible = fmpz_is_zero(left);
    fmpz_clear(left);
    fmpz_clear(possible);
    return irreducible;
}

/* The factors of degree d all divide x^(p^d) - x. A repeated one shows in the derivative. */
int
poly_has_factor_above(const fmpz_poly_t f, slong most)
{
    nmod_poly_t rest, power, x, common;

    nmod_poly_init(rest, n_nextprime(FIRST_PRIME, 1));
    nmod_poly_init_mod(power, rest->mod);
    nmod_poly_init_mod(x, rest->mod);
    nmod_poly_init_mod(common, rest->mod);
    fmpz_poly_get_nmod_poly(rest, f);
    nmod_poly_derivative(common, rest);
    nmod_poly_gcd(common, common, rest);
    if (common->length > 0)
        nmod_poly_div(rest, rest, common);
    nmod_poly_set_coeff_ui(x, 1, 1);
    nmod_poly_set(power, x);
    for (slong d = 1; d <= most && rest->length > 1; d++)
    {
        nmod_poly_powmod_ui_binexp(power, power, rest->mod.n, rest);
        nmod_poly_sub(common, power, x);
        nmod_poly_gcd(common, common, rest);
        nmod_poly_div(rest, rest, common);
    }

    const int has_one = rest->length > 1;
    nmod_poly_clear(rest);
    nmod_poly_clear(power);
    nmod_poly_clear(x);
    nmod_poly_clear(common);
    return has_one;
}

/* The witness is a simple root that is no square, modulo a prime. */
int
poly_square_root_is_irreducible(const fmpz_poly_t f)
{
    ulong prime = FIRST_PRIME;
    int found = 0;

    for (int i = 0; i < MAX_PRIMES && !found; i++)
    {
        nmod_poly_t reduced, slope;

        prime = n_nextprime(prime, 1);
        nmod_poly_init(reduced, prime);
        nmod_poly_init(slope, prime);
        fmpz_poly_get_nmod_poly(reduced, f);
        nmod_poly_derivative(slope, reduced);
        for (ulong a = 1; a < prime && !found; a++)
            found = n_jacobi((slong) a, prime) < 0 && nmod_poly_evaluate_nmod(reduced, a) == 0 &&
                    nmod_poly_evaluate_nmod(slope, a) != 0;
        nmod_poly_clear(reduced);
        nmod_poly_clear(slope);
    }
    return found;
}
