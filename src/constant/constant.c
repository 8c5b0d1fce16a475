#include "constant/constant.h"

void
landen_constant_init(landen_constant_t c)
{
    c->data = NULL;
}

void
landen_constant_clear(landen_constant_t c)
{
    if (c->data == NULL)
        return;
    tree_clear(c->data->tree);
    fmpq_clear(c->data->last_place);
    flint_free(c->data->text);
    flint_free(c->data);
    c->data = NULL;
}

constant_data *
constant_reset(landen_constant_t c)
{
    landen_constant_clear(c);
    c->data = flint_calloc(1, sizeof(constant_data));
    tree_init(c->data->tree);
    fmpq_init(c->data->last_place);
    return c->data;
}

void
constant_swap(landen_constant_t c, landen_constant_t d)
{
    constant_data *const data = c->data;
    c->data = d->data;
    d->data = data;
}

void
landen_constant_set_fmpq(landen_constant_t c, const fmpq_t value)
{
    constant_data *const data = constant_reset(c);

    data->root = tree_add(data->tree, NODE_NUMBER, NO_NODE, 0);
    fmpq_set(data->tree->nodes[data->root].value, value);
    data->text = fmpq_get_str(NULL, 10, value);
}

const char *
landen_constant_text(const landen_constant_t c)
{
    return c->data == NULL ? NULL : c->data->text;
}

int
constant_get_symbolic(symbolic_t res, const landen_constant_t c)
{
    return symbolic_set_tree(res, c->data->tree, c->data->root);
}

int
constant_get_fmpq(fmpq_t res, const landen_constant_t c, int power)
{
    symbolic_t exact;

    symbolic_init(exact);
    const int found = constant_get_symbolic(exact, c) && symbolic_get_fmpq(res, exact, power);
    symbolic_clear(exact);
    return found;
}

int
constant_sum_get_fmpq(fmpq_t res, const landen_constant_t c, int sign, const landen_constant_t d,
                      int power)
{
    symbolic_t sum, term;

    if (sign < 0 && strcmp(c->data->text, d->data->text) == 0)
    {
        fmpq_zero(res);
        return 1;
    }
    symbolic_init(sum);
    symbolic_init(term);
    const int found = constant_get_symbolic(sum, c) && constant_get_symbolic(term, d) &&
                      symbolic_add(sum, term, sign < 0) && symbolic_get_fmpq(res, sum, power);
    symbolic_clear(sum);
    symbolic_clear(term);
    return found;
}

int
constant_get_accurate(arb_t res, const landen_constant_t c, slong prec)
{
    symbolic_t exact;
    int is_exact = 0;

    constant_get_arb(res, c, prec + 32);
    if (arb_rel_accuracy_bits(res) >= prec)
        return 1;

    /* Something cancels. The exact form, if there is one, knows whether all of it does. */
    symbolic_init(exact);
    is_exact = constant_get_symbolic(exact, c);
    for (slong extra = 64;
         extra <= 4 * (prec + SEPARATION_BITS) && arb_rel_accuracy_bits(res) < prec; extra *= 2)
    {
        if (is_exact)
            symbolic_get_arb(res, exact, prec + extra);
        else
            constant_get_arb(res, c, prec + extra);
    }
    symbolic_clear(exact);
    return arb_rel_accuracy_bits(res) >= prec;
}
