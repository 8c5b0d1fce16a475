#include "harness.h"

TEST(taylor_shift_agrees_with_composition)
{
    fmpz_poly_t f, line, shifted;

    fmpz_poly_init(f);
    fmpz_poly_init(line);
    fmpz_poly_init(shifted);
    for (int i = 0; i < 300; i++)
    {
        const fmpz c = random_between(-2, 2);
        random_poly(f, random_between(-1, i < 290 ? 90 : 700), random_between(1, 200));
        /* Equal coefficients just under a power of 2 grow the most. */
        for (slong k = 0; i % 4 == 0 && k < f->length; k++)
            fmpz_set_si(f->coeffs + k,
                        (k % 2 == 1 && c < 0 ? -1 : 1) * ((WORD(1) << (i % 62)) | 1));
        fmpz_poly_set_si(line, c);
        fmpz_poly_set_coeff_ui(line, 1, 1);
        poly_taylor_shift(shifted, f, &c);
        fmpz_poly_compose(f, f, line);
        CHECK(fmpz_poly_equal(f, shifted), "case %d", i);
    }
    fmpz_poly_clear(f);
    fmpz_poly_clear(line);
    fmpz_poly_clear(shifted);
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
