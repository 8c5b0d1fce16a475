/* Order 2, product by product. Near convergence the coefficients fall steeply, and each product
   needs only the leading bits of its operands. */
#include "circle/step.h"
#include "core/parallel.h"
#include "ntt/ntt.h"

typedef struct
{
    fmpz *sum; /* NULL to count the cost only */
    slong cut;
    double cost;
    fmpz_t x, y;
} accumulator;

/* Adds weight x y / 2^cut, with an error below 3 |weight| if cut > 0 (Lemma 3). */
static void
add_product(accumulator *acc, const fmpz_t x, const fmpz_t y, slong weight)
{
    const slong x_bits = (slong) fmpz_bits(x), y_bits = (slong) fmpz_bits(y);
    const slong x_drop = FLINT_MAX(0, acc->cut - y_bits), y_drop = FLINT_MAX(0, acc->cut - x_bits);

    if (x_bits == 0 || y_bits == 0 || x_bits + y_bits <= acc->cut)
        return;
    acc->cost += (double) (x_bits - x_drop + y_bits - y_drop) * (x == y ? 0.7 : 1);
    if (acc->sum == NULL)
        return;

    fmpz_tdiv_q_2exp(acc->x, x, (ulong) x_drop);
    if (x != y)
        fmpz_tdiv_q_2exp(acc->y, y, (ulong) y_drop);
    ntt_mul(acc->x, acc->x, x == y ? acc->x : acc->y);
    fmpz_tdiv_q_2exp(acc->x, acc->x, (ulong) (acc->cut - x_drop - y_drop));
    if (weight > 0)
        fmpz_addmul_ui(acc->sum, acc->x, (ulong) weight);
    else
        fmpz_submul_ui(acc->sum, acc->x, (ulong) -weight);
}

/* One part of the sum over j of (-1)^j D_j a_(2k-j). Equal terms are taken once and doubled:
   j and -j if k = 0, and j and 2k - j if a is D. */
static void
add_coefficient(accumulator *acc, const circle_t a, const circle_t D, slong k, int imaginary)
{
    const slong a_degree = circle_degree(a), degree = circle_degree(D);
    const int symmetric = a == D || k == 0;

    for (slong j = symmetric ? k : FLINT_MAX(-degree, 2 * k - a_degree);
         j <= degree && j - 2 * k <= a_degree; j++)
    {
        const slong l = 2 * k - j, j_sign = j < 0 ? -1 : 1, l_sign = l < 0 ? -1 : 1;
        const slong weight = (slong) (j % 2 == 0 ? 1 : -1) * (symmetric && j > k ? 2 : 1);
        const fmpz *const d_re = poly_coeff(D->re, labs(j));
        const fmpz *const d_im = poly_coeff(D->im, labs(j));
        const fmpz *const a_re = poly_coeff(a->re, labs(l));
        const fmpz *const a_im = poly_coeff(a->im, labs(l));

        if (!imaginary)
        {
            add_product(acc, d_re, a_re, weight);
            add_product(acc, d_im, a_im, -weight * j_sign * l_sign);
        }
        else if (a == D && j == l)
            add_product(acc, d_re, d_im, 2 * weight);
        else
        {
            add_product(acc, d_re, a_im, weight * l_sign);
            add_product(acc, d_im, a_re, weight * j_sign);
        }
    }
}

/* Index 0 is the denominator and 1 the numerator. */
typedef struct
{
    const circle_struct *old[2];
    circle_struct *next[2];
    slong degree[2], cut[2];
} classical_job;

/* Tasks run through k, within that the part, and within that D and N: the longest come first. */
static double
run_task(slong task, const classical_job *job)
{
    const slong which = task % 2, k = task / 4;
    const int imaginary = task % 4 >= 2;
    circle_struct *const next = job->next[which];
    accumulator acc = {NULL, job->cut[which], 0, {0}, {0}};

    if (k > job->degree[which] || (k == 0 && imaginary))
        return 0;
    if (next != NULL)
        acc.sum = (imaginary ? next->im : next->re)->coeffs + k;
    add_coefficient(&acc, job->old[which], job->old[0], k, imaginary);
    fmpz_clear(acc.x);
    fmpz_clear(acc.y);
    return acc.cost;
}

static void
compute_part(slong task, void *job)
{
    run_task(task, job);
}

static slong
plan(classical_job *job, const circle_t N, const circle_t D, step_cuts cuts)
{
    *job = (classical_job){{D, N},
                           {NULL, NULL},
                           {circle_degree(D), step_numerator_degree(N, D, 2)},
                           {cuts.den, cuts.num}};
    return 4 * (FLINT_MAX(job->degree[0], job->degree[1]) + 1);
}

double
step_classical_cost(const circle_t N, const circle_t D, step_cuts cuts)
{
    classical_job job;
    const slong tasks = plan(&job, N, D, cuts);
    double cost = 0;

    for (slong task = 0; task < tasks; task++)
        cost += run_task(task, &job);
    return cost;
}

void
step_classical(circle_t N, circle_t D, step_cuts cuts)
{
    classical_job job;
    circle_struct next[2];
    const slong tasks = plan(&job, N, D, cuts);

    for (int i = 0; i < 2; i++)
    {
        job.next[i] = next + i;
        circle_init(next + i);
        circle_prepare(next + i, job.degree[i]);
    }
    parallel_for(compute_part, &job, tasks, (double) tasks * (double) circle_bits(D) / 2);
    for (int i = 0; i < 2; i++)
    {
        circle_normalise(next + i);
        circle_swap(i == 0 ? D : N, next + i);
        circle_clear(next + i);
    }
}
