#include "closed/poles.h"

#include "core/accuracy.h"
#include "core/poly.h"

#define MAX_GROUPING_BITS 65536

static double
poly_size(const fmpq_poly_t f)
{
    return (double) labs(_fmpz_vec_max_bits(f->coeffs, f->length)) + (double) fmpz_bits(f->den);
}

int
closed_prepare(search *s, pole_set *set)
{
    const double n = (double) set->degree;
    const double bits = poly_size(set->h->log_slope) + (double) poly_bits(set->poly);

    if (!search_afford(s, 200 + n * n * (20 + n * bits / 500)))
        return 0;
    BUDGET_CHECK(s->budget, pole_set_isolate(set, s->budget->ctx));
    pole_set_reduce(set);
    return s->budget->status == LANDEN_OK;
}

typedef struct
{
    pole_set *set;
    slong index;
    slong (*ball)(acb_t, pole_set *, slong, slong);
} at_pole;

static void
enclose_at_pole(acb_t res, const void *data, slong prec)
{
    const at_pole *const at = data;
    at->ball(res, at->set, at->index, prec);
}

number
closed_pole(search *s, pole_set *set, slong index)
{
    return number_enclosed(s, set->poly, enclose_at_pole, &(at_pole){set, index, pole_set_ball});
}

const fmpq *
closed_trace(search *s, const pole_set *set, const fmpq_poly_t f)
{
    fmpq *const res = search_new_fmpq(s);

    poly_trace(res, f, set->power_sums);
    return res;
}

/* The polynomial of all the residues is a power of the minimal one. */
static int
find_residue_poly(search *s, pole_set *set)
{
    const double n = (double) set->degree;
    const double bits = poly_size(set->num) + poly_size(set->slope) + poly_size(set->modulus) + 8;

    if (set->residue_poly->length == 0 &&
        search_afford(s, pow(n, 4) * bits / 5000 + n * pow(n * bits / 64, 1.5)))
    {
        poly_of_values(set->residue_poly, set->num, set->slope, set->modulus);
        poly_radical(set->residue_poly, set->residue_poly);
    }
    return set->residue_poly->length > 0;
}

number
closed_residue(search *s, pole_set *set, slong index)
{
    return find_residue_poly(s, set) ? number_enclosed(s, set->residue_poly, enclose_at_pole,
                                                       &(at_pole){set, index, pole_set_residue})
                                     : NULL;
}

/* Returns the number of groups, or 0 unless overlapping is an equivalence. */
static slong
group_by_overlap(slong *groups, pole_set *set, slong prec)
{
    acb_ptr balls = _acb_vec_init(set->degree);
    slong count = 0;
    int is_plain = 1;

    for (slong k = 0; k < set->degree; k++)
    {
        pole_set_residue(balls + k, set, k, prec);
        for (groups[k] = 0; !acb_overlaps(balls + groups[k], balls + k);)
            groups[k]++;
        count += groups[k] == k;
        for (slong j = 0; j < k; j++)
            is_plain &= acb_overlaps(balls + j, balls + k) == (groups[j] == groups[k]);
    }
    _acb_vec_clear(balls, set->degree);
    return is_plain ? count : 0;
}

/* Equal residues overlap. So once there are as many groups as values, each group has one. */
int
closed_group_poles(slong *groups, search *s, pole_set *set)
{
    accuracy_loop loop = {.guard = 128, .max_guard = MAX_GROUPING_BITS};

    while (accuracy_try(&loop, NULL))
    {
        const slong count = group_by_overlap(groups, set, loop.prec);

        if (count < set->degree && !find_residue_poly(s, set))
            return 0;
        loop.is_done = count == set->degree || count == fmpz_poly_degree(set->residue_poly);
    }
    return loop.is_done;
}
