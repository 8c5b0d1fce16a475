#include "harness.h"

static void
solve(landen_result_t result, const char *text, int flags, slong prec)
{
    landen_problem_t problem;

    landen_problem_init(problem);
    read_problem_text(problem, text);
    CHECK(landen_integrate(result, problem, LANDEN_METHOD_AUTO, flags, prec, ctx) == LANDEN_OK,
          "%s", text);
    landen_problem_clear(problem);
}

/* Lemmas 9 and 10. */
TEST(exact_values_have_their_minimal_polynomials)
{
    static const char *const cases[][3] = {
        {"(3x+5)/(x^4+14x^3+74x^2+184x+208)", "12*x+7", "-7*pi/12"},
        {"(x^2+x+1)/(x^2+3x+10)^2", "29791*x^2-1444", "38*sqrt(31)*pi/961"},
        {"x^2/(x^6-2x^5-2x^4+4x^3+3x^2-4x+1)", "x-1", "pi"},
        {"1/(x^2+1) - 2/((x-3)^2+4)", "x", "0"},
        {"-1/(x^4+1)", "2*x^2-1", "-sqrt(2)*pi/2"},
        {"1/(x^2+1) - 1/(x^2+2)", "2*x^2-4*x+1", "(2 - sqrt(2))*pi/2"},
        {"1/(x^2+1/2) + 1/(x^2+1/3)", "x^4-10*x^2+1", NULL},
        {"1/(x^2+1/2) + 1/(x^2+1/3) - 1/((x-1)^2+1/3)", "x^2-2", "sqrt(2)*pi"},
        {"4/(x^8+1)", "x^4-8*x^2+8", NULL},
        {"integrand: (1+cos(2x))/(3-2cos(2x))\nfrom: 0\nto: pi", "x^2+x-1", "(-1 + sqrt(5))*pi/2"},
        {"integrand: x^4/(x^4-x^2+1)^4\nfrom: 0", "16*x-3", "3*pi/16"},
    };
    landen_result_t result;

    landen_result_init(result);
    for (slong i = 0; i < COUNT_OF(cases); i++)
    {
        solve(result, cases[i][0], LANDEN_EXACT, 100);
        char *const minpoly = fmpz_poly_get_str_pretty(result->minpoly, "x");
        assert_string_equal(minpoly, cases[i][1]);
        assert_string_equal(result->expression ? result->expression : "none",
                            cases[i][2] ? cases[i][2] : "none");
        assert_int_equal(arb_is_zero(result->value), strcmp(minpoly, "x") == 0);
        flint_free(minpoly);
    }
    landen_result_clear(result);
}

static void
check_irreducible(const fmpz_poly_t f)
{
    fmpz_poly_factor_t factors;

    fmpz_poly_factor_init(factors);
    fmpz_poly_factor(factors, f);
    assert_true(factors->num == 1 && factors->exp[0] == 1 && fmpz_is_one(&factors->c));
    fmpz_poly_factor_clear(factors);
}

/* The engine's value knows nothing of the residues from which the polynomial is built. */
TEST(minimal_polynomials_vanish_at_the_engines_value)
{
    static const slong general_degree[] = {0, 2, 6, 20, 70, 252};
    landen_integrand_t f;
    landen_result_t result;
    arb_t x, y;

    landen_integrand_init(f);
    landen_result_init(result);
    arb_init(x);
    arb_init(y);
    for (int i = 0; i < 14; i++)
    {
        const slong q = i == 0 ? 5 : 1 + i % 4;

        random_integrand(f, q, 2);
        solve(result, integrand_text(f), LANDEN_EXACT, 4000);
        CHECK(result->minpoly->length > 1 && result->minpoly->length <= general_degree[q] + 1, "%s",
              integrand_text(f));
        arb_const_pi(x, 4100);
        arb_div(x, result->value, x, 4100);
        arb_fmpz_poly_evaluate_arb(y, result->minpoly, x, 4100);
        assert_true(arb_contains_zero(y));
        if (q < 5)
            check_irreducible(result->minpoly);
        mag_zero(arb_radref(x));
        arb_set_d(y, 1e-300);
        arb_add(x, x, y, 4100);
        arb_fmpz_poly_evaluate_arb(y, result->minpoly, x, 4100);
        assert_false(arb_contains_zero(y));
    }
    landen_integrand_clear(f);
    landen_result_clear(result);
    arb_clear(x);
    arb_clear(y);
}

/* Here the polynomial of the square does not stay irreducible in x^2. */
TEST(a_minimal_polynomial_is_irreducible_where_its_square_root_is_in_the_field)
{
    landen_result_t result;

    landen_result_init(result);
    solve(result, "1/((x^5+x+1)^2+(x^2-3)^2)", LANDEN_EXACT, 100);
    assert_int_equal(fmpz_poly_degree(result->minpoly), 16);
    check_irreducible(result->minpoly);
    landen_result_clear(result);
}

/* 1/sqrt(a) + 1/sqrt(b) is a root of a^2 b^2 x^4 - 2ab(a + b) x^2 + (a - b)^2, whose leading
   coefficient is as long as the operands allow. */
TEST(a_sum_of_long_roots_has_its_minimal_polynomial)
{
    landen_integrand_t expected;
    landen_result_t result;

    landen_integrand_init(expected);
    landen_result_init(result);
    for (int bits = 100; bits < 130; bits++)
    {
        char a[32], b[32];

        snprintf(a, sizeof(a), "(2^%d-1)", bits);
        snprintf(b, sizeof(b), "(2^%d-5)", bits);
        solve(result, text_of("1/(x^2+%s) + 1/(x^2+%s)", a, b), LANDEN_EXACT, 100);
        read_integrand(expected, text_of("(%s%sx^2)^2 - 2%s%s(%s+%s)x^2 + 16", a, b, a, b, a, b));
        CHECK(fmpz_poly_equal(result->minpoly, expected->num), "%d bits", bits);
    }
    landen_integrand_clear(expected);
    landen_result_clear(result);
}

TEST(exact_says_why_it_stops)
{
    landen_result_t result;

    landen_result_init(result);
    solve(result, "1/(x^32+x+1)", LANDEN_EXACT, 100);
    assert_true(fmpz_poly_is_zero(result->minpoly) && result->why_not_exact != NULL);
    solve(result, "integrand: 1/x\nfrom: 1\nto: 2", LANDEN_EXACT, 100);
    assert_non_null(strstr(result->why_not_exact, "not known to be pi times"));
    check_ball_text(result->value, "log(2)", 100);
    landen_result_clear(result);
}

TEST(verdicts_keep_their_promises)
{
    static const struct
    {
        const char *integrand, *claim;
        landen_verdict plain, exact;
    } cases[] = {
        {"1/(x^2+1)", "pi", LANDEN_VERDICT_AGREES, LANDEN_VERDICT_PROVED},
        {"1/(x^2+1)", "4*atan(1)", LANDEN_VERDICT_AGREES, LANDEN_VERDICT_PROVED},
        {"1/(x^2+1)", "sqrt(pi^2)*(sqrt(3+2*sqrt(2)) - sqrt(2))", LANDEN_VERDICT_AGREES,
         LANDEN_VERDICT_PROVED},
        {"1/(x^2+1)", "pi*(sin(1)^2+cos(1)^2)", LANDEN_VERDICT_AGREES, LANDEN_VERDICT_AGREES},
        {"1/(x^2+1)", "pi + 10^-400", LANDEN_VERDICT_AGREES, LANDEN_VERDICT_REFUTED},
        {"1/(x^2+1)", "pi + exp(-1000)", LANDEN_VERDICT_AGREES, LANDEN_VERDICT_REFUTED},
        {"1/(x^2+1)", "-pi*cbrt(-8)/2", LANDEN_VERDICT_AGREES, LANDEN_VERDICT_PROVED},
        {"1/(x^2+1) - 2/((x-3)^2+4)", "log(4) - 2*log(2)", LANDEN_VERDICT_AGREES,
         LANDEN_VERDICT_PROVED},
        {"1/(x^2+1)", "pi*2^(1/5)/2^(1/5)", LANDEN_VERDICT_AGREES, LANDEN_VERDICT_PROVED},
        {"1/(x^2+1)", "pi*2^(1/33)/2^(1/33)", LANDEN_VERDICT_AGREES, LANDEN_VERDICT_PROVED},
        {"1/(x^2+1)", "22/7", LANDEN_VERDICT_REFUTED, LANDEN_VERDICT_REFUTED},
        {"1/(x^2+1)", "3", LANDEN_VERDICT_REFUTED, LANDEN_VERDICT_REFUTED},
        {"1/(x^2+1)", "inf", LANDEN_VERDICT_REFUTED, LANDEN_VERDICT_REFUTED},
        {"1/(x^2+1)", "3.1415", LANDEN_VERDICT_AGREES, LANDEN_VERDICT_AGREES},
        {"-1/(x^2+1)", "-3.1416", LANDEN_VERDICT_AGREES, LANDEN_VERDICT_AGREES},
        {"1/(x^2+1)", "3.1417", LANDEN_VERDICT_REFUTED, LANDEN_VERDICT_REFUTED},
        {"1/(x^2+1)", "1*3.1416", LANDEN_VERDICT_REFUTED, LANDEN_VERDICT_REFUTED},
        {"1/(x^2+1)", "3.14159265358979323846264338327950288419716939937515",
         LANDEN_VERDICT_REFUTED, LANDEN_VERDICT_REFUTED},
        {"1/(x^8+1)", "pi*sqrt(4+2*sqrt(2))/4", LANDEN_VERDICT_AGREES, LANDEN_VERDICT_PROVED},
        {"1/(x^6+1)", "pi/3/sin(pi/6)", LANDEN_VERDICT_AGREES, LANDEN_VERDICT_PROVED},
        {"1/(x^2+1) - 2/((x-3)^2+4)", "0", LANDEN_VERDICT_AGREES, LANDEN_VERDICT_PROVED},
        /* The claim is the other root of the right minimal polynomial. */
        {"1/(x^2+1) + 10^-400/(x^2+2)", "pi*(1 - 10^-400/sqrt(2))", LANDEN_VERDICT_AGREES,
         LANDEN_VERDICT_REFUTED},
        {"1/(x^2+1) + 10^-400/(x^2+2)", "pi*(1 + 10^-400/sqrt(2))", LANDEN_VERDICT_AGREES,
         LANDEN_VERDICT_PROVED},
    };
    landen_result_t result;

    landen_result_init(result);
    for (slong i = 0; i < 2 * COUNT_OF(cases); i++)
    {
        solve(result,
              text_of("integrand: %s\nvalue: %s", cases[i / 2].integrand, cases[i / 2].claim),
              i % 2 ? LANDEN_EXACT : 0, 100);
        CHECK(result->verdict == (i % 2 ? cases[i / 2].exact : cases[i / 2].plain), "%s gave %d",
              cases[i / 2].claim, result->verdict);
    }
    solve(result, "integrand: 1/(x^2+1)\nvalue: 3.14159", 0, 100);
    assert_int_equal(result->agreed_digits, 5);
    assert_int_equal(landen_integrate_str(result->value,
                                          "1/(x^2+1)\nvalue: pi + 1/2 + sin(exp(10^6))", 100, ctx),
                     LANDEN_LIMIT);
    landen_result_clear(result);
}

TEST(a_claim_off_by_one_part_in_10_to_the_400_is_never_proved)
{
    landen_result_t result;

    landen_result_init(result);
    for (int i = 0; i < 30; i++)
    {
        const slong a = random_between(1, 30), b = random_between(1, 30), c = random_between(1, 9);

        for (slong off = -1; off <= 1; off++)
        {
            solve(result,
                  text_of("integrand: %ld/((x-1)^2+%ld) + 1/(x^2+%ld)^2\nvalue: pi*(%ld/sqrt(%ld) "
                          "+ %ld^(-3/2)/2)*(1 + %ld/10^400)",
                          c, a, b, c, a, b, off),
                  LANDEN_EXACT, 100);
            assert_int_equal(result->verdict,
                             off == 0 ? LANDEN_VERDICT_PROVED : LANDEN_VERDICT_REFUTED);
        }
    }
    landen_result_clear(result);
}
