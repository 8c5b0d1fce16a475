#include "harness.h"

/* Appends c (x - a)^j/((x - a)^2 + b^2)^k to the text, and its integral, which is a beta function,
   to the value. */
static void
add_partial_fraction(char *text, char *value, const char *a, const char *b, slong k)
{
    const slong c = random_between(-9, 9), j = random_between(0, k > 1);
    slong central = 1;

    for (slong i = 1; i < k; i++)
        central = central * (k - 1 + i) / i;
    sprintf(text + strlen(text), " + %ld*(x - %s)^%ld/((x - %s)^2 + (%s)^2)^%ld", c, a, j, a, b, k);
    sprintf(value + strlen(value), " + %ld*pi*%ld/4^%ld/(%s)^%ld", j == 0 ? c : 0, central, k - 1,
            b, 2 * k - 1);
}

/* The kinds: plain, repeated, clustered, nearly real, and badly scaled. */
static void
random_partial_fractions(char *text, char *value, int kind)
{
    const slong scale = random_between(5, 40);

    text[0] = value[0] = '\0';
    for (slong terms = random_between(1, 4); terms > 0; terms--)
    {
        const slong a = random_between(-20, 20), b = random_between(1, 20);

        if (kind <= 1)
            add_partial_fraction(text, value, text_of("%ld/3", a), text_of("%ld/7", b),
                                 kind == 1 ? random_between(1, 5) : 1);
        else if (kind == 2)
            add_partial_fraction(text, value, text_of("(2 + %ld/10^%ld)", a, scale),
                                 text_of("1 + %ld/10^%ld", b, scale), random_between(1, 2));
        else if (kind == 3)
            add_partial_fraction(text, value, text_of("%ld/3", a),
                                 text_of("%ld/10^%ld", b, random_between(0, scale)),
                                 random_between(1, 2));
        else
            add_partial_fraction(text, value, text_of("(10^%ld + %ld)", scale, a),
                                 text_of("%ld*10^%ld", b, scale / 2 * (scale % 3)), 1);
    }
}

static void
check_row(void *expected, const landen_iterate_struct *row)
{
    check_ball(row->integral, expected, 100, "an iterate");
    CHECK(!arb_is_finite(row->bound) || arb_overlaps(row->bound, expected), "%s",
          ball_text(row->bound));
}

TEST(enclosures_contain_known_partial_fractions)
{
    char text[2048], value[2048];
    landen_integrand_t f;
    arb_t found, expected;

    landen_integrand_init(f);
    arb_init(found);
    arb_init(expected);
    for (int i = 0; i < 250; i++)
    {
        const slong prec = i % 25 < 5 ? random_between(3000, 9000) : random_between(2, 400);

        random_partial_fractions(text, value, i % 5);
        read_ball(expected, value, 2 * prec + 1000);
        CHECK(landen_integrate_str(found, text, prec, ctx) == LANDEN_OK, "%s", text);
        check_ball(found, expected, prec, text);
        if (i >= 30)
            continue;
        read_integrand(f, text);
        assert_int_equal(landen_iterate(check_row, expected, f, 2 + i % 2,
                                        i % 5 < 2 ? 7 - 2 * (i % 2) : 2, 0, 100, ctx),
                         LANDEN_OK);
    }
    landen_integrand_clear(f);
    arb_clear(found);
    arb_clear(expected);
}

TEST(the_result_does_not_depend_on_scale)
{
    static const char *const cases[][2] = {
        {"10^-500/(x^2+1)", "pi/10^500"},
        {"10^500/(x^4+1)", "pi*10^500/sqrt(2)"},
        {"1/(x^2+10^1000)", "pi/10^500"},
        {"1/(x^2+10^-90) + 1/(x^2+10^90)", "pi*(10^45 + 10^-45)"},
        {"1/(x^2+1) - (2 - 2/10^700)/((x-3)^2+4)", "pi/10^700"},
        {"1/(x^600+1)", "pi/300/sin(pi/600)"},
    };
    arb_t found;

    arb_init(found);
    for (slong i = 0; i < COUNT_OF(cases); i++)
    {
        assert_int_equal(landen_integrate_str(found, cases[i][0], 100, ctx), LANDEN_OK);
        check_ball_text(found, cases[i][1], 100);
    }
    arb_clear(found);
}

/* Unmoved, such poles would cost a step for each bit of their distance. */
TEST(poles_far_from_i_cost_no_more_steps)
{
    static const char *const texts[] = {"1/(x^4+10^400)", "1/(10^400x^4+1)", "1/((x-10^50)^4+3)"};
    landen_problem_t problem;
    landen_result_t result;

    landen_problem_init(problem);
    landen_result_init(result);
    for (slong i = 0; i < COUNT_OF(texts); i++)
    {
        read_problem_text(problem, texts[i]);
        assert_int_equal(landen_integrate(result, problem, LANDEN_METHOD_AUTO, 0, 100, ctx),
                         LANDEN_OK);
        CHECK(result->steps <= 8, "%s took %ld", texts[i], result->steps);
    }
    landen_problem_clear(problem);
    landen_result_clear(result);
}

/* At some depths, the two terms of the enclosure's centre cancel each other. */
TEST(cancellation_of_any_depth_is_resolved)
{
    arb_t found;

    arb_init(found);
    ctx->max_memory = 1e6;
    for (int k = 1; k < 330; k++)
    {
        assert_int_equal(landen_integrate_str(
                             found, text_of("1/(x^2+1) - (2 - 2/10^%d)/((x-3)^2+4)", k), 45, ctx),
                         LANDEN_OK);
        check_ball_text(found, text_of("pi/10^%d", k), 45);
        assert_int_equal(
            landen_integrate_str(found, text_of("1/(x^2+2x+2) - (2 - 2/10^%d)/((x-3)^2+4)", k), 45,
                                 ctx),
            LANDEN_OK);
        check_ball_text(found, text_of("pi/10^%d", k), 45);
    }
    arb_clear(found);
}

TEST(a_hidden_zero_is_a_tiny_ball_and_a_plain_one_is_exact)
{
    arb_t found;

    arb_init(found);
    assert_int_equal(landen_integrate_str(found, "10^90*(1/(x^2+1) - 2/((x-3)^2+4))", 100, ctx),
                     LANDEN_OK);
    check_ball_text(found, "0", 2 * 100 + 332);
    assert_int_equal(landen_integrate_str(found, "x^3/(x^6+x^2+7)", 100, ctx), LANDEN_OK);
    assert_true(arb_is_zero(found));
    arb_clear(found);
}

TEST(divergence_names_the_pole)
{
    static const char *const cases[][2] = {
        {"2x^2/(x^4-1)", "order 1 at x = 1"},
        {"1/((3x+7)^2 (x^2+1))", "order 2 at x = -7/3"},
        {"1/(x^2-2)^4", "order 4 at x = 1.41421356237310"},
        {"(x-5)/((x-5)^3 (x^2+9))", "order 2 at x = 5"},
        {"1/((x-3)^2 - 10^-200)", "order 1 at x = 3"},
        {"1/(((x^2-2)^2 + 10^-200)(x-10^40)^2)", "order 2 at x = 1"},
        {"1/(x^2-10^-6001)", "x = 3.16227766016838e-3001"},
        {"1/(x^1000-3x+1)", "order 1 at x = 0.333333333333333"},
        {"x/(x^2+1)", "behaves like x^-1"},
        {"x^3", "behaves like x^3"},
        {"integrand: 1/(x^2-2)\nfrom: 0\nto: sqrt(2)", "order 1 at x = 1.41421356237310"},
        {"integrand: 1/(x^2-1)^2\nfrom: 1\nto: 1+10^-99", "order 2 at x = 1"},
        {"integrand: x/(x^2-1/4)\nfrom: -1\nto: 1", "order 1 at x = 1/2"},
        {"integrand: 1/((x-4)^2-9)\nfrom: 4", "order 1 at x = 7"},
        {"integrand: 1/(x-3)\nfrom: pi\nto: exp(1)", "order 1 at x = 3"},
        {"integrand: 1/(1+cos(x))\nfrom: 0\nto: pi", "order 2 at x = 3.14159265358979"},
        {"integrand: 1/(2cos(x)-1)\nfrom: 6\nto: 7*pi/3", "order 1 at x = 7.33038285837618"},
        {"integrand: tan(3x)\nfrom: -0.1\nto: -0.6", "order 1 at x = -0.523598775598299"},
        {"integrand: 1/(1+tan(x))\nfrom: 0\nto: pi", "order 1 at x = 2.35619449019234"},
        {"integrand: cot(x)\nfrom: -pi/2\nto: pi/2", "order 1 at x = 0"},
        {"integrand: 1/(2cos(x)+1)\nfrom: pi\nto: 2pi", "order 1 at x = 4.18879020478639"},
        {"1/(2+cos(x))", "periodic"},
    };
    arb_t found;

    arb_init(found);
    for (slong i = 0; i < COUNT_OF(cases); i++)
        CHECK(landen_integrate_str(found, cases[i][0], 100, ctx) == LANDEN_DIVERGES &&
                  strstr(ctx->message, cases[i][1]),
              "%s", cases[i][0]);
    arb_clear(found);
}

/* The poles of 1/(c + f(kx) + 0 cos x) repeat within the period that the reader sees. */
TEST(a_periodic_pole_is_named_inside_the_interval)
{
    static const char *const functions[] = {"sin", "cos", "tan", "cot"};
    int diverged = 0;
    arb_t found;

    arb_init(found);
    for (int i = 0; i < 600; i++)
    {
        const slong k = random_between(1, 4), c = random_between(-2, 2);
        const slong from = random_between(-16, 16), to = from + random_between(-6, 6);
        const char *const name = functions[i % 4];
        const char *const text =
            text_of("integrand: 1/(%ld/2 + %s(%ldx) + 0cos(%ldx))\nfrom: %ld*pi/4\nto: %ld*pi/4", c,
                    name, k, i % 3 ? k : 1, from, to);

        if (landen_integrate_str(found, text, 30, ctx) != LANDEN_DIVERGES)
            continue;
        const double x = strtod(strstr(ctx->message, "x = ") + 4, NULL), kx = (double) k * x;
        const double values[] = {sin(kx), cos(kx), tan(kx), 1 / tan(kx)};
        CHECK(fabs(values[i % 4] + (double) c / 2) < 1e-9 &&
                  (x * 4 / M_PI - (double) from) * (x * 4 / M_PI - (double) to) < 1e-9 &&
                  (x == 0 || fabs(x) > 1e-9),
              "%s", text);
        diverged++;
    }
    assert_true(diverged > 200);
    arb_clear(found);
}

static int
cancel_at_third(void *calls, const char *stage, slong done, slong total)
{
    assert_true(stage != NULL && (total == 0 || done <= total));
    return ++*(int *) calls == 3;
}

TEST(the_caller_can_follow_and_cancel)
{
    landen_integrand_t f;
    arb_t found;
    int calls = 0;

    landen_integrand_init(f);
    arb_init(found);
    flint_set_num_threads(2);
    ctx->progress = cancel_at_third;
    ctx->progress_data = &calls;
    assert_int_equal(landen_integrate_str(found, "1/(x^4+x+1)", 200000, ctx), LANDEN_CANCELLED);
    assert_int_equal(calls, 3);
    read_integrand(f, "1/(x^4+x+1)");
    for (int first = -12; first < 3; first++)
    {
        calls = first;
        assert_int_equal(landen_transform(f, f, 5, 8, 0, ctx), LANDEN_CANCELLED);
        assert_int_equal(calls, 3);
    }
    landen_integrand_clear(f);
    arb_clear(found);
}
