/* The number that root(POLYNOMIAL, APPROXIMATION) names. */
#include "number/algebraic.h"
#include "core/poly.h"
#include "roots/roots.h"

typedef struct
{
    roots_struct *roots;
    slong index;
    int is_below; /* the conjugate of that entry */
} chosen_root;

static void
enclose(acb_t res, const void *data, slong prec)
{
    const chosen_root *const root = data;

    roots_refine(root->roots, root->index, prec);
    if (root->is_below)
        acb_conj(res, root->roots->entries[root->index].ball);
    else
        acb_set(res, root->roots->entries[root->index].ball);
}

/* Sets res to the nearest root, and returns whether all others are at least twice as far. */
static int
find_nearest(chosen_root *res, roots_struct *lists, slong count, const acb_t point)
{
    const slong prec = acb_bits(point) + 32;
    mag_t nearest, nearest_least, second, most, least;
    acb_t distance;

    mag_init(nearest);
    mag_init(nearest_least);
    mag_init(second);
    mag_init(most);
    mag_init(least);
    acb_init(distance);
    mag_inf(nearest);
    mag_inf(nearest_least);
    mag_inf(second);
    for (slong i = 0; i < count; i++)
        for (slong k = 0; k < 2 * lists[i].count; k++)
        {
            const chosen_root root = {lists + i, k / 2, (int) (k % 2)};

            if (root.is_below && acb_is_real(lists[i].entries[k / 2].ball))
                continue;
            enclose(distance, &root, 64);
            acb_sub(distance, distance, point, prec);
            acb_get_mag(most, distance);
            acb_get_mag_lower(least, distance);
            if (mag_cmp(most, nearest) < 0)
            {
                *res = root;
                mag_swap(most, nearest);
                mag_swap(least, nearest_least);
            }
            mag_min(second, second, least);
        }
    mag_mul_2exp_si(nearest, nearest, 1);

    const int is_plain = mag_is_finite(nearest) && mag_cmp(nearest, second) <= 0;
    mag_clear(nearest);
    mag_clear(nearest_least);
    mag_clear(second);
    mag_clear(most);
    mag_clear(least);
    acb_clear(distance);
    return is_plain;
}

landen_status
algebraic_nearest_root(qqbar_t res, const fmpz_poly_t poly, const acb_t point, landen_ctx_t ctx)
{
    landen_status status = LANDEN_OK;
    fmpz_poly_factor_t factors;
    chosen_root root;

    if (fmpz_poly_degree(poly) > ROOT_MAX_DEGREE ||
        (double) poly->length * (double) poly_bits(poly) > ROOT_MAX_BITS)
        return FAIL(ctx, LANDEN_LIMIT,
                    "the polynomial of a root is past the fixed limits of degree %d and %.0f bits",
                    ROOT_MAX_DEGREE, ROOT_MAX_BITS);
    fmpz_poly_factor_init(factors);
    if (poly_is_plainly_irreducible(poly))
        fmpz_poly_factor_insert(factors, poly, 1);
    else if (!safe_fmpz_poly_factor(factors, poly))
    {
        fmpz_poly_factor_clear(factors);
        return FAIL(ctx, LANDEN_ERROR, "FLINT gave wrong factors for the polynomial of a root");
    }

    roots_struct *const lists = roots_of_factors(&status, factors, ctx);
    if (status == LANDEN_OK && !find_nearest(&root, lists, factors->num, point))
        status =
            FAIL(ctx, LANDEN_INVALID,
                 "ambiguous: two roots are about as near to this approximation. Give more digits");
    if (status == LANDEN_OK &&
        !algebraic_set_root(res, factors->p + (root.roots - lists), 1, enclose, &root))
        status = FAIL(ctx, LANDEN_LIMIT, "a root cannot be isolated at the fixed precision limit");
    roots_free(lists, factors->num);
    fmpz_poly_factor_clear(factors);
    return status;
}
