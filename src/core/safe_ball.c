/* Polynomials of balls. Arb multiplies their midpoints as integer polynomials, and no prime can
   check a ball. So operands that might meet the fault (Lemma 36) take the classical product. */
#include "core/safe.h"

/* The fault needs 63 leading ones, less the bits of a length. */
#define LEADING_ONES 24

static int
is_just_under_power_of_2(const arb_t x)
{
    arf_t rounded;

    arf_init(rounded);
    arf_set_round(rounded, arb_midref(x), LEADING_ONES, ARF_RND_UP);

    const int is_under = arf_bits(rounded) == 1 && arf_bits(arb_midref(x)) > 1;
    arf_clear(rounded);
    return is_under;
}

/* Looks at every stride-th ball. */
static int
has_suspect_run(arb_srcptr balls, slong length, slong stride)
{
    slong run = 0;

    for (slong k = 0; k < length && run < SAFE_LEAST_FAULTY_LENGTH; k++)
        run = is_just_under_power_of_2(balls + k * stride) ? run + 1 : 0;
    return run == SAFE_LEAST_FAULTY_LENGTH;
}

void
safe_arb_poly_mul(arb_poly_t res, const arb_poly_t a, const arb_poly_t b, slong prec)
{
    if (has_suspect_run(a->coeffs, a->length, 1) && has_suspect_run(b->coeffs, b->length, 1))
        arb_poly_mullow_classical(res, a, b, a->length + b->length - 1, prec);
    else
        arb_poly_mul(res, a, b, prec);
}

void
safe_arb_poly_pow_ui(arb_poly_t res, const arb_poly_t a, ulong exponent, slong prec)
{
    arb_poly_t power;

    arb_poly_init(power);
    if (exponent == 0)
        arb_poly_one(power);
    else
        arb_poly_set_round(power, a, prec);
    for (slong bit = (slong) FLINT_BIT_COUNT(exponent) - 2; bit >= 0; bit--)
    {
        safe_arb_poly_mul(power, power, power, prec);
        if ((exponent >> bit) & 1)
            safe_arb_poly_mul(power, power, a, prec);
    }
    arb_poly_swap(res, power);
    arb_poly_clear(power);
}

static int
has_suspect_part(const acb_poly_t f)
{
    return f->length > 0 && (has_suspect_run(acb_realref(f->coeffs), f->length, 2) ||
                             has_suspect_run(acb_imagref(f->coeffs), f->length, 2));
}

void
safe_acb_poly_mul(acb_poly_t res, const acb_poly_t a, const acb_poly_t b, slong prec)
{
    if (has_suspect_part(a) && has_suspect_part(b))
        acb_poly_mullow_classical(res, a, b, a->length + b->length - 1, prec);
    else
        acb_poly_mul(res, a, b, prec);
}

void
safe_acb_poly_product_roots(acb_poly_t res, acb_srcptr roots, slong count, slong prec)
{
    acb_poly_t other;

    if (count < SAFE_LEAST_FAULTY_LENGTH)
    {
        acb_poly_product_roots(res, roots, count, prec);
        return;
    }
    acb_poly_init(other);
    safe_acb_poly_product_roots(res, roots, count / 2, prec);
    safe_acb_poly_product_roots(other, roots + count / 2, count - count / 2, prec);
    safe_acb_poly_mul(res, res, other, prec);
    acb_poly_clear(other);
}
