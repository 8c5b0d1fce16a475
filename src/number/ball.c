/* The ball of a constant expression. A real one has an imaginary part of exactly 0. */
#include "number/constant.h"
#include "number/function.h"
#include "core/accuracy.h"

typedef struct
{
    const tree_struct *tree;
    slong prec;
    int is_complex;         /* whether the value may leave the real line */
    int checking;           /* or else the tree is known to have a value */
    constant_oracle oracle; /* or NULL */
    slong range_bits;       /* the most in the size of any part so far, or of its inverse */
    const tree_node *fault; /* the first node that gave no finite ball, or NULL */
    landen_reason reason;   /* none if more precision may cure the fault */
    const char *cause;
} evaluation;

static void
blame(evaluation *run, const tree_node *node, landen_reason reason, const char *cause)
{
    if (run->fault != NULL)
        return;
    run->fault = node;
    run->reason = reason;
    run->cause = cause;
}

static void evaluate(acb_t res, evaluation *run, slong index);

/* The value of a node that has one, if the oracle finds it rational; otherwise NULL. */
static const fmpq *
ask_oracle(const evaluation *run, slong index)
{
    tree_node *const node = run->tree->nodes + index;

    if (run->oracle != NULL && run->fault == NULL && node->child != NO_NODE &&
        node->exactness == EXACTLY_UNTRIED)
        node->exactness =
            run->oracle(node->value, run->tree, index, 0) ? EXACTLY_RATIONAL : EXACTLY_UNKNOWN;
    return tree_get_fmpq(node);
}

/* For the ball x of a node that may be whole, or whose imaginary part may be 0. */
static void
sharpen(acb_t x, const evaluation *run, slong index)
{
    if (acb_is_exact(x) || (acb_is_real(x) && !acb_contains_int(x)) ||
        !arb_contains_zero(acb_imagref(x)))
        return;

    const fmpq *const rational = ask_oracle(run, index);
    if (rational != NULL)
        acb_set_fmpq(x, rational, run->prec);
}

/* A ball across the negative axis would not shrink under a root or a logarithm. */
static int
straddles_cut(const acb_t z)
{
    return !acb_is_real(z) && arb_contains_zero(acb_imagref(z)) && !arb_is_positive(acb_realref(z));
}

static void
evaluate_fold(acb_t res, evaluation *run, const tree_node *node)
{
    acb_t operand;

    acb_init(operand);
    acb_set_ui(res, node->kind == NODE_PRODUCT);
    for (slong child = node->child; child != NO_NODE && run->fault == NULL;
         child = run->tree->nodes[child].next)
    {
        const tree_node *const term = run->tree->nodes + child;

        evaluate(operand, run, child);
        if (node->kind == NODE_SUM && term->inverted)
            acb_sub(res, res, operand, run->prec);
        else if (node->kind == NODE_SUM)
            acb_add(res, res, operand, run->prec);
        else if (!term->inverted)
            acb_mul(res, res, operand, run->prec);
        else
        {
            if (acb_contains_zero(operand))
                sharpen(operand, run, child);
            if (acb_is_zero(operand))
                blame(run, term, LANDEN_REASON_DIVISION_BY_ZERO, "division by zero");
            acb_div(res, res, operand, run->prec);
        }
    }
    acb_clear(operand);
}

/* Whether the node is a fraction with an even denominator. Under an odd one, a negative number has
   both a real root and a principal one. */
static int
is_even_root(const evaluation *run, slong index)
{
    const fmpq *const rational = ask_oracle(run, index);
    return rational != NULL && fmpz_is_even(fmpq_denref(rational));
}

static void
evaluate_power(acb_t res, evaluation *run, const tree_node *node)
{
    const slong exponent_node = run->tree->nodes[node->child].next;
    acb_t base, exponent;

    acb_init(base);
    acb_init(exponent);
    evaluate(base, run, node->child);
    evaluate(exponent, run, exponent_node);
    if (!arb_is_positive(acb_realref(base)))
    {
        if (acb_contains_zero(base) || straddles_cut(base))
            sharpen(base, run, node->child);
        sharpen(exponent, run, exponent_node);
    }

    const int is_real = acb_is_real(base) && acb_is_real(exponent);
    const int leaves_line =
        is_real && arb_is_negative(acb_realref(base)) && !acb_contains_int(exponent);
    if (acb_is_zero(base) && arb_is_negative(acb_realref(exponent)))
        blame(run, node, LANDEN_REASON_DIVISION_BY_ZERO, "division by zero");
    if (leaves_line && !run->is_complex)
        blame(run, node, LANDEN_REASON_INVALID,
              "a fractional power of a negative number is not real");
    else if (leaves_line && run->checking && !is_even_root(run, exponent_node))
        blame(run, node, LANDEN_REASON_INVALID,
              "ambiguous: this power of a negative number is not real on the principal branch. "
              "Write cbrt for the real cube root, or exp(I*pi*...) for the principal value");
    acb_zero(res);
    if (straddles_cut(base) && !acb_is_int(exponent))
        acb_indeterminate(res);
    else if (!is_real || leaves_line)
        acb_pow(res, base, exponent, run->prec);
    else if (!acb_is_zero(base) || !arb_is_positive(acb_realref(exponent)))
        arb_pow(acb_realref(res), acb_realref(base), acb_realref(exponent), run->prec);
    acb_clear(base);
    acb_clear(exponent);
}

static void
apply(acb_t res, const evaluation *run, int function, const acb_t z)
{
    const int has_cut = function == FUNCTION_SQRT || function == FUNCTION_LOG;

    acb_zero(res);
    if (has_cut && straddles_cut(z))
        acb_indeterminate(res);
    else if (!acb_is_real(z) || (has_cut && run->is_complex && arb_is_negative(acb_realref(z))))
        function_complex(res, function, z, run->prec);
    else
        function_real(acb_realref(res), function, acb_realref(z), run->prec);
}

/* Whether the node is a tangent or the like, at one of its poles. */
static int
is_at_pole(const evaluation *run, const tree_node *node)
{
    const int is_over_cosine = node->detail == FUNCTION_TAN || node->detail == FUNCTION_SEC;
    fmpq_t multiple;

    if (run->oracle == NULL || !tree_is_trigonometric(node->detail) || node->detail <= FUNCTION_COS)
        return 0;
    fmpq_init(multiple);

    const int is_pole = run->oracle(multiple, run->tree, node->child, 1) &&
                        fmpz_equal_si(fmpq_denref(multiple), is_over_cosine ? 2 : 1);
    fmpq_clear(multiple);
    return is_pole;
}

static void
evaluate_function(acb_t res, evaluation *run, const tree_node *node)
{
    acb_t argument;

    acb_init(argument);
    evaluate(argument, run, node->child);
    apply(res, run, node->detail, argument);
    if (!acb_is_finite(res) && run->fault == NULL && is_at_pole(run, node))
        blame(run, node, LANDEN_REASON_DIVISION_BY_ZERO,
              "division by zero: the function has a pole here");
    if (!acb_is_finite(res) && run->fault == NULL)
    {
        sharpen(argument, run, node->child);
        apply(res, run, node->detail, argument);
        if (!acb_is_finite(res) &&
            (acb_is_real(argument) ? function_is_outside(node->detail, acb_realref(argument))
                                   : !function_has_complex(node->detail)))
            blame(run, node, LANDEN_REASON_INVALID,
                  "the argument is outside the function's real domain");
    }
    acb_clear(argument);
}

static int
is_out_of_range(const acb_t x)
{
    const slong range = WORD(1) << CONSTANT_EXPONENT_BITS;
    mag_t size;

    mag_init(size);
    acb_get_mag(size, x);
    const int outside = !mag_is_zero(size) &&
                        (mag_cmp_2exp_si(size, range) > 0 || mag_cmp_2exp_si(size, -range) < 0);
    mag_clear(size);
    return outside;
}

/* For an x in range. A ball about 0 has no size. */
static slong
size_bits(const acb_t x)
{
    mag_t size;

    mag_init(size);
    acb_get_mag(size, x);

    const slong bits = acb_contains_zero(x) ? 0 : labs(fmpz_get_si(MAG_EXPREF(size)));
    mag_clear(size);
    return bits;
}

static void
evaluate(acb_t res, evaluation *run, slong index)
{
    const tree_node *const node = run->tree->nodes + index;

    acb_zero(res);
    switch (tree_get_fmpq(node) != NULL ? NODE_NUMBER : node->kind)
    {
        case NODE_NUMBER:
            acb_set_fmpq(res, node->value, run->prec);
            break;
        case NODE_I:
            acb_onei(res);
            if (!run->is_complex)
                blame(run, node, LANDEN_REASON_INVALID,
                      "this must be real, and has the imaginary unit");
            break;
        case NODE_ROOT:
            qqbar_get_acb(res, node->root->value, run->prec);
            if (qqbar_is_real(node->root->value))
                arb_zero(acb_imagref(res));
            else if (!run->is_complex)
                blame(run, node, LANDEN_REASON_INVALID, "this must be real, and that root is not");
            break;
        case NODE_PI:
            arb_const_pi(acb_realref(res), run->prec);
            break;
        case NODE_E:
            arb_const_e(acb_realref(res), run->prec);
            break;
        case NODE_SUM:
        case NODE_PRODUCT:
            evaluate_fold(res, run, node);
            break;
        case NODE_POWER:
            evaluate_power(res, run, node);
            break;
        case NODE_FUNCTION:
            evaluate_function(res, run, node);
            break;
        default:
            blame(run, node, LANDEN_REASON_INVALID, "infinity cannot be part of an expression");
    }
    if (!acb_is_finite(res))
        blame(run, node, LANDEN_REASON_NONE, NULL);
    else if (run->checking && is_out_of_range(res))
        blame(run, node, LANDEN_REASON_FIXED_LIMIT,
              "the size of this constant is past the fixed limit of 10^(+-20000000)");
    if (run->fault != NULL)
        acb_indeterminate(res);
    else if (run->checking)
        run->range_bits = FLINT_MAX(run->range_bits, size_bits(res));
}

typedef struct
{
    acb_struct *res;
    evaluation *run;
    slong node;
} ball_request;

static void
serve_request(void *data)
{
    const ball_request *const request = data;
    evaluate(request->res, request->run, request->node);
}

static void
evaluate_top(acb_t res, evaluation *run, slong node)
{
    tree_recurse(run->tree, node, serve_request, &(ball_request){res, run, node});
}

void
constant_node_get_acb(acb_t res, const tree_t tree, slong node, slong prec)
{
    evaluate_top(res, &(evaluation){.tree = tree, .prec = prec, .is_complex = 1}, node);
}

void
constant_get_acb(acb_t res, const landen_constant_t c, slong prec)
{
    evaluation run = {.tree = c->data->tree, .prec = prec, .is_complex = c->data->is_complex};
    evaluate_top(res, &run, c->data->root);
}

slong
constant_range_bits(const landen_constant_t c)
{
    evaluation run = {
        .tree = c->data->tree, .prec = 64, .is_complex = c->data->is_complex, .checking = 1};
    acb_t value;

    acb_init(value);
    evaluate_top(value, &run, c->data->root);
    acb_clear(value);
    return run.range_bits;
}

/* A large constant's ball holds many integers, and then suggests none but 0. */
static int
suggests_integer(const acb_t x)
{
    return acb_contains_int(x) &&
           (acb_contains_zero(x) || mag_cmp_2exp_si(arb_radref(acb_realref(x)), -8) < 0);
}

landen_status
constant_validate_node(size_t *fault, tree_t tree, slong node, int is_complex,
                       constant_oracle oracle, landen_ctx_t ctx)
{
    evaluation run = {.tree = tree, .is_complex = is_complex, .checking = 1, .oracle = oracle};
    accuracy_loop loop = {.guard = 64,
                          .max_guard = SEPARATION_BITS,
                          .obstacle = "cannot tell whether this has a finite value,"};
    acb_t value;

    acb_init(value);
    while (accuracy_try(&loop, ctx))
    {
        run.prec = loop.prec;
        run.fault = NULL;
        evaluate_top(value, &run, node);
        loop.is_done = run.fault == NULL || run.reason / REASONS_PER_STATUS == LANDEN_INVALID;
    }
    if (suggests_integer(value))
        sharpen(value, &run, node);
    acb_clear(value);

    if (run.fault == NULL)
        return LANDEN_OK;
    *fault = run.fault->position;
    return run.reason != LANDEN_REASON_NONE ? FAIL_FOR(ctx, run.reason, "%s", run.cause)
                                            : loop.status;
}

static int
has_name(const tree_node *node)
{
    return node->has_variable || node->has_symbol;
}

landen_status
constant_validate_parts(size_t *fault, tree_t tree, slong root, constant_oracle oracle,
                        landen_ctx_t ctx)
{
    const tree_node *const nodes = tree->nodes;
    landen_status status = LANDEN_OK;

    if (!has_name(nodes + root))
        return constant_validate_node(fault, tree, root, 1, oracle, ctx);
    for (slong parent = 0; parent <= root; parent++)
        for (slong k = nodes[parent].child; k != NO_NODE && status == LANDEN_OK; k = nodes[k].next)
            if (has_name(nodes + parent) && !has_name(nodes + k) && nodes[k].child != NO_NODE)
                status = constant_validate_node(fault, tree, k, 1, oracle, ctx);
    return status;
}

int
constant_node_is_positive(const tree_t tree, slong node)
{
    evaluation run = {.tree = tree, .prec = 256, .checking = 1};
    acb_t value;

    acb_init(value);
    evaluate_top(value, &run, node);

    const int is_positive = arb_is_positive(acb_realref(value));
    acb_clear(value);
    return is_positive;
}

/* The sign of an infinity under any number of signs, or else 0. */
static int
infinite_sign(const tree_t tree, slong index)
{
    const tree_node *node = tree->nodes + index;
    int sign = 1;

    while (node->kind == NODE_SUM && tree->nodes[node->child].next == NO_NODE)
    {
        node = tree->nodes + node->child;
        sign = node->inverted ? -sign : sign;
    }
    return node->kind == NODE_INFINITY ? sign : 0;
}

landen_status
constant_validate(constant_data *data, size_t *fault, constant_oracle oracle, landen_ctx_t ctx)
{
    tree_mark_names(data->tree);
    data->infinity = infinite_sign(data->tree, data->root);
    if (data->infinity != 0)
        return LANDEN_OK;
    if (data->tree->nodes[data->root].has_symbol)
        return constant_validate_parts(fault, data->tree, data->root, oracle, ctx);
    return constant_validate_node(fault, data->tree, data->root, data->is_complex, oracle, ctx);
}
