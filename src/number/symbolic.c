#include "number/symbolic.h"

#define TERMS (2 * MAX_PI_POWER + 1)

static const fmpq ZERO = {0, 1}, ONE = {1, 1}, TWO = {2, 1}, MINUS_ONE = {-1, 1};
static const fmpq HALF = {1, 2}, THIRD = {1, 3};

void
symbolic_init(symbolic_t s)
{
    for (int k = 0; k < TERMS; k++)
        qqbar_init(s->terms + k);
}

void
symbolic_clear(symbolic_t s)
{
    for (int k = 0; k < TERMS; k++)
        qqbar_clear(s->terms + k);
}

/* Sets s to value pi^power, and returns that term. */
static qqbar_struct *
set_term(symbolic_t s, const fmpq_t value, int power)
{
    for (int k = 0; k < TERMS; k++)
        qqbar_set_fmpq(s->terms + k, k - MAX_PI_POWER == power ? value : &ZERO);
    return s->terms + MAX_PI_POWER + power;
}

const qqbar_struct *
symbolic_coefficient(const symbolic_t s, int power)
{
    for (int k = 0; k < TERMS; k++)
        if (k - MAX_PI_POWER != power && !qqbar_is_zero(s->terms + k))
            return NULL;
    return s->terms + MAX_PI_POWER + power;
}

int
symbolic_get_fmpq(fmpq_t res, const symbolic_t s, int power)
{
    const qqbar_struct *const coefficient = symbolic_coefficient(s, power);
    return coefficient != NULL && algebraic_get_fmpq(res, coefficient);
}

void
symbolic_get_acb(acb_t res, const symbolic_t s, slong prec)
{
    acb_t term;
    arb_t pi;

    arb_init(pi);
    acb_init(term);
    acb_zero(res);
    for (int k = 0; k < TERMS; k++)
    {
        const fmpz power = k - MAX_PI_POWER;
        if (qqbar_is_zero(s->terms + k))
            continue;
        if (power != 0)
            arb_const_pi(pi, prec);
        arb_pow_fmpz(pi, pi, &power, prec);
        qqbar_get_acb(term, s->terms + k, prec);
        acb_addmul_arb(res, term, pi, prec);
    }
    arb_clear(pi);
    acb_clear(term);
}

int
symbolic_add(symbolic_t sum, const symbolic_t term, int subtract)
{
    qqbar_t addend;
    int done = 1;

    qqbar_init(addend);
    for (int k = 0; k < TERMS && done; k++)
    {
        (subtract ? qqbar_neg : qqbar_set)(addend, term->terms + k);
        done = algebraic_add(sum->terms + k, sum->terms + k, addend, CONSTANT_MAX_BITS);
    }
    qqbar_clear(addend);
    return done;
}

static int
multiply(symbolic_t product, const symbolic_t factor)
{
    symbolic_t sum;
    qqbar_t term;
    int done = 1;

    symbolic_init(sum);
    qqbar_init(term);
    for (int i = 0; i < TERMS; i++)
        for (int j = 0; j < TERMS && done; j++)
        {
            const int k = i + j - MAX_PI_POWER;
            if (!qqbar_is_zero(product->terms + i) && !qqbar_is_zero(factor->terms + j))
                done =
                    k >= 0 && k < TERMS &&
                    algebraic_mul(term, product->terms + i, factor->terms + j, CONSTANT_MAX_BITS) &&
                    algebraic_add(sum->terms + k, sum->terms + k, term, CONSTANT_MAX_BITS);
        }
    for (int k = 0; k < TERMS; k++)
        qqbar_set(product->terms + k, sum->terms + k);
    symbolic_clear(sum);
    qqbar_clear(term);
    return done;
}

/* Only a single term has a power here. */
static int
take_power(symbolic_t s, const fmpq_t exponent)
{
    int power = 0, done;
    qqbar_t coefficient;
    fmpq_t new_power;

    for (int k = 0; k < TERMS; k++)
        if (!qqbar_is_zero(s->terms + k))
            power = k - MAX_PI_POWER;
    qqbar_init(coefficient);
    fmpq_init(new_power);
    fmpq_mul_si(new_power, exponent, power);
    done = symbolic_coefficient(s, power) != NULL && fmpz_is_one(fmpq_denref(new_power)) &&
           fmpz_cmpabs(fmpq_numref(new_power), &(const fmpz){MAX_PI_POWER}) <= 0 &&
           algebraic_pow(coefficient, symbolic_coefficient(s, power), exponent, CONSTANT_MAX_BITS);
    if (done)
        qqbar_set(set_term(s, &ZERO, (int) fmpz_get_si(fmpq_numref(new_power))), coefficient);
    qqbar_clear(coefficient);
    fmpq_clear(new_power);
    return done;
}

/* The real root of a negative s is s over that of its square. */
static int
take_cube_root(symbolic_t s)
{
    symbolic_t divisor;

    symbolic_init(divisor);
    const int done = take_power(s, &THIRD) ||
                     (symbolic_add(divisor, s, 0) && take_power(divisor, &TWO) &&
                      take_power(divisor, &(const fmpq){-1, 3}) && multiply(s, divisor));
    symbolic_clear(divisor);
    return done;
}

static int
invert_angle(symbolic_t s, int (*inverse)(slong *, ulong *, const qqbar_t))
{
    const qqbar_struct *const argument = symbolic_coefficient(s, 0);
    slong p;
    ulong q;

    return argument != NULL && inverse(&p, &q, argument) &&
           set_term(s, &(const fmpq){p, (slong) q}, 1);
}

static int
apply_function(symbolic_t s, int function, fmpq_t scratch)
{
    if (tree_is_trigonometric(function))
        return symbolic_get_fmpq(scratch, s, 1) &&
               algebraic_at_angle(set_term(s, &ZERO, 0), function, scratch);
    switch (function)
    {
        case FUNCTION_SQRT:
            return take_power(s, &HALF);
        case FUNCTION_CBRT:
            return take_cube_root(s);
        case FUNCTION_ABS:
            return take_power(s, &TWO) && take_power(s, &HALF);
        case FUNCTION_ATAN:
            return invert_angle(s, qqbar_atan_pi);
        case FUNCTION_ASIN:
            return invert_angle(s, qqbar_asin_pi);
        case FUNCTION_ACOS:
            return invert_angle(s, qqbar_acos_pi);
        case FUNCTION_LOG:
            return symbolic_get_fmpq(scratch, s, 0) && fmpq_is_one(scratch) &&
                   set_term(s, &ZERO, 0);
        case FUNCTION_EXP:
            return symbolic_get_fmpq(scratch, s, 0) && fmpq_is_zero(scratch) &&
                   set_term(s, &ONE, 0);
        default:
            return 0;
    }
}

/* Folds the children of a sum or product, or applies a power or function to its first child. */
static int
set_compound(symbolic_t res, const tree_t tree, const tree_node *node)
{
    const int folds = node->kind == NODE_SUM || node->kind == NODE_PRODUCT;
    symbolic_t operand;
    fmpq_t rational;

    symbolic_init(operand);
    fmpq_init(rational);
    set_term(res, node->kind == NODE_SUM ? &ZERO : &ONE, 0);
    int done = folds || symbolic_set_tree(res, tree, node->child);
    for (slong child = node->child; done && folds && child != NO_NODE;
         child = tree->nodes[child].next)
    {
        const int inverted = tree->nodes[child].inverted;
        done = symbolic_set_tree(operand, tree, child) &&
               (node->kind == NODE_SUM
                    ? symbolic_add(res, operand, inverted)
                    : (!inverted || take_power(operand, &MINUS_ONE)) && multiply(res, operand));
    }
    if (done && node->kind == NODE_POWER)
        done = symbolic_set_tree(operand, tree, tree->nodes[node->child].next) &&
               symbolic_get_fmpq(rational, operand, 0) && take_power(res, rational);
    if (done && node->kind == NODE_FUNCTION)
        done = apply_function(res, node->detail, rational);
    symbolic_clear(operand);
    fmpq_clear(rational);
    return done;
}

int
symbolic_set_tree(symbolic_t res, const tree_t tree, slong node)
{
    const tree_node *const top = tree->nodes + node;

    switch (top->kind)
    {
        case NODE_NUMBER:
            set_term(res, top->value, 0);
            return 1;
        case NODE_PI:
            set_term(res, &ONE, 1);
            return 1;
        case NODE_ROOT:
            qqbar_set(set_term(res, &ZERO, 0), top->root->value);
            return 1;
        case NODE_I:
            qqbar_i(set_term(res, &ZERO, 0));
            return 1;
        case NODE_SUM:
        case NODE_PRODUCT:
        case NODE_POWER:
        case NODE_FUNCTION:
            return set_compound(res, tree, top);
        default:
            return 0;
    }
}
