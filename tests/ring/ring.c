/* Lemma 28: what reduces to 0 is 0, and for algebraic numbers and pi nothing else is. */
#include "harness.h"
#include "ring/walk.h"

static budget_t budget;

static ring_frac
value_of(ring_t r, const char *text)
{
    landen_constant_t c;

    landen_constant_init(c);
    CHECK(landen_constant_set_str(c, text, ctx) == LANDEN_OK, "%s", text);

    const ring_frac value = walk_constant(r, c->data->tree, c->data->root);
    CHECK(ring_is_ok(r), "%s", text);
    landen_constant_clear(c);
    return value;
}

TEST(the_ring_knows_identities_and_no_false_ones)
{
    static const char *const rows[][2] = {{"sqrt(2)*sqrt(3)", "sqrt(6)"},
                                          {"sqrt(3+2*sqrt(2))", "1+sqrt(2)"},
                                          {"cbrt(2+sqrt(5))+cbrt(2-sqrt(5))", "1"},
                                          {"8*cos(pi/7)*cos(2*pi/7)*cos(3*pi/7)", "1"},
                                          {"tan(pi/12)", "2-sqrt(3)"},
                                          {"1/(pi+sqrt(2))", "(pi-sqrt(2))/(pi^2-2)"},
                                          {"2^(1/6)*2^(1/3)", "sqrt(2)"},
                                          {"log(12)", "2*log(2)+log(3)"},
                                          {"log(e^3*sqrt(2))", "3+log(2)/2"},
                                          {"exp(log(5)/2-2)", "sqrt(5)/e^2"},
                                          {"acos(-1/2)+asin(1/2)", "5*pi/6"},
                                          {"cosh(1)^2-sinh(1)^2", "1"},
                                          {"abs(3-pi)", "pi-3"}};

    for (slong i = 0; i < COUNT_OF(rows); i++)
    {
        ring_t r;

        budget_init(budget, 1, ctx);
        ring_init(r, 32, budget);

        const ring_frac left = value_of(r, rows[i][0]);
        CHECK(ring_is_zero(r, ring_frac_sub(r, left, value_of(r, rows[i][1])).num), "%s",
              rows[i][0]);

        const ring_frac off =
            ring_frac_sub(r, left, value_of(r, text_of("%s+10^-300", rows[i][1])));
        CHECK(ring_sign(r, off) < 0, "%s", rows[i][0]);
        ring_clear(r);
    }
}

static const char *
random_constant(int depth)
{
    static const char *const leaves[] = {"2", "3", "1/2", "pi", "e", "pi/5", "6", "sqrt(2)"};
    static const char *const shapes[] = {"(%s + %s)",
                                         "(%s - %s)",
                                         "(%s)*(%s)",
                                         "(%s)/(1 + (%s)^2)",
                                         "sqrt(1 + abs(%s))*%s",
                                         "cbrt(%s - 77) - %s",
                                         "sin(%s)*cos(%s)",
                                         "log(2 + (%s)^2)/%s",
                                         "exp(atan(%s))*%s",
                                         "tanh(%s)*2^sin(%s)"};
    char first[600];

    if (depth == 0)
        return leaves[random_between(0, COUNT_OF(leaves) - 1)];
    snprintf(first, sizeof(first), "%s", random_constant(depth - 1));

    const slong shape = random_between(0, COUNT_OF(shapes) - 1);
    return text_of(shapes[shape], first, random_constant(shape == 7 ? 0 : depth - 1));
}

TEST(a_constant_keeps_its_value_in_the_ring_and_in_its_text)
{
    arb_t expected, found;

    arb_init(expected);
    arb_init(found);
    for (int trial = 0; trial < 150; trial++)
    {
        char text[1400];
        ring_t r;

        snprintf(text, sizeof(text), "7 + %s", random_constant(2));
        budget_init(budget, 1, ctx);
        ring_init(r, 32, budget);

        const ring_frac value = value_of(r, text);
        tree_t tree;
        tree_init(tree);
        char *const written = expr_text(tree, ring_frac_expr(tree, r, value), EXPR_PLAIN);
        tree_clear(tree);
        read_ball(expected, text, 300);
        ring_frac_get_arb(found, r, value, 300);
        check_ball(found, expected, 200, text);
        read_ball(found, written, 300);
        check_ball(found, expected, 200, written);
        flint_free(written);
        ring_clear(r);
    }
    arb_clear(expected);
    arb_clear(found);
}

TEST(squarefree_factors_multiply_back_and_are_distinct)
{
    static const char *const roots[] = {"sqrt(2)", "pi",  "sqrt(3)+pi",
                                        "cbrt(2)", "1/2", "sqrt(8)/2"};

    for (int trial = 0; trial < 20; trial++)
    {
        slong counts[5] = {0}, degree = 0, distinct = 0;
        ring_t r;

        budget_init(budget, 1, ctx);
        ring_init(r, 8, budget);

        ring_poly product = value_of(r, "2*pi+sqrt(2)").num, again = r->one;
        for (slong k = random_between(0, 6); k > 0; k--)
        {
            const slong index = random_between(0, COUNT_OF(roots) - 1);

            distinct += counts[index % 5]++ == 0;
            product =
                ring_mul(r, product,
                         ring_sub(r, ring_power_of(r, RING_X, 1), value_of(r, roots[index]).num));
        }

        ring_factors f = ring_squarefree(r, product);
        for (slong k = 0; k < f.count; k++)
        {
            again = ring_mul(r, again, ring_pow(r, f.bases[k], f.exponents[k]));
            degree += ring_degree(r, f.bases[k], RING_X);
        }
        assert_true(ring_is_ok(r) && ring_equal(r, product, again));
        assert_int_equal(degree, distinct);
        ring_factors_clear(&f);
        ring_clear(r);
    }
}

/* A random element of the field of sqrt(2), cbrt(3) and i, which is not 0. */
static ring_poly
random_element(ring_t r)
{
    const ring_poly real =
        value_of(r, text_of("%ld + %ld*sqrt(2) + cbrt(3)^%ld", random_between(-9, 9),
                            random_between(-9, 9), random_between(1, 2)))
            .num;
    return ring_add(r, real, ring_scale(r, r->i, random_between(-1, 1), 1));
}

TEST(an_inverse_in_the_field_is_one)
{
    ring_t r;

    budget_init(budget, 1, ctx);
    ring_init(r, 8, budget);
    for (int round = 0; round < 40; round++)
    {
        const ring_poly a = ring_mul(r, random_element(r), random_element(r));

        assert_true(ring_equal(r, ring_mul(r, a, ring_field_inverse(r, a)), r->one));
        assert_true(ring_is_ok(r));
    }
    ring_clear(r);
}

/* Linear factors with different roots are coprime, which gives the gcd by construction. */
TEST(a_gcd_over_the_field_is_the_factor_that_was_put_in)
{
    for (int round = 0; round < 20; round++)
    {
        ring_t r;

        budget_init(budget, 1, ctx);
        ring_init(r, 8, budget);

        ring_poly parts[3] = {r->one, r->one, r->one};
        for (slong k = 0; k < 4; k++)
        {
            const ring_poly root =
                ring_add(r, random_element(r), ring_scale(r, ring_pi(r).num, k * (round % 2), 1));
            const ring_poly shifted = ring_add(r, root, ring_si(r, 100 * k));
            ring_poly *const part = parts + random_between(0, 2);

            *part = ring_mul(r, *part, ring_sub(r, ring_power_of(r, RING_X, 1), shifted));
        }

        const ring_poly a = ring_mul(r, ring_mul(r, parts[0], parts[1]), random_element(r));
        const ring_poly b = ring_mul(r, parts[0], parts[2]);
        assert_true(ring_equal(r, ring_gcd(r, a, b), parts[0]));

        const ring_frac lowest = ring_cancel(r, (ring_frac){b, a});
        assert_int_equal(ring_degree(r, lowest.num, RING_X), ring_degree(r, parts[2], RING_X));
        assert_true(ring_equal(r, ring_mul(r, lowest.num, a), ring_mul(r, lowest.den, b)));
        assert_true(ring_is_ok(r));
        ring_clear(r);
    }
}
