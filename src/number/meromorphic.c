#include "number/meromorphic.h"

#include "number/function.h"

/* No exponent or degree may pass this, so that their products fit a word. */
#define MAX_POWER (WORD(1) << 30)

/* A sine or an exponential costs about this many products. */
#define FUNCTION_COST 12

static int prepare(meromorphic_t f, slong index, slong prec);

static int
is_wave_or_exponential(int function)
{
    return tree_is_trigonometric(function) || tree_is_hyperbolic(function) ||
           function == FUNCTION_EXP;
}

/* For a power whose operands are prepared. */
static int
prepare_power(meromorphic_t f, slong index, slong prec)
{
    const tree_node *const nodes = f->tree->nodes;
    const slong base = nodes[index].child, exponent = nodes[base].next;
    const arf_struct *const n = arb_midref(acb_realref(f->constants + exponent));

    if (nodes[exponent].has_variable)
    {
        if (nodes[base].has_variable || !acb_is_real(f->constants + base) ||
            !arb_is_positive(acb_realref(f->constants + base)))
            return 0;
        acb_log(f->constants + base, f->constants + base, prec);
        f->is_rational = 0;
        f->cost += FUNCTION_COST;
        return 1;
    }
    if (!acb_is_int(f->constants + exponent) || arf_cmpabs_ui(n, MAX_POWER) > 0)
        return 0;
    f->degrees[index] = f->degrees[base] * arf_get_si(n, ARF_RND_DOWN);
    f->cost += (double) FLINT_MAX(0, arf_abs_bound_lt_2exp_si(n));
    return 1;
}

static int
prepare_operands(meromorphic_t f, slong index, slong prec)
{
    const tree_node *const nodes = f->tree->nodes, *const node = nodes + index;
    slong degree = node->kind == NODE_SUM ? -MAX_POWER : 0;

    for (slong k = node->child; k != NO_NODE; k = nodes[k].next)
    {
        if (!prepare(f, k, prec) || (node->kind == NODE_LIST && nodes[k].has_variable))
            return 0;
        if (node->kind == NODE_SUM)
            degree = FLINT_MAX(degree, f->degrees[k]);
        else if (node->kind == NODE_PRODUCT)
            degree += nodes[k].inverted ? -f->degrees[k] : f->degrees[k];
        else if (node->kind == NODE_LIST)
            degree += k != node->child;
        f->cost++;
    }
    f->degrees[index] = degree;
    return 1;
}

static int
prepare(meromorphic_t f, slong index, slong prec)
{
    const tree_node *const node = f->tree->nodes + index;

    if (!node->has_variable)
    {
        constant_node_get_acb(f->constants + index, f->tree, index, prec);
        f->is_real &= acb_is_real(f->constants + index);
        return node->kind != NODE_INFINITY;
    }
    if (!prepare_operands(f, index, prec))
        return 0;
    if (node->kind == NODE_VARIABLE)
        f->degrees[index] = 1;
    if (node->kind == NODE_FUNCTION)
    {
        f->is_rational = 0;
        f->cost += FUNCTION_COST;
        return is_wave_or_exponential(node->detail);
    }
    return (node->kind != NODE_POWER || prepare_power(f, index, prec)) &&
           labs(f->degrees[index]) <= MAX_POWER;
}

int
meromorphic_init(meromorphic_t f, const tree_t tree, slong root, slong prec)
{
    *f = (meromorphic_struct){tree,
                              root,
                              _acb_vec_init(root + 1),
                              flint_calloc((size_t) root + 1, sizeof(slong)),
                              .is_real = 1,
                              .is_rational = 1,
                              .cost = 1};
    /* Any thread may evaluate it, on an ordinary stack. */
    return tree->nodes[root].height <= SHALLOW_HEIGHT && prepare(f, root, prec);
}

void
meromorphic_clear(meromorphic_t f)
{
    _acb_vec_clear(f->constants, f->root + 1);
    flint_free(f->degrees);
}

/* With is_far, the variable is 1/z, and each node's value is multiplied by z^degree. */
typedef struct
{
    const meromorphic_struct *f;
    const acb_struct *z;
    int is_far;
    slong prec;
} sample_point;

static void evaluate(acb_t res, const sample_point *at, slong index, int is_inverted);

/* A box that turns about 0 grows at each squaring, and a disc does not. */
static void
take_power(acb_t x, ulong n, slong prec)
{
    mag_t size;

    if (n <= 2 || acb_is_real(x) || acb_rel_accuracy_bits(x) > (slong) FLINT_BIT_COUNT(n))
    {
        acb_pow_ui(x, x, n, prec);
        return;
    }
    mag_init(size);
    acb_get_mag(size, x);
    mag_pow_ui(size, size, n);
    acb_zero(x);
    acb_add_error_mag(x, size);
    mag_clear(size);
}

static void
evaluate_sum(acb_t res, const sample_point *at, slong index)
{
    const tree_node *const nodes = at->f->tree->nodes;
    acb_t term, scale;

    acb_init(term);
    acb_init(scale);
    acb_zero(res);
    for (slong k = nodes[index].child; k != NO_NODE; k = nodes[k].next)
    {
        evaluate(term, at, k, 0);
        if (at->is_far)
        {
            acb_set(scale, at->z);
            take_power(scale, (ulong) (at->f->degrees[index] - at->f->degrees[k]), at->prec);
            acb_mul(term, term, scale, at->prec);
        }
        if (nodes[k].inverted)
            acb_neg(term, term);
        acb_add(res, res, term, at->prec);
    }
    acb_clear(term);
    acb_clear(scale);
}

static void
evaluate_list(acb_t res, const sample_point *at, slong index)
{
    const tree_node *const nodes = at->f->tree->nodes;
    acb_t power;

    acb_init(power);
    acb_one(power);
    acb_zero(res);
    for (slong k = nodes[index].child; k != NO_NODE; k = nodes[k].next)
    {
        if (!at->is_far)
            acb_mul(res, res, at->z, at->prec);
        acb_addmul(res, at->f->constants + k, power, at->prec);
        if (at->is_far)
            acb_mul(power, power, at->z, at->prec);
    }
    acb_clear(power);
}

static void
evaluate_product(acb_t res, const sample_point *at, slong index, int is_inverted)
{
    const tree_node *const nodes = at->f->tree->nodes;
    acb_t factor;

    acb_init(factor);
    acb_one(res);
    for (slong k = nodes[index].child; k != NO_NODE; k = nodes[k].next)
    {
        evaluate(factor, at, k, is_inverted != nodes[k].inverted);
        acb_mul(res, res, factor, at->prec);
    }
    acb_clear(factor);
}

static void
evaluate_power(acb_t res, const sample_point *at, slong index, int is_inverted)
{
    const tree_node *const nodes = at->f->tree->nodes;
    const slong base = nodes[index].child, exponent = nodes[base].next;

    if (nodes[exponent].has_variable)
    {
        evaluate(res, at, exponent, 0);
        acb_mul(res, res, at->f->constants + base, at->prec);
        if (is_inverted)
            acb_neg(res, res);
        acb_exp(res, res, at->prec);
        return;
    }

    const slong n = arf_get_si(arb_midref(acb_realref(at->f->constants + exponent)), ARF_RND_DOWN);
    evaluate(res, at, base, is_inverted != (n < 0));
    if (acb_is_finite(res))
        take_power(res, (ulong) labs(n), at->prec);
}

/* The inverse of a/b must not be taken as b/a, which has a value even if b is always 0. */
static int
has_divisor(const meromorphic_t f, const tree_node *node)
{
    const tree_node *const nodes = f->tree->nodes;

    if (node->kind == NODE_POWER)
        return !nodes[nodes[node->child].next].has_variable &&
               !arb_is_positive(acb_realref(f->constants + nodes[node->child].next));
    for (slong k = node->child; k != NO_NODE; k = nodes[k].next)
        if (nodes[k].inverted)
            return 1;
    return 0;
}

/* A divisor is inverted factor by factor and base by base, since a high power of a wide ball holds
   0 long before its base does. */
static void
evaluate(acb_t res, const sample_point *at, slong index, int is_inverted)
{
    const tree_node *const node = at->f->tree->nodes + index;
    const int is_by_parts = is_inverted && node->has_variable &&
                            (node->kind == NODE_PRODUCT || node->kind == NODE_POWER) &&
                            !has_divisor(at->f, node);

    switch (node->has_variable ? node->kind : NODE_NUMBER)
    {
        case NODE_NUMBER:
            acb_set(res, at->f->constants + index);
            break;
        case NODE_SUM:
            evaluate_sum(res, at, index);
            break;
        case NODE_LIST:
            evaluate_list(res, at, index);
            break;
        case NODE_PRODUCT:
            evaluate_product(res, at, index, is_by_parts);
            break;
        case NODE_POWER:
            evaluate_power(res, at, index, is_by_parts);
            break;
        case NODE_FUNCTION:
            evaluate(res, at, node->child, 0);
            if (acb_is_finite(res))
                function_complex(res, node->detail, res, at->prec);
            break;
        default:
            acb_one(res);
            if (node->kind == NODE_VARIABLE && !at->is_far)
                acb_set(res, at->z);
    }
    if (is_inverted && !is_by_parts && acb_is_finite(res))
        acb_inv(res, res, at->prec);
    if (!acb_is_finite(res))
        acb_indeterminate(res);
}

void
meromorphic_evaluate(acb_t res, const meromorphic_t f, const acb_t z, slong prec)
{
    evaluate(res, &(const sample_point){f, z, 0, prec}, f->root, 0);
}

void
meromorphic_evaluate_far(acb_t res, const meromorphic_t f, const acb_t t, slong prec)
{
    evaluate(res, &(const sample_point){f, t, 1, prec}, f->root, 0);
}
