/* From the ring back to expressions. */
#include "ring/ring.h"

typedef struct
{
    tree_struct *tree;
    const ring_struct *r;
    slong generators[RING_MAX_SIZE]; /* the node of each, or NO_NODE until it is needed */
    expr_chain terms;
} polynomial_writer;

static slong
generator_expr(polynomial_writer *w, slong k)
{
    const constant_data *const own = w->r->generators[k].constant->data;

    if (w->generators[k] == NO_NODE)
        w->generators[k] = own != NULL ? tree_add_copy(w->tree, own->tree, own->root, 0)
                                       : expr_leaf(w->tree, k == RING_X ? NODE_VARIABLE : NODE_I);
    return w->generators[k];
}

/* The terms of that sign, or all for the sign 0. */
static void
add_terms(polynomial_writer *w, ring_poly a, int sign)
{
    slong exponents[RING_MAX_SIZE];
    fmpq_t coefficient;

    fmpq_init(coefficient);
    for (slong t = 0; t < a->zpoly->length; t++)
    {
        expr_chain factors = expr_chain_start(w->tree, NODE_PRODUCT);

        fmpq_mpoly_get_term_coeff_fmpq(coefficient, a, t, w->r->flint);
        if (fmpq_sgn(coefficient) == -sign)
            continue;
        fmpq_mpoly_get_term_exp_si(exponents, a, t, w->r->flint);
        expr_chain_add(&factors, expr_fmpq(w->tree, coefficient), 0);
        for (slong k = 0; k < w->r->size; k++)
            if (exponents[k] > 0)
                expr_chain_add(&factors, expr_pow(w->tree, generator_expr(w, k), exponents[k], 1),
                               0);
        expr_chain_add(&w->terms, expr_chain_finish(&factors), 0);
    }
    fmpq_clear(coefficient);
}

static slong
write_polynomial(tree_t tree, const ring_t r, ring_poly a, int is_positive_first)
{
    polynomial_writer w = {tree, r, .terms = expr_chain_start(tree, NODE_SUM)};

    for (slong k = 0; k < r->size; k++)
        w.generators[k] = NO_NODE;
    add_terms(&w, a, is_positive_first);
    if (is_positive_first)
        add_terms(&w, a, -1);
    return expr_chain_finish(&w.terms);
}

slong
ring_expr(tree_t tree, const ring_t r, ring_poly a)
{
    return write_polynomial(tree, r, a, 0);
}

slong
ring_expr_positive_first(tree_t tree, const ring_t r, ring_poly a)
{
    return write_polynomial(tree, r, a, 1);
}

slong
ring_frac_expr(tree_t tree, const ring_t r, ring_frac a)
{
    const slong above = ring_expr(tree, r, a.num);
    return expr_div(tree, above, ring_expr(tree, r, a.den));
}

expr_style
ring_style(const ring_t r)
{
    expr_style style = EXPR_PLAIN;

    for (slong k = RING_FIRST_FREE; k < r->free_end; k++)
    {
        const char *const name = ring_parameter_name(r->generators + k);
        style.avoids_unit |= name != NULL && strcmp(name, "I") == 0;
    }
    return style;
}

const char *
ring_parameter_name(const ring_generator *g)
{
    const tree_node *const node = g->constant->data->tree->nodes + g->constant->data->root;
    return node->kind == NODE_SYMBOL ? node->name : NULL;
}
