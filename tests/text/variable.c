/* Which name is the variable. */
#include "harness.h"

/* The variable that was taken, or the message of the refusal. */
static const char *
outcome(const char *text, const char *variable)
{
    landen_problem_t problem;
    char *taken = NULL;

    landen_problem_init(problem);
    const landen_status status =
        landen_problem_read_in(problem, &taken, variable, text, strlen(text), ctx);
    const char *const result = text_of("%s", status == LANDEN_OK ? taken : ctx->message);
    landen_problem_clear(problem);
    flint_free(taken);
    return result;
}

TEST(two_letters_are_one_name_only_where_that_is_plain)
{
    static const char *const ambiguous[] = {"1/(1+ax^2)",   "1/((1+jw)*(1-jw))", "1/(as+1)^2",
                                            "1/(1+ax_1^2)", "1/(1+жx^2)",        "1/(1+Xx^2)"};
    static const char *const plain[][3] = {
        {"1/(1+ax^2)", "ax", "ax"},
        {"variable: ax\nintegrand: 1/(1+ax^2)", NULL, "ax"},
        {"variable: t\nintegrand: 1/(1+ax^2)", "ax", "ax"},
        {"integrate(1/(1+ax^2), (ax, 0, 1))", NULL, "ax"},
        {"lambda ax: 1/(1+ax^2)", NULL, "ax"},
        {"1/(1+mu^2)", NULL, "mu"},
        {"1/(1+xi_0^2)", NULL, "xi_0"},
        {"1/(1+xx^2)", NULL, "xx"},
        {"1/(1+жж^2)", NULL, "жж"},
        {"1/(1+w0^2)", NULL, "w0"},
        {"1/(1+freq^2)", NULL, "freq"},
        {"1/(1+\\omega^2)", "ω", "omega"},
        {"1/(1+x2)", "x2", "x2"},
        {"1/(1+e^2)", "e", "e"},
        {"variable = 1/(1+t^2)", NULL, "t"},
    };

    for (slong i = 0; i < COUNT_OF(ambiguous); i++)
        check_contains(outcome(ambiguous[i], NULL), "ambiguous: is");
    for (slong i = 0; i < COUNT_OF(plain); i++)
        assert_string_equal(outcome(plain[i][0], plain[i][1]), plain[i][2]);
}

TEST(a_chosen_variable_is_never_ignored)
{
    check_contains(outcome("1/(1+x^2)", "t"), "two unknowns, t and x");
    check_contains(outcome("\\int dx/(1+x^2)", "t"), "two unknowns");
    check_contains(outcome("1/(1+e^2)", "t"), "not rational");
    check_contains(outcome("quad(f, 0, 1)", "f"), "defined elsewhere");
    check_contains(outcome("variable: x y\nintegrand: x", NULL), "one name");
    check_contains(outcome("x", "pi"), "one name");
    check_contains(outcome("x", ""), "one name");
}

TEST(the_output_names_a_variable_of_several_letters)
{
    static const char *const commands[] = {"integrate", "iterate", "growth -n 2", "transform"};

    for (slong i = 0; i < COUNT_OF(commands); i++)
    {
        check_contains(shell_ok(0, text_of("landen %s --variable ax -e '1/(2+ax^2)'", commands[i])),
                       " ax");
        assert_null(strstr(shell_ok(0, text_of("landen %s -e '1/(2+t_1^2)'", commands[i])), "t_1"));
    }
    shell_ok(0, "landen transform -e '1/(2+freq^2)' | landen integrate --expect 'pi/sqrt(2)' -");
}
