#include "integrate/residues.h"

typedef struct
{
    const plan_piece *piece;
    acb_t from, to;
} piece_balls;

/* The weight of the residue at z: log((to - z)/(from - z)) on the principal branch (Lemma 8).
   An infinite end drops its large real term, since the residues then sum to 0. */
static void
logarithm_across(acb_t res, const piece_balls *ends, const acb_t z, slong prec)
{
    const int from_infinity = ends->piece->from->infinity, to_infinity = ends->piece->to->infinity;
    acb_t below;

    acb_init(below);
    if (to_infinity != 0)
        acb_set_si(res, to_infinity);
    else
        acb_sub(res, ends->to, z, prec);
    if (from_infinity != 0)
        acb_set_si(below, from_infinity);
    else
        acb_sub(below, ends->from, z, prec);
    if (from_infinity != 0 && to_infinity != 0)
    {
        /* z is above the line, or the piece is empty. */
        acb_zero(res);
        arb_const_pi(acb_imagref(res), prec);
        acb_mul_si(res, res, (to_infinity - from_infinity) / 2, prec);
    }
    else
    {
        acb_div(res, res, below, prec);
        acb_log(res, res, prec);
    }
    acb_clear(below);
}

/* Adds the terms of one irreducible factor. Conjugate roots give conjugate terms. */
static void
add_factor(arb_t sum, const hermite_t h, const fmpz_poly_t factor, const piece_balls *ends,
           slong count, slong prec)
{
    const slong degree = fmpz_poly_degree(factor);
    acb_ptr roots = _acb_vec_init(degree);
    acb_t residue, term;
    fmpq_poly_t slope;

    acb_init(residue);
    acb_init(term);
    fmpq_poly_init(slope);
    fmpq_poly_derivative(slope, h->log_den);
    arb_fmpz_poly_complex_roots(roots, factor, 0, prec);
    for (slong k = 0; k < degree; k++)
    {
        if (arb_is_negative(acb_imagref(roots + k)))
            continue;
        poly_evaluate_acb(residue, h->log_num, roots + k, prec);
        poly_evaluate_acb(term, slope, roots + k, prec);
        acb_div(residue, residue, term, prec);
        if (arb_is_positive(acb_imagref(roots + k)))
            acb_mul_2exp_si(residue, residue, 1);
        else if (!acb_is_real(roots + k))
            acb_indeterminate(residue);
        for (slong i = 0; i < count; i++)
        {
            logarithm_across(term, ends + i, roots + k, prec);
            acb_mul(term, term, residue, prec);
            arb_add(sum, sum, acb_realref(term), prec);
        }
    }
    _acb_vec_clear(roots, degree);
    acb_clear(residue);
    acb_clear(term);
    fmpq_poly_clear(slope);
}

static double
total_degree(const hermite_t h)
{
    double degree = (double) h->polynomial->length;

    for (slong i = 0; i < h->term_count; i++)
        degree += (double) h->terms[i].count * (double) h->terms[i].base->length;
    return degree;
}

/* Sets ball to the end, and adds sign times the rational part there to one of the two sums. The
   rational part vanishes at an infinite end. */
static void
add_rational_part(arb_t sum, fmpq_t exact_sum, acb_t ball, const hermite_t h, const endpoint_t end,
                  int sign, slong prec)
{
    fmpq_t x, exact;
    arb_t value;

    if (end->infinity != 0)
        return;
    fmpq_init(x);
    fmpq_init(exact);
    arb_init(value);
    endpoint_get_arb(acb_realref(ball), end, prec);
    if (endpoint_get_fmpq(x, end) &&
        total_degree(h) * (double) (fmpq_height_bits(x) + 1000) < TUNE_EXACT_END_BITS)
    {
        hermite_evaluate_fmpq(exact, h, x);
        (sign > 0 ? fmpq_add : fmpq_sub)(exact_sum, exact_sum, exact);
    }
    else
    {
        hermite_evaluate_arb(value, h, acb_realref(ball), prec);
        arb_addmul_si(sum, value, sign, prec);
    }
    fmpq_clear(x);
    fmpq_clear(exact);
    arb_clear(value);
}

landen_status
residue_integral(arb_t res, const hermite_t h, const plan_piece *pieces, slong count, slong prec,
                 landen_ctx_t ctx)
{
    landen_status status = LANDEN_OK;
    piece_balls ends[MAX_PIECES];
    fmpq_t exact_sum;
    arb_t rounded;

    fmpq_init(exact_sum);
    arb_init(rounded);
    arb_zero(res);
    for (slong i = 0; i < count; i++)
    {
        ends[i].piece = pieces + i;
        acb_init(ends[i].from);
        acb_init(ends[i].to);
        add_rational_part(res, exact_sum, ends[i].from, h, pieces[i].from, -1, prec);
        add_rational_part(res, exact_sum, ends[i].to, h, pieces[i].to, 1, prec);
    }
    arb_set_fmpq(rounded, exact_sum, prec);
    arb_add(res, res, rounded, prec);
    for (slong i = 0; i < h->factors->num && status == LANDEN_OK; i++)
    {
        status = ctx_progress("roots of factor", i + 1, h->factors->num, ctx);
        if (status == LANDEN_OK)
            add_factor(res, h, h->factors->p + i, ends, count, prec);
    }
    for (slong i = 0; i < count; i++)
    {
        acb_clear(ends[i].from);
        acb_clear(ends[i].to);
    }
    fmpq_clear(exact_sum);
    arb_clear(rounded);
    return status;
}
