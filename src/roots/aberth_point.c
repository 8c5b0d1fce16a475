/* The approximations as data: their two forms, their distances, and the polynomial's values. */
#include "core/digits.h"
#include "roots/aberth.h"

/* Exponents are multiples of this, so that neighbours can be subtracted as they are. */
#define EXPONENT_UNIT 256
/* Doubles this close, in squared relative distance, have lost most digits of their difference. */
#define CLOSE 0x1p-60
/* Terms below this, beside a largest coefficient of 1, may have underflowed. */
#define UNDERFLOW_NOISE 0x1p-980

static double
scaled(const arf_t x, slong exponent)
{
    arf_t t;

    arf_init(t);
    arf_set_round(t, x, 53, ARF_RND_NEAR);
    arf_mul_2exp_si(t, t, -exponent);
    const double value = arf_cmpabs_2exp_si(t, -1000) < 0 ? 0 : arf_get_d(t, ARF_RND_NEAR);
    arf_clear(t);
    return value;
}

aberth_number
aberth_round(const acb_t z)
{
    const arf_struct *const re = arb_midref(acb_realref(z));
    const arf_struct *const im = arb_midref(acb_imagref(z));
    const arf_struct *const larger = arf_cmpabs(re, im) >= 0 ? re : im;

    if (arf_is_special(larger))
        return (aberth_number){0, 0, 0};

    const slong exponent =
        EXPONENT_UNIT * lround((double) arf_abs_bound_lt_2exp_si(larger) / EXPONENT_UNIT);
    return (aberth_number){scaled(re, exponent), scaled(im, exponent), exponent};
}

void
aberth_get_acb(acb_t res, aberth_number x)
{
    acb_set_d_d(res, x.re, x.im);
    acb_mul_2exp_si(res, res, x.exponent);
}

void
aberth_moved(aberth_t a, slong i)
{
    acb_get_mid(a->points[i].z, a->points[i].z);
    a->places[i] = aberth_round(a->points[i].z);
    a->points[i].is_stale = 1;
}

static aberth_number
rescaled(aberth_number x, slong exponent)
{
    const int shift = (int) FLINT_MAX(-2000, FLINT_MIN(2000, x.exponent - exponent));
    return shift == 0 ? x : (aberth_number){ldexp(x.re, shift), ldexp(x.im, shift), exponent};
}

aberth_number
aberth_difference(const aberth_t a, slong i, slong j)
{
    const slong exponent = FLINT_MAX(a->places[i].exponent, a->places[j].exponent);
    const aberth_number x = rescaled(a->places[i], exponent), y = rescaled(a->places[j], exponent);
    aberth_number d = {x.re - y.re, x.im - y.im, exponent};
    acb_t exact;

    if (d.re * d.re + d.im * d.im > CLOSE * (x.re * x.re + x.im * x.im))
        return d;
    acb_init(exact);
    acb_sub(exact, a->points[i].z, a->points[j].z, 64);
    d = aberth_round(exact);
    acb_clear(exact);
    if (d.re == 0 && d.im == 0)
        d = (aberth_number){i < j ? 1 : -1, 0,
                            (slong) aberth_log2(a->places[i]) - a->points[i].prec - 53};
    return d;
}

/* Scaling by the geometric mean of the roots keeps the most of the coefficients in range. */
static void
round_coefficients(aberth_t a)
{
    arb_ptr terms = _arb_vec_init(a->degree + 1);
    acb_t radius;
    arb_t power;
    mag_t largest;

    acb_init(radius);
    arb_init(power);
    mag_init(largest);
    arb_fmpz_div_fmpz(power, a->poly->coeffs, fmpz_poly_lead(a->poly), 64);
    arb_abs(power, power);
    arb_root_ui(acb_realref(radius), power, (ulong) a->degree, 64);
    a->radius = aberth_round(radius);
    aberth_get_acb(radius, a->radius);
    arb_one(power);
    for (slong k = 0; k <= a->degree; k++)
    {
        arb_mul_fmpz(terms + k, power, a->poly->coeffs + k, 64);
        arb_mul(power, power, acb_realref(radius), 128);
    }
    _arb_vec_get_mag(largest, terms, a->degree + 1);
    a->log_unit = fmpz_get_d(MAG_EXPREF(largest));
    for (slong k = 0; k <= a->degree; k++)
        a->coeffs[k] = scaled(arb_midref(terms + k), (slong) a->log_unit);
    _arb_vec_clear(terms, a->degree + 1);
    acb_clear(radius);
    arb_clear(power);
    mag_clear(largest);
}

void
aberth_init(aberth_t a, const fmpz_poly_t poly, const fmpz_poly_t derivative)
{
    *a = (aberth_struct){.poly = poly, .derivative = derivative, .degree = fmpz_poly_degree(poly)};
    a->points = flint_calloc((size_t) a->degree, sizeof(aberth_point));
    a->places = flint_calloc((size_t) a->degree, sizeof(aberth_number));
    a->coeffs = flint_malloc((size_t) poly->length * sizeof(double));
    for (slong i = 0; i < a->degree; i++)
        acb_init(a->points[i].z);
    round_coefficients(a);
}

void
aberth_clear(aberth_t a)
{
    for (slong i = 0; i < a->degree; i++)
        acb_clear(a->points[i].z);
    flint_free(a->points);
    flint_free(a->places);
    flint_free(a->coeffs);
}

static aberth_number
quotient(double re, double im, double below_re, double below_im)
{
    const double scale = 1 / fmax(fabs(below_re), fabs(below_im));
    const double c = below_re * scale, d = below_im * scale, factor = scale / (c * c + d * d);

    return (aberth_number){(re * c + im * d) * factor, (im * c - re * d) * factor, 0};
}

/* Outside the unit circle the reversed polynomial is taken at 1/y, so that nothing overflows.
   Returns 0 if the point is out of range. */
static int
evaluate_in_doubles(aberth_point *point, const aberth_t a, aberth_number z)
{
    const double n = (double) a->degree, log_size = aberth_log2(z) - aberth_log2(a->radius);
    const int is_outside = log_size > 0;

    if (!(fabs(log_size) < EXPONENT_UNIT))
        return 0;
    z = rescaled(z, a->radius.exponent);

    const aberth_number y =
        is_outside ? quotient(a->radius.re, 0, z.re, z.im) : quotient(z.re, z.im, a->radius.re, 0);
    const double size = hypot(y.re, y.im);
    double re = 0, im = 0, slope_re = 0, slope_im = 0, sum = 0;
    for (slong k = 0; k <= a->degree; k++)
    {
        const double c = a->coeffs[is_outside ? k : a->degree - k];
        const double next_slope = slope_re * y.re - slope_im * y.im + re;
        const double next = re * y.re - im * y.im + c;

        slope_im = slope_re * y.im + slope_im * y.re + im;
        slope_re = next_slope;
        im = re * y.im + im * y.re;
        re = next;
        sum = sum * size + fabs(c);
    }

    /* Newton's step is z times this ratio. */
    const double turn_re = y.re * slope_re - y.im * slope_im,
                 turn_im = y.re * slope_im + y.im * slope_re;
    const aberth_number ratio = is_outside ? quotient(re, im, n * re - turn_re, n * im - turn_im)
                                           : quotient(re, im, turn_re, turn_im);
    const double noise = (n + 8) * 0x1p-52 * sum + UNDERFLOW_NOISE;
    point->step = (aberth_number){z.re * ratio.re - z.im * ratio.im,
                                  z.re * ratio.im + z.im * ratio.re, z.exponent};
    point->log_value = log2(hypot(re, im) + noise) + a->log_unit + (is_outside ? n * log_size : 0);
    point->is_noisy = hypot(re, im) < noise;
    return isfinite(point->step.re * point->step.re + point->step.im * point->step.im);
}

void
aberth_evaluate(const aberth_t a, slong i)
{
    aberth_point *const point = a->points + i;
    acb_t value, slope;
    mag_t size;

    point->is_stale = 0;
    if (point->prec == 0 && evaluate_in_doubles(point, a, a->places[i]))
        return;
    point->prec = FLINT_MAX(point->prec, 128);
    acb_init(value);
    acb_init(slope);
    mag_init(size);
    arb_fmpz_poly_evaluate_acb_rectangular(value, a->poly, point->z, point->prec);
    arb_fmpz_poly_evaluate_acb_rectangular(slope, a->derivative, point->z, point->prec);
    acb_get_mag(size, value);
    point->log_value = digits_log2(size);
    point->is_noisy = acb_rel_accuracy_bits(value) < 4 || acb_is_zero(value);
    acb_get_mid(slope, slope);
    acb_div(value, value, slope, 64);
    /* At a turning point, any step will do. */
    point->step = aberth_round(acb_is_finite(value) ? value : point->z);
    acb_clear(value);
    acb_clear(slope);
    mag_clear(size);
}
