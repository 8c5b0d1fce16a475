/* The parts of the integrator for balls, each against its own contract (Lemma 29). */
#include "harness.h"

#include "methods/balls.h"

#define PREC WORD(64)

/* 1 + x^2, with that radius in both coefficients. */
static void
set_circle(arb_poly_t res, double radius)
{
    arb_poly_one(res);
    arb_poly_set_coeff_si(res, 2, 1);
    mag_set_d(arb_radref(res->coeffs), radius);
    mag_set_d(arb_radref(res->coeffs + 2), radius);
}

/* The least choice has the value 1 - radius at 0. */
TEST(a_floor_lies_under_every_choice_of_coefficients)
{
    arb_poly_t den;
    interval_t line;
    mag_t floor;
    int found = 0;

    arb_poly_init(den);
    mag_init(floor);
    interval_init_line(line, &(const fmpq){1, 1});
    for (int sixteenths = 0; sixteenths < 16; sixteenths++)
        for (slong depth = 1; depth < 8; depth++)
        {
            set_circle(den, sixteenths / 16.0);
            assert_int_equal(balls_find_floor(floor, den, line, depth, ctx), LANDEN_OK);
            if (mag_is_zero(floor))
                continue;
            found++;
            assert_true(mag_get_d(floor) <= 1 - sixteenths / 16.0);
            assert_true(sixteenths > 0 || mag_cmp_2exp_si(floor, -depth) >= 0);
        }
    assert_true(found >= 8);
    arb_poly_clear(den);
    interval_clear(line);
    mag_clear(floor);
}

TEST(the_error_of_a_rounding_counts_every_turn)
{
    arb_poly_t den;
    balls_integrand f = {.factors = den, .exponents = (slong[]){1}, .count = 1};
    landen_result_t result;
    slong floor_bits = 0;
    interval_t line;

    arb_poly_init(den);
    arb_poly_init(f.num);
    landen_result_init(result);
    set_circle(den, 0);
    arb_poly_one(f.num);
    arb_add_error_2exp_si(f.num->coeffs, -20);
    interval_init_line(line, &(const fmpq){-1000, 1});
    assert_int_equal(balls_by_rounding(result, &floor_bits, PREC, &f,
                                       (method_request){line, LANDEN_METHOD_RESIDUES, .prec = PREC},
                                       PREC, ctx),
                     LANDEN_OK);
    check_ball_text(result->value, "-1000*pi*(1 + 2^-20)", 16);
    check_ball_text(result->value, "-1000*pi*(1 - 2^-20)", 16);
    arb_poly_clear(den);
    arb_poly_clear(f.num);
    landen_result_clear(result);
    interval_clear(line);
}

/* x^2 - 2 rises on all of the first three balls, and only the first holds its root. */
TEST(newtons_step_proves_only_a_root_that_is_there)
{
    static const char *const balls[] = {"1.4 +/- 0.1", "1.2 +/- 0.2", "3 +/- 1", "0 +/- 2"};
    arb_t z, value, next;
    arb_poly_t f;

    arb_init(z);
    arb_init(value);
    arb_init(next);
    arb_poly_init(f);
    arb_poly_set_coeff_si(f, 2, 1);
    arb_poly_set_coeff_si(f, 0, -2);
    for (slong i = 0; i < COUNT_OF(balls); i++)
    {
        arb_set_str(z, balls[i], PREC);
        arb_get_mid_arb(value, z);
        arb_poly_evaluate(value, f, value, PREC);
        assert_int_equal(balls_newton_step(next, f, z, value, PREC), i == 0);
        if (i == 0)
            check_ball_text(next, "sqrt(2)", 8);
    }
    arb_clear(z);
    arb_clear(value);
    arb_clear(next);
    arb_poly_clear(f);
}
