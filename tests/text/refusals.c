#include "harness.h"

static void
check_refusal(const char *text, size_t length, landen_status expected, const char *cause)
{
    landen_problem_t problem;

    landen_problem_init(problem);
    CHECK(landen_problem_read(problem, text, length, ctx) == expected &&
              strstr(ctx->message, cause),
          "%.200s", text);
    assert_true(fmpz_poly_is_zero(problem->integrand->num) &&
                landen_constant_text(problem->from) == NULL);
    landen_problem_clear(problem);
}

static void
check_all(const char *const (*cases)[2], slong count, landen_status expected)
{
    for (slong i = 0; i < count; i++)
        check_refusal(cases[i][0], strlen(cases[i][0]), expected, cases[i][1]);
}

TEST(what_reads_two_ways_is_refused)
{
    static const char *const cases[][2] = {
        {"1/2x", "(1/2)*x or 1/(2*x)"},
        {"1/(x^2+1)(x^2+4)", "multiply or divide"},
        {"1/2 x^2", "ambiguous"},
        {"\\frac{1}{x^2+1} \\qquad (3)", "label"},
        {"\\int \\frac{dx}{x^2+1} = \\pi (3)", "label"},
        {"2. \\frac{1}{x^2+1}", "label"},
        {"∫01 dx/(1+x²)", "limits"},
        {"∫−11 x dx", "limits"},
        {"x\n-----\nx + 1", "fraction bar"},
        {"@(x) x^2^3", "(a^b)^c"},
        {"\\frac1x\n\\frac1x", "another integrand"},
        {"\\int_0^3 [x] dx", "whole"},
        {"\\int_0^2\\pi x dx", "braces"},
        {"x/2\\pi", "ambiguous"},
        {"1/sin x cos x", "ambiguous"},
        {"sin x/2", "f(a/2)"},
        {"sin^-1 x", "inverse"},
        {"1/(2+cosx)", "cos(x)"},
        {"1/(x2+1)", "x^2"},
        {"1/(x 2+1)", "no operator"},
        {"1/(x^2+1 000)", "no operator"},
        {"1/(x^2+1)\n1/(x^2+4)", "no operator"},
        {"1/(x^2+0,5)", "decimal comma"},
        {"\\frac{1}{x^10+1}", "{10}"},
        {"\\int_0^12x dx", "{12}"},
        {"x.^2.^3", "(a^b)^c"},
        {"x²^3", "(a^b)^c"},
        {"2\\frac{1}{2}x", "2 + 1/2"},
        {"2½", "2 + 1/2"},
        {"1/(2e+1+e^2)", "Rename"},
        {"\\int \\frac{dx}{1+x^2} + 1", "differential"},
        {"\\int 1/dx", "differential"},
        {"\\int x dx dx", "differential"},
        {"numerator: [1,5; 2]\ndenominator: 1", "mixes"},
        {"numerator: [1, 0,5]\ndenominator: 1", "decimal comma"},
        {"numerator: [1,000,2]\ndenominator: 1", "starts with 0"},
        {"numerator: [1 - 2 3]\ndenominator: 1", "[1, -2]"},
        {"x^2\\color{red}{+1}", "braces"},
        {"2{\\color{red} x+1}", "braces"},
        {"\\color{red}{x+1}x", "braces"},
        {"1-\\color{red}{x+1}", "braces"},
        {"\\color{red}{2x}^2", "braces"},
        {"1/(x**2+9).integrate((x, 0, 3))", "unexpected"},
        {"1 = \\int_0^1 dx = 2", "second claimed"},
        {"quad(f, 0, 1)", "defined elsewhere"},
        {"quadgk(x -> x, 0, 1, 2)", "might change"},
        {"quad(lambda x: x, 0, 1, weight='cauchy')", "might change"},
        {"Integrate[1/x, {x, -1, 2}, PrincipalValue -> True]", "principal value"},
        {"intnum(x=0,[1],1/(x^2+1))", "bracketed"},
        {"integrate(x, (x, 0, 1), (x, 0, 1))", "might change"},
        {"mp.quad(lambda x: x, [0, 1,5])", "decimal comma"},
    };
    check_all(cases, COUNT_OF(cases), LANDEN_INVALID);
}

TEST(bad_input_is_refused_with_its_cause)
{
    static const char *const cases[][2] = {
        {"1/(x^2+a)", "two unknowns, x and a"},
        {"f(x) = 1/(t^2+1)", "two unknowns"},
        {"\\int t dx", "two unknowns"},
        {"integrate(1/(x^2+1), (y, 0, 1))", "two unknowns"},
        {"exp(-x^2)", "not a rational function"},
        {"e^x", "not a rational function"},
        {"1/(x^2+1)^(1/2)", "not a rational function"},
        {"x*sin(x)", "inside and outside"},
        {"sin(x^2)", "multiple of the variable"},
        {"cos(x+1)", "not rational"},
        {"erf(x)", "unknown function erf"},
        {"|x|", "absolute value"},
        {"(x^2+1)'", "derivative"},
        {"\\sum x", "\\sum"},
        {"1/(x^2+pi)", "not rational"},
        {"sqrt(2)*x", "not rational"},
        {"1e872^874.3", "not rational"},
        {"1/(x-x)", "division by zero"},
        {"0^-1", "division by zero"},
        {"1/(sin(x)^2+cos(x)^2-1)", "division by zero"},
        {"1/(x^2+1", "unclosed bracket"},
        {"(x]", "does not match"},
        {"x)", "closes nothing"},
        {"x +", "the text ends"},
        {"x // 2", "unexpected '/'"},
        {"2 + \\int x dx", "constant factor"},
        {"x \\int x dx", "variable x stands"},
        {"1/(\\int x dx)", "whole text"},
        {"\\int_0 x dx", "one limit"},
        {"", "empty"},
        {" \n# only a note\n", "empty"},
        {"x\x01", "binary"},
        {"integrnd: x", "did you mean 'integrand'"},
        {"colour: x", "unknown key"},
        {"integrand: x\nIntegrand: x", "repeated key"},
        {"numerator: x", "'denominator' is missing"},
        {"from: 0", "'integrand' is missing"},
        {"x\nnumerator: 1", "not both"},
        {"integrand: x\nto:", "empty"},
        {"numerator: []\ndenominator: 1", "empty"},
        {"numerator: 1\ndenominator: [0, 0]", "division by zero"},
        {"numerator: [1, a]\ndenominator: 1", "a has no value"},
        {"\\int_0^1 x dx\nto: 2", "repeats"},
        {"x\nto: y", "y has no value"},
        {"x\nto: log(0)", "domain"},
        {"x\nto: sqrt(-1)", "domain"},
        {"x\nto: 1/(0.1*10 - 1)", "division by zero"},
        {"x\nto: (-8)^(1/3)", "not real"},
        {"x\nto: inf - 1", "infinity"},
    };
    check_all(cases, COUNT_OF(cases), LANDEN_INVALID);
    check_refusal("\x7F"
                  "ELF\2\1\1\0\0\0\0\0\0\0\0\0",
                  16, LANDEN_INVALID, "binary");
    check_refusal("\xFF\xFEx", 3, LANDEN_INVALID, "binary");
}

TEST(limits_are_named_before_any_work)
{
    static const char *const cases[][2] = {
        {"1/(x+1)^999999999999", "degree"},
        {"x^60000*x^60000", "degree"},
        {"cos(x) + cos(10^9*x)", "degree"},
        {"1/(x^2+10^10^12)", "size"},
        {"1e99999999999999999999999", "size"},
        {"(10^99999*x+1)^9999", "memory limit"},
        {"2^2^2^2^2^2^2", "size"},
        {"x\nto: 10^10^12", "size"},
        {"x\nto: 1/(sin(1)^2 + cos(1)^2 - 1)", "cannot tell"},
    };
    static const char *const units[] = {"(", "-", "x^", "sin ", "\\frac", "\\sqrt"};
    const size_t length = 60000;
    char *const text = flint_calloc(length + 1, 1);

    check_all(cases, COUNT_OF(cases), LANDEN_LIMIT);
    for (slong i = 0; i < COUNT_OF(units); i++)
    {
        for (size_t at = 0; at < length; at++)
            text[at] = units[i][at % strlen(units[i])];
        text[length] = '1';
        check_refusal(text, length + 1, LANDEN_LIMIT, "nesting");
    }
    ctx->max_memory = INFINITY;
    check_refusal("1/(2^(14*10^10)+x^4)", 20, LANDEN_LIMIT, "2^34 bits");
    check_refusal("1e50000000000", 13, LANDEN_LIMIT, "2^34 bits");
    shell_ok(4, "landen transform --max-memory 1000T -n 38 -e '1/(x^2+2)'");
    ctx->max_memory = 1e5;
    check_refusal(text, length, LANDEN_LIMIT, "input");
    flint_free(text);
}

static const char *
nested(const char *open, const char *core, const char *close, int depth)
{
    const char *text = core;

    for (int i = 0; i < depth; i++)
        text = text_of("%s%s%s", open, text, close);
    return text;
}

TEST(the_deepest_nesting_fits_a_small_stack)
{
    const char *const small_stack = "ulimit -s 256; landen integrate --threads 1";

    shell_ok(1, text_of("%s --exact --expect '%s' -e '1/(x^2+1)'", small_stack,
                        nested("sqrt(1+", "exp(1)", ")", 498)));
    shell_ok(0,
             text_of("%s --from 0 --to '%s' -e x", small_stack, nested("1+1*(", "1", ")^1", 999)));
    shell_ok(0,
             text_of("%s --from 0 --to 1 -e '%s'", small_stack, nested("1+1*(", "x", ")^1", 999)));
}

TEST(errors_point_at_their_place)
{
    const char *const text = "# ω\r\nintegrand: 1/(ω² +\r\n\t2·ω + a)";

    check_refusal(text, strlen(text), LANDEN_INVALID, "two unknowns");
    assert_true(ctx->line == 3 && ctx->column == 8 && ctx->caret == 7);
    assert_string_equal(ctx->excerpt, " 2·ω + a)");
    const char *const long_line = text_of("%*sx + ?%*s", 500, "", 500, "");
    check_refusal(long_line, strlen(long_line), LANDEN_INVALID, "'?'");
    assert_true(ctx->column == 505 && ctx->excerpt[ctx->caret] == '?' && strlen(ctx->excerpt) < 80);
}

TEST(a_message_is_never_cut_inside_a_character)
{
    char word[400] = "a", *end = word + 1;
    slong index;

    for (int i = 0; i < 120; i++)
        end = stpcpy(end, "θ");
    landen_choose_name(&index, word, (const char *const[]){"one"}, 1, "word", ctx);
    check_contains(ctx->message, "θ...'; choose from one");
    for (int i = 0; i < 3; i++)
        shell_ok(0, text_of("landen integrate %s%s 2>&1 | iconv -f UTF-8 -t UTF-16",
                            i == 0   ? "-d "
                            : i == 1 ? "--b"
                                     : "bb",
                            text_of("%s%s", word, word + 1)));
}
