/* Orders 2 and 3 by FLINT's polynomial products: two real ones for each product of circle forms. */
#include "circle/step.h"
#include "core/parallel.h"

/* Writes a as a polynomial in w^stride: the Hartley coefficients whose exponent is first,
   first + stride, ..., up to -first. */
static void
get_strided(fmpz_poly_t res, const circle_t a, slong first, slong stride)
{
    fmpz_poly_t h;

    fmpz_poly_init(h);
    circle_get_hartley(h, a, -first);
    fmpz_poly_zero(res);
    for (slong k = -2 * first / stride; k >= 0; k--)
        fmpz_poly_set_coeff_fmpz(res, k, poly_coeff(h, k * stride));
    fmpz_poly_clear(h);
}

/* The product of the terms of a and of b whose exponents are congruent to residue modulo stride,
   as a circle form in w^stride. stride is 1 or 2. */
typedef struct
{
    const circle_struct *a, *b;
    slong stride, residue;
    circle_t result;
} product_job;

static slong
lowest_exponent(const circle_t a, const product_job *job)
{
    const slong degree = circle_degree(a);
    return -(degree + (degree + job->residue) % job->stride);
}

/* Re(ab) is the symmetric half of h_a reverse(h_b), and Im(ab) the antisymmetric half of h_a h_b.
 */
static void
multiply(slong i, void *jobs)
{
    product_job *const job = (product_job *) jobs + i;
    const slong a_first = lowest_exponent(job->a, job), b_first = lowest_exponent(job->b, job);
    const slong degree = -(a_first + b_first) / job->stride;
    fmpz_poly_t a, b, direct;

    fmpz_poly_init(a);
    fmpz_poly_init(b);
    fmpz_poly_init(direct);
    get_strided(a, job->a, a_first, job->stride);
    get_strided(b, job->b, b_first, job->stride);
    fmpz_poly_mul(direct, a, job->a == job->b ? a : b);
    fmpz_poly_reverse(b, b, -2 * b_first / job->stride + 1);
    fmpz_poly_mul(a, a, b);
    circle_prepare(job->result, degree);
    for (slong k = 0; k <= degree; k++)
    {
        fmpz_add(job->result->re->coeffs + k, poly_coeff(a, degree + k), poly_coeff(a, degree - k));
        fmpz_sub(job->result->im->coeffs + k, poly_coeff(direct, degree + k),
                 poly_coeff(direct, degree - k));
    }
    circle_shift_down(job->result, job->result, 1);
    fmpz_poly_clear(a);
    fmpz_poly_clear(b);
    fmpz_poly_clear(direct);
}

static void
multiply_all(product_job *jobs, slong count)
{
    for (slong i = 0; i < count; i++)
        circle_init(jobs[i].result);
    parallel_for(multiply, jobs, count,
                 8.0 * (double) circle_degree(jobs->b) * (double) circle_bits(jobs->b));
}

/* (first + factor second) / 2^cut, releasing both products. */
static void
combine(circle_t res, product_job pair[2], slong factor, slong cut)
{
    const fmpz multiplier = factor;

    fmpz_poly_scalar_addmul_fmpz(pair[0].result->re, pair[1].result->re, &multiplier);
    fmpz_poly_scalar_addmul_fmpz(pair[0].result->im, pair[1].result->im, &multiplier);
    circle_shift_down(res, pair[0].result, cut);
    circle_clear(pair[0].result);
    circle_clear(pair[1].result);
}

void
step_hartley(circle_t N, circle_t D, step_cuts cuts)
{
    product_job jobs[4];

    for (slong i = 0; i < 4; i++)
        jobs[i] = (product_job){.a = i < 2 ? N : D, .b = D, .stride = 2, .residue = i % 2};
    multiply_all(jobs, 4);
    combine(N, jobs, -1, cuts.num);
    combine(D, jobs + 2, -1, cuts.den);
}

/* Keeps the terms whose exponents 3 divides, and releases a. */
static void
take_every_third(circle_t res, circle_t a)
{
    const slong degree = circle_degree(a) / 3;

    circle_prepare(res, degree);
    for (slong k = 0; k <= degree; k++)
    {
        fmpz_set(res->re->coeffs + k, poly_coeff(a->re, 3 * k));
        fmpz_set(res->im->coeffs + k, poly_coeff(a->im, 3 * k));
    }
    circle_normalise(res);
    circle_clear(a);
}

/* With D = D0 + D1 + D2 by exponent modulo 3, the cofactor D(zw) D(z^2 w) is (U^2 - 3 V^2)/4,
   where U = 2 D0 - D1 - D2 and V = i (D1 - D2) are circle forms. */
static void
cubic_cofactor(circle_t res, const circle_t D)
{
    const slong degree = circle_degree(D);
    circle_t U, V;
    product_job squares[2] = {{.a = U, .b = U, .stride = 1}, {.a = V, .b = V, .stride = 1}};

    circle_init(U);
    circle_init(V);
    circle_prepare(U, degree);
    circle_prepare(V, degree);
    for (slong k = 0; k <= degree; k++)
    {
        static const slong u_factor[3] = {2, -1, -1}, v_factor[3] = {0, 1, -1};
        fmpz_mul_si(U->re->coeffs + k, poly_coeff(D->re, k), u_factor[k % 3]);
        fmpz_mul_si(U->im->coeffs + k, poly_coeff(D->im, k), u_factor[k % 3]);
        fmpz_mul_si(V->re->coeffs + k, poly_coeff(D->im, k), -v_factor[k % 3]);
        fmpz_mul_si(V->im->coeffs + k, poly_coeff(D->re, k), v_factor[k % 3]);
    }
    circle_normalise(U);
    circle_normalise(V);
    multiply_all(squares, 2);
    combine(res, squares, -3, 2);
    circle_clear(U);
    circle_clear(V);
}

void
step_cubic(circle_t N, circle_t D)
{
    circle_t cofactor;
    product_job jobs[2] = {{.a = N, .b = cofactor, .stride = 1},
                           {.a = D, .b = cofactor, .stride = 1}};

    circle_init(cofactor);
    cubic_cofactor(cofactor, D);
    multiply_all(jobs, 2);
    take_every_third(N, jobs[0].result);
    take_every_third(D, jobs[1].result);
    circle_clear(cofactor);
}
