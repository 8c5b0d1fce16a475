/* The gcds and factors of a formula, which are nearly all its work. FLINT cannot be stopped in
   either, so each is paid for in advance, at prices fitted to the slow cases of FLINT 2.9. */
#include "formula/formula.h"

/* Returns whether the job goes on. */
static int
spend(formula_job *j, double work, double terms)
{
    budget_struct *const budget = j->ring->budget;

    if (terms > formula_max_terms(j))
        BUDGET_FAIL(budget, LANDEN_REASON_EFFORT,
                    "the formula is past the limit of %.0f terms; a higher effort raises it",
                    formula_max_terms(j));
    return budget_spend(budget, work);
}

static double
words_per_term(ring_poly a)
{
    return 1 + (double) labs(fmpz_mpoly_max_bits(a->zpoly)) / FLINT_BITS;
}

static double
words(ring_poly a)
{
    return (double) a->zpoly->length * words_per_term(a);
}

/* The two highest of a's degrees in its generators. */
static void
get_top_degrees(double *first, double *second, const ring_t r, ring_poly a)
{
    slong degrees[RING_MAX_SIZE];

    *first = *second = 0;
    fmpq_mpoly_degrees_si(degrees, a, r->flint);
    for (slong k = 0; k < r->size; k++)
    {
        *second = fmax(*second, fmin(*first, (double) degrees[k]));
        *first = fmax(*first, (double) degrees[k]);
    }
}

void
formula_cofactors(ring_poly *a, ring_poly *b, formula_job *j)
{
    double first, second;

    get_top_degrees(&first, &second, j->ring, *a);
    if (spend(j, (words(*a) + words(*b)) * (1 + second / 20),
              (double) ((*a)->zpoly->length + (*b)->zpoly->length) / 4))
        ring_cofactors(a, b, j->ring);
}

/* Powers are cheap to find, so the price is mostly that of their bases. */
static int
pay_for_factoring(formula_job *j, ring_poly a)
{
    ring_struct *const r = j->ring;
    fmpq_mpoly_factor_t powers;
    double first, second;

    fmpq_mpoly_factor_init(powers, r->flint);
    get_top_degrees(&first, &second, r, a);
    if (spend(j, first * (first + words(a)) / 20, (double) a->zpoly->length) &&
        fmpq_mpoly_factor_squarefree(powers, a, r->flint))
        for (slong k = 0; k < powers->num; k++)
        {
            const ring_poly base = powers->poly + k;

            get_top_degrees(&first, &second, r, base);
            spend(j, first * first * (first * words_per_term(base) / 10 + second * second / 2), 0);
        }
    fmpq_mpoly_factor_clear(powers, r->flint);
    return ring_is_ok(r);
}

static void
add_factors(ring_factors *res, formula_job *j, ring_poly a, slong sign)
{
    ring_struct *const r = j->ring;
    fmpz_mpoly_factor_t found;
    fmpq_t unit;

    fmpz_mpoly_factor_init(found, r->flint->zctx);
    fmpq_init(unit);
    if (pay_for_factoring(j, a) && !safe_fmpz_mpoly_factor(found, a->zpoly, r->flint->zctx))
        BUDGET_FAIL(r->budget, LANDEN_REASON_ERROR,
                    "FLINT failed to factor a polynomial of the formula");
    res->bases =
        flint_realloc(res->bases, (size_t) (res->count + found->num + 1) * sizeof(ring_poly));
    res->exponents =
        flint_realloc(res->exponents, (size_t) (res->count + found->num + 1) * sizeof(slong));
    if (ring_is_ok(r))
        fmpz_mpoly_factor_sort(found, r->flint->zctx);
    for (slong k = found->num - 1; k >= 0 && ring_is_ok(r); k--)
    {
        fmpq_mpoly_struct *const base = ring_new(r);

        fmpq_one(base->content);
        fmpz_mpoly_swap(base->zpoly, found->poly + k, r->flint->zctx);
        fmpq_mpoly_reduce(base, r->flint);
        res->bases[res->count] = ring_finish(r, base);
        res->exponents[res->count++] = sign * fmpz_get_si(found->exp + k);
    }
    if (ring_is_ok(r))
    {
        fmpq_mul_fmpz(unit, a->content, found->constant);
        fmpq_pow_si(unit, unit, sign);
        res->unit = ring_mul(r, res->unit, ring_fmpq(r, unit));
    }
    fmpz_mpoly_factor_clear(found, r->flint->zctx);
    fmpq_clear(unit);
}

ring_factors
formula_factor(formula_job *j, ring_frac a)
{
    ring_factors res = {.unit = j->ring->one};

    formula_cofactors(&a.num, &a.den, j);
    add_factors(&res, j, a.num, 1);
    add_factors(&res, j, a.den, -1);
    return res;
}
