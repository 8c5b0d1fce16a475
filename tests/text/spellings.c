#include "harness.h"

#include "ring/exact.h"

static int
same_limit(const landen_constant_t a, const landen_constant_t b, int if_unset)
{
    if (constant_infinity(a, if_unset) != 0 || constant_infinity(b, if_unset) != 0)
        return constant_infinity(a, if_unset) == constant_infinity(b, if_unset);
    return exact_constants_match(a, 1, b);
}

/* Every text after the first reads as the first does. */
static void
check_alike(const char *const *texts, slong count)
{
    landen_problem_t clean, typed;

    landen_problem_init(clean);
    landen_problem_init(typed);
    read_problem_text(clean, texts[0]);
    landen_integrand_normalise(clean->integrand, clean->integrand, 0, ctx);
    for (slong i = 1; i < count; i++)
    {
        read_problem_text(typed, texts[i]);
        landen_integrand_normalise(typed->integrand, typed->integrand, 0, ctx);
        CHECK(rational_equal(clean->integrand, typed->integrand) &&
                  fmpq_equal(clean->frequency, typed->frequency),
              "%s is %s", texts[i], integrand_text(typed->integrand));
        CHECK(same_limit(clean->from, typed->from, -1) && same_limit(clean->to, typed->to, 1), "%s",
              texts[i]);
    }
    landen_problem_clear(clean);
    landen_problem_clear(typed);
}

#define ALIKE(...)                                                                                 \
    do                                                                                             \
    {                                                                                              \
        const char *const texts[] = {__VA_ARGS__};                                                 \
        check_alike(texts, COUNT_OF(texts));                                                       \
    } while (0)

TEST(operators_and_names_read_alike)
{
    ALIKE("(x^2-3)/(x^4+2*x^2+5)", "(x**2 - 3)/(x**4 + 2*x**2 + 5)", "(x^2-3)/(x^4 + 2 x^2 + 5)",
          "(x.^2-3)./(x.^4+2.*x.^2+5)", "(ω²−3)÷(omega⁴+2·\\omega^2+5)",
          "(t_1^2 – 3)/(t₁⁴ + 2×t_{1}^2 + 5)", "(𝑥^2-3)/(𝑥^4+2𝑥^2+5)",
          "（ｘ＾２－３）／（ｘ＾４＋２ｘ＾２＋５）", "(x\u00A0^2\u2009-3)/[x^4+2{x^2}+5]",
          "(x^2-3)*(x^4+2*x^2+5)^-1", "(x²-3)(x⁴+2x²+5)⁻¹", "(0.5*x^2-1.5)/(5e-1*x^4+x^2+2.5);",
          "(e^2-3)/(e^4+2e^2+5)", "(lambda^2-3)/(lambda^4+2lambda^2+5)",
          "(delta^2-3)/(delta^4+2delta^2+5)", "(d^2-3)/(d^4+2d^2+5)",
          "(\\[Xi]^2-3)/(\\[Xi]^4+2.`16 \\[Xi]^2+5)",
          "(pow(x, 2) - Rational(6, 2))/(x**4 + S(4)/2*x**2 + 5)", "\"(x^2-3)/(x^4+2x^2+5)\"",
          "(x<sup>2</sup> &minus; 3)/(x<sup>4</sup> + 2x<sup>2</sup> + 5)",
          "(½x^2-3/2)/(x^4+2x^2+5)*2", "(x^2-3)/ ...\n (x^4+2x^2+ \\\n 5)",
          "(x^2-3)*1_000/(x^4+2x^2+5)/10\\\n00");
}

TEST(latex_reads_alike)
{
    ALIKE("x/(2*(x^4+1))", "\\frac{x}{2(x^{4}+1)}", "\\frac12\\cdot\\dfrac x{x^4+1}",
          "$\\tfrac{1}{2}x\\left(x^4+1\\right)^{-1}$", "\\[{x \\over 2x^4+2}.\\]",
          "\\int\\frac{x\\,dx}{2x^4+2}", "\\int \\frac{xdx}{2x^4+2}",
          "\\int_{-\\infty}^{+\\infty}\\frac{x}{2x^4+2}\\,\\mathrm{d}x",
          "\\int\\limits^\\infty_{-\\infty} {\\rm d}\\theta\\; \\frac{\\theta}{2\\theta^4+2}",
          "\\int_{\\mathbb{R}} x/(2x^4+2) \\operatorname{d}\\!x",
          "{\\displaystyle \\int _{-\\infty }^{\\infty }{\\frac {x}{2x^{4}+2}}\\,dx}",
          "∫₋∞^∞ x/(2x⁴+2) dx", "∫ x/(2x⁴+2) ⅆx", "x/(2x^4+2) dx",
          "\\begin{equation}\\int \\frac{t}{2t^4+2}\\dd t\\label{a}\\end{equation}",
          "\\int \\frac{x}{4x^4+4} + \\frac{x}{4x^4+4} dx = 0");
}

TEST(function_heads_read_alike)
{
    ALIKE("1/(x^2+1)", "f(x) = 1/(x^2+1);", "g[t_] := 1/(t^2+1)", "lambda x: 1/(x**2+1)",
          "f = lambda u : 1/(u**2+1)", "f = @(x) 1./(x.^2+1)",
          "f := x -> 1/(x^2+1):", "(x) -> 1/(x^2+1)", "x ↦ 1/(x²+1)", "y = 1/(x^2+1)",
          "function(x) 1/(x^2+1)", "def f(x):\n    return 1/(x**2+1)", "f(x) := 1/(x^2+1)$");
}

TEST(calls_read_alike_and_their_limits_count)
{
    ALIKE("integrand: 1/(x^2+4)\nfrom: -1/2\nto: inf",
          "sympy.integrate(1/(t**2+4), (t, -sp.Rational(1, 2), sp.oo))",
          "Integral(1/(x**2+4), (x, -S(1)/2, oo)).evalf(30)",
          "N[Integrate[1/(x^2+4), {x, -1/2, \\[Infinity]}], 20]",
          "NIntegrate[1/(x^2+4), {x, -1/2, 0, Infinity}, WorkingPrecision -> 30] // N",
          "evalf(Int(1/(x^2+4), x = -1/2 .. infinity));",
          "int(1/(x^2+4), x=-.5..infinity, numeric)", "integrate(1/(x^2+4), x, -1/2, inf)$",
          "quad_qagi(1/(x^2+4), x, -0.5, inf, 'epsrel=1e-8)", "intnum(x=-1/2, [+oo], 1/(x^2+4))",
          "integral(@(x) 1./(x.^2+4), -0.5, Inf, 'RelTol', 1e-9)", "int(1/(x^2+4), x, [-1/2 Inf])",
          "int(1/(x^2+4), -(1/2), inf)",
          "v, err = scipy.integrate.quad(lambda x: 1/(x**2+4), -0.5, np.inf, limit=200)",
          "quad(lambda x: 1/(x**2+4), a=-0.5, b=float('inf'))[0]",
          "mp.quad(lambda x: 1/(x**2+4), [-0.5, 1, mp.inf])", "quadgk(x -> 1/(x^2+4), -0.5, Inf)",
          "integrate(function(x) 1/(x^2+4), lower=-0.5, upper=Inf)",
          "\\int_{-\\frac12}^\\infty \\frac{dx}{x^2+4}", "∫_(-1/2)^∞ dx/(x²+4)");
    ALIKE("integrand: x\nfrom: 0\nto: 1", "\\int_0^1x\\,dx", "∫₀¹ x dx", "int(x, x=0...1);",
          "\\int^1_0 x \\dd{x}", "I &= \\int_{x=0}^{x=1} x \\quad dx",
          "{\\displaystyle \\int_0^1 x\\,dx=\\frac12 .}", "In[12]:= Integrate[x, {x, 0, 1}]",
          "(%i1) integrate(x, x, 0, 1);", "? intnum(x=0, 10.0 E-1, x)",
          ">>> quad(lambda x: x, 0, 1)", "integrate(x, (x, 0, 1))");
    ALIKE("1/(x^2+1)", "\\int dx/(x^2+1)", "integrate(1/(x^2+1), x, minf, inf)");
}

TEST(prompts_methods_and_decorations_read_alike)
{
    ALIKE("integrand: 2x/(x^4+1)\nfrom: 0\nto: 3", "In [12]: sp.integrate(2*t/(t**4+1), (t, 0, 3))",
          "In [ ]: integrate(2*t/\n   ...:  (t**4+1), (t, 0, 3))",
          "# a note\nsage: integrate(2*x/(x^4+1),\n....: x, 0, 3)",
          "octave:7> quad(@(x) 2*x/(x^4+1), 0, 3)", "(12:30) gp > intnum(x=0,3,2*x/(x^4+1))",
          "(2*x/(x**4+1)).integrate((x, 0, 3))", "N((2*x/(x^4+1)).integral(x, 0, 3))",
          "v = (2*x/(x**4+1)).integrate((x, 0, 3)).evalf()",
          "\\int_0^3 \\frac{\\color{green}{2x}}{\\color{red}{1+x^4}}\\,dx \\tag 3",
          "\\int_0^3 {\\color{red} 2x}(1+\\textcolor{blue}{x}^4)^{-1} dx \\tag*{(3.1)}",
          "\\int_0^3 \\color{red}{\\frac{x}{1+x^4}+\\frac{x}{1+x^4}}\\,dx \\tag3");
    ALIKE("integrand: sin(x)\nfrom: 0\nto: 1", "sin(x).integrate((x, 0, 1))");
}

TEST(a_claim_may_stand_on_either_side)
{
    static const char *const texts[] = {
        "\\frac{\\pi}{4} = \\int_0^1 \\frac{dx}{1+x^2}", "I = \\pi/4 = \\int_0^1 \\frac{dx}{1+x^2}",
        "pi/4 == integrate(1/(1+x^2), x, 0, 1)", "Integrate[1/(1+x^2), {x, 0, 1}] == Pi/4",
        "\\int_0^1 \\frac{dx}{1+x^2} = \\boxed{\\frac\\pi4} \\tag a"};
    landen_problem_t problem;

    landen_problem_init(problem);
    for (slong i = 0; i < COUNT_OF(texts); i++)
    {
        read_problem_text(problem, texts[i]);
        assert_string_equal(landen_constant_text(problem->value), "pi/4");
        assert_string_equal(integrand_text(problem->integrand), "(1)/(x^2+1)");
    }
    landen_problem_clear(problem);
}

/* Shift-JIS, ISO-2022-JP and KOI8-R, beside ASCII, UTF-8 and Windows-1252. */
TEST(a_comments_encoding_never_matters)
{
    ALIKE("integrand: 1/(x^2+1)\nto: 2", "# \x90\xCF\x95\xAA\x81\x42\r\n1/(x^2+1)\r\nto: 2",
          "1/(x^2+1) # \x1B$B@QJ,\x1B(B\nto: 2", "1/(x²+1) # \xC9\xCE\xD4\nto: 2",
          "\xEF\xBB\xBF# \x90\xCF\n1/(x²+1)\nto: 2", "# \x81\x8D\n1/(x\xB2+1)\nto: 2",
          "1/(x^2+1) # \xFF\u2028to: 2");
}

TEST(sines_and_cosines_read_alike)
{
    ALIKE("sin(x)^2/(5-4*cos(2*x))", "\\frac{\\sin^2 x}{5-4\\cos 2x}", "Sin[t]^2/(5-4 Cos[2 t])",
          "np.sin(x)**2/(5-4*np.cos(-2*x))", "sin²θ/(5−4cos 2θ)", "sin x sin x/(1+8sin(x)^2)",
          "tan(x)^2/sec(x)^2/(9-8cos(x)^2)", "1/(8+csc(x)^2)", "1/(9+cot(x)^2)");
}

TEST(files_read_alike)
{
    ALIKE("(3x+5)/(x^4-14x+208)", "numerator: [3, 5]\ndenominator: [1, 0, 0, -14, 208]",
          "Denominator :[1 0 0 -14 208]\r\n\tNUMERATOR:  [ 3; 5 ]  \r\n",
          "# to: 1\rnumerator: {3/2, 2.5,}\rdenominator: x^4/2 # half\r  - 7x\r\r  + 104",
          "(3x+5)/(x^4-14x+208)\nto: +Infinity\nfrom: −∞",
          "numerator = [0,3,5]\ndenominator = [1,0,\n 0,-14,208];",
          "(3x+5)/\n(x^4-14x+208)\nfrom: -oo\nto: \\infty\n\x1A",
          "integrand:\n  (3x+5)/(x^4-14x+208)\nfrom: -INF\nto: np.inf",
          "\x1B[0m(3x+5)/\x1B[1;32m(x^4-14x+208)\x1B[m",
          "numerator: [3x+5]\ndenominator: [1 0 0 -14 2*104]");
}

TEST(constants_are_written_back_in_plain_text)
{
    static const char *const cases[][2] = {
        {"\\frac12", "1/2"},
        {"−7π/12", "-7*pi/12"},
        {"-(1 - 2)^2 - (3 - 4)", "-(1 - 2)^2 - (3 - 4)"},
        {"2/(3*4)/0.5", "2/(3*4)/(1/2)"},
        {"(-2)^3^2*-2^-1", "(-2)^3^2*(-2^-1)"},
        {"(2^3)^(1+1) Log[2]", "(2^3)^(1 + 1)*log(2)"},
        {"- 1.50 E-3", "-1.50E-3"},
        {"(1.5)", "3/2"},
        {"minf", "-inf"},
    };
    landen_constant_t c;

    landen_constant_init(c);
    for (slong i = 0; i < COUNT_OF(cases); i++)
    {
        assert_int_equal(landen_constant_set_str(c, cases[i][0], ctx), LANDEN_OK);
        assert_string_equal(landen_constant_text(c), cases[i][1]);
    }
    landen_constant_clear(c);
}

TEST(every_encoding_reads_alike)
{
    static const char *const encodings[] = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE",
                                            "WINDOWS-1252"};

    for (slong i = 0; i < 2 * COUNT_OF(encodings); i++)
        if (i != 6 && i != 9)
            assert_string_equal(
                shell_ok(0, text_of("printf '%s# é\\r\\nintegrand: 3·x²/(x^4 – x + 1)\\r\\n' | "
                                    "iconv -f UTF-8 -t %s | landen transform -n 0 -",
                                    i % 2 ? "\\357\\273\\277" : "", encodings[i / 2])),
                "numerator: 3*x^2\ndenominator: x^4 - x + 1\n");
}
