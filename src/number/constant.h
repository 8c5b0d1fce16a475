/* Constant expressions and their balls. */
#ifndef NUMBER_CONSTANT_H
#define NUMBER_CONSTANT_H

#include "number/algebraic.h"
#include "expr/build.h"
#include "expr/print.h"
#include "landen/problem.h"

/* Two constants that still overlap at this precision are not told apart. */
#define SEPARATION_BITS 65536

/* No part of a constant may pass 2^(2^this) in size, nor its inverse. */
#define CONSTANT_EXPONENT_BITS 26

struct landen_constant_data
{
    tree_t tree;
    slong root;
    int infinity;      /* its sign, or 0 for a finite constant */
    int depth;         /* of its nesting */
    int is_ball;       /* it is written with a radius */
    int is_complex;    /* it may leave the real line */
    int is_undefined;  /* a fraction with the denominator 0, or a claim at values outside its domain
                        */
    fmpq_t last_place; /* the unit in the last place of a bare decimal, or a ball's radius;
                          otherwise 0 */
    char *text;
};

typedef struct landen_constant_data constant_data;

/* Gives c a new, empty tree. */
constant_data *constant_reset(landen_constant_t c);

/* Sets c to a copy of the node, which must be real, an infinity, or have symbols. */
landen_status constant_set_expr(landen_constant_t c, const tree_t tree, slong node,
                                landen_ctx_t ctx);

/* The same for a finite node that is known to be real, or is never evaluated. c gets no text. */
void constant_set_unchecked(landen_constant_t c, const tree_t tree, slong node);

/* Appends a copy of c's expression to the tree. */
slong constant_expr(tree_t tree, const landen_constant_t c);

/* Whether the two are written alike. */
int constant_equal(const landen_constant_t c, const landen_constant_t d);

void constant_swap(landen_constant_t c, landen_constant_t d);

static inline int
constant_is_set(const landen_constant_t c)
{
    return c->data != NULL;
}

/* The sign of an infinite constant, 0 for a finite one, and if_unset for none. */
static inline int
constant_infinity(const landen_constant_t c, int if_unset)
{
    return c->data != NULL ? c->data->infinity : if_unset;
}

/* Refuses any of count constants that was set to a fraction with the denominator 0. */
landen_status constant_check(const landen_constant_struct *c, slong count, landen_ctx_t ctx);

/* Whether c is set and has a parameter without a value, which leaves it no value either. */
static inline int
constant_has_symbol(const landen_constant_t c)
{
    return c->data != NULL && c->data->tree->nodes[c->data->root].has_symbol;
}

/* Whether a node that has a value is provably res times pi^power. */
typedef int (*constant_oracle)(fmpq_t res, const tree_t tree, slong node, int power);

/* Checks that the node has a value, which must be real unless is_complex. On failure *fault is the
   position to blame. A ball cannot show that 0.1*10 - 1 is 0. So where such a question arises the
   oracle, unless NULL, is asked, and its answer stays in the tree for every later use. */
landen_status constant_validate_node(size_t *fault, tree_t tree, slong node, int is_complex,
                                     constant_oracle oracle, landen_ctx_t ctx);

/* The same for each constant part of a tree with names, which must be marked. It may be complex. */
landen_status constant_validate_parts(size_t *fault, tree_t tree, slong root,
                                      constant_oracle oracle, landen_ctx_t ctx);

/* The ball of a node that was validated, and may be complex. */
void constant_node_get_acb(acb_t res, const tree_t tree, slong node, slong prec);

/* About how many bits it takes to write the numbers of a tree. */
slong constant_tree_bits(const tree_t tree);

/* Whether a ball shows that the node is a positive number. */
int constant_node_is_positive(const tree_t tree, slong node);

/* As constant_validate_node for a new constant, which may also be an infinity or have symbols. */
landen_status constant_validate(constant_data *data, size_t *fault, constant_oracle oracle,
                                landen_ctx_t ctx);

/* The remaining functions take a finite constant without symbols. The ball tends to a point as
   prec grows, and an arb_t gets the real part. */
void constant_get_acb(acb_t res, const landen_constant_t c, slong prec);
void constant_get_arb(arb_t res, const landen_constant_t c, slong prec);

/* A ball with prec accurate bits, exact for a small integer; else one about 0, and then it
   returns 0. */
int constant_get_accurate_acb(acb_t res, const landen_constant_t c, slong prec);
int constant_get_accurate(arb_t res, const landen_constant_t c, slong prec);

/* About how many bits it takes to write c, or at least its size; 0 for an infinity. */
slong constant_bits(const landen_constant_t c);

/* The most bits in the size of any part of c, or of its inverse. */
slong constant_range_bits(const landen_constant_t c);

#endif
