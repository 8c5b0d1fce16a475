/* Parameters, their values, the imaginary unit, and letters that are written together. */
#include "harness.h"

TEST(names_read_as_their_explicit_forms)
{
    static const char *const rows[][2] = {
        {"1/(3+bx^2)\nset: b = 2", "1/(3+2*x^2)"},
        {"1/(abt^2+1)\nset: a = 2, b = 3", "1/(6*x^2+1)"},
        {"1/(ab*t^2+a)\nset: ab = 2\n  a = 3", "1/(2*x^2+3)"},
        {"1/(x^2+\\alpha)\nset: α = 2; beta = 1", "1/(x^2+2)"},
        {"1/(w^2+w_0^2)\nset: w_0 = -2", "1/(x^2+4)"},
        {"1/(x^2+b)\nset: a = 2; b = a^2", "1/(x^2+4)"},
        {"\\int_0^1 axdx\nset: a = 2", "\\int_0^1 2x dx"},
        {"\\int_0^1 \\frac{dx}{c+dx}\nset: c = 2; d = 3", "\\int_0^1 dx/(2+3x)"},
        {"1/(x^2+dx+e)\nset: d = 1; e = 3", "1/(x^2+x+3)"},
        {"1/(x^2+I)\nset: I = 3", "1/(x^2+3)"},
        {"a(x+1)/(x^4+1)\nset: a = 2", "2*(x+1)/(x^4+1)"},
        {"a\\frac{1}{2}/(x^2+1)\nset: a = 3", "1.5/(x^2+1)"},
        {"I(a, b) = \\int_a^b x^2 dx\nset: a = 1; b = 2", "\\int_1^2 x^2 dx"},
        {"quad(lambda x: x^2, a, b)\nset: a = 1; b = 2", "\\int_1^2 x^2 dx"},
        {"intnum(t = 0, c, t^n)\nset: c = 2; n = 3", "\\int_0^2 x^3 dx"},
        {"numerator: [a]\ndenominator: [a 0 1]\nset: a = 2", "2/(2*x^2+1)"},
        {"1/(1+I^2)", "1/(1+x^2)"},
        {"1/(x^2+a_1x+a_{n}x^2+1)\nset: a_1 = 2; a_n = 3", "1/(4*x^2+2*x+1)"},
        {"1/(x^2+\\[Alpha])\nset: alpha = [2]", "1/(x^2+2)"},
        {"\\int_0^1 \\frac{-dx}{c+dx}\nset: c = 2; d = 3", "\\int_1^0 dx/(2+3x)"},
        {"1/(x^2-2cos(1)x+1)", "1/(x^2-2*x*cos(1)+1)"},
        {"\\fint_{-1}^2 dx/x", "\\int_1^2 dx/x"},
        {"1/(w^2+jw+1)", "1/(x^2+I*x+1)"},
        {"1/(x^2+%i)", "1/(x^2+1j)"},
        {"1/(x^2+\\mathrm{i})", "1/(x^2+sqrt(-1))"},
        {"\\left|\\frac{1}{1+j\\omega}\\right|^2", "1/(1+x^2)"},
        {"Re[1/(1+I x)^2] + Abs[1/(x+I)]^2", "2/(1+x^2)^2"},
        {"\\int_0^1 e^{ix} dx", "\\int_0^1 (cos(x)+I*sin(x)) dx"},
        {"\\int_0^1 ae^x dx\nset: a = 2", "\\int_0^1 2*exp(x) dx"},
        {"\\int_0^{1/3} \\cos\\pi x\\,dx", "\\int_0^{1/3} cos(pi*x) dx"},
        {"\\int_0^1 \\sin 2\\pi ft\\,dt\nset: f = 1/8", "\\int_0^1 sin(pi*x/4) dx"},
        {"-\\int_0^1 x dx", "\\int_0^1 -x dx"},
        {"\\pi = 4\\int_0^1 \\frac{dx}{1+x^2}", "1/(1+x^2)"},
        {"2*integrate(x, (x, 0, 1))/pi*3", "\\int_0^1 6x/pi dx"},
        {"P.V. \\int_{-1}^2 dx/x", "\\int_1^2 dx/x"},
        {"\\text{p.v.} \\int_{-1}^2 dx/x", "\\int_1^2 dx/x"},
        {"Integrate[1/x, {x, -1, 2}, PrincipalValue -> True]", "\\int_1^2 dx/x"},
        {"Integral(1/x, (x, -1, 2)).principal_value()", "\\int_1^2 dx/x"},
        {"int(1/x, x = -1..2, CauchyPrincipalValue)", "\\int_1^2 dx/x"},
    };
    acb_t values[2];

    acb_init(values[0]);
    acb_init(values[1]);
    for (slong i = 0; i < COUNT_OF(rows); i++)
    {
        for (int k = 0; k < 2; k++)
            CHECK(integrate_text(values[k], rows[i][k], LANDEN_METHOD_AUTO, 64) == LANDEN_OK, "%s",
                  rows[i][k]);
        CHECK(acb_overlaps(values[0], values[1]) && !acb_contains_zero(values[0]), "%s",
              rows[i][0]);
    }
    acb_clear(values[0]);
    acb_clear(values[1]);
}

TEST(doubtful_names_and_bad_values_are_refused)
{
    static const char *const rows[][2] = {
        {"1/(x^2+ax+1)", "the product a*x"},
        {"1/(1+jw)", "the product j*w"},
        {"1/(as+1)^2\nset: b = 1", "the product a*s"},
        {"1/(t^2+c^2)", "two unknowns, t and c"},
        {"1/(x2+x+1)", "lost its sign"},
        {"\\int cosx dx", "cos(x)"},
        {"1/(f^2+freq)\nvariable: f", "a product with f"},
        {"e^2x", "in the exponent"},
        {"1/(1+x^2n)\nset: n = 3", "in the exponent"},
        {"\\int_0^1 \\sin\\pi(1-x) dx", "part of the argument"},
        {"\\int_0^1 \\cos(m-n)x dx\nset: m = 3; n = 2", "part of the argument"},
        {"\\int_0^1 \\cos 2\\pi \\cdot x dx", "part of the argument"},
        {"1/(x^2+a_1x+1)", "the product a_1*x"},
        {"\\int dx/(x^2+a_nx+1)", "a product with x"},
        {"integrate(1/(x^2+x_max), x, 0, 1)", "parameter x_max has no"},
        {"quad(lambda w: 1/(1+wc**2*w**2), 0, 1)", "parameter wc has no"},
        {"H(jw) = abs(1/(1+jw))^2", "the product j*w"},
        {"1/(x+j2)", "imaginary 2j"},
        {"a[0]*x\nset: a = 2", "an index"},
        {"2I = \\int x dx", "integral's name"},
        {"-\\!\\!\\!\\int dx/x", "bar of a principal"},
        {"x\nset: a = 1,000", "starts with 0"},
        {"e^ix + x", "in the exponent"},
        {"1/(x+2j**2)", "(2j)^2"},
        {"1/2a\nset: a = 2", "multiply or divide"},
        {"cos x a\nset: a = 2", "f(x)*a"},
        {"f(x+1)", "unknown function f"},
        {"(3) \\int x dx", "label"},
        {"\\int x dx = I", "imaginary unit"},
        {"|x+1", "closes an absolute value"},
        {"\\int_0^x t dx", "variable x stands"},
        {"1/(1+x^2)\nset: x = 2", "no variable"},
        {"\\int t dt\nset: t = 2", "cannot have a value"},
        {"x\nset: pi = 3", "the name of a parameter"},
        {"x\nset: a", "="},
        {"x\nset: a =", "a value"},
        {"x\nset: a = 1; a = 2", "set twice"},
        {"x\nset: a = b; b = 2", "unknown name b"},
        {"x\nset: a = 1/0", "division by zero"},
        {"x\nset: a = 3..0", "does not lead"},
        {"x\nset: a = 0..1:0", "does not lead"},
        {"x\nset: a = 0..pi", "multiples of pi"},
        {"x\nprincipal: maybe", "yes or no"},
        {"Integrate[1/x, {x, -1, 2}, PrincipalValue -> False]", "diverges"},
        {"x\nset: a = 0..10^9", "rows in a sweep"},
        {"x\nset: a = 0..999; b = 0..999", "rows in a sweep"},
    };
    acb_t value;

    acb_init(value);
    for (slong i = 0; i < COUNT_OF(rows); i++)
    {
        CHECK(integrate_text(value, rows[i][0], LANDEN_METHOD_AUTO, 64) != LANDEN_OK, "%s",
              rows[i][0]);
        check_contains(ctx->message, rows[i][1]);
    }
    acb_clear(value);
}

TEST(values_that_double_or_nest_reach_a_limit)
{
    char text[8000];
    acb_t value;

    acb_init(value);
    for (int nests = 0; nests < 2; nests++)
    {
        char *end = stpcpy(text, "x*a_200\nset: a_0 = 1");

        for (int k = 1; k <= 200; k++)
            end += nests ? snprintf(end, 40, "; a_%d = ((((((a_%d))))))", k, k - 1)
                         : snprintf(end, 40, "; a_%d = a_%d*a_%d", k, k - 1, k - 1);
        ctx->max_memory = 1e7;
        assert_int_equal(integrate_text(value, text, LANDEN_METHOD_AUTO, 64), LANDEN_LIMIT);
    }
    acb_clear(value);
}

TEST(a_problem_holds_only_what_its_fields_can)
{
    static const char *const refused[] = {
        "pi/(x^2+1)", "1/(x+I)^2",   "1/cosh(x)", "1/(x^2+a)\nset: a = 1, 2",
        "PV 1/x",     "x\nvalue: I", "cos(pi*x)"};
    landen_problem_t problem;
    arb_t value;

    landen_problem_init(problem);
    arb_init(value);
    for (slong i = 0; i < COUNT_OF(refused); i++)
        CHECK(landen_problem_read(problem, refused[i], strlen(refused[i]), ctx) == LANDEN_INVALID,
              "%s", refused[i]);
    read_problem_text(problem, "1/(x^2+a)\nset: a = 4");
    assert_true(fmpz_equal_si(problem->integrand->den->coeffs, 4));
    assert_int_equal(landen_integrate_str(value, refused[0], 64, ctx), LANDEN_OK);
    check_ball_text(value, "pi^2", 64);
    assert_int_equal(landen_integrate_str(value, "I/(x^2+1)", 64, ctx), LANDEN_INVALID);
    assert_int_equal(landen_integrate_str(value, refused[3], 64, ctx), LANDEN_INVALID);
    landen_problem_clear(problem);
    arb_clear(value);
}
