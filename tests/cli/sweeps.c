/* --set, its sweeps in each format, and the keys of complex and principal values. */
#include "harness.h"

TEST(sweeps_give_every_combination_in_order_on_any_threads)
{
    static const char command[] =
        "landen integrate --json --threads %d --set a=1..3 --set 'b=1/2,sqrt(2)' "
        "--expect 'pi/sqrt(a*b)' -e '1/(a x^2+b)'";
    const char *const serial = text_of("%s", shell_ok(0, text_of(command, 1)));

    assert_string_equal(serial, shell_ok(0, text_of(command, 3)));
    assert_string_equal(shell_ok(0, text_of("%s | sed 's/.*\"set\"://; s/[\"{}]//g' | tr '\\n' ' '",
                                            text_of(command, 2))),
                        "a:1,b:1/2 a:1,b:sqrt(2) a:2,b:1/2 a:2,b:sqrt(2) a:3,b:1/2 a:3,b:sqrt(2) ");
}

TEST(a_row_that_fails_does_not_stop_the_others)
{
    const shell_result *const run =
        shell("landen integrate -d 5 --set a=-1..1 --expect 'pi/sqrt(a)' -e '1/(x^2+a)'");

    assert_int_equal(run->code, 3);
    check_contains(run->out, " 0  diverges");
    check_contains(run->out, " 1  ok        [3.1416");
    check_contains(run->err, "landen: a = -1: the integral diverges");
    check_contains(run->err, "--principal");
    check_contains(shell_ok(1, "landen integrate --set a=1,4 --expect pi -e '1/(x^2+a)'"),
                   "4  refuted");
    check_contains(
        shell_ok(2, "landen integrate --json --set a=1 --expect '1/(a-1)' -e '1/(x^2+a)'"),
        "the claim has no value");
}

TEST(sweeps_have_a_column_in_each_table)
{
    check_contains(shell_ok(0, "landen integrate --format csv -d 3 --set a=-pi,2 -e '1/(x^2+a^2)'"),
                   "input,a,status,value_mid,value_rad,method,steps\n1/(x^2+a^2),'-pi,ok,1.00");
    check_contains(
        shell_ok(0, "landen integrate --format latex --set a=0..pi:pi/2 -e '1/(x^2+a+1)'"),
        "$\\frac{\\pi }{2}$ & ok");
    check_contains(shell_ok(0, "landen growth --format csv -n 1 -m 2 --set n=2,3 -e '1/(x^2+n)'"),
                   "input,set_n,status,height_mid");
    assert_string_equal(
        shell_ok(3, "landen growth --json -o out -n 1 --set a=0..2 -e '1/(x^2+a)'; code=$?; "
                    "grep -c '\"set\"' out; exit $code"),
        "3\n");
    check_contains(shell_ok(0, "landen growth -n 1 --set a=2,3 -e '1/(x^2+a)'"),
                   "\n\na: 3\nheight");
}

TEST(options_win_over_keys_and_none_is_idle)
{
    shell_ok(0, "printf '1/(x^2+b)\\nset: a = 1..3; b = a^2' > f; "
                "landen integrate --set a=5 --expect pi/5 f");
    check_contains(json_text(landen_json(2, "integrate --set a=1 --set c=5 f"), "message"),
                   "no parameter c");
    check_contains(json_text(landen_json(2, "integrate --set a=1 --set -2 f"), "message"),
                   "--set: ");
    check_contains(json_text(landen_json(2, "integrate --to 1 -e '1/(x^2+a)'"), "message"),
                   "with --set");
    shell_ok(0, "landen integrate --set c=5 -e '1/(x^2+c)' -e '1/(x^2+1)'");
}

TEST(json_says_what_is_complex_and_what_is_a_principal_value)
{
    const json_t *answer = landen_json(0, "integrate --principal -e '1/(x+I)'");
    arb_t imaginary;

    arb_init(imaginary);
    json_ball(imaginary, json_object_get(answer, "imaginary"));
    check_ball_text(imaginary, "-pi", 90);
    assert_true(json_is_true(json_object_get(answer, "principal")));
    answer = landen_json(0, "integrate -e 'abs(1/(x+I))^2'");
    assert_true(json_object_get(answer, "imaginary") == NULL &&
                json_object_get(answer, "principal") == NULL);
    shell_ok(1, "landen integrate --expect 'pi' -e '(1+I)/(x^2+1)'");
    shell_ok(1, "landen integrate --exact --expect 'pi+I/10^90' -e '1/(x^2+1)'");
    arb_clear(imaginary);
}

TEST(a_sweep_is_drawn_against_its_parameter)
{
    shell_ok(2, "landen integrate --plot p.svg -e '1/(x^2+1)'");
    shell_ok(2, "landen integrate --plot p.svg --set a=1,2 --set b=1,2 -e 'b/(x^2+a)'");
    require_program("gnuplot");
    shell_ok(3, "landen integrate --plot p.svg --set zeta=3,0,1,2 -e '(1+I)/(x^2+zeta)'");
    check_contains(shell_ok(0, "cat p.svg"), "There is no value at 1 of the 4 points");
    check_contains(shell_ok(0, "cat p.svg"), "imaginary part");
}

TEST(formulas_become_latex_mathematics)
{
    check_contains(
        shell_ok(
            0, "landen transform -n 0 --format latex -e '(alpha_1+1)/(x^2-sqrt(2)*k2^2*x+cos(1))'"),
        "\\frac{\\alpha _{1} + 1 }{x^{2} - k_{2}^{2} \\sqrt{2} x + \\cos(1)");
}
