/* Closed forms, and the claims that they prove or refute. */
#include "harness.h"

#include "number/search.h"

typedef struct
{
    char form[4000];
    landen_verdict verdict;
    int has_minpoly;
} outcome;

static outcome
solve(const char *text, const char *claim, double effort)
{
    const landen_input input = {.bytes = text, .length = strlen(text), .value = claim};
    landen_integral_t integral;
    landen_answer_t answer;
    outcome res;

    test_input("%s = %s", text, claim != NULL ? claim : "?");
    landen_integral_init(integral);
    landen_answer_init(answer);
    integral->effort = effort;
    CHECK(landen_integral_read(integral, &input, 0, ctx) == LANDEN_OK &&
              landen_integral_integrate(answer, integral, LANDEN_METHOD_AUTO, LANDEN_EXACT, 64,
                                        ctx) == LANDEN_OK,
          "%s", text);
    assert_true(arb_is_finite(answer->real->value));
    snprintf(res.form, sizeof(res.form), "%s",
             answer->closed_form != NULL ? answer->closed_form : answer->why_no_closed_form);
    res.verdict = answer->real->verdict;
    res.has_minpoly = !fmpz_poly_is_zero(answer->real->minpoly);
    landen_integral_clear(integral);
    landen_answer_clear(answer);
    return res;
}

/* The sum with 0 keeps a form from being proved by its text alone. */
static void
check_reads_back(const char *text, const char *form)
{
    char claim[4100];

    snprintf(claim, sizeof(claim), "0 + %s", form);
    CHECK(solve(text, claim, 1).verdict == LANDEN_VERDICT_PROVED, "%s", form);
}

TEST(closed_forms_are_written_as_in_the_tables)
{
    static const char *const rows[][2] = {
        {"\\int_0^1 x^2 dx", "1/3"},
        {"\\int_0^1 x^4(1-x)^4/(1+x^2) dx", "22/7 - pi"},
        {"\\int_0^1 dx/(1+x^3)", "log(2)/3 + sqrt(3)*pi/9"},
        {"\\int_0^1 dx/(1+x^4)", "sqrt(2)*log(1 + sqrt(2))/4 + sqrt(2)*pi/8"},
        {"\\int_0^1 x/(x^4+2x^3+2x^2-2x+1) dx", "pi/8"},
        {"1/((x^2+2)(x^2+3))", "sqrt(2)*pi/2 - sqrt(3)*pi/3"},
        {"\\int_0^\\infty dx/(1+x^7)", "pi/(7*sin(pi/7))"},
        {"1/(x^32+1)", "pi/(16*sin(pi/32))"},
        {"1/(x^24+2)", "2^(1/24)*pi/(24*sin(pi/24))"},
        {"1/(x^4+2)", "2^(3/4)*pi/4"},
        {"x^2/(x^6-2x^5-2x^4+4x^3+3x^2-4x+1)", "pi"},
        {"\\int_0^1 (5x^4+1)/(x^5+x+1) dx", "log(3)"},
        {"\\int_0^1 (10x^9+1)/((x^{10}+x+3)^2+1) dx", "atan(1/8)"},
        {"\\int_{-2}^2 dx/(1+x^2)", "2*atan(2)"},
        {"\\int_1^{2^{100}} dx/x", "100*log(2)"},
        {"\\int_0^{2-\\sqrt3} dx/(1+x^2)", "pi/12"},
        {"\\int_0^{\\sqrt2} dx/(x+\\sqrt2)^2", "sqrt(2)/4"},
        {"\\int_0^1 dx/(x^2+\\sqrt3 x+1)", "pi/6"},
        {"\\int_0^{\\pi/2} dx/(2+\\cos x)", "sqrt(3)*pi/9"},
        {"\\int_{3\\pi}^{-\\pi/2} dx/(2+\\cos x)", "-10*sqrt(3)*pi/9"},
        {"\\int_0^{\\pi/4} \\sec x dx", "log(1 + sqrt(2))"},
        {"PV \\int_0^{2\\pi/3} \\tan x dx", "log(2)"},
        {"PV \\int_{-1}^2 dx/(x(x+3))", "log(4/5)/3"},
        {"\\int_0^1 dx/(x+i)", "log(2)/2 - I*pi/4"},
        {"PV \\int dx/(x+i)", "-I*pi"},
        {"\\int_0^\\infty dx/(1+3^x)", "log(2)/log(3)"},
        {"\\int_0^\\pi x^2 dx", "pi^3/3"},
        {"1/(x^2+pi^2)^2", "1/(2*pi^2)"},
        {"\\int_{-1}^1 x dx", "0"},
    };

    for (slong i = 0; i < COUNT_OF(rows); i++)
    {
        assert_string_equal(solve(rows[i][0], NULL, 1).form, rows[i][1]);
        check_reads_back(rows[i][0], rows[i][1]);
    }
}

TEST(a_number_without_a_formula_is_named_as_a_root)
{
    static const char *const texts[] = {"1/(x^4+x+1)", "\\int_0^2 dx/(x^3-2x-5)",
                                        "\\int_0^1 dx/(x^5+2x+3)", "1/(x^12+x+1)",
                                        "1/(x^2+root(t^3 - t - 1, 1.3))"};

    for (slong i = 0; i < COUNT_OF(texts); i++)
    {
        const outcome found = solve(texts[i], NULL, 1);

        check_contains(found.form, "root(");
        check_reads_back(texts[i], found.form);
    }
}

TEST(roots_are_read_only_where_they_are_plain)
{
    static const char *const refused[][2] = {
        {"root(x^2-2, 3)", "cube root"},        {"root(x^2-2, 0.1)", "about as near"},
        {"root(8, 1.5)", "with a variable"},    {"root(x^2-y, 1.0)", "one variable"},
        {"root(x^2+1, 1.0*I)", "must be real"}, {"root(x^999-2, 1.0)", "limit"},
        {"root(x/0, 1.0)", "division by zero"}};
    landen_constant_t c;
    arb_t value;

    landen_constant_init(c);
    arb_init(value);
    for (slong i = 0; i < COUNT_OF(refused); i++)
    {
        assert_int_not_equal(landen_constant_set_str(c, refused[i][0], ctx), LANDEN_OK);
        check_contains(ctx->message, refused[i][1]);
    }
    read_ball(value, "root(-t^4/2 + 2t^2 - 2, -1.0)", 200);
    check_ball_text(value, "-sqrt(2)", 190);
    landen_constant_clear(c);
    arb_clear(value);
}

/* The product's claim is its partial fractions. The filter needs Lemma 32. */
TEST(high_degrees_have_forms_without_a_minimal_polynomial)
{
    char text[2000], claim[2000];
    char *end = stpcpy(text, "1/(1"), *claim_end = stpcpy(claim, "0");

    for (int k = 1; k <= 20; k++)
    {
        end += snprintf(end, 20, "*(x^2+%d)", k);
        claim_end += snprintf(claim_end, 30, "+pi/sqrt(%d)", k);
        for (int j = 1; j <= 20; j++)
            claim_end += j == k ? 0 : snprintf(claim_end, 8, "/%d", j - k);
    }
    stpcpy(end, ")");

    const outcome product = solve(text, claim, 1);
    assert_true(product.verdict == LANDEN_VERDICT_PROVED && !product.has_minpoly);
    assert_null(strstr(product.form, "root"));

    const outcome filter = solve("abs(1/((1+I*x)^20+1/2))^2", NULL, 1);
    assert_true(filter.has_minpoly && strspn(filter.form, "0123456789*pi/") == strlen(filter.form));
}

/* Lemmas 31 and 33. The integrand is the derivative of logarithms and arctangents of polynomials.
 */
TEST(built_claims_are_proved_and_near_misses_are_refuted)
{
    for (int trial = 0; trial < 16; trial++)
    {
        const slong a = random_between(1, 6), b = random_between(2, 9), c = random_between(-4, 4);
        const slong d = random_between(1, 5), n = random_between(1, 3), to = random_between(1, 3);
        const char *const weight = trial % 4 == 0 ? "sqrt(2)" : trial % 4 == 1 ? "3/2" : "1";
        char text[400], claim[400];

        snprintf(text, sizeof(text),
                 "k*(n*x^(n-1)+a)/(x^n+a*x+b) + d*(n*x^(n-1)+d)/(1+(x^n+d*x+c)^2)\nfrom: 0\nto: t\n"
                 "set: a = %ld; b = %ld; c = %ld; d = %ld; n = %ld; t = %ld; k = %s",
                 a, b, c, d, n, to, weight);
        snprintf(claim, sizeof(claim),
                 "k*(log(t^n+a*t+b) - log(b)) + d*(atan(t^n+d*t+c) - atan(c))");

        const outcome found = solve(text, claim, 1);
        assert_int_equal(found.verdict, LANDEN_VERDICT_PROVED);
        check_reads_back(text, found.form);

        static const char *const errors[] = {"10^-300", "pi", "log(1+10^-300)",
                                             "atan(2)+atan(1/2+10^-300)-pi/2"};
        assert_int_equal(solve(text, text_of("%s + %s", claim, errors[trial % 4]), 1).verdict,
                         LANDEN_VERDICT_REFUTED);
    }
}

/* Lemma 31. Each false claim is right to hundreds of digits, or up to a branch. */
TEST(relations_are_verified_and_not_guessed)
{
    static const struct
    {
        const char *text, *claim;
        int is_true;
    } rows[] = {
        {"\\int_1^6 dx/x", "log(2) + log(3)", 1},
        {"\\int_1^6 dx/x", "log(2) + log(3 + 10^-300)", 0},
        {"\\int_1^6 dx/x", "log(-2) + log(-3) - 2*pi*I", 1},
        {"\\int_1^6 dx/x", "log(-2) + log(-3)", 0},
        {"\\int_1^3 dx/x", "2*atanh(1/2)", 1},
        {"\\int_1^3 dx/x", "acosh(5/3) + asinh(4/3) - log(abs(3*I))", 1},
        {"\\int_0^1 dx/(1+x^2)", "4*atan(1/5) - atan(1/239)", 1},
        {"\\int_0^1 dx/(1+x^2)", "4*atan(1/5) - atan(1/239 + 10^-300)", 0},
        {"\\int_0^1 dx/(1+x^2)", "atan(2) + atan(3) - pi/2", 1},
        {"\\int_0^1 dx/(1+x^2)", "atan(1 + 10^-300)", 0},
        {"\\int_0^1 dx/(1+x^2)", "I/2*log((1-I)/(1+I))", 1},
        {"\\int_0^2 dx/(1+x^2)", "acos(-3/5)/2", 1},
        {"\\int_0^2 dx/(1+x^2)", "asin(2/sqrt(5))", 1},
        {"\\int_0^2 dx/(1+x^2)", "atan(-4/3)/2", 0},
        {"\\int_0^{10^{-50}} dx/(1+x^2)", "acos(1/sqrt(1+10^-100))", 1},
        {"\\int_0^{10^{-200}} dx/(1+x^2)", "10^-200", 0},
        {"1/((x^2+2)(x^2+3))", "pi/(sqrt(6)*(sqrt(2)+sqrt(3)))", 1},
    };

    for (slong i = 0; i < COUNT_OF(rows); i++)
        CHECK(solve(rows[i].text, rows[i].claim, 1).verdict ==
                  (rows[i].is_true ? LANDEN_VERDICT_PROVED : LANDEN_VERDICT_REFUTED),
              "%s", rows[i].claim);
    assert_int_equal(solve("\\int_0^1 dx", "sin(1)^2 + cos(1)^2", 1).verdict,
                     LANDEN_VERDICT_AGREES);
    assert_int_equal(solve("\\int_0^1 dx/2", "0.5", 1).verdict, LANDEN_VERDICT_AGREES);
}

/* Poles this close hide that their angles add up to pi. */
TEST(a_missed_relation_is_not_counted_twice)
{
    const char *const text = "integrand: 1/(x^2+1) + 10^-40 (1/((x+2)^2+1) + 1/((x-2)^2+1) + "
                             "1/((x+2+10^-60)^2+1) + 1/((x-2-10^-60)^2+1))\nfrom: 0";
    const outcome found = solve(text, NULL, 1);
    arb_t form, expected;

    arb_init(form);
    arb_init(expected);
    read_ball(form, found.form, 1000);
    read_ball(expected, "pi/2 + 2 pi/10^40", 1000);
    check_ball(form, expected, 900, found.form);
    arb_clear(form);
    arb_clear(expected);
}

TEST(a_search_that_stops_says_why_and_keeps_the_ball)
{
    check_contains(solve("\\int_0^1 dx/(x^{200}+x+1)", NULL, 1).form, "limit of work");
    check_contains(solve("\\int_0^\\pi dx/(1+x^2)", NULL, 1).form, "a limit is not");
    check_contains(solve("\\int_0^1 dx/(x+pi)", NULL, 1).form, "a coefficient is not");
    check_contains(shell_ok(0, "landen integrate --exact --from 0 --to 1 -e '1/(x^200+x+1)'"),
                   "(--effort)");
    shell_ok(2, "landen integrate --effort 2 -e '1/(x^2+1)'");

    /* Wherever the budget ends, the answer is right or absent. */
    int counts[2] = {0, 0};
    for (int k = 0; k < 22; k++)
    {
        const double effort = 1e-5 * pow(1.7, k);
        const outcome found = solve("\\int_0^1 (x+\\sqrt2)/((1+x^4)(x+2)) dx", "1/2", effort);

        const int has_form = strstr(found.form, "limit of work") == NULL;

        counts[has_form]++;
        if (has_form)
            check_reads_back("\\int_0^1 (x+\\sqrt2)/((1+x^4)(x+2)) dx", found.form);
    }
    assert_true(counts[0] >= 5 && counts[1] >= 2);
}

/* The larger root of t^2 - (2^100 + offset) t + 1. */
static number
large_unit(search *s, slong offset)
{
    const number trace =
        number_add(s, number_pow(s, number_si(s, 2, 1), 100), number_si(s, offset, 1));
    const number gap =
        number_root(s, number_sub(s, number_mul(s, trace, trace), number_si(s, 4, 1)), 2);

    return number_scale(s, number_add(s, trace, gap), 1, 2);
}

/* These two have the same norm, and agree to 100 bits. */
TEST(numbers_that_only_look_proportional_have_no_ratio)
{
    search s;

    budget_t budget;
    budget_init(budget, 1, ctx);
    search_init(&s, budget);

    const number x = large_unit(&s, 0), y = large_unit(&s, 1);
    const fmpq *const ratio = number_ratio(&s, number_scale(&s, x, -3, 7), x);
    assert_true(y != NULL && ratio != NULL && fmpq_equal(ratio, &(const fmpq){-3, 7}));
    assert_null(number_ratio(&s, x, y));
    search_clear(&s);
}
