#include "harness.h"

#include "transform/estimate.h"

TEST(the_papers_quartic_has_its_height_rate_and_sizes)
{
    static const slong sizes[] = {82, 626, 2638}, steps_needed[] = {9, 6, 5};
    const json_t *const answer = landen_json(0, "growth -n 5 $ROOT/cases/paper-quartic.landen");
    arb_t ball;

    arb_init(ball);
    json_ball(ball, json_object_get(answer, "height"));
    check_ball_text(ball, "2.57634135020579", 95);
    json_ball(ball, json_object_get(answer, "rate"));
    check_ball_text(ball, "0.928476690885259", 95);
    check_ball_text(ball, "5/sqrt(29)", 95);
    for (size_t i = 0; i < 3; i++)
    {
        const json_t *const order = json_array_get(json_object_get(answer, "orders"), i);
        const json_t *const last = json_array_get(json_object_get(order, "iterates"), 5);

        assert_int_equal(json_integer_value(json_object_get(last, "size")), sizes[i]);
        assert_float_equal(json_real_value(json_object_get(last, "predicted")),
                           2.57634135 * pow(2 + (double) i, 5), 1e-3);
        assert_int_equal(json_integer_value(json_object_get(order, "steps_needed")),
                         steps_needed[i]);
    }
    arb_clear(ball);
}

/* Lemma 12. */
TEST(the_growth_law_holds_against_measured_sizes)
{
    static const char *const factors[] = {"1", "1/(x^2+x+2)^2", "1/(x^2+1)^2", "1/(x^2+2x+2)"};
    static const slong orders[] = {2, 3, 5};
    landen_integrand_t f, factor;
    landen_growth_t study;

    landen_integrand_init(f);
    landen_integrand_init(factor);
    landen_growth_init(study);
    for (int i = 0; i < 60; i++)
    {
        random_integrand(f, random_between(1, 3), 3);
        read_integrand(factor, factors[i % 4]);
        fmpz_poly_mul(f->den, f->den, factor->den);
        landen_integrand_normalise(f, f, 0, ctx);
        assert_int_equal(landen_growth(study, f, orders + i % 3, 1, 8 - 2 * (i % 3), 20, ctx),
                         LANDEN_OK);
        for (slong n = 0; n < study->orders->length; n++)
        {
            const landen_growth_row *const row = study->orders->rows + n;
            CHECK(fabs((double) row->size - row->predicted) < 5, "%s: %ld against %g",
                  integrand_text(f), row->size, row->predicted);
        }
        /* The estimate that guards memory finds the height without a root. */
        fmpz_poly_primitive_part(f->den, f->den);
        const double excess = estimate_height(f) -
                              arf_get_d(arb_midref(study->height), ARF_RND_NEAR) / DIGITS_PER_BIT;
        CHECK(excess > -1e-6 && excess < 0.51, "%s: %g", integrand_text(f), excess);
    }
    landen_integrand_clear(f);
    landen_integrand_clear(factor);
    landen_growth_clear(study);
}

TEST(growth_observes_each_order_and_chooses_its_steps)
{
    static const slong orders[] = {1, 2, 3};
    landen_integrand_t f;
    landen_growth_t study;

    landen_integrand_init(f);
    landen_growth_init(study);
    read_integrand(f, "1/(x^2+x+3)");
    assert_int_equal(landen_growth(study, f, orders, 3, 7, 1000, ctx), LANDEN_OK);
    assert_int_equal(study->orders[0].steps_needed, -1);
    assert_float_equal(study->orders[1].observed_order, 2, 0.05);
    assert_float_equal(study->orders[2].observed_order, 3, 0.05);
    const slong predicted = study->orders[1].steps_needed;
    assert_int_equal(landen_growth(study, f, orders + 1, 1, -1, 1000, ctx), LANDEN_OK);
    assert_true(study->orders->length > 15 && predicted > 7 &&
                study->orders->steps_needed == predicted);
    read_integrand(f, "1/(x^2+1)^3");
    assert_int_equal(landen_growth(study, f, orders + 1, 1, -1, 30, ctx), LANDEN_OK);
    assert_true(arb_is_zero(study->height) && arb_is_zero(study->rate) &&
                study->orders->rows->is_exact);
    assert_int_equal(landen_growth(study, f, (const slong[]){0}, 1, 1, 30, ctx), LANDEN_INVALID);
    shell_ok(2, "landen growth --orders 2,x -e 0");
    shell_ok(4, "landen growth -n 60 -e '1/(x^2+2)'");
    shell_ok(0, "landen growth -e 0");
    landen_integrand_clear(f);
    landen_growth_clear(study);
}

static const landen_growth_order *
study_order_two(landen_growth_t study, const char *text, slong steps)
{
    landen_integrand_t f;

    landen_integrand_init(f);
    read_integrand(f, text);
    CHECK(landen_growth(study, f, (const slong[]){2}, 1, steps, 30, ctx) == LANDEN_OK, "%s", text);
    landen_integrand_clear(f);
    return study->orders;
}

TEST(growth_says_only_what_its_rows_support)
{
    const char *const quartic = "(3x+5)/(x^4+14x^3+74x^2+184x+208)";
    const char *const tiny = "1/(x^2+2) - (2 - 10^-300)/((x-3)^2+8)";
    landen_growth_t study;

    landen_growth_init(study);
    assert_int_equal(study_order_two(study, "x/(x^4+x^2+3)", 6)->steps_needed, -1);
    assert_int_equal(study_order_two(study, "1/(x^2+2) - 2/((x-3)^2+8)", 6)->steps_needed, -1);
    check_contains(shell_ok(0, "landen growth -m 2 -n 6 -e 'x/(x^4+x^2+3)'"), "no prediction");
    assert_true(study_order_two(study, quartic, 5)->observed_order == 0);
    assert_float_equal(study_order_two(study, quartic, 6)->observed_order, 2, 0.15);

    /* The digits that cancel must be certified too. */
    const slong measured = study_order_two(study, tiny, 12)->steps_needed;
    assert_true(measured <= 12);
    for (slong steps = 0; steps < measured; steps++)
        assert_int_equal(study_order_two(study, tiny, steps)->steps_needed, measured);
    landen_growth_clear(study);
}
