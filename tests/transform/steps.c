#include "harness.h"

static void
check_step(const char *input, slong order, slong steps, int flags, const char *expected)
{
    landen_integrand_t f, found, wanted;

    landen_integrand_init(f);
    landen_integrand_init(found);
    landen_integrand_init(wanted);
    read_integrand(f, input);
    read_integrand(wanted, expected);
    landen_integrand_normalise(wanted, wanted, flags, ctx);
    CHECK(landen_transform(found, f, order, steps, flags, ctx) == LANDEN_OK &&
              rational_equal(found, wanted),
          "%s gave %s", input, integrand_text(found));
    CHECK(landen_transform_paper(f, NULL, NULL, f, order, FLINT_MIN(steps, 3), flags, ctx) ==
                  LANDEN_OK &&
              rational_equal(f, wanted),
          "%s gave %s", input, integrand_text(f));
    landen_integrand_clear(f);
    landen_integrand_clear(found);
    landen_integrand_clear(wanted);
}

static void
check_poly(const fmpq_poly_t f, const char *expected)
{
    landen_integrand_t found, wanted;
    fmpq_poly_t one;

    landen_integrand_init(found);
    landen_integrand_init(wanted);
    fmpq_poly_init(one);
    fmpq_poly_one(one);
    rational_set_quotient(found, f, one);
    read_integrand(wanted, expected);
    landen_integrand_normalise(wanted, wanted, 0, ctx);
    CHECK(rational_equal(found, wanted), "%s is not %s", integrand_text(found), expected);
    landen_integrand_clear(found);
    landen_integrand_clear(wanted);
    fmpq_poly_clear(one);
}

static void
check_section_2(void *calls, const landen_work_struct *work)
{
    ++*(int *) calls;
    check_poly(work->P, "x^2 - 1");
    check_poly(work->Q, "2x");
    check_poly(work->Z, "1600x^4 - 960x^3 + 464x^2 - 96x + 16");
    check_poly(work->E, "1600(x^2-1)^4 + 4320(x^2-1)^3 (2x) + 11876(x^2-1)^2 (2x)^2 + "
                        "12096(x^2-1)(2x)^3 + 12544(2x)^4");
    check_poly(work->J, "4(202x^2 + 45x + 97)");
}

/* (7.3) to (7.6) at a0, a1, a2 = 3, 5, 7. */
static void
check_example_7_1(void *calls, const landen_work_struct *work)
{
    ++*(int *) calls;
    check_poly(work->Z, "4*7/9*x^2 - 4*5/9*x + 4/3");
    check_poly(work->H, "4*7/3*x^2 + 2*5*(7 - 3)/9*x + ((3 + 7)^2 - 5^2)/9");
    check_poly(work->J, "2*(3 + 7)/9");
}

TEST(paper_section_2_and_example_7_1)
{
    landen_integrand_t f;
    int calls = 0;

    landen_integrand_init(f);
    check_step("(x^2+x+1)/(x^2+3x+10)^2", 2, 1, 0,
               "(202x^2+45x+97)/(400x^4+1080x^3+2969x^2+3024x+3136)");
    read_integrand(f, "(x^2+x+1)/(x^2+3x+10)^2");
    landen_transform_paper(f, check_section_2, &calls, f, 2, 1, 0, ctx);
    read_integrand(f, "1/(3x^2+5x+7)");
    landen_transform_paper(f, check_example_7_1, &calls, f, 2, 1, 0, ctx);
    assert_int_equal(calls, 2);
    landen_integrand_clear(f);
}

TEST(paper_example_7_2)
{
    const char *const input = "(x^2+4x+4)/(x^6+16x^5+114x^4+452x^3+1041x^2+1300x+676)";

    check_step(input, 3, 1, LANDEN_NO_CANCEL,
               "(11x+2)^2 (854x^2+3240x+10709)/((11x+2)^2 (373x^2+594x+481)^2)");
    check_step(input, 3, 1, 0, "(854x^2+3240x+10709)/(373x^2+594x+481)^2");
}

TEST(steps_keep_their_fixed_points)
{
    check_step("1/(x^2+1)", 2, 100000, 0, "1/(x^2+1)");
    check_step("7/(3x^2+3)", 101, 60, 0, "7/(3x^2+3)");
    check_step("0/(x^2+5)", 2, 60, 0, "0");
    check_step("x/(x^4+1)", 2, 60, 0, "0");
    check_step("(2x+2)/((x+1)(4x^2+8))", 5, 0, 0, "1/(2x^2+4)");
    check_step("(x+3)/(x^4+x+7)", 1, 9, 0, "(x+3)/(x^4+x+7)");
    /* The mean of sin^4 is 3/8. */
    check_step("1/(x^2+1)^3", 3, 1, 0, "3/(8x^2+8)");
    check_step("1/(x^2+1)^3", 3, 1, LANDEN_NO_CANCEL, "3(x^2+1)^2/(8(x^2+1)^3)");
    /* The shared zero at 0 goes to infinity. */
    check_step("x^2/(x^4+x^2)", 2, 1, LANDEN_NO_CANCEL, "1/(x^2+1)");
}

static void
check_product(void *data, const landen_work_struct *work)
{
    const landen_integrand_struct *const f = data;
    fmpq_poly_t product;

    fmpq_poly_init(product);
    fmpq_poly_set_fmpz_poly(product, f->den);
    fmpq_poly_mul(product, product, work->Z);
    CHECK(fmpq_poly_equal(product, work->E), "%s", integrand_text(f));
    fmpq_poly_clear(product);
}

/* Plain, with repeated poles, with poles at i, even, or with a shared factor. */
static void
random_input(landen_integrand_t f, int kind)
{
    landen_integrand_t factor;

    landen_integrand_init(factor);
    random_integrand(f, random_between(1, 3), random_between(1, 8));
    read_integrand(factor, (const char *[]){"1", "1/(x^2+x+3)^2", "x/(x^2+1)^2", "1",
                                            "(x-2)(x+3)/((x-2)(x+3))"}[kind]);
    fmpz_poly_mul(f->num, f->num, factor->num);
    fmpz_poly_mul(f->den, f->den, factor->den);
    if (kind == 3)
    {
        fmpz_poly_inflate(f->num, f->num, 2);
        fmpz_poly_inflate(f->den, f->den, 2);
    }
    landen_integrand_clear(factor);
}

/* Lemma 7 too: the paper's route takes every gcd in full. */
TEST(both_routes_agree_and_A_Z_is_E)
{
    landen_integrand_t f, fast, slow;

    landen_integrand_init(f);
    landen_integrand_init(fast);
    landen_integrand_init(slow);
    for (int i = 0; i < 300; i++)
    {
        const slong order = random_between(1, i % 10 == 0 ? 45 : 7);
        const slong steps = order < 5 ? random_between(1, 2) : 1;
        const int flags = (int) random_between(0, 1) * LANDEN_NO_CANCEL;

        random_input(f, (int) random_between(0, 4));
        landen_integrand_normalise(f, f, flags, ctx);
        assert_int_equal(landen_transform(fast, f, order, steps, flags, ctx), LANDEN_OK);
        assert_int_equal(landen_transform_paper(slow, steps == 1 ? check_product : NULL, f, f,
                                                order, steps, flags, ctx),
                         LANDEN_OK);
        CHECK(rational_equal(fast, slow), "%s, order %ld, flags %d", integrand_text(f), order,
              flags);
    }
    landen_integrand_clear(f);
    landen_integrand_clear(fast);
    landen_integrand_clear(slow);
}

TEST(order_m_after_order_n_is_order_mn)
{
    landen_integrand_t f, twice;

    landen_integrand_init(f);
    landen_integrand_init(twice);
    for (int i = 0; i < 100; i++)
    {
        const slong m = random_between(1, 7), n = random_between(1, 7), steps = i % 10 == 0 ? 2 : 1;
        const int flags = i % 2 * LANDEN_NO_CANCEL;

        random_input(f, i % 5);
        assert_int_equal(landen_transform_paper(twice, NULL, NULL, f, n, steps, flags, ctx),
                         LANDEN_OK);
        assert_int_equal(landen_transform(twice, twice, m, steps, flags, ctx), LANDEN_OK);
        assert_int_equal(landen_transform(f, f, m * n, steps, flags, ctx), LANDEN_OK);
        CHECK(rational_equal(f, twice), "case %d, orders %ld and %ld", i, m, n);
    }
    landen_integrand_clear(f);
    landen_integrand_clear(twice);
}

TEST(transform_refuses_what_it_cannot_do)
{
    static const struct
    {
        const char *input;
        slong order, steps;
        int flags;
        landen_status status;
        const char *cause;
    } cases[] = {
        {"2x^2/(x^4-1)", 2, 1, 0, LANDEN_DIVERGES, "order 1 at x = 1"},
        {"x/(x^2+1)", 2, 0, 0, LANDEN_DIVERGES, "infinity"},
        {"x/(x^3+x)", 2, 1, LANDEN_NO_CANCEL, LANDEN_INVALID, "even degree"},
        {"1/(x^2+2)", 0, 1, 0, LANDEN_INVALID, "order"},
        {"1/(x^2+2)", 2, -1, 0, LANDEN_INVALID, "steps"},
        {"1/(x^2+2)", 1000001, 1, 0, LANDEN_LIMIT, "order"},
        {"1/(x^2+2)", 2, 60, 0, LANDEN_LIMIT, "the largest n that fits is"},
        {"1/(x^2+2)", 999983, 100000, 0, LANDEN_LIMIT, "the largest n that fits is 1"},
    };
    landen_integrand_t f;

    landen_integrand_init(f);
    for (slong i = 0; i < COUNT_OF(cases); i++)
    {
        read_integrand(f, cases[i].input);
        CHECK(landen_transform(f, f, cases[i].order, cases[i].steps, cases[i].flags, ctx) ==
                      cases[i].status &&
                  strstr(ctx->message, cases[i].cause),
              "case %ld", i);
    }
    landen_integrand_clear(f);
}

TEST(the_largest_n_that_fits_does_fit)
{
    landen_integrand_t f, g;

    landen_integrand_init(f);
    landen_integrand_init(g);
    read_integrand(f, "(3x+5)/(x^4+14x^3+74x^2+184x+208)");
    for (slong order = 2; order <= 5; order++)
    {
        ctx->max_memory = 3e6;
        assert_int_equal(landen_transform(g, f, order, 60, 0, ctx), LANDEN_LIMIT);
        const slong fitting = strtol(strrchr(ctx->message, ' '), NULL, 10);
        assert_int_equal(landen_transform(g, f, order, fitting + 1, 0, ctx), LANDEN_LIMIT);
        assert_int_equal(landen_transform(g, f, order, fitting, 0, ctx), LANDEN_OK);
        assert_in_range(rational_bits(g), 1.5e5 / order, 1.5e5);
    }
    landen_integrand_clear(f);
    landen_integrand_clear(g);
}
