/* The logarithms of an integral. A pole z adds its residue times log((to - z)/(from - z)), by
   Lemma 8. Poles with equal residues share one logarithm, as in the method of Rothstein and Trager.
 */
#include "closed/poles.h"

#include "core/accuracy.h"
#include "core/poly.h"

typedef struct
{
    search *s;
    pole_set *set;
    const interval_struct *where;
    slong *groups; /* of each pole, the first one in its group */
    slong group;   /* the one that is being enclosed */
} grouping;

/* end - z, or the sign of an infinite end. */
static void
get_offset(acb_t res, const endpoint_t end, const acb_t z, slong prec)
{
    if (end->infinity != 0)
        acb_set_si(res, end->infinity);
    else
    {
        qqbar_get_acb(res, end->exact, prec);
        acb_sub(res, res, z, prec);
    }
}

/* The product of end - z over a group. */
static void
multiply_offsets(acb_t res, const grouping *j, const endpoint_t end, slong group, slong prec)
{
    acb_t z, offset;

    acb_init(z);
    acb_init(offset);
    acb_one(res);
    for (slong k = group; k < j->set->degree; k++)
        if (j->groups[k] == group)
        {
            const slong wp = pole_set_ball(z, j->set, k, prec);

            get_offset(offset, end, z, wp);
            acb_mul(res, res, offset, wp);
        }
    acb_clear(z);
    acb_clear(offset);
}

static void
enclose_quotient(acb_t res, const void *data, slong prec)
{
    const grouping *const j = data;
    acb_t below;

    acb_init(below);
    multiply_offsets(res, j, j->where->to, j->group, prec);
    multiply_offsets(below, j, j->where->from, j->group, prec);
    acb_div(res, res, below, prec);
    acb_clear(below);
}

static const fmpz *
denominator_of(const endpoint_t end)
{
    static const fmpz one = 1;
    return end->infinity != 0 ? &one : QQBAR_COEFFS(end->exact) + 1;
}

/* For rational ends, the minimal polynomial of the groups' quotients (Lemma 33). */
static int
find_quotient_poly(fmpz_poly_t res, const grouping *j)
{
    const slong n = j->set->degree;
    slong count = 1; /* the first pole starts a group */
    fmpz_t scale;
    acb_poly_t product, factor;

    for (slong k = 1; k < n; k++)
        count += j->groups[k] == k;
    fmpz_init(scale);
    acb_poly_init(product);
    acb_poly_init2(factor, 2);
    _acb_poly_set_length(factor, 2);
    fmpz_mul(scale, denominator_of(j->where->from), denominator_of(j->where->to));
    fmpz_pow_ui(scale, scale, (ulong) (n / count));
    fmpz_mul(scale, scale, fmpz_poly_lead(j->set->poly));

    accuracy_loop loop = {.guard = 64 + count * (slong) fmpz_bits(scale) + poly_bits(j->set->poly) +
                                   4 * n,
                          .max_guard = WORD(1) << 24};
    while (accuracy_try(&loop, NULL) &&
           search_afford(j->s, (double) (n * n) * (double) loop.prec / 200))
    {
        acb_poly_one(product);
        for (slong k = 0; k < n; k++)
        {
            if (j->groups[k] != k)
                continue;
            multiply_offsets(factor->coeffs, j, j->where->to, k, loop.prec);
            multiply_offsets(factor->coeffs + 1, j, j->where->from, k, loop.prec);
            acb_neg(factor->coeffs, factor->coeffs);
            _acb_vec_scalar_mul_fmpz(factor->coeffs, factor->coeffs, 2, scale, loop.prec);
            safe_acb_poly_mul(product, product, factor, loop.prec);
        }
        loop.is_done = acb_poly_get_unique_fmpz_poly(res, product);
    }
    if (loop.is_done)
        poly_radical(res, res);
    fmpz_clear(scale);
    acb_poly_clear(product);
    acb_poly_clear(factor);
    return loop.is_done;
}

static number
single_quotient(search *s, const interval_t where, number z)
{
    const endpoint_struct *const from = where->from, *const to = where->to;

    if (from->infinity != 0)
        return number_scale(s, number_sub(s, to->exact, z), from->infinity, 1);

    const number below = number_sub(s, from->exact, z);
    if (to->infinity != 0)
        return number_div(s, number_si(s, to->infinity, 1), below);
    return number_add(s, number_div(s, number_sub(s, to->exact, from->exact), below),
                      number_si(s, 1, 1));
}

/* The angles of a group's poles add up to that of their quotient, plus a multiple of pi. A real
   pole has no angle: it is off the path, or the value is a principal one. */
static sum
group_angle(const grouping *j, slong group, number quotient)
{
    const sum principal = sum_angle(j->s, quotient);
    accuracy_loop loop = {.guard = 64, .max_guard = SEPARATION_BITS};
    fmpq *const multiple = search_new_fmpq(j->s);
    acb_t total, z, above, below;

    acb_init(total);
    acb_init(z);
    acb_init(above);
    acb_init(below);
    while (!principal.has_failed && accuracy_try(&loop, NULL))
    {
        sum_get_acb(total, j->s, principal, loop.prec);
        for (slong k = group; k < j->set->degree; k++)
        {
            if (j->groups[k] != group || pole_set_side(j->set, k) == 0)
                continue;

            const slong wp = pole_set_ball(z, j->set, k, loop.prec);
            get_offset(above, j->where->to, z, wp);
            get_offset(below, j->where->from, z, wp);
            acb_div(above, above, below, wp);
            acb_arg(acb_realref(z), above, wp);
            arb_sub(acb_realref(total), acb_realref(total), acb_realref(z), wp);
        }
        arb_const_pi(acb_realref(z), loop.prec);
        arb_div(acb_realref(total), acb_realref(total), acb_realref(z), loop.prec);
        loop.is_done = arb_get_unique_fmpz(fmpq_numref(multiple), acb_realref(total));
    }
    acb_clear(total);
    acb_clear(z);
    acb_clear(above);
    acb_clear(below);
    if (!loop.is_done)
        return FAILED_SUM;
    return sum_minus(
        j->s, principal,
        sum_times(j->s, sum_of(j->s, number_fmpq(j->s, multiple)), sum_atom(j->s, PI_ATOM)));
}

static int
is_rational_end(const endpoint_t end)
{
    return end->infinity != 0 || qqbar_is_rational(end->exact);
}

static int
is_end(const interval_t where, number z)
{
    return z != NULL && ((where->from->infinity == 0 && qqbar_equal(where->from->exact, z)) ||
                         (where->to->infinity == 0 && qqbar_equal(where->to->exact, z)));
}

/* Sets each pole's share of the logarithms along the segment. Returns 0 on failure. */
static int
weigh_segment(sum *weights, grouping *j, const char *is_left_out)
{
    search *const s = j->s;
    const slong n = j->set->degree;
    const int has_groups = is_left_out == NULL && n > 1 && is_rational_end(j->where->from) &&
                           is_rational_end(j->where->to);
    fmpz_poly_t poly;

    fmpz_poly_init(poly);
    for (slong k = 0; k < n; k++)
        j->groups[k] = k;

    int is_done =
        !has_groups || (closed_group_poles(j->groups, s, j->set) && find_quotient_poly(poly, j));
    for (slong k = 0; k < n && is_done; k++)
    {
        const number z = has_groups ? NULL : closed_pole(s, j->set, k);
        slong size = 0;

        /* The integral converges, so a pole at an end has the residue 0. */
        weights[k] = weights[j->groups[k]];
        if (j->groups[k] != k || (is_left_out != NULL && is_left_out[k]) || is_end(j->where, z))
            continue;
        for (slong other = k; other < n; other++)
            size += j->groups[other] == k;
        j->group = k;

        const number quotient = has_groups ? number_enclosed(s, poly, enclose_quotient, j)
                                           : single_quotient(s, j->where, z);
        const sum real = sum_log_size(s, quotient);
        weights[k] = sum_times_si(s, sum_plus(s, real, sum_times_i(s, group_angle(j, k, quotient))),
                                  1, size);
        is_done = !weights[k].has_failed;
    }
    fmpz_poly_clear(poly);
    return is_done;
}

/* Each weight is a rational sum of atoms. This takes one atom at a time through all the poles. */
static sum
collect(search *s, pole_set *set, sum *weights)
{
    fmpq *const rationals = _fmpq_vec_init(set->degree);
    sum res = {.length = 0};

    for (slong first = 0; first < set->degree; first++)
        while (weights[first].length > 0 && !res.has_failed)
        {
            const term t = weights[first].terms[0];

            for (slong k = 0; k < set->degree; k++)
            {
                const sum part = sum_select(weights + k, s, weights[k], &t);

                fmpq_zero(rationals + k);
                res.has_failed |=
                    part.has_failed || part.length > 1 ||
                    (part.length == 1 && !algebraic_get_fmpq(rationals + k, part.terms->z));
            }
            res = sum_plus(s, res,
                           sum_times(s, closed_weigh(s, set, rationals, t.has_i),
                                     sum_atom(s, t.factors->atom)));
        }
    for (slong k = 0; k < set->degree; k++)
        res.has_failed |= weights[k].has_failed;
    _fmpq_vec_clear(rationals, set->degree);
    return res;
}

sum
closed_logarithms(search *s, pole_set *set, const interval_t where, const char *is_left_out)
{
    sum *const weights = search_alloc(s, (size_t) set->degree * sizeof(sum));
    grouping j = {s, set, where, search_alloc(s, (size_t) set->degree * sizeof(slong)), 0};
    const sum turn =
        sum_times_i(s, sum_times(s, sum_of(s, number_fmpq(s, where->turns)), sum_atom(s, PI_ATOM)));

    if (fmpq_poly_is_zero(set->residue))
        return (sum){.length = 0};
    if (where->has_segment && !weigh_segment(weights, &j, is_left_out))
        return FAILED_SUM;
    for (slong k = 0; k < set->degree; k++)
        if (is_left_out == NULL || !is_left_out[k])
            weights[k] = sum_plus(s, weights[k], sum_times_si(s, turn, pole_set_side(set, k), 1));
    return collect(s, set, weights);
}
