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
closed_poles_init(pole_set *set, search *s, const fmpz_poly_t poly, const fmpq_poly_t num,
                  const fmpq_poly_t slope)
{
    const double n = (double) fmpz_poly_degree(poly);
    landen_ctx_struct quiet = *s->budget->ctx;

    set->poly = poly;
    set->degree = fmpz_poly_degree(poly);
    set->entries = search_alloc(s, (size_t) set->degree * sizeof(slong));
    fmpq_poly_init(set->modulus);
    fmpq_poly_init(set->residue);
    fmpq_poly_init(set->num);
    fmpq_poly_init(set->slope);
    fmpq_poly_init(set->power_sums);
    fmpz_poly_init(set->residue_poly);
    roots_init(set->roots);
    quiet.progress = NULL;
    if (!search_afford(
            s, 200 + n * n * (20 + n * (poly_size(slope) + (double) poly_bits(poly)) / 500)) ||
        roots_isolate(set->roots, poly, &quiet) != LANDEN_OK)
        return 0;
    for (slong k = 0, count = 0; k < 2 * set->roots->count; k++)
        if (k % 2 == 0 || !acb_is_real(set->roots->entries[k / 2].ball))
            set->entries[count++] = k;

    fmpq_poly_set_fmpz_poly(set->modulus, poly);
    fmpq_poly_power_sums(set->power_sums, set->modulus, set->degree);
    safe_fmpq_poly_rem(set->num, num, set->modulus);
    safe_fmpq_poly_rem(set->slope, slope, set->modulus);
    poly_invert_modulo(set->residue, set->slope, set->modulus);
    safe_fmpq_poly_mul(set->residue, set->residue, set->num);
    safe_fmpq_poly_rem(set->residue, set->residue, set->modulus);

    return 1;
}

void
closed_poles_clear(pole_set *set)
{
    fmpq_poly_clear(set->modulus);
    fmpq_poly_clear(set->residue);
    fmpq_poly_clear(set->num);
    fmpq_poly_clear(set->slope);
    fmpq_poly_clear(set->power_sums);
    fmpz_poly_clear(set->residue_poly);
    roots_clear(set->roots);
}

slong
closed_pole_ball(acb_t res, pole_set *set, slong index, slong prec)
{
    const slong entry = set->entries[index], wp = roots_refine(set->roots, entry / 2, prec);

    (entry % 2 == 1 ? acb_conj : acb_set)(res, set->roots->entries[entry / 2].ball);
    return wp;
}

slong
closed_residue_ball(acb_t res, pole_set *set, slong index, slong prec)
{
    acb_t z, slope;

    acb_init(z);
    acb_init(slope);

    const slong wp = closed_pole_ball(z, set, index, prec);
    poly_evaluate_acb(res, set->num, z, wp);
    poly_evaluate_acb(slope, set->slope, z, wp);
    acb_div(res, res, slope, wp);
    acb_clear(slope);
    acb_clear(z);
    return wp;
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
    return number_enclosed(s, set->poly, enclose_at_pole, &(at_pole){set, index, closed_pole_ball});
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
                                                       &(at_pole){set, index, closed_residue_ball})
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
        closed_residue_ball(balls + k, set, k, prec);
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
