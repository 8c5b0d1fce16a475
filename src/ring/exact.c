#include "ring/exact.h"

#include "ring/sum.h"

/* Different constants nearly always differ at this precision, which spares the algebra. */
#define SCREEN_PREC 128

/* The c with a = c pi^power, or NULL. */
static number
multiple_of_pi(search *s, sum a, int power)
{
    const term atoms = {.count = power != 0, .factors = {{PI_ATOM, power}}};
    sum rest;
    const sum coefficient = sum_select(&rest, s, a, &atoms);

    return sum_is_zero(s, rest) ? sum_collapse(s, coefficient) : NULL;
}

int
exact_get_qqbar(qqbar_t res, const tree_t tree, slong node, int power)
{
    const fmpq *const rational = tree_get_fmpq(tree->nodes + node);
    landen_ctx_t quiet;
    budget_t budget;
    search s;

    if (rational != NULL)
    {
        qqbar_set_fmpq(res, rational);
        return power == 0 || fmpq_is_zero(rational);
    }
    landen_ctx_init(quiet);
    budget_init(budget, TUNE_CONSTANT_EFFORT, quiet);
    search_init(&s, budget);

    const number found = multiple_of_pi(&s, ring_read_sum(&s, tree, node), power);
    if (found != NULL)
        qqbar_set(res, found);
    search_clear(&s);
    landen_ctx_clear(quiet);
    return found != NULL;
}

int
exact_get_fmpq(fmpq_t res, const tree_t tree, slong node, int power)
{
    qqbar_t value;

    qqbar_init(value);

    const int is_found =
        exact_get_qqbar(value, tree, node, power) && algebraic_get_fmpq(res, value);
    qqbar_clear(value);
    return is_found;
}

static int
may_match(const landen_constant_t c, int sign, const landen_constant_t d)
{
    acb_t first, second;

    acb_init(first);
    acb_init(second);
    constant_get_acb(first, c, SCREEN_PREC);
    constant_get_acb(second, d, SCREEN_PREC);
    acb_submul_si(first, second, sign, SCREEN_PREC);

    const int may = acb_contains_zero(first);
    acb_clear(first);
    acb_clear(second);
    return may;
}

int
exact_constants_match(const landen_constant_t c, int sign, const landen_constant_t d)
{
    fmpq_t difference;
    tree_t tree;

    if (sign > 0 && constant_equal(c, d))
        return 1;
    if (!may_match(c, sign, d))
        return 0;
    fmpq_init(difference);
    tree_init(tree);

    const slong first = constant_expr(tree, c), second = constant_expr(tree, d);
    const slong node = expr_sub(tree, first, sign > 0 ? second : expr_neg(tree, second));
    const int is_zero = exact_get_fmpq(difference, tree, node, 0) && fmpq_is_zero(difference);
    fmpq_clear(difference);
    tree_clear(tree);
    return is_zero;
}
