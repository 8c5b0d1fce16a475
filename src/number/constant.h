/* Constant expressions: their balls and their exact values. */
#ifndef NUMBER_CONSTANT_H
#define NUMBER_CONSTANT_H

#include "number/symbolic.h"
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

/* Checks that the node has a value, which must be real unless is_complex. On failure *fault is the
   position to blame. */
landen_status constant_validate_node(size_t *fault, const tree_t tree, slong node, int is_complex,
                                     landen_ctx_t ctx);

/* Whether a ball shows that the node is a positive number. */
int constant_node_is_positive(const tree_t tree, slong node);

/* As constant_validate_node for a new constant, which may also be an infinity or have symbols. */
landen_status constant_validate(constant_data *data, size_t *fault, landen_ctx_t ctx);

/* The remaining functions take a finite constant without symbols. The ball tends to a point as
   prec grows, and an arb_t gets the real part. */
void constant_get_acb(acb_t res, const landen_constant_t c, slong prec);
void constant_get_arb(arb_t res, const landen_constant_t c, slong prec);

/* A ball with prec accurate bits, exact for an integer that fits; else one about 0, and then it
   returns 0. */
int constant_get_accurate_acb(acb_t res, const landen_constant_t c, slong prec);
int constant_get_accurate(arb_t res, const landen_constant_t c, slong prec);

/* About how many bits it takes to write c, or at least its size; 0 for an infinity. */
slong constant_bits(const landen_constant_t c);

/* Each returns whether it found that exact form. */
int constant_get_symbolic(symbolic_t res, const landen_constant_t c);
int constant_get_fmpq(fmpq_t res, const landen_constant_t c, int power); /* c = res pi^power */

/* Whether c + sign d is provably res pi^power, with res rational; sign is 1 or -1. */
int constant_sum_get_fmpq(fmpq_t res, const landen_constant_t c, int sign,
                          const landen_constant_t d, int power);

#endif
