/* The two printers. */
#include "harness.h"

#include "number/constant.h"

static slong
random_expr(tree_t tree, int depth)
{
    static const int functions[] = {FUNCTION_ATAN, FUNCTION_SIN, FUNCTION_ABS, FUNCTION_CBRT};

    if (depth == 0)
        return random_between(0, 3) == 0
                   ? expr_leaf(tree, NODE_PI)
                   : expr_fmpq(tree,
                               &(const fmpq){6 * random_between(-2, 2) + 1, random_between(1, 4)});

    const slong a = random_expr(tree, depth - 1);
    const slong b = random_expr(tree, (int) random_between(0, depth - 1));
    switch (random_between(0, 6))
    {
        case 0:
            return expr_add(tree, a, b);
        case 1:
            return expr_sub(tree, a, b);
        case 2:
            return expr_mul(tree, a, b);
        case 3:
            return expr_div(tree, a, b);
        case 4:
            return expr_neg(tree, a);
        case 5:
            return expr_pow(tree, a, random_between(2, 3), 1);
        default:
            return expr_call(tree, functions[random_between(0, 3)], a);
    }
}

TEST(printed_text_reads_back_with_the_value_of_its_tree)
{
    landen_constant_t built;
    arb_t value;
    int count = 0;

    landen_constant_init(built);
    arb_init(value);
    for (int round = 0; round < 300; round++)
    {
        tree_t tree;

        tree_init(tree);

        const slong node = random_expr(tree, (int) random_between(1, 4));
        if (constant_set_expr(built, tree, node, ctx) == LANDEN_OK &&
            constant_get_accurate(value, built, 100))
        {
            check_ball_text(value, text_of("0 + %s", landen_constant_text(built)), 100);
            count++;
        }
        tree_clear(tree);
    }
    assert_true(count > 250);
    landen_constant_clear(built);
    arb_clear(value);
}

TEST(a_formula_is_translated_word_for_word)
{
    static const char *const rows[][2] = {{"pi/sqrt(2)", "\\frac{\\pi }{\\sqrt{2}}"},
                                          {"1 - a^2 > 0", "1 - a^{2} > 0"},
                                          {"1/0", "\\frac{1}{0}"},
                                          {"0.50", "0.50"}};
    char *latex;

    for (slong i = 0; i < COUNT_OF(rows); i++)
    {
        assert_int_equal(landen_translate(&latex, rows[i][0], LANDEN_SYNTAX_LATEX, ctx), LANDEN_OK);
        assert_string_equal(latex, rows[i][1]);
        flint_free(latex);
    }
    assert_int_equal(landen_translate(&latex, "1 +", LANDEN_SYNTAX_LATEX, ctx), LANDEN_INVALID);
    assert_null(latex);
    assert_int_equal(landen_translate(&latex, NULL, LANDEN_SYNTAX_LATEX, ctx), LANDEN_INVALID);
    assert_int_equal(landen_translate(&latex, "1", (landen_syntax) 0, ctx), LANDEN_INVALID);
}
