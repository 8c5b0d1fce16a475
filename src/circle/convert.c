/* Between polynomials in x and the circle form. With x = i(w + 1)/(w - 1), even powers of x make
   the real parts and odd powers the imaginary ones, so one real substitution serves both. */
#include "circle/circle.h"
#include "core/parallel.h"
#include "ntt/ntt.h"

/* Multiplies f by (x + sign)^n. */
static void
times_binomial(fmpz_poly_t f, slong sign, slong n)
{
    fmpz_poly_t power;

    fmpz_poly_init(power);
    fmpz_poly_set_coeff_si(power, 0, sign);
    fmpz_poly_set_coeff_si(power, 1, 1);
    safe_fmpz_poly_pow(power, power, (ulong) n);
    ntt_poly_mul(f, f, power);
    fmpz_poly_clear(power);
}

/* poly_cayley in place, by halves: it is the sum of the f_k (x + 1)^k (x - 1)^(degree - k). */
static void
cayley(fmpz_poly_t f, slong degree)
{
    const slong half = (degree + 1) / 2;
    fmpz_poly_t high;

    if (degree <= TUNE_CAYLEY_LEAF_DEGREE || fmpz_poly_is_zero(f))
    {
        poly_cayley(f, f, degree);
        return;
    }
    fmpz_poly_init(high);
    fmpz_poly_shift_right(high, f, half);
    fmpz_poly_truncate(f, half);
    cayley(f, half - 1);
    times_binomial(f, -1, degree + 1 - half);
    cayley(high, degree - half);
    times_binomial(high, 1, half);
    fmpz_poly_add(f, f, high);
    fmpz_poly_clear(high);
}

/* Multiplies the coefficient of x^k by (-1)^q and by the sign of the nonzero part of i^k. */
static void
flip_signs(fmpz_poly_t f, slong q)
{
    for (slong k = 0; k < f->length; k++)
        if ((k / 2 + q) % 2 == 1)
            fmpz_neg(f->coeffs + k, f->coeffs + k);
}

void
circle_set_poly(circle_t res, const fmpz_poly_t f, slong q)
{
    fmpz_poly_t h;

    fmpz_poly_init(h);
    fmpz_poly_set(h, f);
    flip_signs(h, q);
    cayley(h, 2 * q);
    circle_set_hartley(res, h, q);
    fmpz_poly_clear(h);
}

void
circle_get_poly(fmpz_poly_t res, const circle_t a, slong q)
{
    circle_get_hartley(res, a, q);
    cayley(res, 2 * q);
    flip_signs(res, q);
}

/* From t to w: x = 1/t is i (w + 1)/(w - 1). The real and the imaginary part of the result have
   opposite symmetries, so their sum holds both. */
static void
tangent_to_powers(fmpz_poly_t res, const fmpz_poly_t f, slong degree)
{
    fmpz_poly_reverse(res, f, degree + 1);
    flip_signs(res, 0);
    cayley(res, degree);
}

slong
circle_deflate(fmpz_poly_t num, fmpz_poly_t den)
{
    const slong degree = FLINT_MAX(fmpz_poly_degree(num), fmpz_poly_degree(den));
    fmpz_poly_struct *const polys[] = {num, den};
    fmpz_poly_struct powers[2];
    ulong stride = (ulong) degree;

    for (int k = 0; k < 2; k++)
    {
        fmpz_poly_init(powers + k);
        if (stride > 1)
            tangent_to_powers(powers + k, polys[k], degree);
        if (powers[k].length > 1)
            stride = n_gcd(stride, fmpz_poly_deflation(powers + k));
    }
    for (int k = 0; k < 2 && stride > 1; k++)
    {
        const slong lower = degree / (slong) stride;

        fmpz_poly_deflate(polys[k], powers + k, stride);
        cayley(polys[k], lower);
        flip_signs(polys[k], 0);
        /* A degree of the other parity exchanges the two symmetries. */
        if ((degree - lower) % 2 == 1)
            poly_reflect(polys[k], polys[k]);
        fmpz_poly_reverse(polys[k], polys[k], lower + 1);
    }
    fmpz_poly_clear(powers);
    fmpz_poly_clear(powers + 1);
    return (slong) stride;
}

/* Index 0 is the denominator and 1 the numerator. */
typedef struct
{
    circle_struct *circles[2];
    const fmpz_poly_struct *polys[2];
    slong q;
} to_circle_job;

typedef struct
{
    fmpz_poly_struct *polys[2];
    const circle_struct *circles[2];
    slong q;
} to_poly_job;

static void
set_one(slong i, void *data)
{
    const to_circle_job *const job = data;
    circle_set_poly(job->circles[i], job->polys[i], job->q - i);
}

static void
get_one(slong i, void *data)
{
    const to_poly_job *const job = data;
    circle_get_poly(job->polys[i], job->circles[i], job->q - i);
}

void
circle_set_fraction(circle_t N, circle_t D, const fmpz_poly_t num, const fmpz_poly_t den, slong q)
{
    to_circle_job job = {{D, N}, {den, num}, q};
    parallel_for(set_one, &job, 2, 2.0 * (double) q * (double) (poly_bits(den) + 2 * q));
}

void
circle_get_fraction(fmpz_poly_t num, fmpz_poly_t den, const circle_t N, const circle_t D, slong q)
{
    to_poly_job job = {{den, num}, {D, N}, q};
    parallel_for(get_one, &job, 2, 2.0 * (double) q * (double) (circle_bits(D) + 2 * q));
}
