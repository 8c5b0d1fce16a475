#include "harness.h"

#define PREC 150

static landen_status
integrate(landen_result_t result, const char *integrand, const char *from, const char *to,
          landen_method method)
{
    landen_problem_t problem;

    test_subject(method == LANDEN_METHOD_AUTO     ? "the method auto"
                 : method == LANDEN_METHOD_LANDEN ? "the method landen"
                                                  : "the method residues");
    landen_problem_init(problem);
    read_problem_text(problem, text_of("integrand: %s\nfrom: %s\nto: %s", integrand, from, to));
    const landen_status status = landen_integrate(result, problem, method, 0, PREC, ctx);
    landen_problem_clear(problem);
    return status;
}

/* The last column: l if the engine must run, r for the residues, both, or neither. */
TEST(intervals_have_their_closed_forms_and_methods)
{
    static const char *const cases[][5] = {
        {"1/(1+x^2)", "inf", "-inf", "-pi", "l"},
        {"1/(1+x^2)", "-inf", "0", "pi/2", "l"},
        {"1/(1+(x-3)^2)", "inf", "3", "-pi/2", "l"},
        {"1/(1+x^2)", "-1", "1", "pi/2", "l"},
        {"1/(1+x^2)", "1", "0", "-pi/4", "l"},
        {"1/(1+(x-1)^2)", "0", "1", "pi/4", "l"},
        {"1/(1+x^2)", "0", "sqrt(3)", "pi/3", "r"},
        {"1/(1+x^2)", "-inf", "2", "pi/2 + atan(2)", "r"},
        {"1/x", "1", "exp(3)", "3", "r"},
        {"1/x", "-2", "-1", "-log(2)", "r"},
        {"1/(x-1)", "sqrt(1+10^-21000)", "2", "log((sqrt(1+10^-21000) + 1)*10^21000)", "r"},
        {"1/(x^3+1)", "0", "inf", "2*pi/sqrt(27)", "r"},
        {"x^3 - x", "0", "pi", "pi^4/4 - pi^2/2", "r"},
        {"(x^2-1)/(x-1)", "0", "2", "4", "r"},
        {"x^50", "0", "10^-100", "10^-5100/51", "r"},
        {"1/(x^2-2)", "0", "sqrt(2) - 10^-300", "log(10^-300/(2*sqrt(2) - 10^-300))/sqrt(8)", "r"},
        {"1/(x^2+10^-200)", "-1", "2", "10^100*(atan(10^100) + atan(2*10^100))", "r"},
        {"1/(x+5)", "log(2)", "log(2)", "0", ""},
        {"1/(1+x^2)", "inf", "inf", "0", ""},
        {"x/(x^2+3)", "-sqrt(2)", "2/sqrt(2)", "0", ""},
        {"(x-1)/((x-1)^4+3)", "-1", "3", "0", ""},
        {"1/(2+cos(x))", "0", "2*pi", "2*pi/sqrt(3)", "l"},
        {"1/(2+cos(x))", "1 + 6*pi", "1", "-6*pi/sqrt(3)", "l"},
        {"1/(2+cos(x))", "0", "3*pi", "3*pi/sqrt(3)", "l"},
        {"1/(2+cos(x))", "0", "8*atan(1)", "2*pi/sqrt(3)", "l"},
        {"1/(2+sin(x)cos(x))", "1", "1+pi", "2*pi/sqrt(15)", "l"},
        {"1/(2+cos(1000x))", "0", "pi/500", "pi/250/sqrt(12)", "l"},
        {"1/(3+cos(x/2))", "0", "4*pi", "4*pi/sqrt(8)", "l"},
        {"1/(1+tan(x)^2)", "0", "pi", "pi/2", "l"},
        {"1/(2+cos(x))", "0", "5*pi/2", "(2*pi + pi/3)/sqrt(3)", "lr"},
        {"sin(x)", "0", "100", "1 - cos(100)", "lr"},
        {"1/(1-cos(x))", "pi/2", "3*pi/2", "2", "r"},
        {"1/(1-cos(x))", "4", "pi", "cot(2)", "r"},
        {"tan(x)", "0", "pi/3", "log(2)", "r"},
        {"sec(x)^2 + csc(x)^2", "1/2", "1", "2*cot(1) - 2*cot(2)", "r"},
        {"sin(x)^2/(1+cos(x))", "0", "4", "4 - sin(4)", "r"},
        {"tan(x)", "-1", "1", "0", ""},
        {"1/(2+cos(x))", "1", "1", "0", ""},
    };
    landen_result_t result;

    landen_result_init(result);
    for (slong i = 0; i < COUNT_OF(cases); i++)
    {
        const char *const *const c = cases[i];

        CHECK(integrate(result, c[0], c[1], c[2], LANDEN_METHOD_AUTO) == LANDEN_OK, "%s", c[0]);
        check_ball_text(result->value, c[3], PREC);
        CHECK(strcmp(
                  text_of("%s%s", result->used_landen ? "l" : "", result->used_residues ? "r" : ""),
                  c[4]) == 0,
              "%s from %s", c[0], c[1]);
        CHECK(c[4][0] != '\0' || arb_is_zero(result->value), "%s", c[0]);
        assert_int_equal(integrate(result, c[0], c[1], c[2], LANDEN_METHOD_RESIDUES), LANDEN_OK);
        check_ball_text(result->value, c[3], PREC);
        assert_false(result->used_landen);
        assert_int_equal(integrate(result, c[0], c[1], c[2], LANDEN_METHOD_LANDEN),
                         strchr(c[4], 'r') ? LANDEN_INVALID : LANDEN_OK);
    }
    landen_result_clear(result);
}

TEST(a_limit_that_cannot_be_told_from_a_pole_is_refused)
{
    landen_result_t result;

    landen_result_init(result);
    assert_int_equal(integrate(result, "1/(x-2)", "0", "sin(1)^2+cos(1)^2+1", LANDEN_METHOD_AUTO),
                     LANDEN_LIMIT);
    assert_non_null(strstr(ctx->message, "cannot be told from a pole"));
    assert_int_equal(
        integrate(result, "1/((x-2)(x-1))", "0", "sin(1)^2+cos(1)^2+1", LANDEN_METHOD_AUTO),
        LANDEN_DIVERGES);
    assert_int_equal(integrate(result, "1/cos(129x) + sin(x)", "0", "pi/258", LANDEN_METHOD_AUTO),
                     LANDEN_LIMIT);
    assert_int_equal(integrate(result, "1/(x^20001+x+1)", "0", "1", LANDEN_METHOD_RESIDUES),
                     LANDEN_LIMIT);
    landen_result_clear(result);
}

static const char *
random_limit(int finite)
{
    const slong n = random_between(-30, 30);

    switch (random_between(finite, 4))
    {
        case 0:
            return n < 0 ? "-inf" : "inf";
        case 1:
            return text_of("%ld*pi/6", n);
        case 2:
            return text_of("%ld/sqrt(5)", n);
        default:
            return text_of("%ld/4", n);
    }
}

static const char *
random_periodic(void)
{
    return text_of("(%ld + %ld sin(%ldx) + cos(x))/(%ld + %ld cos(%ldx) + %ld sin(2x))",
                   random_between(-3, 3), random_between(-3, 3), random_between(1, 3),
                   random_between(7, 9), random_between(-3, 3), random_between(1, 4),
                   random_between(-3, 3));
}

/* Lemma 8: a wrong branch would break this by a multiple of 2 pi i times a residue. */
TEST(adjacent_intervals_add_up)
{
    landen_integrand_t f;
    landen_result_t result;
    char limits[3][32], integrand[2048];
    arb_t sum;

    landen_integrand_init(f);
    landen_result_init(result);
    arb_init(sum);
    for (int i = 0; i < 150; i++)
    {
        random_integrand(f, random_between(1, 4), 4);
        snprintf(integrand, sizeof(integrand), i % 3 == 1 ? "(%s)^2" : "%s",
                 i % 3 == 2 ? random_periodic() : integrand_text(f));
        for (int k = 0; k < 3; k++)
            snprintf(limits[k], sizeof(limits[k]), "%s", random_limit(i % 3 == 2));
        arb_zero(sum);
        for (int k = 0; k < 3; k++)
        {
            CHECK(integrate(result, integrand, limits[k], limits[(k + 1) % 3],
                            LANDEN_METHOD_AUTO) == LANDEN_OK,
                  "%s", integrand);
            arb_add(sum, sum, result->value, 4 * (slong) PREC);
        }
        check_ball_text(sum, "0", PREC - 30);
    }
    landen_integrand_clear(f);
    landen_result_clear(result);
    arb_clear(sum);
}

TEST(the_engine_and_the_residues_overlap)
{
    landen_integrand_t f;
    landen_result_t engine, residues;

    landen_integrand_init(f);
    landen_result_init(engine);
    landen_result_init(residues);
    for (int i = 0; i < 120; i++)
    {
        random_integrand(f, random_between(1, i % 20 == 0 ? 30 : 6), random_between(2, 20));
        assert_int_equal(integrate(engine, integrand_text(f), "-inf", "inf", LANDEN_METHOD_LANDEN),
                         LANDEN_OK);
        assert_int_equal(
            integrate(residues, integrand_text(f), "-inf", "inf", LANDEN_METHOD_RESIDUES),
            LANDEN_OK);
        assert_true(engine->used_landen && !engine->used_residues && !residues->used_landen);
        check_ball(engine->value, residues->value, PREC, integrand_text(f));
        check_ball(residues->value, engine->value, PREC, integrand_text(f));
    }
    landen_integrand_clear(f);
    landen_result_clear(engine);
    landen_result_clear(residues);
}

static void
add_value_at(arb_t sum, const landen_integrand_t f, const char *point, slong sign)
{
    arb_t x, above, below;

    arb_init(x);
    arb_init(above);
    arb_init(below);
    read_ball(x, point, 1000);
    arb_fmpz_poly_evaluate_arb(above, f->num, x, 1000);
    arb_fmpz_poly_evaluate_arb(below, f->den, x, 1000);
    arb_div(x, above, below, 1000);
    arb_addmul_si(sum, x, sign, 1000);
    arb_clear(x);
    arb_clear(above);
    arb_clear(below);
}

TEST(a_derivative_integrates_to_its_end_values)
{
    landen_integrand_t f, slope;
    landen_result_t result;
    arb_t expected;

    landen_integrand_init(f);
    landen_integrand_init(slope);
    landen_result_init(result);
    arb_init(expected);
    for (int i = 0; i < 80; i++)
    {
        const char *const from = text_of("%ld/7", random_between(-30, 0));
        const char *const to = text_of(i % 2 ? "sqrt(%ld)" : "%ld/5", random_between(1, 30));

        random_integrand(f, random_between(1, 2), 4);
        fmpz_poly_pow(f->den, f->den, random_between(1, 3));
        random_poly(f->num, random_between(1, 12), 5);
        fmpz_poly_derivative(slope->num, f->num);
        fmpz_poly_derivative(slope->den, f->den);
        fmpz_poly_mul(slope->num, slope->num, f->den);
        fmpz_poly_mul(slope->den, slope->den, f->num);
        fmpz_poly_sub(slope->num, slope->num, slope->den);
        fmpz_poly_sqr(slope->den, f->den);
        arb_zero(expected);
        add_value_at(expected, f, to, 1);
        add_value_at(expected, f, from, -1);
        assert_int_equal(integrate(result, integrand_text(slope), from, to, LANDEN_METHOD_AUTO),
                         LANDEN_OK);
        CHECK(arb_overlaps(result->value, expected) &&
                  (arb_contains_zero(expected) || arb_rel_accuracy_bits(result->value) >= PREC),
              "%s", integrand_text(f));
    }
    landen_integrand_clear(f);
    landen_integrand_clear(slope);
    landen_result_clear(result);
    arb_clear(expected);
}
