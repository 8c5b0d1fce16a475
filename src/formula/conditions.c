/* What is known about signs in a formula, and the square roots that this allows. */
#include "formula/formula.h"
#include "closed/minpoly.h"

static void
remember(ring_poly **list, slong *count, ring_poly a)
{
    *list = flint_realloc(*list, (size_t) (*count + 1) * sizeof(ring_poly));
    (*list)[(*count)++] = ring_pin(a);
}

/* 1 or -1 if that is known, and else 0. */
static int
known_sign(formula_job *j, ring_poly a)
{
    ring_struct *const r = j->ring;
    fmpq_t ratio;
    int sign = 0;

    if (!ring_has_symbol(r, a))
        return ring_sign(r, ring_frac_of(r, a));
    fmpq_init(ratio);
    for (slong k = 0; k < j->positive_count && sign == 0; k++)
        if (ring_frac_get_fmpq(ratio, r, (ring_frac){a, j->positive[k]}))
            sign = fmpq_sgn(ratio);
    fmpq_clear(ratio);
    return sign != 0 ? sign
                     : ring_is_plainly_positive(r, a) -
                           ring_is_plainly_positive(r, ring_scale(r, a, -1, 1));
}

void
formula_know_nonzero(formula_job *j, ring_poly a)
{
    remember(&j->nonzero, &j->nonzero_count, a);
}

static void
doubt(formula_job *j, ring_poly a)
{
    const ring_generator *const first =
        j->ring->generators +
        FLINT_MIN(ring_first_generator(j->ring, a, RING_FIRST_FREE), j->ring->size - 1);

    if (a->zpoly->length == 1 && first->kind == GENERATOR_OTHER && first->argument.num != NULL &&
        first->function == FUNCTION_ABS)
        formula_require_nonzero(j, first->argument);
    else if (known_sign(j, a) == 0)
        remember(&j->doubted, &j->doubted_count, a);
}

void
formula_require_nonzero(formula_job *j, ring_frac a)
{
    ring_factors f = formula_factor(j, a);

    for (slong k = 0; k < f.count; k++)
        if (ring_degree(j->ring, f.bases[k], RING_X) == 0)
            doubt(j, f.bases[k]);
    ring_factors_clear(&f);
}

void
formula_require_positive(formula_job *j, ring_frac a)
{
    ring_struct *const r = j->ring;
    ring_factors f = formula_factor(j, a);
    ring_poly rest = ring_si(r, fmpq_sgn(f.unit->content));

    for (slong k = 0; k < f.count; k++)
    {
        const int sign = known_sign(j, f.bases[k]);

        if (f.exponents[k] % 2 == 0)
            doubt(j, f.bases[k]);
        else
            rest = sign != 0 ? ring_scale(r, rest, sign, 1) : ring_mul(r, rest, f.bases[k]);
    }
    for (slong k = j->positive_count - 1; k >= 0; k--)
    {
        const ring_poly quotient = ring_divide(r, rest, j->positive[k]);
        rest = quotient != NULL ? quotient : rest;
    }
    if (ring_has_symbol(r, rest))
        remember(&j->positive, &j->positive_count, rest);
    else if (fmpq_sgn(rest->content) <= 0)
        BUDGET_FAIL(r->budget, LANDEN_REASON_INVALID,
                    "a factor of the denominator has zeros on the wrong side for all values");
    ring_factors_clear(&f);
}

/* A positive generator whose square is the radicand. */
static ring_poly
add_root(formula_job *j, int function, ring_poly argument, ring_poly radicand)
{
    ring_struct *const r = j->ring;
    const ring_generator description = {
        .kind = GENERATOR_ROOT, .argument = ring_frac_of(r, radicand), .index = 2};
    tree_t tree;

    tree_init(tree);

    const slong node = expr_call(tree, function, ring_expr_positive_first(tree, r, argument));
    const ring_poly res = ring_generator_get(r, tree, node, description, NULL);
    tree_clear(tree);
    return res;
}

ring_frac
formula_positive_root(formula_job *j, ring_frac a)
{
    ring_struct *const r = j->ring;
    ring_factors f = formula_factor(j, a);
    fmpq *const scale = _fmpq_vec_init(2), *const whole = scale + 1;

    fmpz_one(fmpq_numref(scale));
    fmpz_mul(fmpq_numref(whole), fmpq_numref(f.unit->content), fmpq_denref(f.unit->content));
    if (!fmpq_is_zero(whole))
        closed_extract_square(fmpq_numref(scale), fmpq_numref(whole));
    fmpq_div_fmpz(scale, scale, fmpq_denref(f.unit->content));

    ring_frac res = ring_frac_of(r, ring_fmpq(r, scale));
    ring_poly inside = ring_fmpq(r, whole);
    for (slong k = 0; k < f.count; k++)
    {
        const ring_poly base = f.bases[k];
        const slong odd = f.exponents[k] & 1, half = (f.exponents[k] - odd) / 2;
        const int sign = known_sign(j, base);
        const ring_poly size = sign != 0 || half % 2 == 0
                                   ? ring_scale(r, base, sign != 0 ? sign : 1, 1)
                                   : add_root(j, FUNCTION_ABS, base, ring_mul(r, base, base));
        ring_poly *const side = half > 0 ? &res.num : &res.den;

        inside = odd ? ring_mul(r, inside, base) : inside;
        *side = ring_mul(r, *side, ring_pow(r, size, labs(half)));
    }
    if (!ring_equal(r, inside, r->one))
        res.num = ring_mul(r, res.num, add_root(j, FUNCTION_SQRT, inside, inside));
    _fmpq_vec_clear(scale, 2);
    ring_factors_clear(&f);
    return res;
}
