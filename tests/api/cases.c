/* Integrals with known values: the files in cases/, and one of each shape that the ring takes. */
#include <glob.h>

#include "harness.h"

static void
check_claims(const char *text, landen_method method, int flags, landen_status expected)
{
    const landen_input input = {.bytes = text, .length = strlen(text)};
    landen_integral_t integral;
    landen_answer_t answer;

    landen_integral_init(integral);
    landen_answer_init(answer);
    for (slong row = 0; row < landen_input_rows(&input, ctx); row++)
    {
        landen_status status = landen_integral_read(integral, &input, row, ctx);

        if (status == LANDEN_OK)
            status = landen_integral_integrate(answer, integral, method, flags, 200, ctx);
        CHECK(status == expected, "%s", text);
        CHECK(expected != LANDEN_OK || answer->real->verdict == LANDEN_VERDICT_PROVED ||
                  (answer->real->verdict == LANDEN_VERDICT_AGREES &&
                   (answer->real->agreed_digits >= 38 || strcmp(integral->claim, "0") == 0)),
              "%s gave %s", text, ball_text(answer->real->value));
    }
    landen_integral_clear(integral);
    landen_answer_clear(answer);
}

static void
check_files(const char *pattern, landen_status expected)
{
    glob_t files;

    assert_int_equal(glob(pattern, 0, NULL, &files), 0);
    for (size_t i = 0; i < files.gl_pathc; i++)
    {
        char *const text = read_file(files.gl_pathv[i]);

        check_claims(text, LANDEN_METHOD_AUTO, LANDEN_EXACT, expected);
        check_claims(text, LANDEN_METHOD_RESIDUES, LANDEN_EXACT, expected);
        flint_free(text);
    }
    globfree(&files);
}

TEST(every_file_in_cases_has_its_value)
{
    check_files("cases/*.landen", LANDEN_OK);
    check_files("cases/divergent/*.landen", LANDEN_DIVERGES);
    check_files("cases/ambiguous/*.landen", LANDEN_INVALID);
}

static void
check_table(const char *const (*rows)[4], slong count, const char *keys)
{
    for (slong i = 0; i < count; i++)
        for (int method = 0; method < 3; method++)
            check_claims(text_of("integrand: %s\nfrom: %s\nto: %s\nvalue: %s\n%s", rows[i][0],
                                 rows[i][1], rows[i][2], rows[i][3], keys),
                         method == 0 ? LANDEN_METHOD_AUTO : (landen_method) (method + 1), 0,
                         LANDEN_OK);
}

TEST(real_constants_have_their_closed_forms)
{
    static const char *const rows[][4] = {
        {"1/(x^2+pi^2)^2", "-inf", "inf", "1/(2*pi^2)"},
        {"1/(x^2+sqrt(2))", "inf", "-inf", "-pi/2^(1/4)"},
        {"1/(x^2-2*x*cos(1)+1)", "0", "inf", "(pi-1)/sin(1)"},
        {"1/(x^2+2*sqrt(2)*x+2)", "0", "inf", "1/sqrt(2)"},
        {"1/(x+pi)", "e", "-1", "log((pi-1)/(pi+e))"},
        {"0", "0", "inf", "0"},
        {"asinh(0)+acosh(1)/x+log(cos(0*pi*sin(1)))", "0", "inf", "0"},
        {"1/(x^2-sqrt(2))", "-inf", "-inf", "0"},
        {"x^3+sqrt(2)*x", "-1", "3", "20+4*sqrt(2)"},
        {"(x^2-pi^2)/(x-pi)", "0", "2*pi", "4*pi^2"},
        {"(x-sqrt(2)-sqrt(3))/(x-sqrt(5+2*sqrt(6)))", "0", "4", "4"},
        {"(x^3-2)/(x-cbrt(2))", "0", "2", "8/3+2*cbrt(2)+2*cbrt(4)"},
        {"(x-cos(pi/5))/(4*x-1-sqrt(5))", "0", "1", "1/4"},
        {"(x-4*atan(1))/(x-pi)", "3", "4", "1"},
        {"1/((x^2+1)*(x^2+sin(1)^2+cos(1)^2))", "0", "1", "1/4+pi/8"},
        {"1/(x^2+exp(-2000))", "-inf", "inf", "pi*exp(1000)"},
        {"1/((x-sqrt(2))^2+10^-60)", "sqrt(2)", "inf", "pi*10^30/2"},
        {"x/(x^4+pi)", "-inf", "inf", "0"},
        {"1/(x^2+pi)", "1", "1", "0"},
    };

    check_table(rows, COUNT_OF(rows) - 4, "");
    for (slong i = COUNT_OF(rows) - 4; i < COUNT_OF(rows); i++)
        check_claims(text_of("%s\nfrom: %s\nto: %s\nvalue: %s", rows[i][0], rows[i][1], rows[i][2],
                             rows[i][3]),
                     LANDEN_METHOD_AUTO, 0, LANDEN_OK);
}

TEST(complex_and_exponential_integrands_have_their_closed_forms)
{
    static const char *const rows[][4] = {
        {"1/((x-2*I)*(x+3*I))", "-inf", "inf", "2*pi/5"},
        {"1/(x+sqrt(-2))", "0", "1", "log(1+sqrt(2)*I)-log(sqrt(2)*I)"},
        {"1/(x-sqrt(I))", "0", "1", "log(1-exp(I*pi/4))-log(-exp(I*pi/4))"},
        {"re(1/(x+I))+im(conj(1/(x+I)))", "0", "1", "log(2)/2+pi/4"},
        {"(|x+I|/|x+2I|^2)^2", "-inf", "inf", "5*pi/16"},
        {"(1/sqrt(1+x^2))^4", "-inf", "inf", "pi/2"},
        {"exp(2*I*t)/(exp(I*t)-1/3)", "0", "2*pi", "2*pi/3"},
        {"exp(I*t)", "0", "1", "sin(1)+I*(1-cos(1))"},
        {"abs(1/(1-exp(-I*w)/2))^2", "-pi", "pi", "8*pi/3"},
        {"re(exp(I*t))*im(exp(I*t))", "0", "pi/2", "1/2"},
        {"1/(sqrt(5)+2*sin(x))", "-pi", "5*pi", "6*pi"},
        {"1/(sqrt(2)+cos(x))", "0", "pi", "pi"},
        {"1/(sqrt(2)+cos(x))", "pi/2", "3*pi/2", "3*pi/2"},
        {"1/(3+cos(2*pi*t+1))", "0", "1", "1/sqrt(8)"},
        {"cos(x+1)", "-1", "9", "sin(10)"},
        {"tan(pi*x)", "0", "1/4", "log(2)/(2*pi)"},
        {"1/(2+cosh(x))", "-inf", "inf", "2*log(2+sqrt(3))/sqrt(3)"},
        {"sech(pi*x)^2", "0", "inf", "1/pi"},
        {"1/(2^x+4^x)", "0", "inf", "1/log(2)-1"},
        {"(1/2)^x", "inf", "1", "-1/(2*log(2))"},
        {"e^(-2x+1)", "0", "1", "sinh(1)"},
        {"(exp(2x)-e^2)/(e^x-e)", "0", "2", "e^2-1+2*e"},
        {"exp(x/2)/(sqrt(2)+exp(x))", "-inf", "inf", "pi/2^(1/4)"},
        {"exp(0*x)*cos(0*x)", "0", "2", "2"},
    };

    check_table(rows, COUNT_OF(rows), "");
}

TEST(principal_values_have_their_closed_forms)
{
    static const char *const rows[][4] = {
        {"1/(x*(x+3))", "-1", "2", "log(4/5)/3"},
        {"1/(x-pi)", "4", "0", "-log((4-pi)/pi)"},
        {"x^3/(x^2-2)", "0", "2", "2"},
        {"1/(x+I)", "-inf", "inf", "-I*pi"},
        {"(x+1)/(x^2+1)", "-inf", "inf", "pi"},
        {"1/((x-1)*(x^2+1)^2)", "-inf", "inf", "-pi/2"},
        {"1/(1-x^3)", "0", "inf", "pi/sqrt(27)"},
        {"cos(3*t)/(cos(t)-cos(1))", "0", "pi", "pi*sin(3)/sin(1)"},
        {"1+tan(x)", "0", "pi", "pi"},
        {"tan(x/2)", "1", "4", "2*log(-cos(1/2)/cos(2))"},
        {"1/sinh(x)", "-1", "inf", "-log(tanh(1/2))"},
        {"1/(x^2+1)", "0", "1", "pi/4"},
    };

    check_table(rows, COUNT_OF(rows), "principal: yes");
}

TEST(poles_are_named_in_the_users_variable_or_left_undecided)
{
    static const struct
    {
        landen_status status;
        const char *text, *message;
    } rows[] = {
        {LANDEN_DIVERGES, "1/(x^2-2*pi*x+pi^2)\nfrom: 0\nto: 4", "order 2 at x = 3.14159"},
        {LANDEN_DIVERGES, "1/(x^2-sqrt(2)*x)", "may still have a principal value"},
        {LANDEN_DIVERGES, "1/(x^2-pi^2)\nfrom: pi", "order 1 at x = 3.14159"},
        {LANDEN_DIVERGES, "1/(x-e)\nfrom: 0\nto: e\nprincipal: yes", "inside the interval"},
        {LANDEN_DIVERGES, "1/(x+sqrt(2))\nfrom: 0", "behaves like x^-1"},
        {LANDEN_DIVERGES, "1/x\nfrom: -1\nprincipal: yes", "at infinity"},
        {LANDEN_DIVERGES, "x+pi\nprincipal: yes", "at infinity"},
        {LANDEN_DIVERGES, "1/(x*(x-1)^2)\nfrom: -1\nto: 2\nprincipal: yes", "order 2 at x = 1"},
        {LANDEN_DIVERGES, "1/sin(x)\nfrom: 0\nto: 2*pi\nprincipal: yes", "order 1"},
        {LANDEN_DIVERGES, "tan(x/2)\nfrom: 0\nto: pi\nprincipal: yes", "x = 3.14159"},
        {LANDEN_DIVERGES, "1/(1+sqrt(2)*cos(pi*x))\nfrom: 4\nto: 5", "x = 4.75"},
        {LANDEN_DIVERGES, "1/(sqrt(2)*cos(x)-1)\nfrom: 0\nto: pi/4", "x = 0.785398"},
        {LANDEN_DIVERGES, "1/(2^x-8)\nfrom: 0", "x = 3.0000"},
        {LANDEN_DIVERGES, "1/(e^x-e)\nfrom: 1", "x = 1.0000"},
        {LANDEN_DIVERGES, "1/(1+e^x)", "minus infinity"},
        {LANDEN_DIVERGES, "1/(pi+cos(x))", "periodic"},
        {LANDEN_DIVERGES, "I/x+1/(x^2+1)\nfrom: -1\nto: 1", "order 1 at x = 0"},
        {LANDEN_LIMIT, "1/(x^2+sin(1)^2+cos(1)^2-1)", "precision limit of"},
        {LANDEN_LIMIT, "(x-1)/(x-sin(1)^2-cos(1)^2)\nfrom: 0\nto: 2", "precision limit of"},
        {LANDEN_LIMIT, "1/((sin(1)^2+cos(1)^2-1)*x)", "cannot be told from 0"},
        {LANDEN_LIMIT, "1/(x^200000-pi)", "degree"},
        {LANDEN_LIMIT, "(x+pi+e+sqrt(2))^90000", "limit"},
        {LANDEN_LIMIT, "exp(x)+exp(10^9*x)", "degree"},
        {LANDEN_INVALID, "1/((sqrt(8)-2*sqrt(2))*x)", "division by zero"},
        {LANDEN_INVALID, "1/(x^2+a)\nto: 1", "the parameter a has no value"},
        {LANDEN_INVALID, "x*exp(-x)", "inside and outside"},
        {LANDEN_INVALID, "exp(-x^2)", "multiple of the variable"},
        {LANDEN_INVALID, "exp(-x)*cos(x)", "rational multiples"},
        {LANDEN_INVALID, "2^x+3^x", "rational multiples"},
        {LANDEN_INVALID, "exp((1+I)*x)", "real or imaginary"},
        {LANDEN_INVALID, "exp(exp(x))", "inside another"},
        {LANDEN_INVALID, "abs(x+I)", "even power"},
        {LANDEN_INVALID, "x^pi", "not an integer"},
        {LANDEN_INVALID, "x*(-8)^(1/3)", "ambiguous"},
        {LANDEN_INVALID, "x*log(0)", "domain"},
        {LANDEN_INVALID, "x\nto: I", "must be real"},
        {LANDEN_INVALID, "numerator: [1, 0]\ndenominator: 2+cos(x)", "inside and outside"},
    };
    acb_t value;

    acb_init(value);
    ctx->max_memory = 1e8;
    for (slong i = 0; i < COUNT_OF(rows); i++)
    {
        CHECK(integrate_text(value, rows[i].text, LANDEN_METHOD_AUTO, 64) == rows[i].status, "%s",
              rows[i].text);
        check_contains(ctx->message, rows[i].message);
    }
    integrate_text(value, "1/x\nfrom: 0\nto: 1", LANDEN_METHOD_AUTO, 64);
    assert_null(strstr(ctx->message, "principal"));
    acb_clear(value);
}
