/* The line that says what was read, and the notes on what that assumed. */
#include "reading.h"

static landen_status
read_text(landen_integral_t integral, const char *text)
{
    test_input("%s", text);
    return landen_integral_read(integral, &(landen_input){.bytes = text, .length = strlen(text)}, 0,
                                ctx);
}

void
check_readings(const char *const rows[][2], slong count)
{
    landen_integral_t integral;

    landen_integral_init(integral);
    for (slong i = 0; i < count; i++)
        for (int k = 0; k < 2; k++)
        {
            CHECK(read_text(integral, rows[i][k]) == LANDEN_OK, "%s", ctx->message);
            CHECK(strcmp(integral->read_as, rows[i][1]) == 0, "%s", integral->read_as);
        }
    landen_integral_clear(integral);
}

void
check_refusals(const char *const rows[][2], slong count)
{
    landen_integral_t integral;

    landen_integral_init(integral);
    for (slong i = 0; i < count; i++)
    {
        CHECK(read_text(integral, rows[i][0]) == LANDEN_INVALID, "%s",
              integral->read_as != NULL ? integral->read_as : ctx->message);
        check_contains(ctx->message, rows[i][1]);
    }
    landen_integral_clear(integral);
}

TEST(what_was_read_is_said_in_one_line_that_reads_back)
{
    static const char *const rows[][2] = {
        {"1/(x^2+9)\nfrom: 0", "integrate(1/(x^2 + 9), (x, 0, inf))"},
        {"numerator: [3 5]\ndenominator: [1 0 2]",
         "integrate((3*x + 5)/(x^2 + 2), (x, -inf, inf))"},
        {"\\int_0^\\pi \\frac{d\\theta}{2+\\cos\\theta}",
         "integrate(1/(2 + cos(theta)), (theta, 0, pi))"},
        {"1/(1+bx^2)\nset: b = -2", "integrate(1/(1 + (-2*x^2)), (x, -inf, inf))"},
        {"\\int_0^1 a e^x dx", "integrate(a*exp(x), (x, 0, 1))"},
        {"\\fint_{-1}^2 dx/x", "PV integrate(1/x, (x, -1, 2))"},
        {"1/(x+j)^2", "integrate(1/(x + I)^2, (x, -inf, inf))"},
        {"1/(1+I^2)", "integrate(1/(1 + I^2), (I, -inf, inf))"},
        {"cbrt(-2)/(1+x^2)", "integrate(real_root(-2, 3)/(1 + x^2), (x, -inf, inf))"},
        {"1/(x^2+e)", "integrate(1/(x^2 + exp(1)), (x, -inf, inf))"},
        {"1/(x^2+e)\nsymbols: e", "var('e'); integrate(1/(x^2 + e), (x, -inf, inf))"},
        {"x\nto: PrincipalValue", "var('PrincipalValue'); integrate(x, (x, -inf, PrincipalValue))"},
        {"quad(lambda x: j*x + e, 0, 1)", "var('e, j'); integrate(j*x + e, (x, 0, 1))"},
        {"1/(x^2+ab)\nsymbols: ab", "integrate(1/(x^2 + ab), (x, -inf, inf))"}};

    check_readings(rows, COUNT_OF(rows));
}

TEST(a_reading_past_ten_thousand_characters_is_left_out)
{
    shell_ok(0, "for n in 9900 10000; do printf \"1/(x^2+1%0${n}d)\" 0 >$n; done");
    assert_true(strlen(json_text(landen_json(0, "integrate 9900"), "read_as")) > 9900);
    assert_true(json_is_null(json_object_get(landen_json(0, "integrate 10000"), "read_as")));
}

TEST(every_command_with_an_input_says_what_it_read)
{
    static const char *const commands[] = {"integrate", "transform", "iterate -n 1", "growth -n 2"};

    for (slong i = 0; i < COUNT_OF(commands); i++)
    {
        assert_string_equal(
            json_text(landen_json(0, text_of("%s -e '1/(t^4+2)'", commands[i])), "read_as"),
            "integrate(1/(t^4 + 2), (t, -inf, inf))");
        assert_string_equal(
            json_text(landen_json(3, text_of("%s -e '1/(t^4-2)'", commands[i])), "read_as"),
            "integrate(1/(t^4 - 2), (t, -inf, inf))");
        assert_true(json_is_null(
            json_object_get(landen_json(2, text_of("%s -e '('", commands[i])), "read_as")));
    }
}

TEST(a_terminal_is_shown_what_was_read_unless_told_not_to)
{
    require_command("script -qec true /dev/null");
    check_contains(shell_ok(0, "script -qec \"landen integrate -e '1/(x^2+9)'\" /dev/null"),
                   "read as integrate(1/(x^2 + 9), (x, -inf, inf))\r\n");
    assert_null(strstr(shell_ok(0, "script -qec \"landen integrate -q -e '1/(x^2+9)'\" /dev/null"),
                       "read"));
    assert_string_equal(shell("landen integrate -e '1/(x^2+9)'")->err, "");

    const char *const out = shell_ok(
        0, "script -qec \"landen transform -o out -e '1/(x^2+1$(printf %0300d 0))'\" /dev/null");
    check_contains(out, "000 ... 000");
    check_contains(out, "(x, -inf, inf))");
    assert_true(strlen(out) < 83);
}

TEST(assumed_limits_are_said_in_every_format)
{
    static const char *const options[] = {"", "--json", "--format csv", "--format latex",
                                          "--set a=1,2"};

    for (slong i = 0; i < COUNT_OF(options); i++)
        check_contains(
            shell_ok(0, text_of("landen integrate %s -e '\\int dx/(x^2+a^2)'", options[i])),
            "whole line");
    check_contains(shell("landen integrate -e '\\int dx/x'")->err, "whole line");
    assert_null(
        json_object_get(landen_json(0, "integrate --from 0 -e '\\int dx/(x^2+1)'"), "note"));
    assert_null(json_object_get(landen_json(0, "integrate -e '1/(x^2+1)'"), "note"));
}

TEST(a_call_without_limits_needs_them_from_outside)
{
    static const char *const rows[][2] = {{"integrate(1/(x^2+1), x)", "antiderivative"},
                                          {"Integrate[3/(x^2 + 7), x]", "antiderivative"},
                                          {"int(1/(x^2+1))", "antiderivative"},
                                          {"(1/(x**2+1)).integrate(x)", "antiderivative"}};
    static const char *const given[][2] = {
        {"integrate(1/(x^2+1), x)\nfrom: 0", "integrate(1/(x^2 + 1), (x, 0, inf))"}};

    check_refusals(rows, COUNT_OF(rows));
    check_readings(given, COUNT_OF(given));
    check_contains(shell("landen integrate -e 'integrate(x, x)'")->err, "--from and --to");
}

TEST(a_step_keeps_the_names_that_a_language_gave)
{
    const char *const out =
        shell_ok(0, "landen transform -e 'integrate(1/(x^2+e^2+xc^2), x, minf, inf)' | tee step");

    check_contains(out, "symbols: e, xc\n");
    assert_string_equal(
        json_text(landen_json(0, "integrate --exact --set e=3 --set xc=4 step"), "closed_form"),
        "pi/5");
    assert_true(json_is_null(json_object_get(landen_json(0, "integrate step"), "value")));
}
