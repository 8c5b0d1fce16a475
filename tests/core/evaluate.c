#include "harness.h"

#include "core/evaluate.h"

/* Lemma 27, against Arb at a far higher precision. Coefficients of one sign and the greatest size
   fill the sums, and make the errors at the edge of a real ball add up. */
TEST(fixed_point_evaluation_holds_the_value_narrowly)
{
    fmpz_poly_t f;
    acb_t z, found, expected;

    fmpz_poly_init(f);
    acb_init(z);
    acb_init(found);
    acb_init(expected);
    for (int i = 0; i < 400; i++)
    {
        const slong prec = i < 130 ? 60 + i : random_between(60, 600);
        const int is_extreme = i < 130 || i % 4 == 0;

        test_input("case %d, precision %ld", i, prec);
        random_poly(f, random_between(100, 400), random_between(1, 61));
        for (slong k = 0; k < f->length && is_extreme; k++)
            fmpz_set_si(f->coeffs + k, i % 3 == 0 ? COEFF_MAX : -COEFF_MAX);
        acb_set_d(z, is_extreme ? 0 : (double) random_between(0, 999) / 500);
        acb_exp_pi_i(z, z, prec);
        acb_mul_si(z, z, random_between(990, 1010), prec);
        acb_div_si(z, z, 1000, prec);
        acb_get_mid(z, z);
        acb_set(expected, z);
        if (i % 8 == 0)
        {
            mag_set_ui_2exp_si(arb_radref(acb_realref(z)), 1, 8 - prec);
            arb_get_ubound_arf(arb_midref(acb_realref(expected)), acb_realref(z), ARF_PREC_EXACT);
        }
        arb_fmpz_poly_evaluate_acb(expected, f, expected, 3 * prec + 500);
        evaluate_acb(found, f->coeffs, f->length, z, prec);
        assert_true(acb_contains(found, expected));
        assert_true(mag_cmp_2exp_si(arb_radref(acb_realref(found)), poly_bits(f) + 36 - prec) < 0);
    }
    fmpz_poly_clear(f);
    acb_clear(z);
    acb_clear(found);
    acb_clear(expected);
}
