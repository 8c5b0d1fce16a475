/* What a caller learns of a failure without reading its message. */
#include "harness.h"

static landen_status
integrate(const char *text, landen_method method, slong prec)
{
    acb_t value;

    acb_init(value);

    const landen_status status = integrate_text(value, text, method, prec);
    acb_clear(value);
    return status;
}

TEST(each_failure_has_a_reason_that_refines_its_status)
{
    static const struct
    {
        const char *text;
        landen_reason reason;
    } rows[] = {{"1/(x^2+", LANDEN_REASON_TEXT},
                {"integrate(1/(x^2+1), x)", LANDEN_REASON_NO_LIMITS},
                {"1/(x^6+a*x+1)", LANDEN_REASON_NO_VALUE},
                {"1/(x-x)", LANDEN_REASON_DIVISION_BY_ZERO},
                {"x/(pi-pi)", LANDEN_REASON_DIVISION_BY_ZERO},
                {"x^x", LANDEN_REASON_NOT_RATIONAL},
                {"1/x^2", LANDEN_REASON_POLE},
                {"1/(x^3-1)", LANDEN_REASON_SIMPLE_POLE},
                {"1/(x^3+a)", LANDEN_REASON_DIVERGES},
                {"1/(x^200000-2)", LANDEN_REASON_FIXED_LIMIT},
                {"1/((x+10^9)^90000+1)", LANDEN_REASON_MEMORY},
                {"1/(x^2+a^200)", LANDEN_REASON_EFFORT},
                {"1/(x*(sin(1)^2+cos(1)^2-1))", LANDEN_REASON_UNDECIDED},
                {"1/(x^2+1)", LANDEN_REASON_NONE}};

    for (slong i = 0; i < COUNT_OF(rows); i++)
    {
        assert_int_equal(integrate(rows[i].text, LANDEN_METHOD_AUTO, 64), rows[i].reason / 100);
        CHECK(ctx->reason == rows[i].reason, "%d: %s", ctx->reason, ctx->message);
        assert_null(ctx->better_method);
    }
    integrate("integrate(1/(x+1), (x, 0, 1))", LANDEN_METHOD_LANDEN, 64);
    assert_int_equal(ctx->reason, LANDEN_REASON_NOT_ON_LINE);
    integrate("integrand: 1/(x+1)\nfrom: 0\nto: 1", LANDEN_METHOD_QUADRATURE, 100000);
    assert_int_equal(ctx->reason, LANDEN_REASON_METHOD);
    assert_string_equal(ctx->better_method, "residues");
}

TEST(a_pole_is_given_with_its_order_and_position)
{
    static const struct
    {
        const char *text;
        int order;
        double position;
    } rows[] = {{"1/(3x-1)^2", 2, 1.0 / 3},
                {"integrate(1/(x^2-2)^3, (x, 0, 2))", 3, M_SQRT2},
                {"integrate(1/(x-pi), (x, 0, 4))", 1, M_PI},
                {"integrate(tan(2x)^2, (x, 2, 3))", 2, 3 * M_PI / 4},
                {"integrate(1/(exp(x)-2), (x, 0, 1))", 1, M_LN2},
                {"x/(x^2+1)", 1, INFINITY},
                {"1/(exp(x)+1)", 1, -INFINITY}};

    for (slong i = 0; i < COUNT_OF(rows); i++)
    {
        assert_int_equal(integrate(rows[i].text, LANDEN_METHOD_AUTO, 64), LANDEN_DIVERGES);
        assert_int_equal(ctx->pole_order, rows[i].order);
        CHECK(ctx->pole_position == rows[i].position ||
                  fabs(ctx->pole_position - rows[i].position) < 1e-14,
              "%.17g", ctx->pole_position);
    }
    integrate("x^x", LANDEN_METHOD_AUTO, 64);
    assert_int_equal(ctx->pole_order, 0);
}

/* A name of the user's may look like any of our own words. */
TEST(the_commands_advice_follows_the_reason_and_not_the_words)
{
    assert_null(
        strstr(json_text(landen_json(2, "integrate 'memory limit'"), "message"), "--max-memory"));
    check_contains(
        json_text(landen_json(4, "integrate --max-memory 1M -e '1/((x+9)^9000+1)'"), "message"),
        "(--max-memory raises it)");
}
