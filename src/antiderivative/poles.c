#include "antiderivative/poles.h"

void
pole_set_init(pole_set *set, const hermite_t h, const fmpz_poly_t poly)
{
    *set = (pole_set){.h = h, .degree = fmpz_poly_degree(poly)};
    fmpz_poly_init(set->poly);
    fmpz_poly_set(set->poly, poly);
    roots_init(set->roots);
    fmpq_poly_init(set->modulus);
    fmpq_poly_init(set->residue);
    fmpq_poly_init(set->num);
    fmpq_poly_init(set->slope);
    fmpq_poly_init(set->power_sums);
    fmpz_poly_init(set->residue_poly);
}

void
pole_set_clear(pole_set *set)
{
    fmpz_poly_clear(set->poly);
    roots_clear(set->roots);
    flint_free(set->entries);
    fmpq_poly_clear(set->modulus);
    fmpq_poly_clear(set->residue);
    fmpq_poly_clear(set->num);
    fmpq_poly_clear(set->slope);
    fmpq_poly_clear(set->power_sums);
    fmpz_poly_clear(set->residue_poly);
}

landen_status
pole_set_isolate(pole_set *set, landen_ctx_t ctx)
{
    if (set->entries != NULL)
        return LANDEN_OK;

    const landen_status status = roots_isolate(set->roots, set->poly, ctx);
    if (status != LANDEN_OK)
    {
        roots_clear(set->roots);
        roots_init(set->roots);
        return status;
    }
    set->entries = flint_malloc((size_t) set->degree * sizeof(slong));
    for (slong k = 0, count = 0; k < 2 * set->roots->count; k++)
        if (k % 2 == 0 || !acb_is_real(set->roots->entries[k / 2].ball))
            set->entries[count++] = k;
    return LANDEN_OK;
}

static int
is_reduced(const pole_set *set)
{
    return !fmpq_poly_is_zero(set->modulus);
}

void
pole_set_reduce(pole_set *set)
{
    if (is_reduced(set))
        return;
    fmpq_poly_set_fmpz_poly(set->modulus, set->poly);
    fmpq_poly_power_sums(set->power_sums, set->modulus, set->degree);
    safe_fmpq_poly_rem(set->num, set->h->log_num, set->modulus);
    safe_fmpq_poly_rem(set->slope, set->h->log_slope, set->modulus);
    poly_invert_modulo(set->residue, set->slope, set->modulus);
    safe_fmpq_poly_mul(set->residue, set->residue, set->num);
    safe_fmpq_poly_rem(set->residue, set->residue, set->modulus);
}

int
pole_set_side(const pole_set *set, slong index)
{
    const slong entry = set->entries[index];

    if (acb_is_real(set->roots->entries[entry / 2].ball))
        return 0;
    return entry % 2 == 0 ? 1 : -1;
}

slong
pole_set_ball(acb_t res, pole_set *set, slong index, slong prec)
{
    const slong entry = set->entries[index], wp = roots_refine(set->roots, entry / 2, prec);

    acb_set(res, set->roots->entries[entry / 2].ball);
    if (entry % 2 == 1)
        acb_conj(res, res);
    return wp;
}

slong
pole_set_residue(acb_t res, pole_set *set, slong index, slong prec)
{
    acb_t z, slope;

    acb_init(z);
    acb_init(slope);

    const slong wp = pole_set_ball(z, set, index, prec);
    poly_evaluate_acb(res, is_reduced(set) ? set->num : set->h->log_num, z, wp);
    poly_evaluate_acb(slope, is_reduced(set) ? set->slope : set->h->log_slope, z, wp);
    acb_div(res, res, slope, wp);
    acb_clear(slope);
    acb_clear(z);
    return wp;
}
