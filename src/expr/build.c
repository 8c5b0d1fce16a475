#include "expr/build.h"

slong
expr_leaf(tree_t tree, tree_kind kind)
{
    return tree_add(tree, kind, NO_NODE, 0);
}

slong
expr_symbol(tree_t tree, const char *name)
{
    const slong node = expr_leaf(tree, NODE_SYMBOL);

    tree->nodes[node].name = utf8_copy(name, strlen(name));
    return node;
}

slong
expr_fmpq(tree_t tree, const fmpq_t value)
{
    const slong node = expr_leaf(tree, NODE_NUMBER);

    fmpq_abs(tree->nodes[node].value, value);
    return fmpq_sgn(value) < 0 ? expr_neg(tree, node) : node;
}

slong
expr_fmpz(tree_t tree, const fmpz_t value)
{
    return expr_fmpq(tree, &(const fmpq){*value, 1});
}

slong
expr_si(tree_t tree, slong value)
{
    return expr_fmpq(tree, &(const fmpq){value, 1});
}

slong
expr_decimal(tree_t tree, const fmpq_t value, const char *digits)
{
    const slong node = expr_leaf(tree, NODE_NUMBER);

    fmpq_abs(tree->nodes[node].value, value);
    tree->nodes[node].name = utf8_copy(digits, strlen(digits));
    return fmpq_sgn(value) < 0 ? expr_neg(tree, node) : node;
}

slong
expr_algebraic(tree_t tree, const qqbar_t value, const tree_t other, slong point)
{
    const slong node = expr_leaf(tree, NODE_ROOT);

    tree->nodes[node].root = tree_root_new(value, other, point);
    return node;
}

/* A node holds the link to its next sibling, so one that has a parent gets a twin for another. */
static slong
as_child(tree_t tree, slong node, int is_inverted)
{
    const slong child = tree->nodes[node].has_parent ? tree_add_twin(tree, node) : node;

    tree->nodes[child].has_parent = 1;
    tree->nodes[child].inverted = (unsigned char) is_inverted;
    return child;
}

expr_chain
expr_chain_start(tree_t tree, tree_kind kind)
{
    return (expr_chain){tree, kind, NO_NODE, NO_NODE, 0, 0};
}

static void
link_operand(expr_chain *chain, slong operand, int is_inverted)
{
    if (chain->kind == NODE_PRODUCT && is_inverted && chain->first == NO_NODE)
        link_operand(chain, expr_si(chain->tree, 1), 0);

    const slong child = as_child(chain->tree, operand, is_inverted);
    if (chain->first == NO_NODE)
        chain->first = child;
    else
        chain->tree->nodes[chain->last].next = child;
    chain->last = child;
}

void
expr_chain_add(expr_chain *chain, slong operand, int is_inverted)
{
    const tree_struct *const tree = chain->tree;

    chain->has_failed |= operand == NO_NODE;
    if (chain->has_failed)
        return;

    const tree_node node = tree->nodes[operand];
    if (tree_is_negation(tree, operand))
    {
        chain->is_negated ^= chain->kind == NODE_PRODUCT;
        expr_chain_add(chain, node.child, is_inverted ^ (chain->kind == NODE_SUM));
    }
    else if (node.kind == chain->kind && !is_inverted)
        for (slong child = node.child; child != NO_NODE; child = tree->nodes[child].next)
            expr_chain_add(chain, child, tree->nodes[child].inverted);
    else if (node.name != NULL || !tree_is_number(&node, chain->kind == NODE_PRODUCT))
        link_operand(chain, operand, is_inverted);
}

slong
expr_chain_finish(expr_chain *chain)
{
    tree_struct *const tree = chain->tree;
    slong res = chain->first;

    if (chain->has_failed)
        return NO_NODE;
    if (res == NO_NODE)
        res = expr_si(tree, chain->kind == NODE_PRODUCT);
    else if (chain->first != chain->last || tree->nodes[res].inverted)
        res = tree_add(tree, chain->kind, chain->first, 0);
    return chain->is_negated ? expr_neg(tree, res) : res;
}

static slong
combine(tree_t tree, tree_kind kind, slong a, slong b, int is_inverted)
{
    expr_chain chain = expr_chain_start(tree, kind);

    expr_chain_add(&chain, a, 0);
    expr_chain_add(&chain, b, is_inverted);
    return expr_chain_finish(&chain);
}

slong
expr_neg(tree_t tree, slong a)
{
    expr_chain chain = expr_chain_start(tree, NODE_SUM);

    expr_chain_add(&chain, a, 1);
    return expr_chain_finish(&chain);
}

slong
expr_add(tree_t tree, slong a, slong b)
{
    return combine(tree, NODE_SUM, a, b, 0);
}

slong
expr_sub(tree_t tree, slong a, slong b)
{
    return combine(tree, NODE_SUM, a, b, 1);
}

slong
expr_mul(tree_t tree, slong a, slong b)
{
    return combine(tree, NODE_PRODUCT, a, b, 0);
}

slong
expr_div(tree_t tree, slong a, slong b)
{
    return combine(tree, NODE_PRODUCT, a, b, 1);
}

static slong
add_parent(tree_t tree, tree_kind kind, int detail, slong child)
{
    if (child == NO_NODE)
        return NO_NODE;

    const slong node = tree_add(tree, kind, as_child(tree, child, 0), 0);
    tree->nodes[node].detail = (unsigned char) detail;
    return node;
}

slong
expr_call(tree_t tree, int function, slong argument)
{
    return add_parent(tree, NODE_FUNCTION, function, argument);
}

slong
expr_condition(tree_t tree, slong side, tree_relation relation)
{
    return add_parent(tree, NODE_CONDITION, (int) relation, side);
}

slong
expr_pow(tree_t tree, slong base, slong p, slong q)
{
    if (base == NO_NODE || (p == 1 && q == 1))
        return base;
    if (p == 1 && q == 2)
        return expr_call(tree, FUNCTION_SQRT, base);

    const slong first = as_child(tree, base, 0);
    return tree_add_pair(tree, NODE_POWER, first, expr_fmpq(tree, &(const fmpq){p, q}), 0, 0);
}

slong
expr_times_pi(tree_t tree, const fmpq_t multiple)
{
    expr_chain product = expr_chain_start(tree, NODE_PRODUCT);

    if (fmpq_is_zero(multiple))
        return expr_si(tree, 0);
    expr_chain_add(&product, expr_fmpz(tree, fmpq_numref(multiple)), 0);
    expr_chain_add(&product, expr_leaf(tree, NODE_PI), 0);
    expr_chain_add(&product, expr_fmpz(tree, fmpq_denref(multiple)), 1);
    return expr_chain_finish(&product);
}

int
expr_has_sign(const tree_t tree, slong node)
{
    const tree_node *const top = tree->nodes + node;

    if (top->kind == NODE_SUM && tree->nodes[top->child].inverted)
        return 1;
    if (top->kind == NODE_SUM || top->kind == NODE_PRODUCT)
        return (top->kind == NODE_SUM || tree_is_negation(tree, top->child)) &&
               expr_has_sign(tree, top->child);
    return 0;
}
