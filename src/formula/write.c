/* Writing a formula: in factors, with the squares of its roots replaced. */
#include "formula/formula.h"

/* Replacing a square may leave another. */
#define TIDY_ROUNDS 2

static int
is_root(const ring_t r, slong generator)
{
    const ring_generator *const g = r->generators + generator;
    return g->kind == GENERATOR_ROOT && ring_equal(r, g->argument.den, r->one);
}

ring_poly
formula_replace_powers(ring_t r, ring_poly a)
{
    for (slong k = r->free_end - 1; k >= RING_FIRST_FREE; k--)
    {
        const ring_generator *const g = r->generators + k;
        const slong mark = ring_mark(r), degree = ring_degree(r, a, k);
        ring_poly res = r->zero;

        if (!is_root(r, k) || degree < g->index)
            continue;
        for (slong e = degree; e >= 0; e--)
        {
            res = ring_add(
                r, res,
                ring_mul(r, ring_coefficient(r, a, k, e), ring_power_of(r, k, e % g->index)));
            res = ring_keep_one(
                r, mark, e % g->index == 0 && e > 0 ? ring_mul(r, res, g->argument.num) : res);
        }
        a = res;
    }
    return a;
}

/* With g^2 = q, this turns q/g into g, where q divides *above and g divides *below. */
static void
cancel_roots(ring_poly *above, ring_poly *below, ring_t r)
{
    for (slong k = RING_FIRST_FREE; k < r->free_end; k++)
    {
        if (!is_root(r, k) || r->generators[k].index != 2 ||
            !ring_has_symbol(r, r->generators[k].argument.num))
            continue;

        const ring_poly root = ring_power_of(r, k, 1), without = ring_divide(r, *below, root);
        const ring_poly rest =
            without != NULL ? ring_divide(r, *above, r->generators[k].argument.num) : NULL;
        if (rest != NULL)
        {
            *above = ring_mul(r, rest, root);
            *below = without;
        }
    }
}

/* Each factor keeps its value, so no denominator can come to vanish. */
static ring_frac
tidy(formula_job *j, ring_frac a)
{
    ring_struct *const r = j->ring;
    ring_factors f = formula_factor(j, a);

    a = ring_frac_of(r, f.unit);
    for (slong k = 0; k < f.count; k++)
    {
        const slong exponent = labs(f.exponents[k]);
        ring_poly *const side = f.exponents[k] > 0 ? &a.num : &a.den;

        *side = ring_mul(r, *side,
                         f.bases[k]->zpoly->length == 1
                             ? formula_replace_powers(r, ring_pow(r, f.bases[k], exponent))
                             : ring_pow(r, formula_replace_powers(r, f.bases[k]), exponent));
    }
    ring_factors_clear(&f);
    ring_cofactors(&a.num, &a.den, r);
    if (!ring_is_zero(r, a.num))
    {
        cancel_roots(&a.num, &a.den, r);
        cancel_roots(&a.den, &a.num, r);
    }
    return a;
}

/* A factor is turned round if a condition is its negative, times a single term. */
static ring_poly
orient(fmpq_t unit, formula_job *j, ring_poly base, slong exponent)
{
    const ring_poly negative = ring_scale(j->ring, base, -1, 1);

    for (slong k = 0; k < j->positive_count; k++)
    {
        const ring_poly quotient = ring_divide(j->ring, j->positive[k], negative);

        if (base->zpoly->length > 1 && quotient != NULL && quotient->zpoly->length == 1 &&
            fmpq_sgn(quotient->content) > 0)
        {
            fmpq_mul_si(unit, unit, exponent % 2 == 0 ? 1 : -1);
            return negative;
        }
    }
    return base;
}

static int
is_sum(ring_poly a)
{
    return a->zpoly->length > 1 || fmpq_sgn(a->content) < 0;
}

/* The whole number times the factors whose exponents have that sign. Brackets come last. */
static slong
write_side(tree_t tree, const ring_t r, const fmpz_t whole, const ring_factors *f, int sign)
{
    expr_chain product = expr_chain_start(tree, NODE_PRODUCT);

    expr_chain_add(&product, expr_fmpz(tree, whole), 0);
    for (int wants_sums = 0; wants_sums <= 1; wants_sums++)
        for (slong k = 0; k < f->count; k++)
            if (is_sum(f->bases[k]) == wants_sums && sign * f->exponents[k] > 0)
                expr_chain_add(&product,
                               expr_pow(tree, ring_expr_positive_first(tree, r, f->bases[k]),
                                        labs(f->exponents[k]), 1),
                               0);
    return expr_chain_finish(&product);
}

static slong
write_value(tree_t tree, formula_job *j, ring_frac value)
{
    if (ring_is_zero(j->ring, value.num))
        return expr_si(tree, 0);

    ring_factors f = formula_factor(j, value);
    fmpq_t unit;

    fmpq_init(unit);
    fmpq_set(unit, f.unit->content);
    for (slong k = 0; k < f.count; k++)
        f.bases[k] = orient(unit, j, f.bases[k], f.exponents[k]);

    const slong above = write_side(tree, j->ring, fmpq_numref(unit), &f, 1);
    const slong below = write_side(tree, j->ring, fmpq_denref(unit), &f, -1);
    fmpq_clear(unit);
    ring_factors_clear(&f);
    return expr_div(tree, above, below);
}

static slong
write_tidily(tree_t tree, formula_job *j, ring_frac value)
{
    for (int round = 0; round < TIDY_ROUNDS && !ring_is_zero(j->ring, value.num); round++)
        value = tidy(j, value);
    return write_value(tree, j, value);
}

char *
formula_condition_text(const ring_t r, ring_poly a, tree_relation relation)
{
    tree_t tree;

    tree_init(tree);

    const slong node = expr_condition(tree, ring_expr_positive_first(tree, r, a), relation);
    char *const text = expr_text(tree, node, ring_style(r));
    tree_clear(tree);
    return text;
}

static void
add_condition(formula_result *res, ring_t r, ring_poly a, tree_relation relation)
{
    res->conditions =
        flint_realloc(res->conditions, (size_t) (res->condition_count + 1) * sizeof(char *));
    res->conditions[res->condition_count++] = formula_condition_text(r, a, relation);
}

static int
divides_any(ring_t r, ring_poly a, const ring_poly *list, slong count)
{
    for (slong k = 0; k < count; k++)
        if (ring_divide(r, list[k], a) != NULL)
            return 1;
    return 0;
}

void
formula_write(formula_result *res, formula_job *j, ring_frac value)
{
    ring_struct *const r = j->ring;
    tree_t tree;

    tree_init(tree);

    /* Factors may lose their roots only once they are multiplied out. */
    const ring_frac expanded = {formula_replace_powers(r, value.num), value.den};
    slong best = write_tidily(tree, j, value);
    if (!ring_equal(r, expanded.num, value.num) &&
        expanded.num->zpoly->length <= 2 * value.num->zpoly->length &&
        (double) expanded.num->zpoly->length <= formula_max_terms(j))
    {
        const slong other = write_tidily(tree, j, expanded);
        best = expr_length(tree, other) < expr_length(tree, best) ? other : best;
    }
    res->text = expr_text(tree, best, ring_style(r));
    tree_clear(tree);
    for (slong k = 0; k < j->positive_count; k++)
        add_condition(res, r, j->positive[k], RELATION_POSITIVE);
    for (slong k = 0; k < j->doubted_count; k++)
        if (!divides_any(r, j->doubted[k], j->positive, j->positive_count) &&
            !divides_any(r, j->doubted[k], j->nonzero, j->nonzero_count) &&
            !divides_any(r, j->doubted[k], j->doubted, k))
            add_condition(res, r, j->doubted[k], RELATION_NOT_ZERO);
}
