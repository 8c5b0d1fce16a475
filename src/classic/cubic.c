#include "classic/cubic.h"
#include "ring/exact.h"

void
cubic_beta(arb_t res, const arb_t alpha, slong prec)
{
    arb_sqr(res, alpha, prec);
    arb_sub_ui(res, res, 1, prec);
    arb_sqrt(res, res, prec);
    arb_add(res, res, alpha, prec);
    arb_inv(res, res, prec);
}

void
cubic_quadratic(arb_t res, const arb_t x, const arb_t alpha, slong prec)
{
    arb_mul_2exp_si(res, alpha, 1);
    arb_add(res, res, x, prec);
    arb_mul(res, res, x, prec);
    arb_add_ui(res, res, 1, prec);
}

/* Whether (x + 2 alpha) x = -1 exactly. */
static int
is_root(const landen_constant_t x, const landen_constant_t alpha)
{
    fmpq_t product;
    tree_t tree;

    fmpq_init(product);
    tree_init(tree);

    const slong own = constant_expr(tree, x), half = constant_expr(tree, alpha);
    const slong node = expr_mul(tree, expr_add(tree, own, expr_add(tree, half, half)), own);
    const int root = exact_get_fmpq(product, tree, node, 0) && fmpq_equal_si(product, -1);
    fmpq_clear(product);
    tree_clear(tree);
    return root;
}

/* 0, 2, 4, 6 and 8 for -inf, -1/beta, -beta, 0 and inf, and the odd numbers for what lies between.
 */
static int
locate(classic_frame *f, int index, slong prec)
{
    const arb_struct *const x = f->arguments + index;
    arb_t quadratic;

    if (constant_infinity(f->constants + index, 0) != 0)
        return 4 + 4 * constant_infinity(f->constants + index, 0);
    if (classic_compare(f, x, 0) >= 0)
        return 6 + classic_compare(f, x, 0);
    arb_init(quadratic);
    cubic_quadratic(quadratic, x, f->arguments, prec);
    const int sign = arb_contains_zero(quadratic) && is_root(f->constants + index, f->constants)
                         ? 0
                         : classic_compare(f, quadratic, 0);
    arb_clear(quadratic);
    return sign < 0 ? 3 : 3 + classic_compare(f, x, -1) * (1 + sign);
}

/* X is -x, -(x + beta)/(beta x + 1), -1/x and x on the four intervals. */
static void
substitute(arb_t res, const arb_t x, int interval, const arb_t beta, slong prec)
{
    arb_t below;

    arb_init(below);
    arb_set_si(below, interval == 3 ? 1 : -1);
    arb_set(res, x);
    if (interval == 1)
    {
        arb_submul(below, beta, x, prec);
        arb_add(res, x, beta, prec);
    }
    arb_div(res, interval == 2 ? below : res, interval == 2 ? x : below, prec);
    arb_clear(below);
}

static int
limits_coincide(const classic_frame *f, const int codes[2])
{

    if (codes[0] != codes[1] || codes[0] % 2 == 0)
        return codes[0] == codes[1];
    return exact_constants_match(f->constants + 1, 1, f->constants + 2);
}

landen_status
cubic_limits_init(cubic_limits *limits, classic_frame *f)
{
    const slong prec = f->prec;

    arb_init(limits->beta);
    arb_init(limits->delta);
    for (int i = 0; i < 2; i++)
        arb_init(limits->X + i);
    if (classic_compare(f, f->arguments, 1) <= 0)
        return FAIL(f->ctx, LANDEN_INVALID, "ALPHA must be above 1");

    const int codes[2] = {locate(f, 1, prec), locate(f, 2, prec)};
    const int interval = FLINT_MIN(codes[0], codes[1]) / 2;
    if (FLINT_MAX(codes[0], codes[1]) > 2 * interval + 2)
        return FAIL(f->ctx, LANDEN_INVALID,
                    "U and V must lie in one of the four intervals between the roots of the cubic");
    f->has_value = limits_coincide(f, codes);
    cubic_beta(limits->beta, f->arguments, prec);
    arb_one(limits->delta);
    arb_submul(limits->delta, limits->beta, limits->beta, prec);
    arb_sqrt(limits->delta, limits->delta, prec);
    f->undecided |= !arb_is_positive(limits->delta);
    limits->g = interval % 2 == 1 ? 1 : -1;
    limits->sign = interval >= 2 ? 1 : -1;
    for (int i = 0; i < 2; i++)
    {
        limits->place[i] = CUBIC_INSIDE + limits->sign * (codes[i] - 2 * interval - 1);
        substitute(limits->X + i, f->arguments + 1 + i, interval, limits->beta, prec);
    }
    return LANDEN_OK;
}

void
cubic_limits_clear(cubic_limits *limits)
{
    arb_clear(limits->beta);
    arb_clear(limits->delta);
    for (int i = 0; i < 2; i++)
        arb_clear(limits->X + i);
}
