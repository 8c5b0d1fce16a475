/* The ball of a constant expression. */
#include "constant/constant.h"
#include "core/accuracy.h"
#include "core/stack.h"

typedef void (*ball_func)(arb_t, const arb_t, slong);

typedef struct
{
    const tree_struct *tree;
    slong prec;
    int checking;           /* whether to enforce the size limit */
    const tree_node *fault; /* the first node that gave no finite ball, or NULL */
    landen_status status;   /* LANDEN_OK if more precision may cure the fault */
    const char *cause;
} evaluation;

static void
absolute_value(arb_t res, const arb_t x, slong prec)
{
    (void) prec;
    arb_abs(res, x);
}

void
constant_cube_root(arb_t res, const arb_t x, slong prec)
{
    const int negative = arb_is_negative(x);

    arb_abs(res, x);
    if (!arb_is_zero(res))
        arb_root_ui(res, res, 3, prec);
    if (negative)
        arb_neg(res, res);
}

/* Each domain is an interval, where an end of magnitude 2 stands for infinity. */
static const struct
{
    ball_func evaluate;
    int low, high;
} FUNCTIONS[] = {
    [FUNCTION_SIN] = {arb_sin, -2, 2},     [FUNCTION_COS] = {arb_cos, -2, 2},
    [FUNCTION_TAN] = {arb_tan, -2, 2},     [FUNCTION_COT] = {arb_cot, -2, 2},
    [FUNCTION_SEC] = {arb_sec, -2, 2},     [FUNCTION_CSC] = {arb_csc, -2, 2},
    [FUNCTION_SQRT] = {arb_sqrt, 0, 2},    [FUNCTION_CBRT] = {constant_cube_root, -2, 2},
    [FUNCTION_EXP] = {arb_exp, -2, 2},     [FUNCTION_LOG] = {arb_log, 0, 2},
    [FUNCTION_ATAN] = {arb_atan, -2, 2},   [FUNCTION_ASIN] = {arb_asin, -1, 1},
    [FUNCTION_ACOS] = {arb_acos, -1, 1},   [FUNCTION_SINH] = {arb_sinh, -2, 2},
    [FUNCTION_COSH] = {arb_cosh, -2, 2},   [FUNCTION_TANH] = {arb_tanh, -2, 2},
    [FUNCTION_ASINH] = {arb_asinh, -2, 2}, [FUNCTION_ACOSH] = {arb_acosh, 1, 2},
    [FUNCTION_ATANH] = {arb_atanh, -1, 1}, [FUNCTION_ABS] = {absolute_value, -2, 2},
};

static void
blame(evaluation *run, const tree_node *node, landen_status status, const char *cause)
{
    if (run->fault != NULL)
        return;
    run->fault = node;
    run->status = status;
    run->cause = cause;
}

/* For an x at which the function gave no finite ball: whether x is outside the domain, or exactly
   on an end of it. */
static int
is_outside(const arb_t x, int function)
{
    const int low = FUNCTIONS[function].low, high = FUNCTIONS[function].high;
    arb_t end;

    arb_init(end);
    arb_set_si(end, low);
    int outside = low > -2 && arb_le(x, end);
    arb_set_si(end, high);
    outside = outside || (high < 2 && arb_ge(x, end)) || arb_is_zero(x);
    arb_clear(end);
    return outside;
}

static void evaluate(arb_t res, evaluation *run, slong index);

/* A ball cannot show that 0.1*10 - 1 is zero or that 1/3*3 is whole, and the exact form can. */
static void
sharpen(arb_t x, const evaluation *run, slong index)
{
    symbolic_t exact;
    fmpq_t rational;

    if (arb_is_exact(x) || !arb_is_finite(x) || !arb_contains_int(x))
        return;
    symbolic_init(exact);
    fmpq_init(rational);
    if (symbolic_set_tree(exact, run->tree, index) && symbolic_get_fmpq(rational, exact, 0))
        arb_set_fmpq(x, rational, run->prec);
    symbolic_clear(exact);
    fmpq_clear(rational);
}

static void
evaluate_fold(arb_t res, evaluation *run, const tree_node *node)
{
    arb_t operand;

    arb_init(operand);
    arb_set_ui(res, node->kind == NODE_PRODUCT);
    for (slong child = node->child; child != NO_NODE && run->fault == NULL;
         child = run->tree->nodes[child].next)
    {
        const tree_node *const term = run->tree->nodes + child;

        evaluate(operand, run, child);
        if (node->kind == NODE_SUM)
            (term->inverted ? arb_sub : arb_add)(res, res, operand, run->prec);
        else if (!term->inverted)
            arb_mul(res, res, operand, run->prec);
        else
        {
            if (arb_contains_zero(operand))
                sharpen(operand, run, child);
            if (arb_is_zero(operand))
                blame(run, term, LANDEN_INVALID, "division by zero");
            arb_div(res, res, operand, run->prec);
        }
    }
    arb_clear(operand);
}

static void
evaluate_power(arb_t res, evaluation *run, const tree_node *node)
{
    const slong exponent_node = run->tree->nodes[node->child].next;
    arb_t base, exponent;

    arb_init(base);
    arb_init(exponent);
    evaluate(base, run, node->child);
    evaluate(exponent, run, exponent_node);
    if (!arb_is_positive(base))
    {
        if (arb_contains_zero(base))
            sharpen(base, run, node->child);
        sharpen(exponent, run, exponent_node);
    }
    if (arb_is_zero(base) && arb_is_negative(exponent))
        blame(run, node, LANDEN_INVALID, "division by zero");
    if (arb_is_negative(base) && !arb_contains_int(exponent))
        blame(run, node, LANDEN_INVALID, "a fractional power of a negative number is not real");
    if (arb_is_zero(base) && arb_is_positive(exponent))
        arb_zero(res);
    else
        arb_pow(res, base, exponent, run->prec);
    arb_clear(base);
    arb_clear(exponent);
}

static void
evaluate_function(arb_t res, evaluation *run, const tree_node *node)
{
    arb_t argument;

    arb_init(argument);
    evaluate(argument, run, node->child);
    FUNCTIONS[node->detail].evaluate(res, argument, run->prec);
    if (!arb_is_finite(res) && run->fault == NULL)
    {
        sharpen(argument, run, node->child);
        FUNCTIONS[node->detail].evaluate(res, argument, run->prec);
        if (!arb_is_finite(res) && is_outside(argument, node->detail))
            blame(run, node, LANDEN_INVALID, "the argument is outside the function's real domain");
    }
    arb_clear(argument);
}

static int
is_out_of_range(const arb_t x)
{
    const slong range = WORD(1) << CONSTANT_EXPONENT_BITS;
    mag_t size;

    mag_init(size);
    arb_get_mag(size, x);
    const int outside = !mag_is_zero(size) &&
                        (mag_cmp_2exp_si(size, range) > 0 || mag_cmp_2exp_si(size, -range) < 0);
    mag_clear(size);
    return outside;
}

static void
evaluate(arb_t res, evaluation *run, slong index)
{
    const tree_node *const node = run->tree->nodes + index;

    switch (node->kind)
    {
        case NODE_NUMBER:
            arb_set_fmpq(res, node->value, run->prec);
            break;
        case NODE_PI:
            arb_const_pi(res, run->prec);
            break;
        case NODE_E:
            arb_const_e(res, run->prec);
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
            blame(run, node, LANDEN_INVALID, "infinity cannot be part of an expression");
    }
    if (!arb_is_finite(res))
        blame(run, node, LANDEN_OK, NULL);
    else if (run->checking && is_out_of_range(res))
        blame(run, node, LANDEN_LIMIT,
              "the size of this constant is past the fixed limit of 10^(+-20000000)");
    if (run->fault != NULL)
        arb_indeterminate(res);
}

typedef struct
{
    arb_struct *res;
    const constant_data *data;
    slong prec;
} ball_job;

static void
evaluate_root(void *data)
{
    const ball_job *const job = data;
    evaluation run = {.tree = job->data->tree, .prec = job->prec};

    evaluate(job->res, &run, job->data->root);
}

void
constant_get_arb(arb_t res, const landen_constant_t c, slong prec)
{
    ball_job job = {res, c->data, prec};

    if (!c->data->is_deep)
        evaluate_root(&job);
    else if (!stack_run_deep(evaluate_root, &job))
        arb_indeterminate(res);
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
constant_validate(constant_data *data, size_t *fault, landen_ctx_t ctx)
{
    evaluation run = {.tree = data->tree, .checking = 1};
    accuracy_loop loop = {.guard = 64,
                          .max_guard = SEPARATION_BITS,
                          .obstacle = "cannot tell whether this has a finite real value,"};
    arb_t value;

    data->infinity = infinite_sign(data->tree, data->root);
    if (data->infinity != 0)
        return LANDEN_OK;
    arb_init(value);
    while (accuracy_try(&loop, ctx))
    {
        run.prec = loop.prec;
        run.fault = NULL;
        evaluate(value, &run, data->root);
        loop.is_done = run.fault == NULL || run.status == LANDEN_INVALID;
    }
    arb_clear(value);

    if (run.fault == NULL)
        return LANDEN_OK;
    *fault = run.fault->position;
    return run.status != LANDEN_OK ? FAIL(ctx, run.status, "%s", run.cause) : loop.status;
    arb_clear(value);

    if (run.fault == NULL)
        return LANDEN_OK;
    *fault = run.fault->position;
    if (run.status != LANDEN_OK)
        return FAIL(ctx, run.status, "%s", run.cause);
    return FAIL(
        ctx, LANDEN_LIMIT,
        "cannot tell whether this has a finite real value, at the fixed precision limit of %d bits",
        SEPARATION_BITS);
}
