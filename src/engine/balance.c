/* Poles far from i cost steps and guard bits. An affine change of variable, which is exact, can
   bring them closer. Everything that chooses it is a heuristic, and affects only the speed. */
#include "engine/line.h"

/* log2 of the largest coefficient of f(2^scale x) 2^(-scale degree/2), each divided by the root of
   its binomial. This follows Bombieri's norm, which is least when the roots surround i. */
static double
spread(const fmpz_poly_t f, slong scale)
{
    const double degree = (double) fmpz_poly_degree(f);
    double largest = -INFINITY, binomial = 0;

    for (slong k = 0; k < f->length; k++)
    {
        if (!fmpz_is_zero(f->coeffs + k))
            largest = fmax(largest, (double) fmpz_bits(f->coeffs + k) +
                                        (double) scale * ((double) k - degree / 2) - binomial / 2);
        binomial += log2(fmax(1, degree - (double) k) / (double) (k + 1));
    }
    return largest;
}

/* log2 of the geometric mean of the roots' distances from 0, to the nearest integer. */
static slong
mean_distance(const fmpz_poly_t f)
{
    return lround(((double) fmpz_bits(f->coeffs) - (double) fmpz_bits(fmpz_poly_lead(f))) /
                  (double) fmpz_poly_degree(f));
}

/* A short dyadic number at the centroid of the roots, if they lie closer to that than to 0. */
static int
find_centre(fmpq_t res, const fmpz_poly_t f)
{
    const slong degree = fmpz_poly_degree(f);
    const double centre_bits = (double) fmpz_bits(f->coeffs + degree - 1) -
                               (double) fmpz_bits(fmpz_poly_lead(f)) - log2((double) degree);
    arb_t centre, value;

    if (fmpz_is_zero(f->coeffs + degree - 1) || centre_bits < (double) mean_distance(f) - 2)
        return 0;
    arb_init(centre);
    arb_init(value);
    for (slong prec = 64; prec <= 4 * (poly_bits(f) + 64) && arb_contains_zero(value); prec *= 2)
    {
        arb_fmpz_div_fmpz(centre, f->coeffs + degree - 1, fmpz_poly_lead(f), prec);
        arb_div_si(centre, centre, -degree, prec);
        arb_fmpz_poly_evaluate_arb(value, f, centre, prec);
    }

    int found = !arb_contains_zero(value);
    if (found)
    {
        const slong distance =
            (arf_abs_bound_lt_2exp_si(arb_midref(value)) - (slong) fmpz_bits(fmpz_poly_lead(f))) /
            degree;
        const slong bits = arf_abs_bound_lt_2exp_si(arb_midref(centre)) - distance;
        found = bits >= 2;
        arf_set_round(arb_midref(centre), arb_midref(centre), FLINT_MAX(2, bits), ARF_RND_NEAR);
        arf_get_fmpq(res, arb_midref(centre));
    }
    arb_clear(centre);
    arb_clear(value);
    return found;
}

void
line_balance(landen_integrand_t res, const landen_integrand_t f)
{
    const slong degree = fmpz_poly_degree(f->den);
    fmpq_t scale, shift;
    fmpz_poly_t moved;

    landen_integrand_set(res, f);
    if (degree < 2 || fmpz_is_zero(f->den->coeffs))
        return;
    fmpq_init(scale);
    fmpq_init(shift);
    fmpz_poly_init(moved);
    fmpq_one(scale);

    slong exponent = mean_distance(f->den);
    double best = spread(f->den, exponent);
    if (find_centre(shift, f->den))
    {
        poly_affine(moved, f->den, scale, shift, degree);
        const double moved_spread = spread(moved, mean_distance(moved)) -
                                    (double) degree * (double) (fmpz_bits(fmpq_denref(shift)) - 1);
        if (moved_spread < best - (double) degree / 2)
        {
            best = moved_spread;
            exponent = mean_distance(moved);
        }
        else
            fmpq_zero(shift);
    }
    else
        fmpq_zero(shift);

    if (best < spread(f->den, 0) - TUNE_BALANCE_LEAST_GAIN * (double) degree)
    {
        if (exponent >= 0)
            fmpq_mul_2exp(scale, scale, (ulong) labs(exponent));
        else
            fmpq_div_2exp(scale, scale, (ulong) labs(exponent));
        rational_affine(res, res, scale, shift);
    }
    fmpq_clear(scale);
    fmpq_clear(shift);
    fmpz_poly_clear(moved);
}
