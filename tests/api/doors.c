/* One question has one answer, by whichever door it comes in. */
#include "harness.h"

static const char *
verdict_of(int code, const char *arguments)
{
    return json_text(landen_json(code, text_of("integrate --exact %s", arguments)), "verdict");
}

static void
check_value(const json_t *result, const char *expected)
{
    arb_t value;

    arb_init(value);
    json_ball(value, json_object_get(result, "value"));
    check_ball_text(value, expected, 60);
    arb_clear(value);
}

TEST(the_engine_takes_whatever_transform_reduces)
{
    static const char *const rows[][2] = {
        {"--from 0 --to 'sqrt(2)' -e '1/(x^2+2)'", "pi/(4*sqrt(2))"},
        {"--from '-sqrt(3)' --to 'sqrt(3)' -e '1/(x^2+3)'", "pi/(2*sqrt(3))"},
        {"--from 0 --to pi -e '1/(x^2+pi^2)'", "1/4"},
        {"--from e -e '1/((x-e)^2+1)'", "pi/2"},
        {"--from 'pi/2' --to '3*pi/2' -e '1/(2+sin(x))'", "pi/sqrt(3)"},
        {"--from 1 --to '1+2*pi' -e '1/(2+cos(x))'", "2*pi/sqrt(3)"},
        {"--from 'cos(1)' --to 'cos(1)+pi' -e '1/(1+sin(x)^2)'", "pi/sqrt(2)"}};

    for (slong i = 0; i < COUNT_OF(rows); i++)
    {
        landen_json(0, text_of("transform %s", rows[i][0]));
        check_value(landen_json(0, text_of("integrate --method landen %s", rows[i][0])),
                    rows[i][1]);
    }
}

static const char *const HIDDEN_ONES[] = {"log(2)+log(3)-log(6)+1", "cosh(1)^2-sinh(1)^2",
                                          "exp(log(3))-2",          "4*(atan(1/2)+atan(1/3))/pi",
                                          "(1+pi)^2/(pi^2+2*pi+1)", "log(exp(2))/2"};

TEST(a_limit_on_a_pole_is_found_whatever_the_coefficients)
{
    for (slong i = 0; i < COUNT_OF(HIDDEN_ONES); i++)
        for (int k = 0; k < 2; k++)
            check_contains(
                json_text(landen_json(3, text_of("integrate --from 0 --to '%s' -e '1/(x-1)%s'",
                                                 HIDDEN_ONES[i], k == 0 ? "" : "+0*sqrt(2)")),
                          "message"),
                "at x = 1");
}

TEST(an_identity_is_proved_on_either_side)
{
    for (slong i = 0; i < COUNT_OF(HIDDEN_ONES); i++)
    {
        const char *const one = HIDDEN_ONES[i];

        assert_string_equal(verdict_of(0, text_of("--from 0 --to 1 --expect 1 -e '%s'", one)),
                            "proved");
        assert_string_equal(verdict_of(0, text_of("--from 0 --to 1 --expect '%s' -e 1", one)),
                            "proved");
        assert_string_equal(verdict_of(0, text_of("--expect 'pi*(%s)' -e '1/(x^2+1)'", one)),
                            "proved");
        assert_string_equal(
            verdict_of(1, text_of("--from 0 --to 1 --expect '%s+10^-200' -e 1", one)), "refuted");
    }
}

TEST(a_hidden_zero_is_a_zero_wherever_it_divides)
{
    static const char *const shapes[] = {"-e '1/(%s-1)'",
                                         "-e '1/(x*(%s-1))'",
                                         "--to '1/(%s-1)' -e 1",
                                         "-e 'x*tan(pi*(%s)/2)'",
                                         "--from 'csc(3*pi*(%s))' -e 1",
                                         "--expect '1/(%s-1)' -e 0"};

    for (slong i = 0; i < COUNT_OF(HIDDEN_ONES); i++)
        for (slong k = 0; k < COUNT_OF(shapes); k++)
        {
            char arguments[200];

            snprintf(arguments, sizeof(arguments), shapes[k], HIDDEN_ONES[i]);
            check_contains(json_text(landen_json(2, text_of("integrate %s", arguments)), "message"),
                           "division by zero");
        }
}

TEST(a_problem_is_judged_as_the_command_judges_it)
{
    static const struct
    {
        const char *text;
        landen_verdict verdict;
    } rows[] = {
        {"integrand: 1/x\nfrom: 1\nto: 2\nvalue: log(2)", LANDEN_VERDICT_PROVED},
        {"integrand: 1/x\nfrom: 1\nto: 2\nvalue: log(2)+10^-99", LANDEN_VERDICT_REFUTED},
        {"integrand: 1/(x^2+4)\nfrom: 0\nto: 1\nvalue: atan(1/2)/2", LANDEN_VERDICT_PROVED},
        {"integrand: 1/((x+sqrt(2)*I)(x-sqrt(2)*I))\nvalue: pi/sqrt(2)", LANDEN_VERDICT_PROVED},
        {"integrand: sin(x+pi/2)\nfrom: 0\nto: pi/6\nvalue: 1/2", LANDEN_VERDICT_PROVED}};
    landen_problem_t problem;
    landen_result_t result;

    landen_problem_init(problem);
    landen_result_init(result);
    for (slong i = 0; i < COUNT_OF(rows); i++)
    {
        read_problem_text(problem, rows[i].text);
        assert_int_equal(
            landen_integrate(result, problem, LANDEN_METHOD_AUTO, LANDEN_EXACT, 64, ctx),
            LANDEN_OK);
        assert_int_equal(result->verdict, rows[i].verdict);
    }
    landen_problem_clear(problem);
    landen_result_clear(result);
}

TEST(brackets_change_no_verdict)
{
    for (int depth = 30; depth <= 900; depth *= 30)
    {
        char open[1000] = "", close[1000] = "";

        memset(open, '(', (size_t) depth);
        memset(close, ')', (size_t) depth);
        assert_string_equal(
            verdict_of(0, text_of("--from 1 --to 2 --expect '%s0+log(2)%s' -e 1/x", open, close)),
            "proved");
    }
}

TEST(a_claim_is_read_as_its_integral_is)
{
    assert_string_equal(
        verdict_of(0, "--from 'log(2)' --to 'log(3)' --expect 'E^log(3)-E^log(2)' -e 'E^x'"),
        "proved");
    assert_string_equal(verdict_of(0, "--from 0 --to 1 --expect 'sinh(1)' -e 'cosh(x)'"), "proved");
}

TEST(an_empty_interval_gives_zero)
{
    static const char *const rows[] = {
        "--from inf --to inf -e 'x+%s'",    "--from -inf --to -inf -e 'sin(x)+%s'",
        "--from 0 --to 0 -e '%s/x'",        "--from 'sqrt(2)' --to '2/sqrt(2)' -e '%s/(x^2-2)^2'",
        "--from pi --to pi -e '%s/sin(x)'", "--from inf --to inf -e '%s*exp(x)'"};
    static const char *const factors[] = {"1", "pi", "a"};

    for (slong i = 0; i < COUNT_OF(rows); i++)
        for (slong k = 0; k < COUNT_OF(factors); k++)
        {
            char arguments[200];

            snprintf(arguments, sizeof(arguments), rows[i], factors[k]);
            assert_string_equal(
                json_text(landen_json(0, text_of("integrate --exact %s", arguments)),
                          "closed_form"),
                "0");
        }
}

TEST(a_principal_value_forgets_the_attempt_before_it)
{
    const json_t *const result =
        landen_json(0, "integrate --principal --from 0 --to pi -e 'cos(2x)/(cos(x)-cos(1))'");

    check_value(result, "2*pi*cos(1)");
    assert_int_equal(json_integer_value(json_object_get(result, "steps")), 0);
}

TEST(a_principal_value_may_have_its_pole_very_near_to_a_limit)
{
    check_value(landen_json(0, "integrate --principal --from 0 --to 1+10^-300 -e '1/(x-1)'"),
                "-300*log(10)");
    check_value(landen_json(0, "integrate --principal --from '1-exp(-90)' --to 2 -e '1/(x-1)'"),
                "90");
}
