/* The search's own contracts, on random numbers. Arb's functions are the second route. */
#include "harness.h"

#include "closed/spell.h"
#include "ring/sum.h"

#define PREC 300

static budget_t budget;

static sum
read_sum(search *s, const char *text)
{
    landen_constant_t c;

    landen_constant_init(c);
    test_input("%s", text);
    assert_int_equal(landen_constant_set_str(c, text, ctx), LANDEN_OK);
    search_allow(s, 1);

    const sum res = sum_read(s, c->data->tree, c->data->root);
    assert_false(res.has_failed);
    landen_constant_clear(c);
    return res;
}

static void
check_sum(const search *s, sum a, const char *text)
{
    acb_t ball;

    acb_init(ball);
    sum_get_acb(ball, s, a, PREC);
    assert_true(arb_contains_zero(acb_imagref(ball)));
    check_ball_text(acb_realref(ball), text, PREC / 2);
    acb_clear(ball);
}

/* Each pair is equal by the law of logarithms, or by that of the argument of a product. */
TEST(sums_of_logarithms_find_their_relations_and_no_others)
{
    budget_init(budget, 1, ctx);
    for (int round = 0; round < 60; round++)
    {
        const slong a = random_between(2, 40), b = random_between(2, 40), d = random_between(2, 7);
        const slong m = random_between(1, 4);
        char left[200], right[200];
        search s;

        if (round % 2 == 0)
        {
            sprintf(left, "%ld*log(%ld+sqrt(%ld)) - log(%ld)", m, a, d, b);
            sprintf(right, "log((%ld+sqrt(%ld))^%ld/%ld)", a, d, m, b);
        }
        else
        {
            sprintf(left, "atan(%ld) + atan(%ld*sqrt(%ld))", a, b, d);
            sprintf(right, "pi + atan((%ld+%ld*sqrt(%ld))/(1-%ld*sqrt(%ld)))", a, b, d, a * b, d);
        }
        search_init(&s, budget);

        const sum first = read_sum(&s, left), second = read_sum(&s, right);
        check_sum(&s, second, left);
        assert_true(sum_is_zero(&s, sum_minus(&s, first, second)));

        const char *const near = text_of("%s + log(1+10^-%ld)", right, random_between(20, 200));
        assert_false(sum_is_zero(&s, sum_minus(&s, first, read_sum(&s, near))));
        search_clear(&s);
    }
}

static const char *
random_algebraic(int shape)
{
    const slong a = random_between(1, 9), b = random_between(2, 9), n = random_between(7, 12);

    switch (shape)
    {
        case 0:
            return text_of("%ld/7 - sqrt(%ld + sqrt(%ld))", a, a, b);
        case 1:
            return text_of("sqrt(%ld)/%ld - sqrt(%ld)", b, a, n);
        case 2:
            return text_of("cbrt(%ld + sqrt(%ld)) + cbrt(%ld - sqrt(%ld))", a, a * a + 1, a,
                           a * a + 1);
        case 3:
            return text_of("-%ld^(1/4)/sin(pi/%ld)", b, n);
        case 4:
            return text_of("%ld + %ld*cos(pi/7) - cos(2*pi/7)", a, b);
        default:
            return text_of("root(x^5 + %ld*x + %ld, -1)", a, a + 2);
    }
}

TEST(a_spelling_reads_back_as_its_number)
{
    budget_init(budget, 1, ctx);
    for (int round = 0; round < 48; round++)
    {
        char text[200];
        search s;

        snprintf(text, sizeof(text), "%s", random_algebraic(round % 6));
        search_init(&s, budget);

        const number x = sum_collapse(&s, read_sum(&s, text));
        char *const spelled = expr_text(
            s.tree, closed_expr(&s, closed_spell(&s, x), SEARCH_ONE, SEARCH_ONE), EXPR_PLAIN);
        assert_non_null(spelled);
        check_sum(&s, sum_of(&s, x), text_of("0 + %s", spelled));
        assert_true(qqbar_equal(x, sum_collapse(&s, read_sum(&s, spelled))));
        CHECK(round % 6 == 5 ||
                  (strstr(spelled, "root") == NULL && strlen(spelled) <= 3 * strlen(text)),
              "%s as %s", text, spelled);
        flint_free(spelled);
        search_clear(&s);
    }
}
