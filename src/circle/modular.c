/* Any odd order m, modulo word primes in which -1 is a square.

   Expanded at w = 0, N'/D' has every m-th coefficient of N/D, and the power sums of the roots of
   D' are every m-th one of those of D. No root of unity is needed. */
#include "circle/step.h"
#include "core/parallel.h"

#define PRIME_BITS (FLINT_BITS - 6)

/* Index 0 is the denominator and 1 the numerator. A row of residues has one for each prime, and
   the rows of a form are its real and imaginary parts in turn. */
typedef struct
{
    circle_struct *forms[2];
    slong degree[2], next_degree[2];
    slong order, prime_count, rows[2];
    ulong *primes, *residues;
    fmpz_comb_t comb;
} modular_job;

static ulong *
row(const modular_job *job, slong which, slong index)
{
    return job->residues + (which * job->rows[0] + index) * job->prime_count;
}

/* The coefficients first, first + m, ... of the series num/den, count of them. Far ones come from
   powers of w modulo the recurrence, which is quicker than expanding the series if m is large. */
static void
every_mth(nmod_poly_t res, const nmod_poly_t num, const nmod_poly_t den, slong first, slong m,
          slong count)
{
    const slong order = den->length - 1, last = first + (count - 1) * m;
    const slong start = m < 4 * order + 16 ? last + 1 : FLINT_MIN(last + 1, num->length);
    nmod_poly_t series, recurrence, power, stride;
    slong k = 0;

    nmod_poly_init_mod(series, den->mod);
    nmod_poly_init_mod(recurrence, den->mod);
    nmod_poly_init_mod(power, den->mod);
    nmod_poly_init_mod(stride, den->mod);
    nmod_poly_div_series(series, num, den, start + order);
    nmod_poly_zero(res);
    for (; k < count && first + k * m < start; k++)
        nmod_poly_set_coeff_ui(res, k, nmod_poly_get_coeff_ui(series, first + k * m));

    if (k < count && order > 0)
    {
        nmod_poly_reverse(recurrence, den, order + 1);
        nmod_poly_set_coeff_ui(stride, 1, 1);
        nmod_poly_powmod_ui_binexp(power, stride, (ulong) (first + k * m - start), recurrence);
        nmod_poly_powmod_ui_binexp(stride, stride, (ulong) m, recurrence);
        for (; k < count; k++)
        {
            ulong sum = 0;
            for (slong j = 0; j < power->length; j++)
                sum = nmod_add(
                    sum,
                    nmod_mul(power->coeffs[j], nmod_poly_get_coeff_ui(series, start + j), den->mod),
                    den->mod);
            nmod_poly_set_coeff_ui(res, k, sum);
            nmod_poly_mulmod(power, power, stride, recurrence);
        }
    }
    nmod_poly_clear(series);
    nmod_poly_clear(recurrence);
    nmod_poly_clear(power);
    nmod_poly_clear(stride);
}

/* w^degree times a form, modulo one prime, where i is a square root of -1. */
static void
load(nmod_poly_t res, const modular_job *job, slong which, slong prime, ulong i)
{
    const slong degree = job->degree[which];

    for (slong k = degree; k >= 0; k--)
    {
        const ulong re = row(job, which, 2 * k)[prime];
        const ulong im = nmod_mul(row(job, which, 2 * k + 1)[prime], i, res->mod);
        nmod_poly_set_coeff_ui(res, degree + k, nmod_add(re, im, res->mod));
        nmod_poly_set_coeff_ui(res, degree - k, nmod_sub(re, im, res->mod));
    }
}

static void
store(const modular_job *job, slong which, slong prime, const nmod_poly_t f, ulong i)
{
    const slong degree = job->next_degree[which];
    const ulong half = f->mod.n / 2 + 1, half_i = nmod_mul(half, i, f->mod);

    for (slong k = 0; k <= degree; k++)
    {
        const ulong up = nmod_poly_get_coeff_ui(f, degree + k);
        const ulong down = nmod_poly_get_coeff_ui(f, degree - k);
        row(job, which, 2 * k)[prime] = nmod_mul(nmod_add(down, up, f->mod), half, f->mod);
        row(job, which, 2 * k + 1)[prime] = nmod_mul(nmod_sub(down, up, f->mod), half_i, f->mod);
    }
}

/* The polynomial whose roots are the m-th powers of those of den, with den(0)^m at 0. */
static void
power_roots(nmod_poly_t res, const nmod_poly_t den, slong m)
{
    nmod_poly_derivative(res, den);
    if (den->length > 1)
    {
        nmod_poly_t log_derivative;
        nmod_poly_init_mod(log_derivative, den->mod);
        every_mth(log_derivative, res, den, m - 1, m, den->length - 1);
        nmod_poly_integral(res, log_derivative);
        nmod_poly_clear(log_derivative);
    }
    nmod_poly_exp_series(res, res, den->length);
    nmod_poly_scalar_mul_nmod(res, res, nmod_pow_ui(den->coeffs[0], (ulong) m, den->mod));
}

static void
step_one_prime(slong index, void *data)
{
    const modular_job *const job = data;
    const slong m = job->order;
    const slong length = 2 * job->next_degree[1] + 1;
    const ulong prime = job->primes[index], i = n_sqrtmod(prime - 1, prime);
    /* N/D starts at w^(deg D - deg N), and N'/D' at (w^m)^(deg D - deg N'). */
    const slong first =
        m * (job->degree[0] - job->next_degree[1]) - (job->degree[0] - job->degree[1]);
    nmod_poly_t num, den, next;

    nmod_poly_init(num, prime);
    nmod_poly_init(den, prime);
    nmod_poly_init(next, prime);
    load(den, job, 0, index, i);
    load(num, job, 1, index, i);
    every_mth(next, num, den, first, m, length);
    power_roots(num, den, m);
    store(job, 0, index, num, i);
    nmod_poly_mullow(next, next, num, length);
    store(job, 1, index, next, i);
    nmod_poly_clear(num);
    nmod_poly_clear(den);
    nmod_poly_clear(next);
}

/* Primes that are 1 modulo 4 and keep both end coefficients of D nonzero. */
static void
choose_primes(modular_job *job)
{
    const circle_struct *const D = job->forms[0];
    ulong candidate = (UWORD(1) << PRIME_BITS) + 1;
    fmpz_t norm;

    fmpz_init(norm);
    fmpz_mul(norm, poly_coeff(D->re, job->degree[0]), poly_coeff(D->re, job->degree[0]));
    fmpz_addmul(norm, poly_coeff(D->im, job->degree[0]), poly_coeff(D->im, job->degree[0]));
    for (slong found = 0; found < job->prime_count; candidate += 4)
        if (n_is_prime(candidate) && fmpz_fdiv_ui(norm, candidate) != 0)
            job->primes[found++] = candidate;
    fmpz_clear(norm);
}

static void
reduce_form(slong which, void *data)
{
    const modular_job *const job = data;
    const circle_struct *const form = job->forms[which];
    fmpz_comb_temp_t temp;

    fmpz_comb_temp_init(temp, job->comb);
    for (slong j = 0; j < 2 * job->degree[which] + 2; j++)
        fmpz_multi_mod_ui(row(job, which, j), poly_coeff(j % 2 ? form->im : form->re, j / 2),
                          job->comb, temp);
    fmpz_comb_temp_clear(temp);
}

static void
lift_form(slong which, void *data)
{
    const modular_job *const job = data;
    circle_struct *const form = job->forms[which];
    fmpz_comb_temp_t temp;

    fmpz_comb_temp_init(temp, job->comb);
    circle_prepare(form, job->next_degree[which]);
    for (slong j = 0; j < 2 * job->next_degree[which] + 2; j++)
        fmpz_multi_CRT_ui((j % 2 ? form->im : form->re)->coeffs + j / 2, row(job, which, j),
                          job->comb, temp, 1);
    circle_normalise(form);
    fmpz_comb_temp_clear(temp);
}

landen_status
step_modular(circle_t N, circle_t D, slong m, landen_ctx_t ctx)
{
    modular_job job = {.forms = {D, N},
                       .degree = {circle_degree(D), circle_degree(N)},
                       .next_degree = {circle_degree(D), step_numerator_degree(N, D, m)},
                       .order = m,
                       .prime_count = step_result_bits(N, D, m) / PRIME_BITS + 1};

    for (int i = 0; i < 2; i++)
        job.rows[i] = 2 * FLINT_MAX(job.degree[i], job.next_degree[i]) + 2;
    const size_t words = (size_t) ((job.rows[0] + job.rows[1]) * job.prime_count);
    const double bits = (double) words * FLINT_BITS;
    job.primes = flint_malloc((size_t) job.prime_count * sizeof(ulong));
    job.residues = flint_malloc(words * sizeof(ulong));
    choose_primes(&job);
    fmpz_comb_init(job.comb, job.primes, job.prime_count);

    parallel_for(reduce_form, &job, 2, bits);
    const landen_status status = parallel_for_reporting(step_one_prime, &job, job.prime_count,
                                                        32 * bits, "exact step, modulo prime", ctx);
    if (status == LANDEN_OK)
        parallel_for(lift_form, &job, 2, bits);

    fmpz_comb_clear(job.comb);
    flint_free(job.primes);
    flint_free(job.residues);
    return status;
}
