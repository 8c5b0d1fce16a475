/* Seeded properties of irrational and complex coefficients, principal values, and balls. */
#include "harness.h"

#define PREC WORD(128)

static void
integrate_ok(acb_t res, const char *text)
{
    CHECK(integrate_text(res, text, LANDEN_METHOD_AUTO, PREC) == LANDEN_OK, "%s", text);
}

/* A ball about 0 has no accurate bits, and must be that narrow instead. */
static void
check_narrow(const arb_t x, const arb_t expected, slong bits, const char *what)
{
    CHECK(arb_is_finite(expected) && arb_overlaps(x, expected), "%s: %s is not %s", what,
          ball_text(x), ball_text(expected));
    CHECK(arb_contains_zero(x) ? mag_cmp_2exp_si(arb_radref(x), -2 * bits) < 0
                               : arb_rel_accuracy_bits(x) >= bits,
          "%s: %s is wide", what, ball_text(x));
}

/* f at the given argument. */
static const char *
composed(const landen_integrand_t f, const char *argument)
{
    char *const num = fmpz_poly_get_str_pretty(f->num, argument);
    char *const den = fmpz_poly_get_str_pretty(f->den, argument);
    const char *const text = text_of("(%s)/(%s)", num, den);

    flint_free(num);
    flint_free(den);
    return text;
}

TEST(scaling_x_scales_the_integral)
{
    static const char *const scales[] = {"sqrt(2)", "pi", "(1+cbrt(3))", "exp(-7)"};
    landen_integrand_t f;
    acb_t plain, scaled;
    arb_t scale;

    landen_integrand_init(f);
    acb_init(plain);
    acb_init(scaled);
    arb_init(scale);
    for (int trial = 0; trial < 36; trial++)
    {
        const char *const c = scales[trial % 4];
        const slong from = random_between(-3, 2), to = from + random_between(1, 4);
        const char *const low = trial % 3 == 0 ? "-inf" : text_of("%ld", from);
        char ends[2][16];

        snprintf(ends[0], sizeof(ends[0]), "%s", low);
        snprintf(ends[1], sizeof(ends[1]), trial % 3 < 2 ? "inf" : "%ld", to);
        random_integrand(f, random_between(1, 5), 6);
        integrate_ok(plain, text_of("%s\nfrom: %s\nto: %s", composed(f, "x"), ends[0], ends[1]));
        integrate_ok(scaled, text_of("%s\nset: c = %s\nfrom: %s%s\nto: %s%s", composed(f, "(c*x)"),
                                     c, ends[0], trial % 3 == 0 ? "" : "/c", ends[1],
                                     trial % 3 < 2 ? "" : "/c"));
        read_ball(scale, c, 2 * PREC);
        acb_mul_arb(scaled, scaled, scale, 2 * PREC);
        check_narrow(acb_realref(scaled), acb_realref(plain), PREC - 2, c);
    }
    landen_integrand_clear(f);
    acb_clear(plain);
    acb_clear(scaled);
    arb_clear(scale);
}

/* Adds weight times the integral of 1/(x - z) from a to b. */
static void
add_logarithm(acb_t sum, const acb_t weight, const acb_t z, slong a, slong b)
{
    acb_t above, below;

    acb_init(above);
    acb_init(below);
    acb_sub_si(above, z, b, 4 * PREC);
    acb_sub_si(below, z, a, 4 * PREC);
    acb_div(above, above, below, 4 * PREC);
    acb_log(above, above, 4 * PREC);
    acb_addmul(sum, above, weight, 4 * PREC);
    acb_clear(above);
    acb_clear(below);
}

TEST(a_complex_integral_matches_its_partial_fractions)
{
    acb_t found, expected, z, weight;
    arb_t root;

    acb_init(found);
    acb_init(expected);
    acb_init(z);
    acb_init(weight);
    arb_init(root);
    for (int trial = 0; trial < 24; trial++)
    {
        const slong a = random_between(-4, 4), b = a + random_between(1, 5);
        char text[400] = "0";

        acb_zero(expected);
        for (slong k = random_between(1, 4); k > 0; k--)
        {
            const slong p = random_between(1, 9), q = random_between(-9, 9),
                        u = random_between(-5, 5);
            const slong square = trial % 2 == 0 ? 1 : random_between(2, 6);
            const slong v = random_between(1, 4) * (random_between(0, 1) ? 1 : -1);

            snprintf(text + strlen(text), 80, " + (%ld + %ld*I)/(x - (%ld) - (%ld)*sqrt(%ld)*I)", p,
                     q, u, v, square);
            acb_set_si_si(weight, p, q);
            acb_set_si_si(z, u, v);
            arb_sqrt_ui(root, (ulong) square, 4 * PREC);
            arb_mul(acb_imagref(z), acb_imagref(z), root, 4 * PREC);
            add_logarithm(expected, weight, z, a, b);
        }
        integrate_ok(found, text_of("%s\nfrom: %ld\nto: %ld", text, a, b));
        CHECK(acb_overlaps(found, expected) && acb_rel_accuracy_bits(found) >= PREC - 1, "%s",
              text);
    }
    acb_clear(found);
    acb_clear(expected);
    acb_clear(z);
    acb_clear(weight);
    arb_clear(root);
}

/* Lemma 30. What a gap of 2^-100 about the pole leaves out is about that small. */
TEST(a_principal_value_is_the_limit_of_two_ordinary_integrals)
{
    static const char *const poles[] = {"1/3", "sqrt(2)", "-pi/4", "0"};
    landen_integrand_t f;
    acb_t whole, left, right;
    char text[2000];

    landen_integrand_init(f);
    acb_init(whole);
    acb_init(left);
    acb_init(right);
    for (int trial = 0; trial < 24; trial++)
    {
        const char *const from = trial % 3 == 0 ? "-inf" : "-2", *const to =
                                                                     trial % 3 < 2 ? "inf" : "3";

        random_integrand(f, random_between(1, 3), 3);
        snprintf(text, sizeof(text), "%s/(x - z)%s\nset: z = %s", composed(f, "x"),
                 trial % 6 == 5 ? " + cos(1)*x^2" : "", poles[trial % 4]);
        integrate_ok(whole, text_of("%s\nfrom: %s\nto: %s\nprincipal: yes", text, from, to));
        integrate_ok(left, text_of("%s\nfrom: %s\nto: z - 2^-100", text, from));
        integrate_ok(right, text_of("%s\nfrom: z + 2^-100\nto: %s", text, to));
        acb_add(left, left, right, 2 * PREC);
        arb_add_error_2exp_si(acb_realref(left), -75);
        check_narrow(acb_realref(whole), acb_realref(left), PREC, text);
    }
    landen_integrand_clear(f);
    acb_clear(whole);
    acb_clear(left);
    acb_clear(right);
}

static void
widen(arb_poly_t res, const fmpz_poly_t f, slong exponent)
{
    arb_poly_set_fmpz_poly(res, f, 4 * PREC);
    for (slong k = 0; k < res->length; k++)
        arb_add_error_2exp_si(res->coeffs + k, exponent);
}

/* A corner of the box of radius 2^-bits about f. */
static void
move_to_corner(fmpz_poly_t res, const fmpz_poly_t f, slong bits, slong sign)
{
    fmpz_poly_scalar_mul_2exp(res, f, (ulong) bits);
    for (slong k = 0; k < res->length; k++)
        fmpz_add_si(res->coeffs + k, res->coeffs + k,
                    sign != 0 ? sign : 2 * random_between(0, 1) - 1);
}

/* Lemma 29. The first four integrands come within a small factor of its bound. */
TEST(balls_hold_the_integral_of_every_choice_of_coefficients)
{
    static const char *const sharp[] = {"1\nfrom: 0\nto: 1000", "10^6*x^5\nfrom: 0\nto: 30",
                                        "10^9/(x^2+1)\nfrom: 0", "10^9/(1000*x+1)\nfrom: 0\nto: 1"};
    const slong bits = 60;
    landen_problem_t problem, corner;
    landen_result_t exact;
    arb_poly_t num, den;
    arb_t value;

    landen_problem_init(problem);
    landen_result_init(exact);
    arb_poly_init(num);
    arb_poly_init(den);
    arb_init(value);
    for (int trial = 0; trial < 28; trial++)
    {
        read_problem_text(problem, trial < 4 ? sharp[trial]
                                   : trial % 2
                                       ? "1"
                                       : text_of("1\nfrom: %ld\nto: 4", random_between(-3, 3)));
        if (trial >= 4)
            random_integrand(problem->integrand, random_between(1, 3), 4);
        widen(num, problem->integrand->num, -bits);
        widen(den, problem->integrand->den, -bits);
        assert_int_equal(
            landen_integrate_arb_poly(value, num, den, problem->from, problem->to, PREC, ctx),
            LANDEN_OK);
        CHECK(arb_rel_accuracy_bits(value) > (trial == 3 ? 20 : 25) ||
                  mag_cmp_2exp_si(arb_radref(value), -25) < 0,
              "%s", ball_text(value));
        *corner = *problem;
        landen_integrand_init(corner->integrand);
        for (slong sign = -1; sign <= 1; sign++)
        {
            move_to_corner(corner->integrand->num, problem->integrand->num, bits, sign);
            move_to_corner(corner->integrand->den, problem->integrand->den, bits, -sign);
            assert_int_equal(landen_integrate(exact, corner, LANDEN_METHOD_AUTO, 0, PREC, ctx),
                             LANDEN_OK);
            CHECK(arb_contains(value, exact->value), "%s", integrand_text(corner->integrand));
        }
        landen_integrand_clear(corner->integrand);
    }
    landen_problem_clear(problem);
    landen_result_clear(exact);
    arb_poly_clear(num);
    arb_poly_clear(den);
    arb_clear(value);
}

TEST(balls_diverge_only_if_every_choice_does)
{
    static const struct
    {
        const char *constant;
        landen_status status;
    } rows[] = {{"0", LANDEN_DIVERGES},        {"-1 +/- 0.01", LANDEN_DIVERGES},
                {"0 +/- 1e-9", LANDEN_LIMIT},  {"nan", LANDEN_INVALID},
                {"1e-99999999", LANDEN_LIMIT}, {"4", LANDEN_OK}};
    arb_poly_t num, den;
    arb_t value;

    arb_poly_init(num);
    arb_poly_init(den);
    arb_init(value);
    arb_poly_one(num);
    assert_int_equal(landen_integrate_arb_poly(value, num, den, NULL, NULL, PREC, ctx),
                     LANDEN_INVALID);
    arb_poly_set_coeff_si(den, 2, 1);
    for (slong i = 0; i < COUNT_OF(rows); i++)
    {
        arb_set_str(den->coeffs, rows[i].constant, PREC);
        CHECK(landen_integrate_arb_poly(value, num, den, NULL, NULL, PREC, ctx) == rows[i].status,
              "%s", rows[i].constant);
    }
    check_ball_text(value, "pi/2", PREC);
    arb_poly_clear(num);
    arb_poly_clear(den);
    arb_clear(value);
}

/* The middle of these balls is 1/(x^8 + 1). Some widths once let an iterate exclude the poles, and
   a later one lose that again. */
TEST(narrower_balls_never_fail_where_wider_ones_succeed)
{
    arb_poly_t num, den, other;
    arb_t p, value, radius;
    int has_succeeded = 0;

    arb_poly_init(num);
    arb_poly_init(den);
    arb_poly_init(other);
    arb_init(p);
    arb_init(value);
    arb_init(radius);
    arb_poly_one(num);
    for (int quarters = 16; quarters <= 100; quarters++)
    {
        test_input("the radius 2^(-%d/4)", quarters);
        arb_sqrt_ui(p, 2, PREC);
        arb_set_d(radius, exp2(-quarters / 4.0));
        arb_add_error(p, radius);
        arb_poly_one(den);
        arb_poly_set_coeff_si(den, 4, 1);
        arb_poly_set(other, den);
        arb_poly_set_coeff_arb(den, 2, p);
        arb_neg(p, p);
        arb_poly_set_coeff_arb(other, 2, p);
        arb_poly_mul(den, den, other, PREC);

        const landen_status status =
            landen_integrate_arb_poly(value, num, den, NULL, NULL, PREC, ctx);
        assert_int_equal(status, has_succeeded || quarters >= 27 ? LANDEN_OK : status);
        has_succeeded = status == LANDEN_OK;
        if (has_succeeded)
            check_ball_text(value, "pi/(4*sin(pi/8))", quarters / 4 - 22);
    }
    arb_poly_clear(num);
    arb_poly_clear(den);
    arb_poly_clear(other);
    arb_clear(p);
    arb_clear(value);
    arb_clear(radius);
}
