#include "harness.h"

#include <flint/fmpz_poly_q.h>

#include "circle/step.h"

static void
random_form(circle_t res, slong degree, slong bits, slong fall)
{
    circle_prepare(res, degree);
    for (slong k = 0; k <= degree; k++)
    {
        random_integer(res->re->coeffs + k, FLINT_MAX(1, bits - k * fall));
        if (k > 0)
            random_integer(res->im->coeffs + k, FLINT_MAX(1, bits - k * fall));
    }
    fmpz_setbit(res->re->coeffs, 0);
    circle_normalise(res);
}

/* w^degree a(z^j w), where z = exp(2 pi i/m). */
static void
get_rotated(acb_poly_t res, const circle_t a, slong j, slong m, slong prec)
{
    const slong degree = circle_degree(a);
    acb_t coefficient, turn;

    acb_init(coefficient);
    acb_init(turn);
    acb_poly_zero(res);
    for (slong k = -degree; k <= degree; k++)
    {
        acb_set_fmpz_fmpz(coefficient, poly_coeff(a->re, labs(k)), poly_coeff(a->im, labs(k)));
        if (k < 0)
            acb_conj(coefficient, coefficient);
        acb_set_si(turn, 2 * j * k);
        acb_div_si(turn, turn, m, prec);
        acb_exp_pi_i(turn, turn, prec);
        acb_mul(coefficient, coefficient, turn, prec);
        acb_poly_set_coeff_acb(res, degree + k, coefficient);
    }
    acb_clear(coefficient);
    acb_clear(turn);
}

/* Lemma 1 as it is stated, in complex balls. */
static void
step_by_definition(circle_t res, const circle_t a, const circle_t D, slong m)
{
    const slong prec = m * (circle_bits(D) + 20) + circle_bits(a) + 64;
    const slong centre = circle_degree(a) + (m - 1) * circle_degree(D);
    acb_poly_t product, factor;
    acb_t coefficient;

    acb_poly_init(product);
    acb_poly_init(factor);
    acb_init(coefficient);
    get_rotated(product, a, 0, m, prec);
    for (slong j = 1; j < m; j++)
    {
        get_rotated(factor, D, j, m, prec);
        acb_poly_mul(product, product, factor, prec);
    }
    circle_prepare(res, centre / m);
    for (slong k = 0; k <= centre / m; k++)
    {
        acb_poly_get_coeff_acb(coefficient, product, centre + m * k);
        assert_true(arb_get_unique_fmpz(res->re->coeffs + k, acb_realref(coefficient)));
        assert_true(arb_get_unique_fmpz(res->im->coeffs + k, acb_imagref(coefficient)));
    }
    circle_normalise(res);
    acb_poly_clear(product);
    acb_poly_clear(factor);
    acb_clear(coefficient);
}

/* The norm of found - exact/2^cut must be within the bound, and 0 for no cut. Destroys found. */
static void
check_result(circle_t found, const circle_t exact, slong cut, const mag_t bound)
{
    mag_t error;

    mag_init(error);
    fmpz_poly_scalar_mul_2exp(found->re, found->re, cut);
    fmpz_poly_scalar_mul_2exp(found->im, found->im, cut);
    fmpz_poly_sub(found->re, found->re, exact->re);
    fmpz_poly_sub(found->im, found->im, exact->im);
    circle_norm(error, found);
    mag_mul_2exp_si(error, error, -cut);
    CHECK(cut == 0 ? mag_is_zero(error) : mag_cmp(error, bound) <= 0, "degree %ld, cut %ld",
          circle_degree(exact), cut);
    mag_clear(error);
}

static void
check_algorithms(const circle_t N, const circle_t D, slong m, step_cuts cuts)
{
    static void (*const quadratic[])(circle_t, circle_t, step_cuts) = {step_graeffe, step_classical,
                                                                       step_vector};
    circle_struct forms[4];
    mag_t bound;

    mag_init(bound);
    for (int i = 0; i < 4; i++)
        circle_init(forms + i);
    step_by_definition(forms, N, D, m);
    step_by_definition(forms + 1, D, D, m);
    assert_true(FLINT_MAX(circle_bits(forms), circle_bits(forms + 1)) < step_result_bits(N, D, m));
    step_cut_error(bound, N, D);
    for (int algorithm = 0; algorithm < (m == 2 ? 3 : m == 3 ? 2 : 1); algorithm++)
    {
        static const char *const names[] = {"the chosen kernel", "classical", "vector"};

        test_subject(m == 2 ? names[algorithm] : algorithm == 1 ? "cubic" : "modular");
        test_input("order %ld, degrees %ld/%ld, bits %ld/%ld, cuts %ld/%ld", m, circle_degree(N),
                   circle_degree(D), circle_bits(N), circle_bits(D), cuts.num, cuts.den);
        circle_set(forms + 2, N);
        circle_set(forms + 3, D);
        if (m == 2)
            quadratic[algorithm](forms + 2, forms + 3, cuts);
        else if (algorithm == 1)
            step_cubic(forms + 2, forms + 3);
        else
            assert_int_equal(step_modular(forms + 2, forms + 3, m, ctx), LANDEN_OK);
        check_result(forms + 2, forms, cuts.num, bound);
        check_result(forms + 3, forms + 1, cuts.den, bound);
    }
    for (int i = 0; i < 4; i++)
        circle_clear(forms + i);
    mag_clear(bound);
}

static void
check_random(slong m, slong degree, slong bits, int cut)
{
    circle_t N, D;

    circle_init(N);
    circle_init(D);
    random_form(D, random_between(degree / 3, degree), bits,
                random_between(0, 1) * bits / (degree + 1));
    random_form(N, random_between(0, degree), random_between(1, 2 * bits), random_between(0, 9));
    check_algorithms(
        N, D, m, (step_cuts){cut * random_between(0, 2 * bits), cut * random_between(0, 2 * bits)});
    circle_clear(N);
    circle_clear(D);
}

/* Lemmas 1, 3 and 6. */
TEST(order_two_algorithms_match_the_definition)
{
    for (int i = 0; i < 600; i++)
        check_random(2, random_between(0, i % 10 == 0 ? 70 : 9), random_between(1, 300), i % 2);
}

/* FLINT multiplies long residues by another FFT, which restricts their sizes. */
TEST(order_two_algorithms_match_on_long_coefficients_and_threads)
{
    flint_set_num_threads(3);
    for (int i = 0; i < 24; i++)
        check_random(2, random_between(1, 7), random_between(3000, 40000), i % 2);
    check_random(2, 300, 5000, 1);
}

TEST(odd_orders_match_the_definition)
{
    static const slong orders[] = {3, 3, 5, 7, 9, 31, 53};
    for (int i = 0; i < 140; i++)
        check_random(orders[i % 7], random_between(0, i % 7 < 5 ? 8 : 3),
                     random_between(1, i % 7 < 5 ? 100 : 10), 0);
}

/* Lemma 6 is attained by constants, here on both sides of every word boundary. */
TEST(steps_hold_results_of_the_greatest_size)
{
    circle_t N, D;

    circle_init(N);
    circle_init(D);
    for (slong bits = 1; bits < 140; bits++)
    {
        fmpz_poly_one(D->re);
        fmpz_poly_scalar_mul_2exp(D->re, D->re, bits);
        fmpz_sub_ui(D->re->coeffs, D->re->coeffs, (ulong) 1 << (bits < 60 ? bits / 2 : 40) >> 1);
        fmpz_poly_scalar_mul_si(N->re, D->re, -1 - bits % 2);
        check_algorithms(N, D, 2, (step_cuts){0, 0});
        check_algorithms(N, D, 5, (step_cuts){0, 0});
    }
    circle_clear(N);
    circle_clear(D);
}

TEST(circle_form_converts_both_ways)
{
    fmpz_poly_t f, back;
    circle_t a;

    fmpz_poly_init(f);
    fmpz_poly_init(back);
    circle_init(a);
    /* 4 x/(1 + x^2) = 2 sin 2t = -i w + i/w */
    fmpz_poly_set_coeff_ui(f, 1, 1);
    circle_set_poly(a, f, 1);
    assert_true(a->re->length == 0 && a->im->length == 2 && fmpz_equal_si(a->im->coeffs + 1, -1));
    for (int i = 0; i < 100; i++)
    {
        const slong q = random_between(0, i < 97 ? 20 : 300);
        random_poly(f, random_between(-1, 2 * q), random_between(1, 100));
        circle_set_poly(a, f, q);
        circle_get_poly(back, a, q);
        fmpz_poly_scalar_mul_2exp(f, f, 2 * q);
        assert_true(fmpz_poly_equal(f, back));
    }
    fmpz_poly_clear(f);
    fmpz_poly_clear(back);
    circle_clear(a);
}

/* Putting tan(k y) for t multiplies the number of periods by k, and deflating undoes just that. */
TEST(deflating_finds_the_shortest_period)
{
    landen_integrand_t f, g;
    fmpz_poly_q_t inner, value, term;

    landen_integrand_init(f);
    landen_integrand_init(g);
    fmpz_poly_q_init(inner);
    fmpz_poly_q_init(value);
    fmpz_poly_q_init(term);
    for (int round = 0; round < 60; round++)
    {
        const slong k = random_between(1, 5);

        random_poly(f->num, random_between(2, 5), 30);
        random_poly(f->den, random_between(0, 5), 30);
        landen_integrand_normalise(f, f, 0, ctx);
        poly_multiple_angle(inner->den, inner->num, k);
        fmpz_poly_reverse(inner->den, inner->den, k + 1);
        fmpz_poly_reverse(inner->num, inner->num, k + 1);
        fmpz_poly_q_canonicalise(inner);
        for (int part = 0; part < 2; part++)
        {
            const fmpz_poly_struct *const poly = part == 0 ? f->den : f->num;

            fmpz_poly_q_swap(term, value);
            fmpz_poly_q_zero(value);
            for (slong j = poly->length - 1; j >= 0; j--)
            {
                fmpz_poly_q_mul(value, value, inner);
                fmpz_poly_scalar_addmul_fmpz(value->num, value->den, poly->coeffs + j);
            }
        }
        fmpz_poly_q_div(value, value, term);
        fmpz_poly_set(g->num, value->num);
        fmpz_poly_set(g->den, value->den);
        assert_int_equal(circle_deflate(g->num, g->den), k);
        landen_integrand_normalise(g, g, 0, ctx);
        assert_true(rational_equal(g, f));
    }
    landen_integrand_clear(f);
    landen_integrand_clear(g);
    fmpz_poly_q_clear(inner);
    fmpz_poly_q_clear(value);
    fmpz_poly_q_clear(term);
}
