/* What a message or a condition says must be true for every value that it does not exclude. */
#include "harness.h"

static void
check_messages(const char *const rows[][2], slong count, int code)
{
    for (slong i = 0; i < count; i++)
        check_contains(json_text(landen_json(code, rows[i][0]), "message"), rows[i][1]);
}

TEST(a_hidden_zero_is_not_said_to_diverge)
{
    static const char *const rows[][2] = {
        {"integrate --from 0 -e '(sin(1)^2+cos(1)^2-1)*sin(x)'", "cannot be told from 0"},
        {"integrate -e '(sin(1)^2+cos(1)^2-1)/(2+cos(x))'", "cannot be told from 0"},
        {"integrate --principal -e '(sin(1)^2+cos(1)^2-1)*(I+tan(x))'", "cannot be told from 0"},
        {"transform --to 0 -e '(cosh(1/3)^2-sinh(1/3)^2-sin(1)^2-cos(1)^2)*x'", "no symmetry"},
        {"integrate -e '(sin(1)^2+cos(1)^2-1)*x + 1/(x^2+1)'", "cannot tell"},
        {"transform -n 2 -e '(sqrt(a)*sqrt(a)-a)/x^2'", "cannot tell"},
        /* Each is a pole only if the factor is not 0. */
        {"integrate --from 0 --to 1 -e '(sin(1)^2+cos(1)^2-1)/(2x-1)'", "cannot tell"},
        {"integrate --from 0 --to 1 -e '(x+sin(1)^2+cos(1)^2-1)/x'", "cannot tell"}};

    for (slong i = 0; i < COUNT_OF(rows); i++)
        check_messages(rows + i, 1, strcmp(rows[i][1], "no symmetry") == 0 ? 2 : 4);
    landen_json(3, "integrate --from 0 -e '(sin(1)^2+cos(1)^2)*sin(x)'");
}

TEST(divergence_with_parameters_names_its_exceptions)
{
    static const char *const rows[][2] = {
        {"integrate -e '(a*x+1)/(x^2+1)'", "x^-2, unless a = 0"},
        {"integrate -e '((a-b)*x^2+1)/(x^2+1)'", "unless a - b = 0"},
        {"integrate -e '1/(a*x^3+x^2+1)'", "real zero, unless a = 0"},
        {"transform -e 'b/(a*x^3+1)'", "unless a = 0 or b = 0"},
        {"integrate -e '(x-1)/((x-a)(x^2+1)^2)'", "unless the numerator is 0 there too"},
        {"integrate -e '(x-a)/((x-1)(x^2+1)^2)'", "x = 1, unless the numerator is 0 there too"},
        {"transform -n 2 -e 'sqrt(a)/x^2'", "x = 0"},
        {"transform -n 3 -e 'sin(a)*b/(x^2-2)'", "unless sin(a)*b = 0"}};
    static const char *const always[] = {"x^2/(x^2+a)", "1/(x^3+a)", "(a^2+1)/x^2", "x/(a*x^2+1)"};

    check_messages(rows, COUNT_OF(rows), 3);
    for (slong i = 0; i < COUNT_OF(always); i++)
        assert_null(
            strstr(json_text(landen_json(3, text_of("integrate -e '%s'", always[i])), "message"),
                   "unless"));
}

TEST(a_step_states_the_conditions_under_which_it_keeps_the_integral)
{
    static const char *const rows[][2] = {
        {"-e 'abs(a)/cosh(a*x)'", "a != 0"},
        {"--from 0 --to c -e 'c/(t^2+c^2)'", "c != 0"},
        {"-e '1/(x^2+sqrt(a))'", "a >= 0"},
        {"-e 'log(a)*asin(b)/(x^2+1)'", "a > 0 and 1 - b^2 >= 0"},
        {"-e 'acosh(a)/(x^2+atanh(b)+(a/b)^(1/4))'", "a - 1 >= 0 and 1 - b^2 > 0 and a*b >= 0"}};

    for (slong i = 0; i < COUNT_OF(rows); i++)
        check_contains(shell_ok(0, text_of("landen transform %s >image && landen transform image "
                                           ">again && cat image",
                                           rows[i][0])),
                       text_of("\n# conditions: %s\n", rows[i][1]));
    assert_null(
        json_object_get(landen_json(0, "transform -e 'sqrt(a^2+1)/(x^2+a)'"), "conditions"));
    check_contains(shell_ok(0, "landen transform --format latex -e '1/(x^2+sqrt(a))'"), "\\geq 0");
    check_contains(shell_ok(0, "landen integrate -e 'asin(a)/(x^2+1)'"), "conditions: 1 - a^2 > 0");
}

TEST(a_pole_is_placed_in_the_users_variable)
{
    static const char *const rows[][2] = {
        {"integrate -e '1/(t^2-1)'", "at t = "},
        {"integrate --from 0 --to 4 -e 'tan(theta)'", "at theta = 1.57"},
        {"integrate -e 'w/(w^2+pi)'", "like w^-1 there, and must fall at least like w^-2"},
        {"integrate -e '\\int dt/((t-2)(t^2+x))'", "at t = 2"},
        {"transform -e '1/(t-3)^2'", "at t = 3"},
        {"transform --variable t -e 't/(t^2+a)'", "like t^-2"},
        {"iterate -e '1/(t-3)^2'", "at t = 3"},
        {"iterate --even -e '1/(s^2-9)'", "at s = "},
        {"growth -e 'u^2/(u^2+1)'", "like u^0"}};

    check_messages(rows, COUNT_OF(rows), 3);
}

/* Each argument agrees with that of a plain angle to more bits than the ring's first look has. */
TEST(an_angle_is_a_multiple_of_pi_only_if_it_is_exactly_so)
{
    static const char *const rows[][2] = {{"atan(1+10^-50)-pi/4", "atan(1/(1+2*10^50))"},
                                          {"asin(1/2+10^-50)-pi/6", "asin(1/2+10^-50)-pi/6"},
                                          {"acos(10^-50)-pi/2", "-asin(10^-50)"}};
    acb_t value;

    acb_init(value);
    for (slong i = 0; i < COUNT_OF(rows); i++)
    {
        assert_int_equal(
            integrate_text(value, text_of("(%s)/(x^2+1)", rows[i][0]), LANDEN_METHOD_AUTO, 200),
            LANDEN_OK);
        check_ball_text(acb_realref(value), text_of("pi*(%s)", rows[i][1]), 200);
    }
    acb_clear(value);
}
