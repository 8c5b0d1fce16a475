#include "harness.h"

/* The three tables of Manna and Moll, corrected as docs/papers.md lists. */
static const struct
{
    int order, n;
    const char *l2, *linf, *error;
    int size;
} TABLES[] = {
    {2, 1, "58.7172", "69.1000", "1.02060", 5},
    {2, 2, "7.44927", "9.64324", "1.04473", 10},
    {2, 3, "4.04691", "5.36256", "0.945481", 20},
    {2, 4, "1.81592", "2.41858", "1.15092", 41},
    {2, 5, "0.360422", "0.411437", "0.262511", 82},
    {2, 6, "0.0298892", "0.0249128", "0.0189903", 164},
    {2, 7, "0.000256824", "0.000299728", "3.62352e-5", 329},
    {2, 8, "1.92454e-8", "2.24568e-8", "1.47053e-8", 659},
    {2, 9, "1.08070e-16", "1.26025e-16", "8.22328e-17", 1319},
    {3, 1, "15.2207", "20.2945", "1.03511", 8},
    {3, 2, "1.97988", "1.83067", "0.859941", 23},
    {3, 3, "0.411100", "0.338358", "0.197044", 69},
    {3, 4, "0.00842346", "0.00815475", "0.00597363", 208},
    {3, 5, "5.05016e-8", "5.75969e-8", "1.64059e-9", 626},
    {3, 6, "1.09651e-23", "1.02510e-23", "3.86286e-24", 1878},
    {3, 7, "1.12238e-70", "1.22843e-70", "8.59237e-71", 5634},
    {4, 1, "7.44927", "9.64324", "1.04473", 10},
    {4, 2, "1.81592", "2.41858", "1.15092", 41},
    {4, 3, "0.0298892", "0.0249128", "0.0189903", 164},
    {4, 4, "1.92454e-8", "2.24568e-8", "1.47053e-8", 659},
    {4, 5, "3.40769e-33", "3.96407e-33", "2.56817e-33", 2638},
};

static json_t *
last_iterate(const char *arguments)
{
    json_t *const rows =
        json_object_get(landen_json(0, text_of("iterate %s", arguments)), "iterates");
    return json_array_get(rows, json_array_size(rows) - 1);
}

TEST(iterate_reproduces_the_papers_tables)
{
    arb_t ball;

    arb_init(ball);
    for (slong i = 0; i < COUNT_OF(TABLES); i++)
    {
        const json_t *const row = last_iterate(
            text_of("-m %d -n %d $ROOT/cases/paper-quartic.landen", TABLES[i].order, TABLES[i].n));

        assert_int_equal(json_integer_value(json_object_get(row, "n")), TABLES[i].n);
        assert_int_equal(json_integer_value(json_object_get(row, "size")), TABLES[i].size);
        assert_string_equal(json_text(row, "l2"), TABLES[i].l2);
        assert_string_equal(json_text(row, "linf"), TABLES[i].linf);
        assert_string_equal(json_text(row, "error"), TABLES[i].error);
        json_ball(ball, json_object_get(row, "integral"));
        check_ball_text(ball, "-7*pi/12", 95);
        if (TABLES[i].size < 80)
            continue;
        /* The bound has well over twice the digits of the paper's estimate. */
        json_ball(ball, json_object_get(row, "bound"));
        check_ball_text(ball, "-7*pi/12",
                        (slong) fmin(95, -2.3 * log2(strtod(TABLES[i].l2, NULL))));
    }
    arb_clear(ball);
}

TEST(iterate_marks_what_is_undefined)
{
    const json_t *row = last_iterate("-n 0 $ROOT/cases/paper-quartic.landen");
    arb_t ball;

    arb_init(ball);
    assert_true(json_is_null(json_object_get(row, "l2")) &&
                json_is_null(json_object_get(row, "bound")));
    assert_string_equal(json_text(row, "error"), "1.00000");
    row = last_iterate("-n 2 -e 'x/(x^4+1)'");
    assert_true(json_is_null(json_object_get(row, "error")));
    assert_string_equal(json_text(json_object_get(row, "integral"), "rad"), "0");
    row = last_iterate("-n 3 --from 0 -e '1/(x^2+1)'");
    assert_string_equal(json_text(row, "error"), "0");
    json_ball(ball, json_object_get(row, "bound"));
    check_ball_text(ball, "pi/2", 95);
    row = last_iterate("-n 2 --no-cancel $ROOT/cases/paper-shared-zero.landen");
    assert_true(json_is_null(json_object_get(row, "bound")));
    json_ball(ball, json_object_get(row, "integral"));
    check_ball_text(ball, "pi/16", 95);
    arb_clear(ball);
}

/* Lemma 4 does not see a multiple of 1/(x^2 + 1), however large beside the rest. */
TEST(a_bound_scales_with_a_tiny_remainder)
{
    static const char *const texts[] = {"1/(x^2+x+2)", "1/(3x^2+3) + 10^-60/(x^2+x+2)"};
    double radii[2];
    arb_t bound;

    arb_init(bound);
    for (int i = 0; i < 2; i++)
    {
        const json_t *const answer =
            landen_json(0, text_of("iterate -n 3 -d 100 -e '%s'", texts[i]));

        json_ball(bound,
                  json_object_get(json_array_get(json_object_get(answer, "iterates"), 3), "bound"));
        radii[i] = mag_get_d(arb_radref(bound));
    }
    check_ball_text(bound, "pi/3 + 2 pi/sqrt(7)/10^60", 205);
    CHECK(fabs(radii[1] / radii[0] * 1e60 - 1) < 0.02, "%g against %g", radii[1], radii[0]);
    arb_clear(bound);
}
