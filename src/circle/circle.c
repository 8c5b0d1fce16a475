#include "circle/circle.h"

void
circle_init(circle_t a)
{
    fmpz_poly_init(a->re);
    fmpz_poly_init(a->im);
}

void
circle_clear(circle_t a)
{
    fmpz_poly_clear(a->re);
    fmpz_poly_clear(a->im);
}

void
circle_set(circle_t res, const circle_t a)
{
    fmpz_poly_set(res->re, a->re);
    fmpz_poly_set(res->im, a->im);
}

void
circle_swap(circle_t a, circle_t b)
{
    fmpz_poly_swap(a->re, b->re);
    fmpz_poly_swap(a->im, b->im);
}

int
circle_is_zero(const circle_t a)
{
    return a->re->length == 0 && a->im->length == 0;
}

slong
circle_degree(const circle_t a)
{
    return FLINT_MAX(1, FLINT_MAX(a->re->length, a->im->length)) - 1;
}

slong
circle_bits(const circle_t a)
{
    const slong re = poly_bits(a->re), im = poly_bits(a->im);
    return FLINT_MAX(re, im);
}

static void
prepare_part(fmpz_poly_t part, slong length)
{
    fmpz_poly_fit_length(part, length);
    _fmpz_vec_zero(part->coeffs, length);
    _fmpz_poly_set_length(part, length);
}

void
circle_prepare(circle_t a, slong degree)
{
    prepare_part(a->re, degree + 1);
    prepare_part(a->im, degree + 1);
}

void
circle_pad(circle_t a, slong degree)
{
    for (int i = 0; i < 2; i++)
    {
        fmpz_poly_struct *const part = i == 0 ? a->re : a->im;

        fmpz_poly_fit_length(part, degree + 1);
        _fmpz_vec_zero(part->coeffs + part->length, degree + 1 - part->length);
        _fmpz_poly_set_length(part, degree + 1);
    }
}

void
circle_normalise(circle_t a)
{
    _fmpz_poly_normalise(a->re);
    _fmpz_poly_normalise(a->im);
}

void
circle_tail_norm(mag_t res, const circle_t a)
{
    mag_t re, im;

    mag_init(re);
    mag_init(im);
    mag_zero(res);
    for (slong k = circle_degree(a); k >= 1; k--)
    {
        mag_set_fmpz(re, poly_coeff(a->re, k));
        mag_set_fmpz(im, poly_coeff(a->im, k));
        mag_hypot(re, re, im);
        mag_add(res, res, re);
    }
    mag_mul_2exp_si(res, res, 1);
    mag_clear(re);
    mag_clear(im);
}

void
circle_norm(mag_t res, const circle_t a)
{
    mag_t mean;

    mag_init(mean);
    mag_set_fmpz(mean, poly_coeff(a->re, 0));
    circle_tail_norm(res, a);
    mag_add(res, res, mean);
    mag_clear(mean);
}

void
circle_shift_down(circle_t res, const circle_t a, slong bits)
{
    fmpz_poly_scalar_tdiv_2exp(res->re, a->re, (ulong) bits);
    fmpz_poly_scalar_tdiv_2exp(res->im, a->im, (ulong) bits);
    circle_normalise(res);
}

slong
circle_remove_twos(circle_t a)
{
    const slong re = poly_valuation2(a->re), im = poly_valuation2(a->im);
    const slong twos = circle_is_zero(a) ? 0 : FLINT_MIN(re, im);

    if (twos > 0)
        circle_shift_down(a, a, twos);
    return twos;
}

void
circle_get_hartley(fmpz_poly_t res, const circle_t a, slong degree)
{
    prepare_part(res, 2 * degree + 1);
    for (slong k = 0; k <= degree; k++)
    {
        fmpz_add(res->coeffs + degree + k, poly_coeff(a->re, k), poly_coeff(a->im, k));
        fmpz_sub(res->coeffs + degree - k, poly_coeff(a->re, k), poly_coeff(a->im, k));
    }
    _fmpz_poly_normalise(res);
}

void
circle_set_hartley(circle_t res, const fmpz_poly_t h, slong degree)
{
    circle_prepare(res, degree);
    for (slong k = 0; k <= degree; k++)
    {
        fmpz_add(res->re->coeffs + k, poly_coeff(h, degree + k), poly_coeff(h, degree - k));
        fmpz_sub(res->im->coeffs + k, poly_coeff(h, degree + k), poly_coeff(h, degree - k));
    }
    circle_shift_down(res, res, 1);
}
