/* The engine's bounds, each against exact arithmetic. */
#include "harness.h"

#include "engine/engine.h"

static void
evaluate_form(arb_t res, const circle_t a, slong numerator, slong denominator, slong prec)
{
    arb_t sine, cosine;
    fmpq_t angle;

    arb_init(sine);
    arb_init(cosine);
    fmpq_init(angle);
    arb_zero(res);
    for (slong k = circle_degree(a); k >= 1; k--)
    {
        fmpq_set_si(angle, 2 * k * numerator, denominator);
        arb_sin_cos_pi_fmpq(sine, cosine, angle, prec);
        arb_addmul_fmpz(res, cosine, poly_coeff(a->re, k), prec);
        arb_submul_fmpz(res, sine, poly_coeff(a->im, k), prec);
    }
    arb_mul_2exp_si(res, res, 1);
    arb_add_fmpz(res, res, poly_coeff(a->re, 0), prec);
    arb_clear(sine);
    arb_clear(cosine);
    fmpq_clear(angle);
}

/* The largest distance of exact/2^scale from rounded at points of the circle, over the bound. */
static double
share_of_bound(const circle_t rounded, const circle_t exact, slong scale, const mag_t bound)
{
    const slong prec = circle_bits(exact) + 64;
    double largest = 0;
    arb_t a, b;

    arb_init(a);
    arb_init(b);
    for (slong j = 0; j < 16; j++)
    {
        evaluate_form(a, exact, j, 16, prec);
        evaluate_form(b, rounded, j, 16, prec);
        arb_mul_2exp_si(a, a, -scale);
        arb_sub(a, a, b, prec);
        arb_get_mag_lower(arb_radref(b), a);
        if (mag_is_zero(arb_radref(b)))
            continue;
        mag_div_lower(arb_radref(b), arb_radref(b), bound);
        largest = mag_is_zero(bound) ? INFINITY : fmax(largest, mag_get_d(arb_radref(b)));
    }
    arb_clear(a);
    arb_clear(b);
    return largest;
}

static double
compare_engines(const engine_t rounded, const engine_t exact)
{
    const slong den_scale = lround(ldexp(rounded->dropped, (int) rounded->steps));

    return fmax(share_of_bound(rounded->D, exact->D, den_scale, rounded->den_error),
                share_of_bound(rounded->N, exact->N,
                               den_scale + rounded->exponent - exact->exponent,
                               rounded->num_error));
}

/* Lemmas 2 and 3. */
TEST(engine_errors_bound_the_distance_from_the_exact_iterate)
{
    landen_integrand_t f;
    engine_t exact, rounded;
    double closest = 0;

    landen_integrand_init(f);
    engine_init(exact);
    engine_init(rounded);
    for (int i = 0; i < 120; i++)
    {
        const slong prec = random_between(12, 90);

        random_integrand(f, random_between(1, 6), random_between(2, 30));
        engine_set_integrand(exact, f);
        engine_set(rounded, exact);
        engine_round(rounded, prec);
        for (int step = 0; step < 5; step++)
        {
            const double share = compare_engines(rounded, exact);
            CHECK(share <= 1, "%s at step %d", integrand_text(f), step);
            closest = fmax(closest, share);
            engine_step(exact, WORD_MAX / 2);
            engine_step(rounded, prec);
        }
    }
    CHECK(closest > 0.6, "the bounds are loose: %g", closest);
    landen_integrand_clear(f);
    engine_clear(exact);
    engine_clear(rounded);
}

static void
set_cosines(circle_t a, slong mean, slong first, slong second)
{
    fmpz_poly_set_si(a->re, mean);
    fmpz_poly_set_coeff_si(a->re, 1, first);
    fmpz_poly_set_coeff_si(a->re, 2, second);
}

/* Constants attain Lemmas 2 and 5. */
TEST(engine_errors_are_attained_by_constants)
{
    engine_t e;
    arb_t ball;

    engine_init(e);
    arb_init(ball);
    set_cosines(e->N, 7, 0, 0);
    set_cosines(e->D, 10, 0, 0);
    mag_set_ui(e->num_error, 3);
    mag_set_ui(e->den_error, 2);
    engine_enclose(ball, e, 64);
    assert_float_equal(mag_get_d(arb_radref(ball)), 10.0 / 8 - 7.0 / 10, 1e-6);
    engine_step(e, 64);
    assert_float_equal(mag_get_d(e->num_error), 10 * 12 - 7 * 10, 1e-4);
    assert_float_equal(mag_get_d(e->den_error), 12 * 12 - 10 * 10, 1e-4);
    mag_set_ui(e->den_error, 100);
    engine_enclose(ball, e, 64);
    assert_false(arb_is_finite(ball));
    engine_clear(e);
    arb_clear(ball);
}

/* A step drops bits under the error, and must add the bound of Lemma 3 for that: at degree 0 it is
   6 units, of which the rounding after the step then leaves at least 6/16 and adds 1. */
TEST(engine_errors_include_the_cut_of_the_step)
{
    engine_t e;

    engine_init(e);
    set_cosines(e->N, WORD(1) << 60, 0, 0);
    set_cosines(e->D, WORD(1) << 60, 0, 0);
    mag_set_ui_2exp_si(e->num_error, 1, 10);
    mag_set_ui_2exp_si(e->den_error, 1, 10);
    engine_step(e, 1000);
    for (int i = 0; i < 2; i++)
    {
        const double carried = ldexp(1, 71 - 120) * fmpz_get_d((i ? e->N : e->D)->re->coeffs);
        const double added = mag_get_d(i ? e->num_error : e->den_error) - carried;
        CHECK(added > 1.37 && added < 7.1, "%g", added);
    }
    engine_clear(e);
}

/* Lemma 4, on mean(cos kt/(1 + r cos t)) = (-s)^k/sqrt(1 - r^2), s = (1 - sqrt(1 - r^2))/r. */
TEST(enclosure_holds_and_has_the_stated_radius)
{
    engine_t e;
    arb_t ball, expected;

    engine_init(e);
    arb_init(ball);
    arb_init(expected);
    for (slong half = 1; half < 500; half += 37)
    {
        const double r = (double) half / 500;

        set_cosines(e->D, 1000, half, 0);
        for (slong k = 0; k <= 2; k++)
        {
            set_cosines(e->N, k == 0 ? 1000 : 0, k == 1 ? 500 : 0, k == 2 ? 500 : 0);
            engine_enclose(ball, e, 200);
            read_ball(expected,
                      text_of("((sqrt(1 - (%ld/500)^2) - 1)*500/%ld)^%ld/sqrt(1 - (%ld/500)^2)",
                              half, half, k, half),
                      200);
            assert_true(arb_contains(ball, expected));
            assert_float_equal(mag_get_d(arb_radref(ball)) / ((k == 0 ? r : 1) * r * r / (1 - r)),
                               1, 1e-5);
        }
    }
    set_cosines(e->D, 1000, 500, 0);
    engine_enclose(ball, e, 64);
    assert_false(arb_is_finite(ball));
    engine_clear(e);
    arb_clear(ball);
    arb_clear(expected);
}

/* Lemma 11: b/(a x^2 + c) integrates to pi b/sqrt(a c), at each corner of the balls. */
TEST(ball_coefficients_are_enclosed)
{
    arb_poly_t num, den;
    arb_t ball, corner;
    engine_t e;

    arb_poly_init(num);
    arb_poly_init(den);
    arb_init(ball);
    arb_init(corner);
    engine_init(e);
    arb_poly_set_coeff_si(num, 0, 3);
    arb_poly_set_coeff_si(den, 0, 1);
    arb_poly_set_coeff_si(den, 2, 1);
    for (int i = 0; i < 3; i++)
        mag_set_ui_2exp_si(arb_radref(i == 2 ? num->coeffs : den->coeffs + 2 * (slong) i), 1, -20);
    engine_set_balls(e, num, den, 1, 100);
    assert_int_equal(engine_run(ball, e, 60, 100, NULL, ctx), LANDEN_OK);
    for (int i = 0; i < 8; i++)
    {
        read_ball(corner,
                  text_of("(3 + %d/2^20)/sqrt((1 + %d/2^20)(1 + %d/2^20))", i % 2 * 2 - 1,
                          i / 2 % 2 * 2 - 1, i / 4 * 2 - 1),
                  100);
        assert_true(arb_contains(ball, corner));
    }
    assert_true(mag_get_d(arb_radref(ball)) < 7.5 / (1 << 20));
    arb_poly_clear(num);
    arb_poly_clear(den);
    arb_clear(ball);
    arb_clear(corner);
    engine_clear(e);
}
