/* Rectangular splitting, as in Arb. Word coefficients near the unit circle are the common case at a
   high degree. There the inner sums go in fixed point, which is faster than Arb's dot product. */
#include "core/evaluate.h"

#include "core/digits.h"
#include "core/tuning.h"

/* One part of each of the powers z^0, ..., z^(count - 1), times 2^scale, in two's complement. Row 0
 * is for a sum. Then each part precedes its negative, so that no branch depends on a sign. */
typedef struct
{
    ulong *rows;
    slong limbs, scale;
    mag_t error; /* of each, before it is scaled */
} fixed_powers;

static void
fixed_init(fixed_powers *p, acb_srcptr powers, slong count, int is_imaginary, slong scale)
{
    mag_t error;
    fmpz *const parts = _fmpz_vec_init(count);

    mag_init(error);
    mag_init(p->error);
    for (slong j = 0; j < count; j++)
    {
        const arb_struct *const x =
            is_imaginary ? acb_imagref(powers + j) : acb_realref(powers + j);
        const int is_rounded = arf_get_fmpz_fixed_si(parts + j, arb_midref(x), -scale);

        mag_set_ui_2exp_si(error, is_rounded != 0, -scale);
        mag_add(error, error, arb_radref(x));
        mag_max(p->error, p->error, error);
    }

    /* A sum adds a coefficient's bits and those of the count, and needs a sign (Lemma 27). */
    const slong bits = _fmpz_vec_max_bits(parts, count);
    p->limbs = (FLINT_ABS(bits) + (slong) FLINT_BIT_COUNT((ulong) count)) / FLINT_BITS + 2;
    p->scale = scale;
    p->rows = flint_malloc((size_t) ((2 * count + 1) * p->limbs) * sizeof(ulong));
    for (slong j = 0; j < count; j++)
    {
        const int is_negative = fmpz_sgn(parts + j) < 0;
        ulong *const size = p->rows + (2 * j + 1 + is_negative) * p->limbs;

        fmpz_abs(parts + j, parts + j);
        fmpz_get_ui_array(size, p->limbs, parts + j);
        mpn_neg(p->rows + (2 * j + 2 - is_negative) * p->limbs, size, p->limbs);
    }
    _fmpz_vec_clear(parts, count);
    mag_clear(error);
}

/* Adds the sum of coeffs[j] times power j. norm bounds the sum of their sizes. */
static void
fixed_add_dot(arb_t res, const fixed_powers *p, const fmpz *coeffs, slong count, const mag_t norm,
              fmpz_t scratch, slong prec)
{
    const fmpz exponent = -p->scale;
    ulong *const sum = p->rows;

    mpn_zero(sum, p->limbs);
    for (slong j = 0; j < count; j++)
        if (coeffs[j] != 0)
            mpn_addmul_1(sum, sum + (2 * j + 1 + (coeffs[j] < 0)) * p->limbs, p->limbs,
                         (ulong) FLINT_ABS(coeffs[j]));
    fmpz_set_signed_ui_array(scratch, sum, p->limbs);
    arb_add_fmpz_2exp(res, res, scratch, &exponent, prec);
    mag_addmul(arb_radref(res), norm, p->error);
}

static void
evaluate_fixed(acb_t res, const fmpz *coeffs, slong length, const acb_t z, slong block, slong prec)
{
    acb_ptr powers = _acb_vec_init(block + 1);
    fixed_powers parts[2];
    fmpz_t scratch;
    mag_t norm;

    fmpz_init(scratch);
    mag_init(norm);
    _acb_vec_set_powers(powers, z, block + 1, prec);
    for (int i = 0; i < 2; i++)
        fixed_init(parts + i, powers, block, i, prec);
    acb_zero(res);
    for (slong first = (length - 1) / block * block; first >= 0; first -= block)
    {
        const slong count = FLINT_MIN(block, length - first);
        ulong largest = 0;

        for (slong j = first; j < first + count; j++)
            largest = FLINT_MAX(largest, (ulong) FLINT_ABS(coeffs[j]));
        mag_set_ui(norm, largest);
        mag_mul_ui(norm, norm, (ulong) count);
        acb_mul(res, res, powers + block, prec);
        fixed_add_dot(acb_realref(res), parts, coeffs + first, count, norm, scratch, prec);
        fixed_add_dot(acb_imagref(res), parts + 1, coeffs + first, count, norm, scratch, prec);
    }
    for (int i = 0; i < 2; i++)
    {
        flint_free(parts[i].rows);
        mag_clear(parts[i].error);
    }
    _acb_vec_clear(powers, block + 1);
    fmpz_clear(scratch);
    mag_clear(norm);
}

void
evaluate_acb(acb_t res, const fmpz *coeffs, slong length, const acb_t z, slong prec)
{
    const slong block = (slong) n_sqrt((ulong) length) + 1;
    int is_short = length >= TUNE_FIXED_LEAST_LENGTH && prec <= TUNE_FIXED_MAX_PREC;
    mag_t size;

    for (slong k = 0; k < length && is_short; k++)
        is_short = !COEFF_IS_MPZ(coeffs[k]);
    mag_init(size);
    acb_get_mag(size, z);
    if (is_short && !mag_is_special(size) &&
        fabs(digits_log2(size)) * (double) block < TUNE_FIXED_MAX_SPREAD)
        evaluate_fixed(res, coeffs, length, z, block, prec);
    else
        _arb_fmpz_poly_evaluate_acb_rectangular(res, coeffs, length, z, prec);
    mag_clear(size);
}
