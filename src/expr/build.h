/* Building expressions. Each function appends to a tree and returns a node of it.

   A node never changes its meaning, so it may be used any number of times. An operand that is
   NO_NODE gives NO_NODE. Sums and products are kept flat, without terms of 0 and factors of 1, and
   a sign goes in front of its product. Nothing else is simplified. */
#ifndef EXPR_BUILD_H
#define EXPR_BUILD_H

#include "expr/tree.h"

slong expr_leaf(tree_t tree, tree_kind kind);
slong expr_symbol(tree_t tree, const char *name);
slong expr_fmpq(tree_t tree, const fmpq_t value);
slong expr_fmpz(tree_t tree, const fmpz_t value);
slong expr_si(tree_t tree, slong value);

/* A number that is written with these digits, which have no sign. */
slong expr_decimal(tree_t tree, const fmpq_t value, const char *digits);

/* The root of a polynomial that lies nearest to a point, which is a node of another tree. */
slong expr_algebraic(tree_t tree, const qqbar_t value, const tree_t other, slong point);

slong expr_neg(tree_t tree, slong a);
slong expr_add(tree_t tree, slong a, slong b);
slong expr_sub(tree_t tree, slong a, slong b);
slong expr_mul(tree_t tree, slong a, slong b);
slong expr_div(tree_t tree, slong a, slong b);
slong expr_call(tree_t tree, int function, slong argument);
slong expr_condition(tree_t tree, slong side, tree_relation relation);

/* base^(p/q), for p and q above 0 and in lowest terms. */
slong expr_pow(tree_t tree, slong base, slong p, slong q);

/* Such as 3*pi/4. */
slong expr_times_pi(tree_t tree, const fmpq_t multiple);

/* Whether the node is written with a minus sign first. */
int expr_has_sign(const tree_t tree, slong node);

/* A sum or product of many operands. */
typedef struct
{
    tree_struct *tree;
    tree_kind kind;
    slong first, last;
    int is_negated, has_failed;
} expr_chain;

expr_chain expr_chain_start(tree_t tree, tree_kind kind);
void expr_chain_add(expr_chain *chain, slong operand, int is_inverted);
slong expr_chain_finish(expr_chain *chain);

#endif
