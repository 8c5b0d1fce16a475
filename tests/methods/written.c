/* Quadrature on the expression as it was written. */
#include "harness.h"

#include "number/meromorphic.h"

#define PREC 120

static void
check_integral(const char *integrand, const char *from, const char *to, const char *expected)
{
    acb_t value;

    acb_init(value);
    assert_int_equal(integrate_text(value,
                                    text_of("integrand: %s\nfrom: %s\nto: %s", integrand, from, to),
                                    LANDEN_METHOD_AUTO, PREC),
                     LANDEN_OK);
    check_ball_text(acb_realref(value), expected, PREC);
    acb_clear(value);
}

TEST(what_would_be_long_to_expand_has_its_elementary_value)
{
    static const char *const rows[][4] = {
        {"1/(x-pi)^3000", "0", "1", "((pi-1)^-2999 - pi^-2999)/2999"},
        {"cos(20000x)cos(x)", "0", "1", "sin(20001)/40002 + sin(19999)/39998"},
        {"sin(x)*sin(sqrt(2)*x)", "1", "0",
         "sin(sqrt(2)+1)/(2*sqrt(2)+2) - sin(sqrt(2)-1)/(2*sqrt(2)-2)"},
        {"7^x/5^(2x)", "0", "1", "(7/25 - 1)/log(7/25)"},
        {"exp(x)*cos(x)", "0", "pi", "-(exp(pi)+1)/2"},
        {"x/(x^2+pi)^2000", "0", "inf", "pi^-1999/3998"},
        {"1/(1-2x)^5000", "-inf", "-1", "3^-4999/9998"},
        {"(x+1)^3000/(x+2)^3002", "0", "inf", "(1 - 2^-3001)/3001"},
        {"cos(2000x)/(5-4cos(x))", "0", "2*pi", "2*pi/(3*2^2000)"},
        {"(x+I)^-1001", "0", "1", "(1 - 2^-500)/1000"}};

    for (slong i = 0; i < COUNT_OF(rows); i++)
        check_integral(rows[i][0], rows[i][1], rows[i][2], rows[i][3]);
}

TEST(an_expression_that_is_not_expanded_keeps_its_zeros_poles_and_faults)
{
    assert_string_equal(
        json_text(
            json_object_get(landen_json(0, "integrate --from 0 --to 2 -e '(x-1)/((x-1)^400+1)'"),
                            "value"),
            "rad"),
        "0");
    assert_string_equal(
        json_text(
            json_object_get(landen_json(0, "integrate --from 1 --to 2 -e 'I/(5x^3+x^2+3x+3)^25'"),
                            "value"),
            "rad"),
        "0");
    assert_null(json_object_get(landen_json(0, "integrate --from 0 --to 1 -e '1/((x+I)(x-I))^80'"),
                                "imaginary"));
    landen_json(3, "integrate --from 0 --to 2 -e '1/(2x-1)^2000'");
    landen_json(3, "integrate -e 'x^3999/(x^2+1)^2000'");
    check_contains(
        json_text(landen_json(2, "integrate --from 0 --to 1 -e '(x+2)^2000/(1/(x-x))'"), "message"),
        "division by zero");
    check_contains(json_text(landen_json(2, "integrate --from 0 --to 2 -e 'x*tan(x)'"), "message"),
                   "may be a pole");
    check_contains(json_text(landen_json(2, "transform --from 0 --to 1 -e 'x*sin(x)'"), "message"),
                   "column 1: not a rational");
    landen_json(2, "integrate --from 0 --to 1 --method residues -e 'x*sin(x)'");
    landen_json(2, "integrate --from 1 --to 1 -e '(x+1)^5000/(x-x)'");
    landen_json(2, "integrate --from 1 --to 1 -e 'exp(x)*x/(x-x)'");
    assert_string_equal(
        json_text(landen_json(0, "integrate --from 1 --to 1 -e 'x*exp(x)'"), "method"), "symmetry");
    landen_json(2, "integrate --from -1 --to 1 -e 'sin(x)*abs(x)'");
}

TEST(the_expression_and_its_expansion_agree)
{
    acb_t written, expanded;

    acb_init(written);
    acb_init(expanded);
    for (int round = 0; round < 12; round++)
    {
        const slong a = random_between(1, 5), n = random_between(60, 90);
        char text[200];

        snprintf(text, sizeof(text),
                 "integrand: (x-%ld)/((x+1/%ld)^2+sqrt(%ld))^%ld + 1/(x^2+2)\nfrom: %ld\nto: %s", a,
                 a, a, n / 4, random_between(-3, 0), round % 2 == 0 ? "inf" : "pi");
        assert_int_equal(integrate_text(written, text, LANDEN_METHOD_AUTO, PREC), LANDEN_OK);
        assert_int_equal(integrate_text(expanded, text, LANDEN_METHOD_RESIDUES, PREC), LANDEN_OK);
        check_ball(acb_realref(written), acb_realref(expanded), PREC, text);
    }
    acb_clear(written);
    acb_clear(expanded);
}

/* Lemma 37. The corner of the box has the largest power. */
TEST(a_power_of_a_wide_box_holds_its_corners_and_little_more)
{
    meromorphic_t f;
    acb_t box, found, corner;
    tree_t tree;
    mag_t size, most;

    tree_init(tree);
    acb_init(box);
    acb_init(found);
    acb_init(corner);
    mag_init(size);
    mag_init(most);

    const slong root = expr_pow(tree, expr_leaf(tree, NODE_VARIABLE), 64, 1);
    tree_mark_names(tree);
    assert_true(meromorphic_init(f, tree, root, PREC));
    acb_set_si_si(box, 1, 1);
    mag_one(size);
    acb_add_error_mag(box, size);
    meromorphic_evaluate(found, f, box, PREC);
    acb_set_si_si(corner, 2, 2);
    acb_pow_ui(corner, corner, 64, PREC);
    assert_true(acb_contains(found, corner));
    acb_get_mag(size, found);
    mag_set_ui_2exp_si(most, 1, 97);
    assert_true(mag_cmp(size, most) < 0);
    meromorphic_clear(f);
    tree_clear(tree);
    acb_clear(box);
    acb_clear(found);
    acb_clear(corner);
    mag_clear(size);
    mag_clear(most);
}
