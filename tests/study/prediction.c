#include "harness.h"

static const json_t *
order_at(const json_t *answer, size_t index)
{
    return json_array_get(json_object_get(answer, "orders"), index);
}

static const json_t *
last_row(const json_t *order, const char *key)
{
    const json_t *const rows = json_object_get(order, "iterates");
    return json_object_get(json_array_get(rows, json_array_size(rows) - 1), key);
}

/* Here 10^h = (1 + sqrt(2))^2 and r = 1/(1 + sqrt(2)), so r^(k m^n) means k/2 digits for each
 * stored one. */
TEST(odd_orders_keep_the_symmetry_of_x4_plus_1)
{
    const json_t *const answer = landen_json(0, "growth --orders 2..5 -n 4 -e '1/(x^4+1)'");

    for (size_t i = 0; i < 4; i++)
        assert_float_equal(
            json_real_value(json_object_get(order_at(answer, i), "predicted_digits_per_stored")),
            (i % 2 ? 2.5 : 1.5), 1e-6);
    /* Order 2 merges the two pairs of poles, which halves the size. */
    assert_int_equal(json_integer_value(last_row(order_at(answer, 0), "size")), 12);
    assert_int_equal(json_integer_value(last_row(order_at(answer, 0), "size_cancelled")), 6);
    assert_true(json_equal(last_row(order_at(answer, 1), "size"),
                           last_row(order_at(answer, 1), "size_cancelled")));
    assert_null(strstr(shell_ok(0, "landen growth -m 3 -n 3 -e '1/(x^4+1)'"), "size_cancelled"));
}

static const char *
family_member(int kind)
{
    const slong a = random_between(3, 9), b = random_between(1, 3), c = random_between(2, 9);

    switch (kind)
    {
        case 0:
            return text_of("(%ld x^2 + x + 7)/((x^2 + %ld x + %ld)(2x^2 - x + 1))", c, b, a);
        case 1:
            return text_of("(x^2 + %ld)/(x^4 + %ld x^2 + %ld)", b, c, a);
        case 2:
            return text_of("(%ld x^2 + 1)/(x^4 + %ld x^2 + 1)", b, a);
        case 3:
            return text_of("1/((%ld x^2 + %ld x + %ld)(x^4 + 1))", a, b, a);
        case 4:
            return text_of("1/(x^%ld + 1)", 2 * a);
        case 5:
            return text_of("(x + %ld)/(x^2 + %ld x + %ld)^3", c, b, a);
        default:
            return text_of("1/(x^4 + %ld x^2 + 1)^2", a);
    }
}

/* Lemma 35, on generic, even, palindromic and repeated poles. */
TEST(each_order_gains_the_digits_that_were_predicted)
{
    static const slong steps[] = {12, 8, 6, 5};
    landen_integrand_t f;
    landen_growth_t study;

    landen_integrand_init(f);
    landen_growth_init(study);
    for (int i = 0; i < 14; i++)
    {
        read_integrand(f, family_member(i % 7));
        for (slong order = 2; order <= 5; order++)
        {
            assert_int_equal(landen_growth(study, f, &order, 1, steps[order - 2], 400, ctx),
                             LANDEN_OK);

            const landen_growth_row last = study->orders->rows[steps[order - 2]];
            const double predicted = landen_growth_get_details(study, 0)->digits_per_stored;
            const slong needed = study->orders->steps_needed;
            CHECK(last.is_exact
                      ? isnan(predicted)
                      : fabs((double) last.digits / (double) last.size / predicted - 1) < 0.02,
                  "order %ld: %ld digits in %ld, against %g", order, last.digits, last.size,
                  predicted);
            assert_int_equal(landen_growth(study, f, &order, 1, 2, 400, ctx), LANDEN_OK);
            CHECK(labs(study->orders->steps_needed - needed) <= 1,
                  "order %ld: %ld steps, against %ld", order, needed, study->orders->steps_needed);
        }
    }
    assert_null(landen_growth_get_details(study, 1));
    landen_integrand_clear(f);
    landen_growth_clear(study);
}

TEST(an_exact_bound_reads_alike_in_rows_and_notes)
{
    const char *const text =
        shell_ok(0, "landen growth -m 2 -n 6 -e '1/(x^2+1)+x/(x^4+1)' | tee a");

    check_contains(text, "exact from step 1 on");
    assert_string_equal(shell_ok(0, "grep -c ' exact  ' a"), "6\n");
    assert_int_equal(
        json_integer_value(last_row(
            order_at(landen_json(0, "growth -m 2 -n 9 -e '1/(x^2+1)+x/(x^4+1)'"), 0), "digits")),
        30);
}

TEST(a_short_study_predicts_what_a_long_one_measures)
{
    static const char *const texts[] = {"10^30/(x^2+2)",
                                        "1/(x^2+1) + 1/(x^2+10^6) - 1/(10^6 x^2+1)"};

    for (slong i = 0; i < COUNT_OF(texts); i++)
    {
        double steps[2], sizes[2];

        for (int k = 0; k < 2; k++)
        {
            const json_t *const order = order_at(
                landen_json(0, text_of("growth -m 2 -n %d -e '%s'", 2 + 9 * k, texts[i])), 0);

            steps[k] = json_number_value(json_object_get(order, "steps_needed"));
            sizes[k] = json_number_value(json_object_get(order, "size_needed"));
        }
        CHECK(steps[0] == steps[1] && fabs(sizes[0] - sizes[1]) < 2,
              "%g steps and %g digits, against %g and %g", steps[0], sizes[0], steps[1], sizes[1]);
    }
}

TEST(a_study_names_its_best_order_and_its_departures)
{
    const json_t *const answer =
        landen_json(0, "growth --orders 3,2,5 -n 2 -d 1000 -e '1/(x^2+x+3)'");

    assert_int_equal(json_integer_value(json_object_get(answer, "best_order")), 2);
    assert_string_equal(
        shell_ok(0, "landen growth --orders 2,4,8 -n 1 $ROOT/cases/paper-quartic.landen | grep "
                    "best | tr -s ' ' | cut -d' ' -f2"),
        "2\n8\n");
    check_contains(shell_ok(0, "landen growth -m 2 -n 3 -e '1/(x^4+1)'"), "Order 2 departs");
    assert_null(strstr(shell_ok(0, "landen growth -m 2 -n 9 -e '1/(x^4+1)'"), "departs"));
    assert_string_equal(shell_ok(3, "landen growth -n 2 --json -e '1/(x^2+2)' -e 1/x -e "
                                    "'1/(x^2+3)' > a; code=$?; cut -d'\"' -f4 a; exit $code"),
                        "ok\ndiverges\nok\n");
}
