#include "number/constant.h"

#include "core/accuracy.h"

/* A tiny term counts for at most this many bits, since precisions follow from the count. */
#define MAX_RANGE_BITS (WORD(4) * SEPARATION_BITS)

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
    fmpq_t reduced;

    fmpq_init(reduced);
    data->is_undefined = fmpz_is_zero(fmpq_denref(value));
    if (!data->is_undefined)
        fmpq_set_fmpz_frac(reduced, fmpq_numref(value), fmpq_denref(value));
    data->root = expr_fmpq(data->tree, reduced);
    data->text =
        data->is_undefined ? utf8_copy("1/0", 3) : expr_text(data->tree, data->root, EXPR_PLAIN);
    fmpq_clear(reduced);
}

void
constant_set_unchecked(landen_constant_t c, const tree_t tree, slong node)
{
    constant_data *const data = constant_reset(c);

    data->root = tree_add_copy(data->tree, tree, node, 0);
    data->depth = tree->nodes[node].height;
    tree_mark_names(data->tree);
}

landen_status
constant_set_expr(landen_constant_t c, const tree_t tree, slong node, landen_ctx_t ctx)
{
    size_t fault;

    constant_set_unchecked(c, tree, node);
    c->data->text = expr_text(tree, node, EXPR_PLAIN);

    const landen_status status = constant_validate(c->data, &fault, NULL, ctx);
    if (status != LANDEN_OK)
        landen_constant_clear(c);
    return status;
}

landen_status
constant_check(const landen_constant_struct *c, slong count, landen_ctx_t ctx)
{
    for (slong i = 0; i < count; i++)
        if (constant_is_set(c + i) && c[i].data->is_undefined)
            return FAIL_FOR(ctx, LANDEN_REASON_DIVISION_BY_ZERO,
                            "division by zero: a constant has the denominator 0");
    return LANDEN_OK;
}

const char *
landen_constant_text(const landen_constant_t c)
{
    return c->data == NULL ? NULL : c->data->text;
}

slong
constant_expr(tree_t tree, const landen_constant_t c)
{
    return tree_add_copy(tree, c->data->tree, c->data->root, 0);
}

int
constant_equal(const landen_constant_t c, const landen_constant_t d)
{
    return tree_equal(c->data->tree, c->data->root, d->data->tree, d->data->root);
}

void
constant_get_arb(arb_t res, const landen_constant_t c, slong prec)
{
    acb_t value;

    acb_init(value);
    constant_get_acb(value, c, prec);
    arb_swap(res, acb_realref(value));
    acb_clear(value);
}

int
constant_get_accurate_acb(acb_t res, const landen_constant_t c, slong prec)
{
    constant_get_acb(res, c, prec + 32);
    if (acb_rel_accuracy_bits(res) >= prec)
        return 1;

    accuracy_loop loop = {.base = prec, .guard = 64, .max_guard = 4 * (prec + SEPARATION_BITS)};
    while (accuracy_try(&loop, NULL))
    {
        constant_get_acb(res, c, loop.prec);
        loop.is_done = acb_rel_accuracy_bits(res) >= prec;
    }
    return loop.is_done;
}

int
constant_get_accurate(arb_t res, const landen_constant_t c, slong prec)
{
    acb_t value;

    acb_init(value);
    const int is_accurate = constant_get_accurate_acb(value, c, prec);
    arb_swap(res, acb_realref(value));
    acb_clear(value);
    return is_accurate;
}

slong
constant_tree_bits(const tree_t tree)
{
    slong bits = 0;

    for (slong i = 0; i < tree->length; i++)
        bits += (slong) fmpq_height_bits(tree->nodes[i].value);
    return bits;
}

/* 1 + 10^-1000 is of ordinary size, and long all the same. */
slong
constant_bits(const landen_constant_t c)
{
    arb_t value;

    if (c->data->infinity != 0)
        return 0;

    slong size = constant_range_bits(c);
    size = FLINT_MIN(size, MAX_RANGE_BITS);
    arb_init(value);
    if (constant_get_accurate(value, c, 8) && !arb_is_zero(value))
        size = FLINT_MAX(size, labs(arf_abs_bound_lt_2exp_si(arb_midref(value))));
    arb_clear(value);
    return constant_tree_bits(c->data->tree) + size;
}
