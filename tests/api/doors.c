/* One question has one answer, by whichever door it comes in. */
#include "harness.h"

static const char *
verdict_of(int code, const char *arguments)
{
    return json_text(landen_json(code, text_of("integrate --exact %s", arguments)), "verdict");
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

TEST(a_hidden_zero_is_a_zero_wherever_it_divides)
{
    static const char *const shapes[] = {"-e '1/(%s-1)'", "-e '1/(x*(%s-1))'",
                                         "--to '1/(%s-1)' -e 1", "--expect '1/(%s-1)' -e 0"};

    for (slong i = 0; i < COUNT_OF(HIDDEN_ONES); i++)
        for (slong k = 0; k < COUNT_OF(shapes); k++)
        {
            char arguments[200];

            snprintf(arguments, sizeof(arguments), shapes[k], HIDDEN_ONES[i]);
            check_contains(json_text(landen_json(2, text_of("integrate %s", arguments)), "message"),
                           "division by zero");
        }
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
