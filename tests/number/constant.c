#include "harness.h"
#include "ring/exact.h"
#include "ring/sum.h"

#include "number/constant.h"

/* Whether the text is provably a rational multiple of pi^power, and then which. */
static const char *
exact_multiple(const char *text, int power)
{
    landen_constant_t c;
    fmpq_t value;

    landen_constant_init(c);
    fmpq_init(value);
    test_input("%s", text);
    assert_int_equal(landen_constant_set_str(c, text, ctx), LANDEN_OK);
    const int found = exact_constant_get_fmpq(value, c, power);
    char *const digits = fmpq_get_str(NULL, 10, value);
    const char *const result = text_of("%s", found ? digits : "none");
    flint_free(digits);
    landen_constant_clear(c);
    fmpq_clear(value);
    return result;
}

TEST(identities_are_decided_exactly)
{
    static const char *const rational[][2] = {
        {"sqrt(5 + 2sqrt(6)) - sqrt(2) - sqrt(3)", "0"},
        {"cbrt(2 + sqrt(5)) + cbrt(2 - sqrt(5))", "1"},
        {"cos(pi/7) - cos(2pi/7) + cos(3pi/7)", "1/2"},
        {"tan(pi/9)*tan(2pi/9)*tan(4pi/9)/sqrt(3)", "1"},
        {"csc(pi/10) - sec(-9pi/5) + cot(10^30*pi + pi/4)", "3"},
        {"abs(1 - sqrt(2)) - 2^(1/2)", "-1"},
        {"(1 + sqrt(2)/10^400)*(1 - sqrt(2)/10^400) + 2/10^800", "1"},
        {"sqrt(pi^2)/pi + log(1) + exp(0)", "2"},
        {"sqrt(2)", "none"},
        {"log(4)/log(2)", "2"},
        {"(cosh(3) - sinh(3))*exp(3)/7", "1/7"},
        {"(1 + 10^-1000000)/2 - 10^-1000000/2", "1/2"},
        {"sin(1)^2 + cos(1)^2", "none"},
        {"(1 + pi + e + log(2))^5000", "none"},
        {"2^(1/2000)^2000", "none"},
    };

    for (slong i = 0; i < COUNT_OF(rational); i++)
        assert_string_equal(exact_multiple(rational[i][0], 0), rational[i][1]);
    assert_string_equal(exact_multiple("atan(2 - sqrt(3))", 1), "1/12");
    assert_string_equal(exact_multiple("acos(-sqrt(2)/2) + asin(sin(6pi/7))", 1), "25/28");
    assert_string_equal(exact_multiple("atan(1 + 10^-100)", 1), "none");
}

/* The two share no code: one is Arb's functions, and the other minimal polynomials. */
TEST(the_exact_form_and_the_ball_of_a_constant_agree)
{
    landen_constant_t c;
    budget_t budget;
    arb_t ball;
    acb_t from_exact;

    landen_constant_init(c);
    budget_init(budget, 1, ctx);
    arb_init(ball);
    acb_init(from_exact);
    for (int i = 0; i < 60; i++)
    {
        const char *const text =
            text_of("(%ld + sqrt(%ld))^(%ld/2)*pi - cos(%ld*pi/%ld)/cbrt(%ld/7)",
                    random_between(0, 9), random_between(1, 30), random_between(-3, 3),
                    random_between(-20, 20), random_between(1, 9), 2 * random_between(-9, 9) + 1);

        test_input("%s", text);
        assert_int_equal(landen_constant_set_str(c, text, ctx), LANDEN_OK);
        search s;
        search_init(&s, budget);
        constant_get_arb(ball, c, 300);
        sum_get_acb(from_exact, &s, ring_read_sum(&s, c->data->tree, c->data->root), 300);
        assert_int_equal(s.atoms.length, 1);
        search_clear(&s);
        check_ball(acb_realref(from_exact), ball, 280, text);
    }
    landen_constant_clear(c);
    arb_clear(ball);
    acb_clear(from_exact);
}

TEST(a_constant_is_accurate_after_any_cancellation)
{
    arb_t ball;

    arb_init(ball);
    read_ball(ball, "exp(10^-500) - 1", 100);
    check_ball_text(ball, "10^-500 + 10^-1000/2", 100);
    read_ball(ball, "0.1*10", 100);
    assert_true(arb_is_one(ball));
    arb_clear(ball);
}
