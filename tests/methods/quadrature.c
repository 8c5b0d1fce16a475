#include "harness.h"

#include "methods/model.h"

#define PREC 120

static landen_status
integrate(landen_result_t result, const char *text, landen_method method)
{
    landen_problem_t problem;

    test_subject(method == LANDEN_METHOD_QUADRATURE ? "the method quadrature" : "another method");
    landen_problem_init(problem);
    read_problem_text(problem, text);
    const landen_status status = landen_integrate(result, problem, method, 0, PREC, ctx);
    landen_problem_clear(problem);
    return status;
}

/* Lemma 26. Positive coefficients attain the bound on the right; at 0, x^k does so in one term. */
TEST(the_model_holds_a_polynomial_on_a_disc_narrowly)
{
    quadrature_model model;
    fmpz_poly_t f;
    arb_t found, centre, distance;
    acb_t z;

    fmpz_poly_init(f);
    arb_init(found);
    arb_init(centre);
    arb_init(distance);
    acb_init(z);
    for (int i = 0; i < 400; i++)
    {
        const int is_positive = i % 2;

        random_poly(f, random_between(0, 40), 20);
        if (i < 60)
        {
            fmpz_poly_zero(f);
            fmpz_poly_set_coeff_si(f, i / 2, 1);
        }
        if (is_positive)
            fmpz_poly_scalar_abs(f, f);
        arb_set_d(centre, i < 60 ? 0 : (double) random_between(is_positive ? 0 : -99, 99) / 64);
        mag_set_ui_2exp_si(arb_radref(centre), 1, -random_between(5, 12));
        quadrature_model_init(&model, f);
        quadrature_model_enclose(found, &model, arb_midref(centre), arb_radref(centre), 400);
        for (int k = 0; k < 8; k++)
        {
            acb_set_d(z, k / 4.0);
            acb_exp_pi_i(z, z, 400);
            acb_mul_2exp_si(z, z, MAG_EXP(arb_radref(centre)) - 1);
            arb_add_arf(acb_realref(z), acb_realref(z), arb_midref(centre), 400);
            arb_fmpz_poly_evaluate_acb(z, f, z, 400);
            arb_sub_arf(acb_realref(z), acb_realref(z), arb_midref(found), 400);
            acb_abs(distance, z, 400);

            const double radius = mag_get_d(arb_radref(found));
            const double reached = arf_get_d(arb_midref(distance), ARF_RND_DOWN);
            assert_true(reached <= radius * (1 + 1e-12));
            if (is_positive && k == 0 && i >= 60)
                assert_true(radius <= 4 * reached);
        }
        quadrature_model_clear(&model);
    }
    fmpz_poly_clear(f);
    arb_clear(found);
    arb_clear(centre);
    arb_clear(distance);
    acb_clear(z);
}

TEST(quadrature_has_the_closed_forms_and_finds_the_poles)
{
    static const char *const cases[][2] = {
        {"1/(x^3+1)\nfrom: 0\nto: inf", "2*pi/sqrt(27)"},
        {"1/(x^2+x+1)\nfrom: inf\nto: -inf", "-2*pi/sqrt(3)"},
        {"1/(x^2+1)\nfrom: -sqrt(3)\nto: 1", "7*pi/12"},
        {"1/x\nfrom: exp(3)\nto: 1/2", "-3 - log(2)"},
        {"x^3 - x\nfrom: -2\nto: pi", "pi^4/4 - pi^2/2 - 2"},
        {"1/(2+cos(x))\nfrom: 0\nto: 5pi/2", "(2 + 1/3)*pi/sqrt(3)"},
        {"0*x\nfrom: 0\nto: sqrt(2)", "0"},
        {"1/((3x-1)^2+10^-40)\nfrom: 0\nto: 2", "10^20*(atan(5*10^20) + atan(10^20))/3"},
        {"1/(3x-1)\nfrom: 0\nto: 1", NULL},
        {"x/(x^2-2)^2\nfrom: -3\nto: 3", NULL},
        {"1/(x^2-50)\nfrom: 0\nto: inf", NULL}};
    landen_result_t result;

    landen_result_init(result);
    for (slong i = 0; i < COUNT_OF(cases); i++)
    {
        assert_int_equal(integrate(result, cases[i][0], LANDEN_METHOD_QUADRATURE),
                         cases[i][1] != NULL ? LANDEN_OK : LANDEN_DIVERGES);
        if (cases[i][1] == NULL)
            continue;
        check_ball_text(result->value, cases[i][1], PREC);
        assert_true(result->used_quadrature && !result->used_residues && !result->used_landen);
    }
    landen_result_clear(result);
}

TEST(quadrature_agrees_with_the_residues)
{
    static const char *const ends[] = {"-inf", "-7/2", "-1", "-1/3", "sqrt(1/2)", "1", "pi", "inf"};
    landen_result_t first, second;
    landen_integrand_t f;

    landen_result_init(first);
    landen_result_init(second);
    landen_integrand_init(f);
    for (int i = 0; i < 64; i++)
    {
        random_integrand(f, random_between(1, 8), 6);

        char *const text =
            strdup(text_of("%s\nfrom: %s\nto: %s", integrand_text(f), ends[i / 8], ends[i % 8]));
        assert_int_equal(integrate(first, text, LANDEN_METHOD_RESIDUES), LANDEN_OK);
        assert_int_equal(integrate(second, text, LANDEN_METHOD_QUADRATURE), LANDEN_OK);
        if (arb_contains_zero(first->value))
            assert_true(arb_contains_zero(second->value));
        else
            check_ball(second->value, first->value, PREC, text);
        free(text);
    }
    landen_result_clear(first);
    landen_result_clear(second);
    landen_integrand_clear(f);
}

static int
cancel_at_tenth(void *data, const char *stage, slong done, slong total)
{
    (void) done;
    (void) total;
    return strstr(stage, "quadrature") != NULL && ++*(int *) data >= 10;
}

TEST(quadrature_can_be_cancelled)
{
    landen_result_t result;
    int calls = 0;

    landen_result_init(result);
    ctx->progress = cancel_at_tenth;
    ctx->progress_data = &calls;
    assert_int_equal(
        integrate(result, "1/((3x-1)^2+10^-900)\nfrom: 0\nto: 2", LANDEN_METHOD_QUADRATURE),
        LANDEN_CANCELLED);
    assert_int_equal(calls, 10);
    landen_result_clear(result);
}

/* Each integrand is a derivative. The second has poles too near the line for quadrature. */
TEST(a_high_degree_takes_quadrature_unless_that_stalls)
{
    landen_result_t result;

    landen_result_init(result);
    assert_int_equal(
        integrate(result, "(1000x^999+1)/(x^1000+x+1)\nfrom: 0\nto: 1", LANDEN_METHOD_AUTO),
        LANDEN_OK);
    assert_true(result->used_quadrature && !result->used_residues);
    check_ball_text(result->value, "log(3)", PREC);
    assert_int_equal(integrate(result,
                               "800x^799/(x^800+2) + 10^-90/((x-1/3)^2+10^-180)\nfrom: 0\nto: 1",
                               LANDEN_METHOD_AUTO),
                     LANDEN_OK);
    assert_true(result->used_residues && !result->used_quadrature);
    check_ball_text(result->value, "log(3/2) + pi", PREC);
    assert_int_equal(integrate(result, "1/(x^800+x+2) + 1/((3x-1)^2-10^-80)\nfrom: 0\nto: 1",
                               LANDEN_METHOD_AUTO),
                     LANDEN_DIVERGES);
    landen_result_clear(result);
}
