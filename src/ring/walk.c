#include "ring/walk.h"

typedef struct
{
    ring_struct *r;
    const tree_struct *tree;
    ring_frac rate;
    int is_exponential; /* the ring's x stands for w here */
    const tree_node *fault;
} walker;

typedef ring_frac (*walk_rule)(walker *w, slong index);

static ring_frac evaluate(walker *w, slong index);

static ring_frac
refuse(walker *w, const char *cause)
{
    BUDGET_FAIL(w->r->budget, LANDEN_REASON_NOT_RATIONAL, "not a rational function: %s", cause);
    return ring_frac_of(w->r, w->r->one);
}

/* Blames the node for a failure that has no place yet. */
static ring_frac
locate(walker *w, slong index, ring_frac value)
{
    if (!ring_is_ok(w->r) && w->fault == NULL)
        w->fault = w->tree->nodes + index;
    return value;
}

static ring_frac
power_of_variable(walker *w, slong exponent)
{
    if (w->is_exponential && exponent > 0)
        return refuse(w, "the variable is both inside and outside sin, cos, exp or the like");
    return ring_frac_of(w->r, ring_power_of(w->r, RING_X, exponent));
}

/* Joins count siblings from *child on, by halves, so that operands are of like size. A list has
   later more items after these. */
static ring_frac
fold(walker *w, tree_kind kind, walk_rule rule, slong *child, slong count, slong later)
{
    ring_struct *const r = w->r;
    const slong mark = ring_mark(r), index = *child;
    ring_frac res = ring_frac_of(r, r->one);

    if (!ring_is_ok(r))
        return res;
    if (count > 1)
    {
        const ring_frac first = fold(w, kind, rule, child, count / 2, later + count - count / 2);
        const ring_frac second = fold(w, kind, rule, child, count - count / 2, later);

        res = kind == NODE_PRODUCT ? ring_frac_mul(r, first, second)
                                   : ring_frac_add(r, first, second);
        return ring_keep_frac(r, mark, res);
    }
    *child = w->tree->nodes[index].next;
    res = rule(w, index);
    if (kind == NODE_LIST)
        res = ring_frac_mul(r, res, power_of_variable(w, later));
    else if (w->tree->nodes[index].inverted)
        res = kind == NODE_SUM ? ring_frac_scale(r, res, -1, 1)
                               : ring_frac_div(r, ring_frac_of(r, r->one), res);
    return ring_keep_frac(r, mark, locate(w, index, res));
}

static ring_frac
fold_children(walker *w, const tree_node *node, walk_rule rule)
{
    slong count = 0, child = node->child;

    for (slong k = child; k != NO_NODE; k = w->tree->nodes[k].next)
        count++;
    if (node->kind == NODE_LIST && ring_is_ok(w->r))
        w->r->budget->status =
            ctx_check_range(count - 1, 0, LANDEN_MAX_DEGREE, "degree", w->r->budget->ctx);
    return fold(w, node->kind, rule, &child, count, 0);
}

static int
is_periodic(const walker *w)
{
    return w->is_exponential && !ring_is_real(w->r, w->rate.num);
}

/* On the unit circle, the conjugate of w is 1/w. */
static ring_frac
conjugate(walker *w, ring_frac f)
{
    ring_struct *const r = w->r;
    const slong degree = FLINT_MAX(ring_degree(r, f.num, RING_X), ring_degree(r, f.den, RING_X));
    const ring_poly x = ring_power_of(r, RING_X, 1);

    f = ring_frac_conj(r, f);
    if (!is_periodic(w))
        return f;
    return (ring_frac){ring_substitute(r, f.num, RING_X, degree, r->one, x),
                       ring_substitute(r, f.den, RING_X, degree, r->one, x)};
}

static ring_frac
take_part(walker *w, int function, ring_frac f)
{
    ring_struct *const r = w->r;

    if (function == FUNCTION_CONJ)
        return conjugate(w, f);
    if (!is_periodic(w))
        return ring_function(r, function, f);
    if (function == FUNCTION_IM)
        f = ring_frac_mul(r, f, ring_frac_of(r, ring_scale(r, r->i, -1, 1)));
    return ring_frac_scale(r, ring_frac_add(r, f, conjugate(w, f)), 1, 2);
}

/* The square of a node, which is rational in more cases than the node is. */
static ring_frac
evaluate_square(walker *w, slong index)
{
    const tree_node *const node = w->tree->nodes + index;
    const int function = node->kind == NODE_FUNCTION ? node->detail : -1;

    if (node->has_variable && node->kind == NODE_PRODUCT)
        return fold_children(w, node, evaluate_square);
    if (function == FUNCTION_SQRT && (node->has_variable || node->has_symbol))
        return evaluate(w, node->child);

    const int is_modulus = function == FUNCTION_ABS && (node->has_variable || node->has_symbol);
    const ring_frac value = evaluate(w, is_modulus ? node->child : index);
    return ring_frac_mul(w->r, value, is_modulus ? conjugate(w, value) : value);
}

static int
is_transcendental(const tree_t tree, const tree_node *node)
{
    if (node->kind == NODE_POWER)
        return tree->nodes[tree->nodes[node->child].next].has_variable;
    return node->kind == NODE_FUNCTION && node->has_variable &&
           (tree_is_trigonometric(node->detail) || tree_is_hyperbolic(node->detail) ||
            node->detail == FUNCTION_EXP);
}

/* Such a node is a rational function of exp(slope x + offset). Returns the slope. */
static ring_frac
find_exponent(ring_frac *offset, walker *w, const tree_node *node)
{
    ring_struct *const r = w->r;
    const int was_exponential = w->is_exponential, is_power = node->kind == NODE_POWER;

    w->is_exponential = 0;
    ring_frac z = evaluate(w, is_power ? w->tree->nodes[node->child].next : node->child);
    if (is_power && w->tree->nodes[node->child].has_variable)
        refuse(w, "the variable is in both a base and its exponent");
    else if (is_power)
        z = ring_frac_mul(r, z, ring_function(r, FUNCTION_LOG, evaluate(w, node->child)));
    else if (tree_is_trigonometric(node->detail))
        z.num = ring_mul(r, z.num, r->i);
    w->is_exponential = was_exponential;
    if (ring_degree(r, z.num, RING_X) > 1 || ring_degree(r, z.den, RING_X) > 0)
        refuse(w, "this argument or exponent must be a multiple of the variable, plus a constant");
    *offset = ring_frac_make(r, ring_coefficient(r, z.num, RING_X, 0), z.den);
    return ring_frac_realise(r, ring_frac_make(r, ring_coefficient(r, z.num, RING_X, 1), z.den));
}

/* exp(offset) w^multiple */
static ring_frac
exponential(ring_t r, ring_frac offset, const fmpz_t multiple)
{
    const ring_frac power =
        ring_frac_pow(r, ring_frac_of(r, ring_power_of(r, RING_X, 1)), multiple);
    return ring_frac_mul(r, power, ring_function(r, FUNCTION_EXP, offset));
}

static ring_frac
evaluate_transcendental(walker *w, const tree_node *node)
{
    ring_struct *const r = w->r;
    ring_frac offset;
    const ring_frac slope = find_exponent(&offset, w, node);
    fmpq_t multiple;

    fmpq_init(multiple);
    if (!ring_is_zero(r, slope.num) &&
        !(w->is_exponential && ring_frac_get_fmpq(multiple, r, ring_frac_div(r, slope, w->rate))))
        refuse(w, "one function of the variable stands inside another");
    if (fmpz_cmpabs(fmpq_numref(multiple), &(const fmpz){LANDEN_MAX_DEGREE}) > 0)
        BUDGET_FAIL(
            r->budget, LANDEN_REASON_FIXED_LIMIT,
            "the degree is past the fixed limit of %d: the frequencies or rates here need a "
            "ratio of small whole numbers",
            LANDEN_MAX_DEGREE);

    ring_frac res = exponential(r, offset, fmpq_numref(multiple));
    fmpq_neg(multiple, multiple);
    if (node->kind == NODE_FUNCTION && node->detail != FUNCTION_EXP)
        res = ring_from_exponentials(
            r, node->detail, res,
            exponential(r, ring_frac_scale(r, offset, -1, 1), fmpq_numref(multiple)));
    fmpq_clear(multiple);
    return res;
}

static ring_frac
evaluate_power(walker *w, const tree_node *node)
{
    ring_struct *const r = w->r;
    const tree_node *const base = w->tree->nodes + node->child;
    const ring_frac exponent = evaluate(w, base->next);
    ring_frac res;
    fmpq_t n;

    fmpq_init(n);

    const int is_whole = ring_frac_get_fmpq(n, r, exponent) && fmpz_is_one(fmpq_denref(n));
    if (is_whole && fmpz_is_even(fmpq_numref(n)) && base->kind != NODE_VARIABLE)
    {
        fmpq_div_2exp(n, n, 1);
        res = ring_frac_pow(r, evaluate_square(w, node->child), fmpq_numref(n));
    }
    else if (is_whole || !base->has_variable)
        res = ring_raise(r, evaluate(w, node->child), exponent);
    else
        res = refuse(w, ring_frac_has_symbol(r, exponent)
                            ? "a parameter in this exponent needs a value"
                            : "the exponent is not an integer");
    fmpq_clear(n);
    return res;
}

static ring_frac
evaluate_function(walker *w, const tree_node *node)
{
    if (!node->has_variable)
        return ring_function(w->r, node->detail, evaluate(w, node->child));
    if (node->detail > FUNCTION_ABS)
        return take_part(w, node->detail, evaluate(w, node->child));
    if (node->detail == FUNCTION_ABS)
        return refuse(w, "an absolute value with the variable in it needs an even power");
    BUDGET_FAIL(w->r->budget, LANDEN_REASON_NOT_RATIONAL,
                "not a rational function: the variable is inside %s",
                tree_function_name(node->detail));
    return ring_frac_of(w->r, w->r->one);
}

static ring_frac
evaluate_node(walker *w, const tree_node *node)
{
    ring_struct *const r = w->r;

    if (is_transcendental(w->tree, node))
        return evaluate_transcendental(w, node);
    switch (tree_get_fmpq(node) != NULL ? NODE_NUMBER : node->kind)
    {
        case NODE_NUMBER:
            return ring_frac_of(r, ring_fmpq(r, node->value));
        case NODE_VARIABLE:
        case NODE_DIFFERENTIAL:
            return power_of_variable(w, node->kind == NODE_VARIABLE);
        case NODE_SYMBOL:
            return ring_frac_of(r, ring_generator_get(r, w->tree, node - w->tree->nodes,
                                                      (ring_generator){.kind = GENERATOR_OTHER},
                                                      NULL));
        case NODE_I:
            return ring_frac_of(r, r->i);
        case NODE_ROOT:
            return ring_algebraic(r, w->tree, node - w->tree->nodes);
        case NODE_PI:
            return ring_pi(r);
        case NODE_E:
            return ring_function(r, FUNCTION_EXP, ring_frac_of(r, r->one));
        case NODE_POWER:
            return evaluate_power(w, node);
        case NODE_FUNCTION:
            return evaluate_function(w, node);
        case NODE_INFINITY:
            BUDGET_FAIL(r->budget, LANDEN_REASON_INVALID,
                        "infinity cannot be part of an expression");
            return ring_frac_of(r, r->one);
        default:
            return fold_children(w, node, evaluate);
    }
}

static ring_frac
evaluate(walker *w, slong index)
{
    ring_struct *const r = w->r;
    const slong mark = ring_mark(r);
    const ring_frac res =
        ring_is_ok(r) ? evaluate_node(w, w->tree->nodes + index) : ring_frac_of(r, r->one);

    return ring_keep_frac(r, mark, locate(w, index, res));
}

/* Lowers the rate until the slope is a whole multiple of it too. */
static void
admit_slope(walker *w, ring_frac slope)
{
    ring_struct *const r = w->r;
    fmpq_t ratio;

    fmpq_init(ratio);
    if (!ring_is_real(r, slope.num) && !ring_is_zero(r, ring_real(r, slope.num)))
        refuse(w, "the factor of the variable here must be real or imaginary");
    else if (ring_is_zero(r, w->rate.num))
        w->rate = slope;
    else if (!ring_frac_get_fmpq(ratio, r, ring_frac_div(r, slope, w->rate)))
        refuse(w, "the frequencies and rates of its sines and exponentials must be rational "
                  "multiples of each other, and all of one kind");
    fmpz_one(fmpq_numref(ratio));

    w->rate.num = ring_mul(r, w->rate.num, ring_fmpq(r, ratio));
    fmpq_clear(ratio);
}

ring_frac
walk_integrand(ring_frac *rate, size_t *fault, ring_t r, const tree_t tree, slong root)
{
    walker w = {r, tree, ring_frac_of(r, r->zero), .fault = NULL};
    const slong mark = ring_mark(r);
    ring_frac offset;

    for (slong k = 0; k < tree->length && ring_is_ok(r); k++)
        if (is_transcendental(tree, tree->nodes + k))
        {
            const ring_frac slope = find_exponent(&offset, &w, tree->nodes + k);

            if (!ring_is_zero(r, slope.num))
                admit_slope(&w, slope);
            w.rate = ring_keep_frac(r, mark, locate(&w, k, w.rate));
        }
    w.is_exponential = !ring_is_zero(r, w.rate.num);

    const ring_frac size = {is_periodic(&w) ? ring_imaginary(r, w.rate.num) : w.rate.num,
                            w.rate.den};
    if (w.is_exponential && !ring_frac_has_symbol(r, size) && ring_sign(r, size) < 0)
        w.rate = ring_frac_scale(r, w.rate, -1, 1);
    *rate = w.rate;

    const ring_frac res = evaluate(&w, root);
    *fault = w.fault != NULL ? w.fault->position : 0;
    return res;
}

typedef struct
{
    walker w;
    slong node;
    ring_frac value;
} constant_walk;

static void
walk_top(void *data)
{
    constant_walk *const job = data;
    job->value = evaluate(&job->w, job->node);
}

ring_frac
walk_constant(ring_t r, const tree_t tree, slong node)
{
    constant_walk job = {{r, tree, ring_frac_of(r, r->zero), .fault = NULL}, node, {NULL, NULL}};
    const char *const activity = r->budget->activity;

    if (tree->nodes[node].height > SHALLOW_HEIGHT)
        r->budget->activity = NULL;
    tree_recurse(tree, node, walk_top, &job);
    r->budget->activity = activity;
    return job.value;
}
