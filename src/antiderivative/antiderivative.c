#include "antiderivative/antiderivative.h"

static void
add_set(antiderivative_struct *a, const fmpz_poly_t poly)
{
    a->sets = flint_realloc(a->sets, (size_t) (a->set_count + 1) * sizeof(pole_set));
    pole_set_init(a->sets + a->set_count++, a->h, poly);
}

landen_status
antiderivative_new(antiderivative_struct **res, const landen_integrand_t f, landen_ctx_t ctx)
{
    antiderivative_struct *const a = flint_calloc(1, sizeof(antiderivative_struct));

    hermite_init(a->h);

    const landen_status status = hermite_reduce(a->h, f, ctx);
    for (slong k = 0; k < a->h->factors->num; k++)
        add_set(a, a->h->factors->p + k);
    *res = status == LANDEN_OK ? a : NULL;
    if (status != LANDEN_OK)
        antiderivative_free(a);
    return status;
}

void
antiderivative_free(antiderivative_struct *a)
{
    if (a == NULL)
        return;
    for (slong k = 0; k < a->set_count; k++)
        pole_set_clear(a->sets + k);
    flint_free(a->sets);
    hermite_clear(a->h);
    flint_free(a);
}

/* An irreducible set keeps the poles that it has. */
static int
split_set(antiderivative_struct *a, slong index)
{
    fmpz_poly_factor_t factors;

    fmpz_poly_factor_init(factors);

    const int is_factored = safe_fmpz_poly_factor(factors, a->sets[index].poly);
    if (is_factored && factors->num > 1)
    {
        pole_set_clear(a->sets + index);
        pole_set_init(a->sets + index, a->h, factors->p);
        for (slong k = 1; k < factors->num; k++)
            add_set(a, factors->p + k);
    }
    fmpz_poly_factor_clear(factors);
    return is_factored;
}

static int
compare_degrees(const void *a, const void *b)
{
    const slong first = ((const pole_set *) a)->degree, second = ((const pole_set *) b)->degree;
    return (first > second) - (first < second);
}

int
antiderivative_split(antiderivative_struct *a)
{
    const slong count = a->set_count;

    if (a->is_split || count == 0)
        return 1;
    for (slong k = 0; k < count; k++)
        if (!split_set(a, k))
            return 0;
    qsort(a->sets, (size_t) a->set_count, sizeof(pole_set), compare_degrees);
    a->is_split = 1;
    return 1;
}

landen_status
antiderivative_isolate(antiderivative_struct *a, landen_ctx_t ctx)
{
    landen_status status = LANDEN_OK;

    for (slong k = 0; k < a->set_count && status == LANDEN_OK; k++)
        status = pole_set_isolate(a->sets + k, ctx);
    return status;
}
