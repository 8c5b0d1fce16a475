/* Order 2 by FLINT's FFT over the integers modulo 2^bits + 1.

   That ring has a square root of -1, namely 2^(bits/2), so a complex coefficient is one residue,
   and its parts come back from the pair at w^k and w^-k. N and D are transformed once each. The
   values at w and -w lie side by side, and three products give N' and D' at w^2. */
#include "circle/step.h"
#include "core/parallel.h"

#include <flint/fft.h>

/* Transforms have 4n points forward and 2n back, of which only the first are computed. */
typedef struct
{
    slong n, limbs;
    slong points[2]; /* values needed of D' and of N' */
    slong length;    /* values needed of D and N */
} ring_plan;

/* Residues take limbs + 1 words each. The FFT permutes the pointers, spare ones included. */
typedef struct
{
    ulong *words, **at;
    ulong *spare[3];
} ring_vector;

/* Index 0 is the denominator and 1 the numerator. */
typedef struct
{
    ring_plan plan;
    circle_struct *forms[2];
    ring_vector values[2];
    slong centre[2], degree[2], cut[2];
    slong points_per_task;
} fermat_job;

static ring_plan
plan_ring(const circle_t N, const circle_t D)
{
    ring_plan plan = {2, 0, {2 * circle_degree(D) + 2, 2 * step_numerator_degree(N, D, 2) + 2}, 0};

    plan.length = 2 * FLINT_MAX(plan.points[0], plan.points[1]);
    while (4 * plan.n < plan.length)
        plan.n *= 2;

    /* The roots of unity need n to divide the bits, and FLINT's product has its own sizes. */
    const slong unit = FLINT_MAX(1, plan.n / FLINT_BITS);
    plan.limbs = step_result_bits(N, D, 2) / FLINT_BITS + 1;
    do
        plan.limbs = fft_adjust_limbs((plan.limbs + unit - 1) / unit * unit);
    while (plan.limbs % unit != 0);
    return plan;
}

double
step_fermat_cost(const circle_t N, const circle_t D)
{
    const ring_plan plan = plan_ring(N, D);
    return (double) (plan.points[0] + 2 * plan.points[1]) * (double) plan.limbs * FLINT_BITS;
}

static ulong
root_exponent(const ring_plan *plan)
{
    return (ulong) (plan->limbs * FLINT_BITS / plan->n);
}

static void
multiply_by_i(ulong *res, ulong *x, slong limbs)
{
    fft_adjust(res, x, limbs * FLINT_BITS / 2, limbs, 1);
}

static void
transform_forward(slong which, void *data)
{
    fermat_job *const job = data;
    const circle_struct *const form = job->forms[which];
    ring_vector *const v = job->values + which;
    const slong count = 4 * job->plan.n, limbs = job->plan.limbs, size = limbs + 1;

    v->words = flint_calloc((size_t) ((count + 3) * size), sizeof(ulong));
    v->at = flint_malloc((size_t) count * sizeof(ulong *));
    for (slong j = 0; j < count + 3; j++)
        *(j < count ? v->at + j : v->spare + (j - count)) = v->words + j * size;

    for (slong k = circle_degree(form); k >= 0; k--)
    {
        fmpz_get_signed_ui_array(v->spare[0], size, poly_coeff(form->im, k));
        multiply_by_i(v->spare[1], v->spare[0], limbs);
        fmpz_get_signed_ui_array(v->spare[0], size, poly_coeff(form->re, k));
        mpn_add_n(v->at[job->centre[which] + k], v->spare[0], v->spare[1], size);
        mpn_sub_n(v->at[job->centre[which] - k], v->spare[0], v->spare[1], size);
    }
    fft_truncate_sqrt2(v->at, job->plan.n, root_exponent(&job->plan), v->spare, v->spare + 1,
                       v->spare + 2, job->plan.length);
    for (slong j = 0; j < job->plan.length; j++)
        mpn_normmod_2expp1(v->at[j], limbs);
}

/* Leaves D(w) D(-w) and N(w) D(-w) + N(-w) D(w) at the even places. */
static void
multiply_points(slong task, void *data)
{
    const fermat_job *const job = data;
    const ring_plan *const plan = &job->plan;
    const slong first = task * job->points_per_task, exponent = (slong) root_exponent(plan);
    ulong *const scratch = flint_malloc((size_t) (2 * plan->limbs + 2) * sizeof(ulong));

    for (slong j = first; j < first + job->points_per_task; j++)
    {
        ulong *const *const d = job->values[0].at + 2 * j, *const *const n =
                                                               job->values[1].at + 2 * j;

        if (j < plan->points[1])
        {
            fft_mulmod_2expp1(n[0], n[0], d[1], plan->n, exponent, scratch);
            fft_mulmod_2expp1(n[1], n[1], d[0], plan->n, exponent, scratch);
            mpn_add_n(n[0], n[0], n[1], plan->limbs + 1);
        }
        if (j < plan->points[0])
            fft_mulmod_2expp1(d[0], d[0], d[1], plan->n, exponent, scratch);
    }
    flint_free(scratch);
}

/* The integer of least size that is congruent to x / 2^scale, then cut. Destroys x. */
static void
get_integer(fmpz_t res, ulong *x, slong limbs, ulong scale, slong cut)
{
    mpn_div_2expmod_2expp1(x, x, limbs, scale);
    mpn_normmod_2expp1(x, limbs);
    fmpz_set_signed_ui_array(res, x, limbs);
    if (x[limbs] != 0 || fmpz_sgn(res) < 0)
        fmpz_sub_ui(res, res, 1);
    fmpz_tdiv_q_2exp(res, res, (ulong) cut);
}

static void
transform_back(slong which, void *data)
{
    fermat_job *const job = data;
    circle_struct *const form = job->forms[which];
    ring_vector *const v = job->values + which;
    const slong limbs = job->plan.limbs, centre = (job->centre[0] + job->centre[which]) / 2;
    /* 2n from the transform, 2 from taking a part, and 2 more in the numerator's sum. */
    const ulong scale = FLINT_BIT_COUNT((ulong) job->plan.n) + 1 + (ulong) which;

    for (slong j = 1; j < job->plan.points[which]; j++)
    {
        ulong *const value = v->at[2 * j];
        v->at[2 * j] = v->at[j];
        v->at[j] = value;
    }
    ifft_truncate(v->at, job->plan.n, root_exponent(&job->plan), v->spare, v->spare + 1,
                  job->plan.points[which]);

    circle_prepare(form, job->degree[which]);
    for (slong k = 0; k <= job->degree[which]; k++)
    {
        mpn_add_n(v->spare[0], v->at[centre - k], v->at[centre + k], limbs + 1);
        get_integer(form->re->coeffs + k, v->spare[0], limbs, scale, job->cut[which]);
        mpn_sub_n(v->spare[0], v->at[centre - k], v->at[centre + k], limbs + 1);
        multiply_by_i(v->spare[1], v->spare[0], limbs);
        get_integer(form->im->coeffs + k, v->spare[1], limbs, scale, job->cut[which]);
    }
    circle_normalise(form);
    /* D was shifted by w^centre, which changes sign with w if the centre is odd. */
    if (job->centre[0] % 2 == 1)
    {
        fmpz_poly_neg(form->re, form->re);
        fmpz_poly_neg(form->im, form->im);
    }
    flint_free(v->words);
    flint_free(v->at);
}

void
step_fermat(circle_t N, circle_t D, step_cuts cuts)
{
    const slong den_degree = circle_degree(D), num_degree = circle_degree(N);
    fermat_job job = {.plan = plan_ring(N, D),
                      .forms = {D, N},
                      .centre = {den_degree, num_degree + (num_degree + den_degree) % 2},
                      .degree = {den_degree, step_numerator_degree(N, D, 2)},
                      .cut = {cuts.den, cuts.num}};
    const slong points = job.plan.length / 2, tasks = FLINT_MIN(job.plan.n * 2, 64);
    const double bits = (double) points * (double) job.plan.limbs * FLINT_BITS;

    job.points_per_task = 2 * job.plan.n / tasks;
    parallel_for(transform_forward, &job, 2, bits / 2);
    parallel_for(multiply_points, &job, (points + job.points_per_task - 1) / job.points_per_task,
                 bits);
    parallel_for(transform_back, &job, 2, bits / 2);
}
