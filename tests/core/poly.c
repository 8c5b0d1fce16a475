#include "harness.h"

TEST(only_irreducible_polynomials_are_plainly_so)
{
    fmpz_poly_t f, g;
    int proved = 0;

    fmpz_poly_init(f);
    fmpz_poly_init(g);
    for (int i = 0; i < 20; i++)
    {
        random_poly(f, random_between(1, 12), 20);
        random_poly(g, random_between(1, 12), 20);
        proved += poly_is_plainly_irreducible(f);
        fmpz_poly_mul(f, f, i % 4 == 0 ? f : g);
        assert_false(poly_is_plainly_irreducible(f));
    }
    assert_true(proved >= 18);
    fmpz_poly_clear(f);
    fmpz_poly_clear(g);
}

/* Lemma 7: a common factor whose leading coefficient the prime divides vanishes modulo it. */
TEST(common_factor_survives_an_unlucky_prime)
{
    landen_integrand_t f;

    landen_integrand_init(f);
    read_integrand(f, "(2147483647x + 1)(x + 2)/((2147483647x + 1)(x + 3))");
    assert_int_equal(landen_integrand_normalise(f, f, 0, ctx), LANDEN_OK);
    assert_string_equal(integrand_text(f), "(x+2)/(x+3)");
    landen_integrand_clear(f);
}

TEST(normal_form_is_primitive_with_a_positive_lead)
{
    landen_integrand_t f, g;

    landen_integrand_init(f);
    landen_integrand_init(g);
    read_integrand(f, "(6x + 6)/(4 - 4x^2)");
    landen_integrand_normalise(g, f, 0, ctx);
    assert_string_equal(integrand_text(g), "(-3)/(2*x-2)");
    landen_integrand_normalise(g, f, LANDEN_NO_CANCEL, ctx);
    assert_string_equal(integrand_text(g), "(-3*x-3)/(2*x^2-2)");
    fmpz_poly_zero(f->num);
    landen_integrand_normalise(g, f, 0, ctx);
    assert_string_equal(integrand_text(g), "(0)/(1)");
    fmpz_poly_zero(f->den);
    assert_int_equal(landen_integrand_normalise(g, f, 0, ctx), LANDEN_INVALID);
    landen_integrand_clear(f);
    landen_integrand_clear(g);
}

TEST(a_large_factor_is_claimed_only_if_there_is_one)
{
    landen_integrand_t f;

    landen_integrand_init(f);
    read_integrand(f, "x^400 + x + 1");
    assert_true(poly_has_factor_above(f->num, 10));
    for (int i = 0; i < 30; i++)
    {
        fmpz_poly_one(f->num);
        for (int k = 0; k < 5; k++)
        {
            random_poly(f->den, random_between(8, 10), 9);
            fmpz_poly_mul(f->num, f->num, f->den);
        }
        assert_false(poly_has_factor_above(f->num, 10));
    }
    landen_integrand_clear(f);
}
