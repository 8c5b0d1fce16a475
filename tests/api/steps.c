/* Steps with symbols, and on integrals that reduce to the line. */
#include "harness.h"

static const char *
output_of(const char *command)
{
    return text_of("%s", shell_ok(0, command));
}

TEST(symbolic_steps_agree_with_numeric_ones_at_random_values)
{
    static const char *const families[] = {"1/(x^4+2a x^2+b)", "(x+b)/((x^2+a)(x^2+x+b))",
                                           "b/(a x^2+x+1)^2", "(x^2+a)/((x^2+a)(x^2+b)^2)"};

    for (int trial = 0; trial < 16; trial++)
    {
        const slong order = trial < 12 ? random_between(2, 7) : 2, steps = trial < 12 ? 1 : 3;
        char values[80], options[80];

        snprintf(values, sizeof(values), "--set a=%ld/%ld --set b=%ld", random_between(1, 30),
                 random_between(1, 3), random_between(1, 30));
        snprintf(options, sizeof(options), "-m %ld -n %ld%s", order, steps,
                 trial % 3 == 0 ? " --no-cancel" : "");

        const char *const before =
            output_of(text_of("landen transform %s %s -e '%s' | landen transform -n 0 -", options,
                              values, families[trial % 4]));
        assert_string_equal(
            before, shell_ok(0, text_of("landen transform %s -e '%s' | (cat; echo 'value: a*b') "
                                        "| landen transform -n 0 %s - | grep -v value",
                                        options, families[trial % 4], values)));
    }
}

TEST(the_papers_polynomials_with_symbols_are_those_of_each_value)
{
    json_t *const symbolic =
        json_incref(landen_json(0, "transform -m 3 --show-work -e '(x+a)/(a x^4+x+5)'"));
    json_t *const numeric =
        json_incref(landen_json(0, "transform -m 3 --show-work -e '(x+2)/(2x^4+x+5)'"));
    const char *name;
    json_t *poly;

    json_object_foreach (json_array_get(json_object_get(numeric, "work"), 0), name, poly)
    {
        const json_t *const other =
            json_object_get(json_array_get(json_object_get(symbolic, "work"), 0), name);

        assert_int_equal(json_array_size(poly), json_array_size(other));
        for (size_t k = 0; k < json_array_size(poly); k += 3)
            shell_ok(
                0,
                text_of("landen integrate --set a=2 --from 0 --to 1 --expect '%s' -e 'a - a + %s'",
                        json_string_value(json_array_get(poly, k)),
                        json_string_value(json_array_get(other, k))));
    }
    assert_true(json_is_true(json_object_get(symbolic, "assumes_convergence")));
    json_decref(symbolic);
    json_decref(numeric);
}

TEST(steps_keep_the_integral_of_whatever_reduces_to_the_line)
{
    static const char *const rows[][3] = {
        {"--from 0 --to 2pi -e '1/(2+cos(x))'", "", "2*pi/sqrt(3)"},
        {"--from 3pi --to 0 -e '1/(2+cos(x))'", "", "-sqrt(3)*pi"},
        {"--from 1 --to 1+pi -e '1/(2+sin(x)cos(x))'", "", "2*pi/sqrt(15)"},
        {"--from 0 --to pi/2 -e '1/(2+cos(x)^2)'", "", "pi/sqrt(24)"},
        {"--from 0 --to 1 -e '1/(1+x^2)'", "", "pi/4"},
        {"--from 1 --to -1 -e '1/(1+x^2)'", "", "-pi/2"},
        {"--to 3 -e '1/(1+(x-3)^2)'", "", "pi/2"},
        {"--from inf --to -inf -e '1/(1+x^2)'", "", "-pi"},
        {"-e '1/cosh(2x)'", "", "pi/2"},
        {"--from 0 -e '1/(x^2+pi)'", "", "sqrt(pi)/2"},
        {"--from 0 --to sqrt\\(2\\) -e '1/(x^2+2)'", "", "pi/sqrt(32)"},
        {"-e '1/(x^2+cbrt(2)x+e)'", "", "2*pi/sqrt(4*e-cbrt(4))"},
        {"-e '1/((x-2I)(x+3I)^2)'", "", "-2*pi*I/25"},
        {"--variable w -e 'abs(1/((I*w)^2+a*I*w+1))^2'", "--set a=3", "pi/3"},
        {"--from 0 --to 2pi/w -e '1/(a+b cos(w*x))'", "--set 'a=5; b=3; w=-2'", "-pi/4"},
        {"-e '(x^2-a)/((x-sqrt(a))(x^2+1)^2)'", "--set a=4", "pi"},
        {"-e '(x-a)(x+I)/((x-a)(x^2+a)(x^2+4))'", "--set a=1", "I*pi/6"},
        {"-e '\\int dx/(x^2+a_{1}x+a_0)'", "--set a_1=2 --set a_0=2", "pi"},
        {"-e '1/cosh(k*x)'", "--set k=-2", "pi/2"},
        {"--from 0 --to c -e '1/(t^2+c^2)'", "--set c=2", "pi/8"},
        {"-e '\\int dt/(t^2+x^2)'", "--set x=2", "pi/2"},
    };

    for (slong i = 0; i < COUNT_OF(rows); i++)
        check_contains(
            shell_ok(0, text_of("landen transform -m %ld %s | landen integrate %s --expect '%s' -",
                                2 + i % 2, rows[i][0], rows[i][1], rows[i][2])),
            "agrees to 30 digits");
    check_contains(shell_ok(0, "landen iterate -n 1 -d 6 --from 0 --to 2pi -e '1/(2+cos(x))'"),
                   "3.62760");
    shell_ok(0, "landen growth -n 2 --from 0 --to 1 -e '1/(1+x^2)'");
}

TEST(steps_with_symbols_refuse_what_they_cannot_do)
{
    static const struct
    {
        int code;
        const char *arguments, *cause;
    } rows[] = {
        {2, "transform --from 0 --to 1 -e '1/(x+a)'", "no symmetry"},
        {2, "transform --from 0 -e '1/cosh(a*x)'", "the sign"},
        {2, "transform -e '1/(x^2+1)^m'", "needs a value"},
        {2, "transform --set a=1,2 -e '1/(x^2+a)'", "one value for each"},
        {2, "iterate -e '1/(x^2+pi)'", "not rational"},
        {2, "growth -e '1/(x^2+a)'", "--set"},
        {3, "transform -e '1/(x^2-pi)'", "pole of order 1"},
        {3, "transform --from 0 --to 2pi -e '1/(1+2cos(x))'", "x = 2.09439"},
        {3, "transform -e 'x/(x^2+a)'", "at infinity"},
        {3, "transform -e '1/((x^2-2)(x^2+a))'", "pole of order 1"},
        {3, "transform --from 1 -e 'a/(x-1)^2'", "almost all values"},
        {4, "transform -e 'x^2/(x^2+1) - sqrt(a)*sqrt(a)/a'", "cannot tell"},
        {3, "transform -e '1/(x^3+a)'", "odd degree"},
        {3, "transform -e '1/(x^4+a x^2)'", "at x = 0"},
        {4, "transform -n 40 -e '1/(x^4+a x+b)'", "memory limit"},
        {4, "transform --max-memory 1M -e '1/(x^30000+a)'", "memory limit"},
        {4, "transform -m 999983 -e '1/(x^2+a)'", "limit"},
    };

    for (slong i = 0; i < COUNT_OF(rows); i++)
        check_contains(json_text(landen_json(rows[i].code, rows[i].arguments), "message"),
                       rows[i].cause);
}
