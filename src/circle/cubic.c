/* Order 3 by polynomial products: two real ones for each product of circle forms. */
#include "circle/step.h"
#include "core/parallel.h"
#include "ntt/ntt.h"

typedef struct
{
    const circle_struct *a, *b;
    circle_t result;
} product_job;

/* Re(ab) is the symmetric half of h_a reverse(h_b), and Im(ab) the antisymmetric half of h_a h_b.
 */
static void
multiply(slong i, void *jobs)
{
    product_job *const job = (product_job *) jobs + i;
    const slong degree = circle_degree(job->a) + circle_degree(job->b);
    fmpz_poly_t a, b, direct;

    fmpz_poly_init(a);
    fmpz_poly_init(b);
    fmpz_poly_init(direct);
    circle_get_hartley(a, job->a, circle_degree(job->a));
    circle_get_hartley(b, job->b, circle_degree(job->b));
    ntt_poly_mul(direct, a, job->a == job->b ? a : b);
    fmpz_poly_reverse(b, b, 2 * circle_degree(job->b) + 1);
    ntt_poly_mul(a, a, b);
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
multiply_both(product_job jobs[2])
{
    circle_init(jobs[0].result);
    circle_init(jobs[1].result);
    parallel_for(multiply, jobs, 2,
                 8.0 * (double) circle_degree(jobs->b) * (double) circle_bits(jobs->b));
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
    product_job squares[2] = {{.a = U, .b = U}, {.a = V, .b = V}};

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
    multiply_both(squares);
    fmpz_poly_scalar_submul_fmpz(squares[0].result->re, squares[1].result->re, &(const fmpz){3});
    fmpz_poly_scalar_submul_fmpz(squares[0].result->im, squares[1].result->im, &(const fmpz){3});
    circle_shift_down(res, squares[0].result, 2);
    circle_clear(squares[0].result);
    circle_clear(squares[1].result);
    circle_clear(U);
    circle_clear(V);
}

void
step_cubic(circle_t N, circle_t D)
{
    circle_t cofactor;
    product_job jobs[2] = {{.a = N, .b = cofactor}, {.a = D, .b = cofactor}};

    circle_init(cofactor);
    cubic_cofactor(cofactor, D);
    multiply_both(jobs);
    take_every_third(N, jobs[0].result);
    take_every_third(D, jobs[1].result);
    circle_clear(cofactor);
}
