/* Integrals by certified roots and logarithms. */
#include "antiderivative/antiderivative.h"

/* On a ball about one root, the exact search has only to name it. */
static landen_status
search_ball(pole_t pole, const fmpz_poly_t den, const arb_t ball, landen_ctx_t ctx)
{
    fmpq *const ends = _fmpq_vec_init(2);
    int pole_free;
    poly_ball_bounds(ends, ends + 1, ball);

    const landen_status status =
        pole_search(&pole_free, pole, den, ends, ends + 1, TUNE_FIRST_SEARCH_BUDGET, ctx);

    _fmpq_vec_clear(ends, 2);
    return status;
}

landen_status
antiderivative_find_pole(int *pole_free, pole_t pole, const antiderivative_struct *a,
                         const fmpz_poly_t den, const endpoint_t from, const endpoint_t to,
                         landen_ctx_t ctx)
{
    landen_status status = LANDEN_OK;

    /* Without logarithms, no root was sought. */
    *pole_free = a->set_count > 0;
    for (slong i = 0; i < a->set_count; i++)
        for (slong k = 0; k < a->sets[i].roots->count && status == LANDEN_OK; k++)
        {
            const acb_struct *const z = a->sets[i].roots->entries[k].ball;
            const arb_struct *const x = acb_realref(z);
            const int sides = acb_is_real(z) ? endpoint_side(from, x) * endpoint_side(to, x) : 1;

            *pole_free &= sides > 0;
            if (sides < 0)
                status = search_ball(pole, den, x, ctx);
        }
    return status;
}

typedef struct
{
    int from_infinity, to_infinity;
    acb_t from, to;
    pole_set *set;
    arb_ptr terms;
    slong prec;
} piece_job;

/* The weight of the residue at z: log((to - z)/(from - z)) on the principal branch (Lemma 8).
   An infinite end drops its large real term, since the residues then sum to 0. */
static void
logarithm_across(acb_t res, const piece_job *ends, const acb_t z, slong prec)
{
    const int from_infinity = ends->from_infinity, to_infinity = ends->to_infinity;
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

/* Conjugate poles give conjugate terms. */
static void
find_term(slong k, void *data)
{
    const piece_job *const job = data;
    acb_t z, residue, weight;

    if (pole_set_side(job->set, k) < 0)
        return;
    acb_init(z);
    acb_init(residue);
    acb_init(weight);

    const slong prec = pole_set_residue(residue, job->set, k, job->prec);
    pole_set_ball(z, job->set, k, job->prec);
    logarithm_across(weight, job, z, prec);
    arb_mul(job->terms + k, acb_realref(residue), acb_realref(weight), prec);
    arb_submul(job->terms + k, acb_imagref(residue), acb_imagref(weight), prec);
    arb_mul_2exp_si(job->terms + k, job->terms + k, !acb_is_real(z));
    acb_clear(z);
    acb_clear(residue);
    acb_clear(weight);
}

/* Close poles have large residues that cancel, by about the bits that the poles lose. */
static slong
largest_loss(const antiderivative_struct *a)
{
    slong loss = 0;

    for (slong i = 0; i < a->set_count; i++)
        for (slong k = 0; k < a->sets[i].roots->count; k++)
            loss = FLINT_MAX(loss, a->sets[i].roots->entries[k].loss);
    return loss;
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
        fmpq_addmul(exact_sum, exact, &(const fmpq){sign, 1});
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
antiderivative_between(arb_t res, antiderivative_struct *a, const endpoint_t from,
                       const endpoint_t to, slong prec, landen_ctx_t ctx)
{
    const slong wp = prec + largest_loss(a);
    piece_job job = {from->infinity, to->infinity, .prec = prec};
    landen_status status =
        ctx_check_memory(2.0 * (double) (a->h->log_den->length + 8) * (double) wp,
                         "the precision that these poles need", ctx);
    fmpq_t exact_sum;
    arb_t rounded;

    if (status != LANDEN_OK)
        return status;
    fmpq_init(exact_sum);
    arb_init(rounded);
    acb_init(job.from);
    acb_init(job.to);
    arb_zero(res);
    add_rational_part(res, exact_sum, job.from, a->h, from, -1, wp);
    add_rational_part(res, exact_sum, job.to, a->h, to, 1, wp);
    arb_set_fmpq(rounded, exact_sum, wp);
    arb_add(res, res, rounded, wp);
    for (slong i = 0; i < a->set_count && status == LANDEN_OK; i++)
    {
        job.set = a->sets + i;
        job.terms = _arb_vec_init(job.set->degree);
        status = parallel_for_reporting(find_term, &job, job.set->degree,
                                        roots_work(job.set->roots, prec), "residue", ctx);
        for (slong k = 0; k < job.set->degree; k++)
            arb_add(res, res, job.terms + k, wp);
        _arb_vec_clear(job.terms, job.set->degree);
    }
    acb_clear(job.from);
    acb_clear(job.to);
    fmpq_clear(exact_sum);
    arb_clear(rounded);
    return status;
}
